using NetMetering.Importers.MeterData.Vocabulary;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Layout;

/// <summary>Decides whether a line of text heads a table, alone or with the line above it.</summary>
internal sealed class HeadingFinder(MeterDataOptions options, CellTimes times)
{
    // Working out what a line of words means is slow, so a file of nothing else is given up on.
    private const int MaxDistinctCells = 100_000;
    private const int MaxCells = 1_000_000;

    // A long cell costs as much as several, and is counted so.
    private const int CharactersPerCell = 100;

    private const int LongestQualifier = 30;

    private readonly NamedColumns _named = new(options);
    private readonly Dictionary<string, Headings> _known = [];
    private int _cells;
    private int _distinctCells;

    public bool HasSeenTooMuchText => _cells > MaxCells || _distinctCells > MaxDistinctCells;

    /// <summary>The headings that a line holds, if any.</summary>
    /// <param name="line">The line.</param>
    /// <param name="above">The line of text just above it, or none.</param>
    /// <param name="numbers">How the table writes numbers.</param>
    public Headings? In(string[] line, string[] above, CellNumbers numbers)
    {
        _cells += line.Length;
        if (_named.DateByNumber is not null)
        {
            return null;
        }

        Headings? own = Complete(line);
        bool hasUnitsBelow = own is null && line.Length <= above.Length && Complete(above) is not null && Qualifies(line);
        bool hasDirectionsAbove = above is ["", ..] && above.Length <= line.Length && Complete(above) is null && Qualifies(above);
        bool isTwoLines = (hasUnitsBelow || hasDirectionsAbove) && !line.Concat(above).Any(cell => numbers.TryRead(cell, out _));
        return (isTwoLines ? Complete(Joined(above, line)) : null) ?? own;
    }

    /// <summary>Headings for a line that is itself the first reading of a table that has none, or needs none.</summary>
    public Headings? ImpliedBy(string[] line, string[] above, CellNumbers numbers)
    {
        bool IsTime(string cell) => times.TryRead(cell, out _, out _);
        if (_named.DateByNumber is { } date)
        {
            return _named.AreAllIn(line) && DateColumns.DateIn(line[date], times) is not null
                ? Of([.. above, .. Enumerable.Repeat("", Math.Max(0, line.Length - above.Length))])
                : null;
        }

        // A sheet that starts with a date, perhaps a time, and one number can only mean one thing.
        return above is [] && line.Length is 2 or 3 && line[..^1].All(IsTime) && numbers.TryRead(line[^1], out _)
            ? Complete([.. line[..^1].Select(_ => "time"), "energy"])
            : null;
    }

    /// <summary>The refusal for a table without readings, which says what was found in it.</summary>
    public RefusalException NothingFound()
    {
        bool sawTimes = _known.Values.Any(headings => headings.Times.Count > 0);
        bool sawEnergy = _known.Values.Any(headings => headings.NamesReadings);
        string found = _known.Values.Any(headings => headings.AreComplete)
            ? "headings, but no row with a date and a reading under them"
            : sawTimes && !sawEnergy ? "a heading for dates, but none for energy, such as kWh, Usage or Import"
            : sawEnergy && !sawTimes ? "a heading for energy, but none for dates, such as Date or Start time"
            : "no line of headings that names both a date and energy";
        return _named.Unknown() ?? new RefusalException(
            FileCodes.UnrecognisedFile,
            $"The table has {found}. A date or time and the energy of each reading are needed. Name their columns, by heading "
            + "or number, with dateColumn, timeColumn, and importColumn, exportColumn or netColumn.");
    }

    /// <summary>Whether at least half of a line's cells, after the first, are short names of units or directions.</summary>
    private static bool Qualifies(string[] line)
    {
        static bool IsQualifier(string cell) =>
            cell.Length < LongestQualifier && EnergyWords.LabelOf(new Words(cell)).NamesQuantity;
        string[] cells = [.. line.Skip(1).Where(cell => cell.Length > 0)];
        return cells.Length > 0 && cells.Count(IsQualifier) * 2 >= cells.Length;
    }

    /// <summary>A merged cell in the upper line stands over every column up to the next.</summary>
    private static string[] Joined(string[] upper, string[] lower)
    {
        (string over, string[] joined) = ("", new string[Math.Max(upper.Length, lower.Length)]);
        for (int column = 0; column < joined.Length; column++)
        {
            over = upper.ElementAtOrDefault(column) is { Length: > 0 } own ? own : over;
            joined[column] = $"{over} {lower.ElementAtOrDefault(column)}".Trim();
        }

        return joined;
    }

    private Headings? Complete(string[] cells) =>
        cells.Length >= 2 && _named.AreAllIn(cells) && Of(cells) is { AreComplete: true } headings ? headings : null;

    private Headings Of(string[] cells)
    {
        string key = string.Join('\n', cells);
        if (!_known.TryGetValue(key, out Headings? headings))
        {
            _distinctCells += cells.Length + (key.Length / CharactersPerCell);
            _known[key] = headings = new Headings(cells, _named, times);
        }

        return headings;
    }
}
