using System.Globalization;
using NetMetering.Engine.Validation;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Tabular;

/// <summary>The columns that the caller named, by heading or by number.</summary>
internal sealed class NamedColumns(MeterDataOptions options)
{
    private readonly (string Option, string? Name, Flow? Flow)[] _all =
    [
        ("dateColumn", options.DateColumn, null),
        ("timeColumn", options.TimeColumn, null),
        ("importColumn", options.ImportColumn, Flow.Import),
        ("exportColumn", options.ExportColumn, Flow.Export),
        ("netColumn", options.NetColumn, Flow.Net),
    ];

    private readonly HashSet<string> _seen = [];

    public bool HasDate => options.DateColumn is not null;

    /// <summary>The date's column when every column was named by number, so that the table needs no headings.</summary>
    public int? DateByNumber => _all.Any(one => one.Flow is not null && one.Name is not null)
        && _all.All(one => one.Name is null || NumberOf(one.Name) is not null) ? NumberOf(options.DateColumn) : null;

    /// <summary>Whether a row has every column that was named.</summary>
    public bool AreAllIn(string[] cells)
    {
        string[] absent = [.. _all.Where(one => one.Name is not null && Find(one.Name, cells) < 0).Select(one => one.Option)];
        _seen.UnionWith(_all.Select(one => one.Option).Except(absent));
        return absent.Length == 0;
    }

    public List<int> Times(string[] cells) =>
        [.. _all.Where(one => one is { Name: not null, Flow: null }).Select(one => Find(one.Name!, cells)).Distinct()];

    public List<ValueColumn> Values(string[] cells, Words[] headings) =>
    [
        .. from one in _all
           where one is { Name: not null, Flow: not null }
           let column = Find(one.Name!, cells)
           select new ValueColumn([column], new Meaning(one.Flow, headings[column].Unit, null)),
    ];

    /// <summary>The refusal for a name that no row had, if there is one.</summary>
    public RefusalException? Unknown() => _all.FirstOrDefault(one => one.Name is not null && !_seen.Contains(one.Option)) is
    { Name: { } name } absent
        ? new RefusalException(
            MeterFaultCodes.UnknownColumn,
            $"The table has no column {Hints.Quote(name)}. Give its whole heading, or its number counted from 1.",
            $"/{absent.Option}")
        : null;

    private static int? NumberOf(string? name) =>
        int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number >= 1 ? number - 1 : null;

    private static int Find(string name, string[] cells) => NumberOf(name) is { } column
        ? column < cells.Length ? column : -1
        : Array.FindIndex(cells, cell => cell.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));
}
