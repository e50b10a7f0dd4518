using NetMetering.Engine.Validation;

namespace NetMetering.BillRuns.Sheets;

/// <summary>A row of headings, matched to the columns of a layout.</summary>
internal sealed class Headings
{
    // Words around a heading that do not change what it means. Units of energy do, so they are not among them.
    private static readonly string[] Prefixes = ["opening", "state", "account", "period", "usage"];
    private static readonly string[] Suffixes = ["usd", "dollars", "yn", "yyyymmdd"];

    private readonly SheetLayout _layout;
    private readonly string[] _cells;
    private readonly Dictionary<Column, int> _indexes = [];

    private Headings(SheetLayout layout, string[] cells)
    {
        (_layout, _cells) = (layout, cells);
        string[] keys = Array.ConvertAll(cells, Column.KeyOf);
        Column[] columns = [Column.Account, .. layout.Columns];
        Column?[] exact = Array.ConvertAll(keys, key => Array.Find(columns, column => column.IsNamed(key)));
        for (int index = 0; index < keys.Length; index++)
        {
            // A column under its own name outranks one under another heading, which is then reported as unused.
            Column? column = exact[index] ?? (Find(columns, keys[index]) is { } other && !exact.Contains(other) ? other : null);
            if (column is not null && !_indexes.TryAdd(column, index))
            {
                Clash ??= $"The columns {Hints.Quote(cells[_indexes[column]])} and {Hints.Quote(cells[index])} "
                    + $"both stand for {column.Name}. Keep one.";
            }
        }
    }

    public int Width => _cells.Length;

    /// <summary>Set when two headings mean the same column.</summary>
    public string? Clash { get; }

    public int Matched => _indexes.Count;

    /// <summary>The groups of required columns that have no heading.</summary>
    public IEnumerable<Column[]> Missing =>
        _layout.Required.Prepend([Column.Account]).Where(group => !group.Any(_indexes.ContainsKey));

    public IEnumerable<string> Unused => _cells.Where((cell, index) => cell.Length > 0 && !_indexes.ContainsValue(index));

    public IEnumerable<int> Blank => Enumerable.Range(0, Width).Where(index => _cells[index].Length == 0);

    /// <summary>Null when the row does not look like headings.</summary>
    public static Headings? Of(SheetLayout layout, string[] cells) =>
        new Headings(layout, cells) is { Matched: >= 2 } headings ? headings : null;

    /// <summary>-1 when the sheet has no such column.</summary>
    public int IndexOf(Column column) => _indexes.GetValueOrDefault(column, -1);

    /// <summary>The heading in quotes, with the absent column that it may be a slip for.</summary>
    public string Describe(string unused)
    {
        const int MostSlips = 2, ShortestName = 7;
        string key = Column.KeyOf(Hints.Cut(unused, Limits.NameLength));
        Column? meant = Array.Find(_layout.Columns, column => IndexOf(column) < 0 && column.Name.Length >= ShortestName
            && Fastenshtein.Levenshtein.Distance(key, Column.KeyOf(column.Name)) <= MostSlips);
        return meant is null ? Hints.Quote(unused) : $"{Hints.Quote(unused)} (did you mean {meant.Name}?)";
    }

    private static Column? Find(Column[] columns, string key) => Spellings(key)
        .Select(spelling => Array.Find(columns, column => column.IsNamed(spelling) || column.HasAlias(spelling)))
        .FirstOrDefault(column => column is not null);

    private static IEnumerable<string> Spellings(string key)
    {
        yield return key;
        key = Array.Find(Suffixes, suffix => key.EndsWith(suffix, StringComparison.Ordinal)) is { } end
            ? key[..^end.Length]
            : key;
        yield return key;
        if (Array.Find(Prefixes, prefix => key.StartsWith(prefix, StringComparison.Ordinal)) is { } start)
        {
            yield return key[start.Length..];
        }
    }
}
