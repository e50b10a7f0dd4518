using System.Globalization;
using NetMetering.Engine.Validation;
using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.MeterData.Vocabulary;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Layout;

/// <summary>The columns that the caller named, by heading or by number.</summary>
internal sealed class NamedColumns(MeterDataOptions options)
{
    private readonly (string Option, string Name, Flow? Flow)[] _named =
    [
        .. Named("dateColumn", options.DateColumn, null),
        .. Named("timeColumn", options.TimeColumn, null),
        .. Named("importColumn", options.ImportColumn, Flow.Import),
        .. Named("exportColumn", options.ExportColumn, Flow.Export),
        .. Named("netColumn", options.NetColumn, Flow.Net),
    ];

    private readonly HashSet<string> _seen = [];

    /// <summary>The date's column when every column was named by number, so that the table needs no headings.</summary>
    public int? DateByNumber =>
        ReplacesHeadings && _named.All(one => NumberOf(one.Name) is not null) ? NumberOf(options.DateColumn) : null;

    /// <summary>A column of exports alone is read beside the imports that the headings show.</summary>
    private bool ReplacesHeadings => (options.ImportColumn ?? options.NetColumn) is not null;

    /// <summary>Whether a row has every column that was named.</summary>
    public bool AreAllIn(string[] cells)
    {
        string[] present = [.. _named.Where(one => Find(one.Name, cells) >= 0).Select(one => one.Option)];
        _seen.UnionWith(present);
        return present.Length == _named.Length;
    }

    public List<int> TimesAmong(string[] cells, List<int> found) =>
        [.. _named.Where(one => one.Flow is null).Select(one => Find(one.Name, cells))
            .Union(options.DateColumn is null ? found : [])];

    /// <summary>The named columns in place of what the headings suggest. The others are kept, to be listed.</summary>
    public IEnumerable<ValueColumn> ValuesAmong(string[] cells, List<ValueColumn> found)
    {
        ValueColumn[] named =
        [
            .. from one in _named
               where one.Flow is not null
               let column = Find(one.Name, cells)
               let said = EnergyWords.LabelOf(new Words(cells[column]))
               select new ValueColumn(
                   column, new Label { Flow = one.Flow!.Value, Unit = said.Unit, Accumulation = said.Accumulation })
               {
                   IsNamed = true,
               },
        ];
        return found.ExceptBy(named.Select(column => column.Index), column => column.Index)
            .Select(column => column with
            {
                IsPassedOver = !column.Label.IsPower && (ReplacesHeadings || (named.Length > 0 && !column.Label.IsIncoming)),
            })
            .Concat(named).OrderBy(column => column.Index);
    }

    /// <summary>The refusal for a name that no row had, if there is one.</summary>
    public RefusalException? Unknown() => _named.Where(one => !_seen.Contains(one.Option))
        .Select(absent => new RefusalException(
            MeterFaultCodes.UnknownColumn,
            $"The table has no column {Hints.Quote(absent.Name)}. Give its whole heading, or its number counted from 1.",
            $"/{absent.Option}"))
        .FirstOrDefault();

    private static (string, string, Flow?)[] Named(string option, string? name, Flow? flow) =>
        name is null ? [] : [(option, name, flow)];

    private static int? NumberOf(string? name) =>
        int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number >= 1 ? number - 1 : null;

    private static int Find(string name, string[] cells) => NumberOf(name) is { } column
        ? column < cells.Length ? column : -1
        : Array.FindIndex(cells, cell => cell.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));
}
