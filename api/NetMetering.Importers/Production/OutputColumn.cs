using NetMetering.Importers.Tables;

namespace NetMetering.Importers.Production;

/// <summary>Which column of a table holds a generator's output.</summary>
/// <param name="Index">The column, counted from 0.</param>
/// <param name="Headings">The table's headings, or none.</param>
/// <param name="TableWidth">The table's columns. Anything to the right of them is a note.</param>
internal sealed record OutputColumn(int Index, Words[] Headings, int TableWidth)
{
    private const int MaxHeadings = 100;

    /// <summary>How surely a heading is the AC output, from least to most.</summary>
    private enum Likeness
    {
        None,
        OtherFlow,
        DirectCurrent,
        VagueAmount,
        UnitAlone,
        Production,
        AlternatingCurrent,
    }

    public Words? Heading => Headings.ElementAtOrDefault(Index);

    public int MonthColumn { get; } = Array.FindIndex(Headings, words => words.All is ["month"]);

    public int DayColumn { get; } = Array.FindIndex(Headings, words => words.All is ["day"]);

    /// <summary>The column, if the table's current row is the first of the values.</summary>
    public static OutputColumn? Find(Words[] headings, Table table)
    {
        // A title such as "Solar 2025" above two columns of numbers is not their headings.
        bool isNoteBeside = table[headings.Length].IsEmpty
            || (headings.Length > 1 && !table.Numbers.TryRead(table[headings.Length], out _));
        headings = isNoteBeside ? headings : [];
        Likeness best = headings.Select(LikenessOf).DefaultIfEmpty().Max();
        int index = best == Likeness.None
            ? WithoutHeadings(table)
            : Array.FindIndex(headings, words => LikenessOf(words) == best);
        if (!table.Numbers.TryRead(table[index], out _))
        {
            return null;
        }

        return best == Likeness.None || headings.Count(words => LikenessOf(words) == best) == 1
            ? new OutputColumn(index, headings, Math.Max(index + 1, headings.Length))
            : throw new RefusalException(
                FileCodes.UnrecognisedFile, "Several columns could be the output. Keep one, or head it AC output (kWh).");
    }

    /// <summary>The headings in force after a line of text: its own, or those above with its units added.</summary>
    public static Words[] HeadingsIn(Table table, Words[] above)
    {
        string[] cells = table.Count > MaxHeadings ? [] : WithoutNotes(table.Cells());
        if (cells.Any(cell => table.Numbers.TryRead(cell, out _)))
        {
            return [];
        }

        bool areUnits = cells.Length <= above.Length && above.Any(words => LikenessOf(words) != Likeness.None)
            && cells.Any(cell => new Words(cell).Unit is not null) && cells.All(cell => cell.Length <= "(kWh/m2)".Length);
        return areUnits
            ? [.. above.Select((words, column) => new Words($"{string.Join(' ', words.All)} {cells.ElementAtOrDefault(column)}"))]
            : Array.ConvertAll(cells, cell => new Words(cell));
    }

    /// <summary>An empty column after a heading of output ends the table.</summary>
    private static string[] WithoutNotes(string[] cells)
    {
        int output = Array.FindIndex(cells, cell => LikenessOf(new Words(cell)) >= Likeness.UnitAlone);
        int blank = output < 0 ? -1 : Array.IndexOf(cells, "", output);
        return blank < 0 ? cells : cells[..blank];
    }

    /// <summary>A lone column, or the second of two when the first is a count or a time; else -1.</summary>
    private static int WithoutHeadings(Table table)
    {
        bool startsWithLabel = table.Numbers.TryRead(table[0], out _) || new CellTimes(null).TryRead(table[0], out _, out _);
        return table.Count == 1 ? 0 : table.Count == 2 && startsWithLabel ? 1 : -1;
    }

    private static Likeness LikenessOf(Words words) =>
        words.Has("irradiance", "radiation", "m 2", "temperature", "speed", "size", "cumulative", "$", "%", "cost")
            ? Likeness.None
        : words.Has("ac") ? Likeness.AlternatingCurrent
        : words.Has("dc") ? Likeness.DirectCurrent
        : words.Has("load", "consumption", "consumed", "usage", "import", "imported", "export", "exported") ? Likeness.OtherFlow
        : words.Has("production", "produced", "generation", "generated", "gen", "output", "solar", "pv", "yield")
            ? Likeness.Production
        : words.Unit is not null ? Likeness.UnitAlone
        : words.Has("energy", "power", "value") ? Likeness.VagueAmount
        : Likeness.None;
}
