using NetMetering.Importers.Tables;

namespace NetMetering.Importers.Production;

/// <summary>A table's column of output, under PVWatts' headings, under someone's own, or under none.</summary>
/// <param name="Heading">The column's heading, if it has one.</param>
/// <param name="Rows">Each value in the file's order, with its month and day as MMDD, or 0 where the row gives none.</param>
/// <param name="CapacityKw">The system's size, where a line above the table states it.</param>
internal sealed record ProductionTable(Words? Heading, List<(decimal Value, int Date)> Rows, decimal? CapacityKw)
{
    private const int MaxTextRows = 2_000;
    private const int MaxValues = 366 * 24 * 60;

    /// <summary>Reads the lines of text down to the first value, and then the values down to the end of their sheet.</summary>
    public static ProductionTable Read(Table table)
    {
        Words[] headings = [];
        decimal? capacityKw = null;
        for (int textRows = 1; table.Read(); textRows++)
        {
            if (OutputColumn.Find(headings, table) is { } column)
            {
                return new ProductionTable(column.Heading, ReadValues(table, column), capacityKw);
            }

            CheckTextRows(textRows);
            capacityKw = CapacityIn(table) ?? capacityKw;
            headings = OutputColumn.HeadingsIn(table, headings);
        }

        return new ProductionTable(null, [], capacityKw);
    }

    private static List<(decimal Value, int Date)> ReadValues(Table table, OutputColumn column)
    {
        List<(decimal Value, int Date)> rows = [];
        var times = new CellTimes(null);
        (int sheet, int textRows) = (table.Sheet, 0);
        do
        {
            if (IsSummaryOrNote(table, column))
            {
                CheckTextRows(++textRows);
            }
            else
            {
                rows.Add(rows.Count < MaxValues
                    ? (ValueIn(table, column), DateIn(table, column, times))
                    : throw RefusalException.TooLarge("The file is over a year of minutes."));
            }
        }
        while (table.Read() && table.Sheet == sheet);
        return rows;
    }

    private static void CheckTextRows(int count)
    {
        if (count > MaxTextRows)
        {
            throw new RefusalException(FileCodes.UnrecognisedFile, $"Too many rows hold no output. {ProductionReader.Wanted}");
        }
    }

    private static decimal? CapacityIn(Table table) =>
        new Words(table[0].ToString()) is { Unit: ReadingUnit.Kw } name && name.Has("system size", "capacity")
        && table[2].IsEmpty && table.Numbers.TryRead(table[1], out decimal kw) && kw > 0
            ? kw
            : null;

    private static bool IsSummaryOrNote(Table table, OutputColumn column) => table[0] switch
    {
        [] => Enumerable.Range(0, column.TableWidth).All(at => table[at].IsEmpty),
        [>= '0' and <= '9', ..] => false,
        var first when table.Numbers.TryRead(table[column.Index], out _) =>
            column.Index > 0 && new Words(first.ToString()).Has("total", "totals", "sum", "average", "annual"),
        var first => first is [>= 'A' or '#' or '*', ..] && !CellNumbers.IsBlank(first),
    };

    private static decimal ValueIn(Table table, OutputColumn column)
    {
        ReadOnlySpan<char> cell = table[column.Index];
        if (table.HasSplitNumber(column.Index, column.TableWidth))
        {
            throw table.Unreadable(column.Index, "the row has more values than the first. Quote a number with a comma.");
        }

        return table.Numbers.TryRead(cell, out decimal value) ? value : throw table.Unreadable(
            column.Index,
            CellNumbers.IsBlank(cell)
                ? "the value is missing. Write 0 for an hour with no output."
                : CellNumbers.Cause(cell).Replace(" or leave it empty", ""));
    }

    private static int DateIn(Table table, OutputColumn column, CellTimes times)
    {
        if (column is { MonthColumn: >= 0, DayColumn: >= 0 })
        {
            int day = int.TryParse(table[column.DayColumn], out int number) ? number % 100 : 0;
            return (CellDates.MonthOf(table[column.MonthColumn]) * 100) + day;
        }

        return column.Index > 0 && times.TryRead(table[0], out Stamp stamp, out _) && stamp.Day is { } days
            ? (Stamp.DateOf(days).Month * 100) + Stamp.DateOf(days).Day
            : 0;
    }
}
