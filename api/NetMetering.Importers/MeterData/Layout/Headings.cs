using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.MeterData.Vocabulary;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Layout;

/// <summary>A column of readings.</summary>
/// <param name="Index">The column, counted from 0.</param>
/// <param name="Label">What its heading says.</param>
internal sealed record ValueColumn(int Index, Label Label)
{
    /// <summary>In a table with a column for each time of day: that time.</summary>
    public DaySlot? Slot { get; init; }

    /// <summary>In a table with a column for each date: that date.</summary>
    public Stamp? Date { get; init; }

    /// <summary>Whether the caller named it.</summary>
    public bool IsNamed { get; init; }

    /// <summary>Whether the caller named other columns in its place.</summary>
    public bool IsPassedOver { get; init; }

    /// <summary>Whether an empty column parts it from the table, so that it may be a note.</summary>
    public bool IsApart { get; init; }

    /// <summary>If it stands apart: the columns of dates and times that stand apart before it.</summary>
    public int[] OwnTimes { get; init; } = [];

    /// <summary>The columns that give its unit and its length row by row, or -1.</summary>
    public (int Unit, int Length) Beside { get; init; } = (-1, -1);
}

/// <summary>What the columns of a table hold, going by a line of headings and by any columns that the caller named.</summary>
internal sealed class Headings
{
    private const int MaxUnknownColumns = 20;

    public Headings(string[] cells, NamedColumns named, CellTimes times)
    {
        Words = ColumnWords.WordsOf(cells);
        Kinds = Array.ConvertAll(Words, ColumnWords.KindOf);
        List<ValueColumn> series = DaySlots.Of(cells, Words) is { Count: > 0 } slots ? slots : DateColumns.Of(cells, times);
        series.ForEach(column => Kinds[column.Index] = ColumnKind.Aside);
        Times = [.. ColumnsOf(ColumnKind.Time)];
        if (Times.Count == 0 && series is [{ Index: > 0 }, ..])
        {
            Times.Add(0);
        }

        Times = named.TimesAmong(cells, Times);
        int gap = GapAfterTable();
        int[] timesApart = [.. Times.Where(time => time > gap && Times[0] < gap && Kinds.Skip(time).Contains(ColumnKind.Values))];
        Times.RemoveAll(timesApart.Contains);

        // Beside a column for each date, any other is a sum over them and has no date of its own.
        IEnumerable<ValueColumn> plain = series is [{ Date: not null }, ..] ? [] : PlainColumns(isBesideSlots: series.Count > 0);
        Values = [.. named.ValuesAmong(cells, [.. series, .. plain]).Select(
            column => column with
            {
                IsApart = column is { IsNamed: false, Slot: null, Date: null } && column.Index > gap,
                OwnTimes = column.IsNamed ? [] : [.. timesApart.Where(time => time < column.Index)],
                Beside = (Beside(column, ColumnsOf(ColumnKind.Unit)), Beside(column, LengthColumns)),
            })];

        // A column that the caller named holds readings, even under a heading such as "Channel 1".
        Values.FindAll(column => column.IsNamed).ForEach(column => Kinds[column.Index] = ColumnKind.Values);

        // "Start date, 3/1/2026, Total usage, 420" is a summary.
        IsSummary = !HasDateColumns && cells.Take(gap).Any(cell => DateColumns.DateIn(cell, new CellTimes(null)) is not null);
    }

    public Words[] Words { get; }

    public ColumnKind[] Kinds { get; }

    /// <summary>The columns that may hold a date, a time or a length, with any that the caller named first.</summary>
    public List<int> Times { get; }

    public List<ValueColumn> Values { get; }

    public bool HasDateColumns => Values.Exists(column => column.Date is not null);

    public bool NamesReadings => Values.Exists(column => !column.Label.IsUnknownNumbers);

    /// <summary>Whether the line can head a table of readings.</summary>
    public bool AreComplete => Times.Count > 0 && NamesReadings && !IsSummary;

    private bool IsSummary { get; }

    private IEnumerable<int> LengthColumns => Times.Where(column => TimeWords.IsLength(Words[column]));

    public IEnumerable<int> ColumnsOf(ColumnKind kind) =>
        Enumerable.Range(0, Kinds.Length).Where(column => Kinds[column] == kind);

    /// <summary>The only such column, or else the first one to the right of the readings.</summary>
    private static int Beside(ValueColumn value, IEnumerable<int> columns) =>
        columns.ToArray() is [var only] ? only : columns.FirstOrDefault(column => column > value.Index, -1);

    private static Label UnknownNumbers(Words heading) =>
        Label.UnknownNumbers with { Says = ColumnWords.MayBeMoneyOrExports(heading) ? Says.Credit : Says.Nothing };

    /// <summary>Beside a column for each time of day, any other column of energy is a total of them.</summary>
    private IEnumerable<ValueColumn> PlainColumns(bool isBesideSlots)
    {
        var derived = new Label { Says = isBesideSlots ? Says.Derived : Says.Nothing };
        IEnumerable<int> unknown =
            ColumnsOf(ColumnKind.Unknown).Where(column => Words[column].All is not []).Take(MaxUnknownColumns);
        return ColumnsOf(ColumnKind.Values)
            .Select(column => new ValueColumn(column, ColumnWords.LabelOf(Words[column]).Or(derived)))
            .Concat(unknown.Select(column => new ValueColumn(column, UnknownNumbers(Words[column]))))
            .Where(column => !Times.Contains(column.Index)).OrderBy(column => column.Index);
    }

    /// <summary>The first column without a heading after both a time and readings; else the table's width.</summary>
    private int GapAfterTable()
    {
        (int time, int values) = (Array.IndexOf(Kinds, ColumnKind.Time), Array.IndexOf(Kinds, ColumnKind.Values));
        int gap = time < 0 || values < 0 ? -1 : Array.FindIndex(Words, Math.Max(time, values), words => words.All is []);
        return gap < 0 ? Words.Length : gap;
    }
}
