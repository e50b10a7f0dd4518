using System.Buffers;
using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.MeterData.Vocabulary;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Layout;

/// <summary>The channel that a cell's value goes to, and a power of ten that is still to be applied to it.</summary>
internal sealed record Route(ChannelRows Target, decimal Scale, bool IsApart);

/// <summary>Gives each value of a row its channel, labelled by its heading, by the row's own cells and by the titles.</summary>
internal sealed class ChannelRouter
{
    // Rows that are later found to be one channel may still take several routes.
    private const int MaxRoutes = 5 * FileLimits.Channels;
    private const int LongestText = 200;

    private readonly Table _table;
    private readonly Headings _headings;
    private readonly Titles _titles;
    private readonly RowLabels _labels;
    private readonly TimeStyle _style;
    private readonly MeterDataOptions _options;
    private readonly int _file;
    private readonly int _multiplierColumn;
    private readonly int[] _decidingColumns;
    private readonly Dictionary<string, Route[]> _routesByTexts = [];
    private readonly OrderedDictionary<(ChannelKind Kind, string Remark), Route> _routes = [];
    private readonly ArrayBufferWriter<char> _texts = new();

    public ChannelRouter(Table table, int file, Headings headings, Titles titles, TimeStyle style, MeterDataOptions options)
    {
        (_table, _file, _headings, _titles, _style, _options) = (table, file, headings, titles, style, options);
        _labels = new RowLabels(headings, table, mayBeInFirstColumn: style is { HasDateColumns: true, HasClock: false });
        _multiplierColumn = Array.IndexOf(headings.Kinds, ColumnKind.Multiplier);
        _decidingColumns =
            [.. _labels.Columns.Union(headings.Values.Select(value => value.Beside.Unit)).Append(_multiplierColumn)
                .Where(at => at >= 0)];
    }

    public IEnumerable<Route> Routes => _routes.Values;

    /// <summary>A route for each value column of the current row. Most rows repeat the texts of an earlier one.</summary>
    public Route[] RoutesOfRow()
    {
        _texts.ResetWrittenCount();
        foreach (int column in _decidingColumns)
        {
            _texts.Write(TextOf(column));
            _texts.Write("\n");
        }

        var known = _routesByTexts.GetAlternateLookup<ReadOnlySpan<char>>();
        if (!known.TryGetValue(_texts.WrittenSpan, out Route[]? routes))
        {
            MeterImport.CheckChannelCount(Math.Max(_routesByTexts.Count, _routes.Count), MaxRoutes);
            RowLabel row = _labels.Read(column => TextOf(column).ToString());
            known[_texts.WrittenSpan] = routes = [.. _headings.Values.Select(column => RouteOf(column, row))];
        }

        return routes;
    }

    private ReadOnlySpan<char> TextOf(int column) =>
        _table[column] is { Length: > LongestText } text ? text[..LongestText] : _table[column];

    private Route RouteOf(ValueColumn column, RowLabel row)
    {
        (decimal scale, decimal multiplier) = _multiplierColumn < 0
            ? RowLabels.MultiplierIn(_titles.Multiplier, Words.None)
            : RowLabels.MultiplierIn(TextOf(_multiplierColumn).ToString(), _headings.Words[_multiplierColumn]);
        bool isOneOfSeries = column.Slot is not null || column.Date is not null;
        var source = new Source(_file, _table.Sheet + 1, _table.Line, isOneOfSeries ? 0 : column.Index + 1);
        Words names = new(string.Join(' ', [row.Name, row.Code, .. isOneOfSeries ? [] : _headings.Words[column.Index].All]));
        var channel = new Channel(source, Label.None, row.Meter ?? _titles.Meter) { OwnName = EnergyWords.OwnNameIn(names) };
        channel.Label = LabelOf(column, row.Label, channel.Findings);
        channel.LeaveOutIfNotElectricity();
        if (column.IsPassedOver)
        {
            channel.LeaveOut(LeftOutReason.NotChosen, "Other columns were named.");
        }

        TimeStyle style = column.Slot is null ? _style : new TimeStyle { Mark = TimeMark.Start, HasClock = true };
        var target = new ChannelRows(channel, style) { Name = row.Name, Code = row.Code, Multiplier = multiplier };
        _routes.TryAdd((target.Kind, row.Remark), new Route(target, scale, column.IsApart));
        return _routes[(target.Kind, row.Remark)] with { Scale = scale };
    }

    /// <summary>The heading speaks first, then the row, then the titles. The exceptions are named here.</summary>
    private Label LabelOf(ValueColumn column, Label row, Findings findings)
    {
        Label unitCell = EnergyWords.LabelOf(new Words(TextOf(column.Beside.Unit).ToString()));
        Label label = column.Label.Or(unitCell with { Says = Says.Nothing, Part = null });

        // A column headed kWh may hold rows of kW, and one that the caller named may hold rows of both directions.
        label = (label with { Unit = row.Unit ?? label.Unit }).Or(row);
        label = column.IsNamed && row.Flow is Flow.Import or Flow.Export ? label with { Flow = row.Flow } : label;
        bool takesTitledCommodity = label.Unit is null && !column.IsNamed;
        bool takesTitledFlow = _headings.Values.TrueForAll(other => other.Label.Flow == Flow.Unstated);
        label = label.Or(takesTitledCommodity ? _titles.Standing : _titles.Standing with { OtherQuantity = null })
            .Or(takesTitledFlow ? _titles.Section : _titles.Section with { Flow = Flow.Unstated, Says = Says.Nothing });

        bool hasEnergyHeadings =
            _headings.Values.Exists(other => other.Label is { IsPower: false, IsVague: false, OtherQuantity: null });
        if (_options.Unit is { } given && !(label.IsPower && hasEnergyHeadings))
        {
            return label with { Unit = given };
        }

        bool titleContradictsTimes = column.Slot is not null && label.IsPower && !hasEnergyHeadings
            && _titles.Section is { Unit: not null, IsPower: false };
        if (titleContradictsTimes)
        {
            findings.Warn(
                MeterWarningCodes.UnitAssumed,
                "A sheet or section is titled as energy, but its times are headed as power. Its values were taken as energy.");
        }

        return titleContradictsTimes ? label with { Unit = _titles.Section.Unit } : label;
    }
}
