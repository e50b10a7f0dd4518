using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.MeterData.Vocabulary;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Layout;

/// <summary>Reads the rows under one line of headings into channels.</summary>
internal sealed class Section
{
    private static readonly Warning MultiplierAssumed = new(
        MeterWarningCodes.UnitAssumed,
        "The table has a multiplier other than 1. Usage was taken as already multiplied: check it against a bill.");

    private readonly Table _table;
    private readonly Headings _headings;
    private readonly Titles _titles;
    private readonly RowTimes _times;
    private readonly ChannelRouter _router;
    private readonly MeterImport _import;

    // Channels in a table beside this one, whose times are not those of the rows.
    private readonly HashSet<ChannelRows> _atOtherTimes = [];
    private long _largest;

    private Section(Table table, Headings headings, Titles titles, RowTimes times, ChannelRouter router, MeterImport import) =>
        (_table, _headings, _titles, _times, _router, _import) = (table, headings, titles, times, router, import);

    /// <summary>The column that a complaint about a row's time points at.</summary>
    public int TimeColumn => _times.Columns.Main;

    /// <summary>The section that starts with the table's current row. Null if that row shows no time.</summary>
    public static Section? Open(Table table, int file, Headings headings, Titles titles, CellTimes times, MeterImport import)
    {
        if (TimeColumnFinder.Find(headings, table, times, titles) is not { } columns)
        {
            return null;
        }

        var router = new ChannelRouter(table, file, headings, titles, columns.Style, import.Options);
        return new Section(table, headings, titles, new RowTimes(columns, table, times), router, import);
    }

    /// <summary>Whether the lines since the last reading named no other meter, direction or part.</summary>
    public bool GoesOnUnder(Titles titles) =>
        titles.Meter == _titles.Meter && titles.Section is { Flow: Flow.Unstated, Part: null };

    public bool IsReading(int? titledDay) => TryReadTime(titledDay, out _);

    /// <summary>Takes the table's current row, unless it is no reading.</summary>
    public bool TryRead(int? titledDay)
    {
        if (!TryReadTime(titledDay, out Row time))
        {
            return false;
        }

        Route[] routes = _router.RoutesOfRow();
        for (int index = 0; index < routes.Length; index++)
        {
            ReadCell(_headings.Values[index], routes[index], time);
        }

        return true;
    }

    /// <summary>
    /// The energy that is lost with a cell of the current row. More than any reading above it is a total of them.
    /// </summary>
    public long EnergyIn(ValueColumn column)
    {
        ReadingUnit? unit = _router.Routes.Select(route => route.Target).FirstOrDefault(
            target => target.Channel.Source.Column == column.Index + 1)?.Label.Unit;
        CellAmounts.Read(_table[column.Index], _table.Numbers, ref unit, 1, out long? value);
        return unit?.IsPower() == true ? 0 : Math.Min(Math.Abs(value ?? 0), _largest);
    }

    /// <summary>The section's channels.</summary>
    public List<ChannelRows> Close()
    {
        List<ChannelRows> channels = SectionChannels.Settle([.. _router.Routes], _atOtherTimes, _import);
        foreach (ChannelRows channel in channels)
        {
            bool hasMultiplier = channel.Multiplier != 1 && channel.Label.Accumulation <= Accumulation.Usage;
            foreach (Warning warning in _times.Columns.Warnings.Concat(hasMultiplier ? [MultiplierAssumed] : []))
            {
                channel.Channel.Findings.Warnings.Add(warning);
            }
        }

        return channels;
    }

    private bool TryReadTime(int? titledDay, out Row time) =>
        _times.TryRead(titledDay, out time) && (!_times.Columns.Style.HasDateColumns || HoldsReadingsByDate());

    /// <summary>
    /// Such a row has no date to show that it is a reading. It must have a time or name a channel, and hold numbers.
    /// </summary>
    private bool HoldsReadingsByDate()
    {
        (bool hasClock, bool isFirst) = (_times.Columns.Style.HasClock, !_router.Routes.Any());
        bool isNamed = hasClock || (_headings.Kinds[0] == ColumnKind.Meter && !_table[0].IsEmpty)
            || ColumnWords.KindOf(new Words(_table[0].ToString())) switch
            {
                ColumnKind.Values => true,
                ColumnKind.Unknown => !isFirst && !_table[0].IsEmpty,
                _ => false,
            };
        int numbers = _headings.Values.Count(column => _table.Numbers.TryRead(_table[column.Index], out _));
        return isNamed && numbers >= (isFirst ? Math.Min(2, _headings.Values.Count) : hasClock ? 0 : 1);
    }

    private void ReadCell(ValueColumn column, Route route, Row time)
    {
        Channel channel = route.Target.Channel;
        long value = ValueIn(column, route) ?? Row.Blank;
        if (column.Slot is { } slot)
        {
            // The spare columns for the autumn hour hold blanks or zeros on every other day.
            if (slot.IsExtra && value is 0 or Row.Blank && _import.Clock.GainOn(time.Day) <= 0)
            {
                return;
            }

            time = time with { Second = slot.Second, Seconds = slot.Seconds, Offset = Row.NoOffset };
        }
        else if (time.Seconds == 0 && column.Beside.Length is >= 0 and var length && length != _times.Columns.Number)
        {
            int seconds = CellAmounts.Seconds(_table, length, _headings.Words[length], route.Target.Style.HasClock);
            time = time with { Seconds = seconds };
        }

        if (value is < 0 and not Row.Blank)
        {
            channel.FirstNegative ??= (channel.Source with { Column = column.Index + 1 }).At(_table.Line);
        }

        if (channel.Verdict is null)
        {
            _import.HoldReading();
            _largest = Math.Max(_largest, value == Row.Blank ? 0 : Math.Abs(value));
        }

        if (column.OwnTimes.Length > 0 && value != Row.Blank && !column.OwnTimes.All(IsTimeOfRow))
        {
            _atOtherTimes.Add(route.Target);
        }

        route.Target.Add(time with { Day = column.Date?.Day ?? time.Day, Value = value });
    }

    private bool IsTimeOfRow(int column) => _headings.Times.Exists(time => _table[time].SequenceEqual(_table[column]));

    private long? ValueIn(ValueColumn column, Route route)
    {
        Channel channel = route.Target.Channel;
        ReadingUnit? unit = channel.Label.Unit;
        string? cause = CellAmounts.Read(_table[column.Index], _table.Numbers, ref unit, route.Scale, out long? value);
        if (_table.Count > _headings.Words.Length && _table.HasSplitNumber(column.Index, _headings.Words.Length))
        {
            cause = "the row has more values than there are headings. Quote a number with a comma.";
        }

        // A bill's "Delivery" and "Generation" are charges.
        if (cause is not null && route.Target.Values == 0 && column is { Label.Unit: null, IsNamed: false }
            && _table[column.Index].Contains('$') && _headings.Values.Exists(other => other.Label.Unit is not null))
        {
            channel.LeaveOut(LeftOutReason.NotElectricity, "It is money.");
        }

        if (cause is not null && channel.Verdict is null)
        {
            // Under a heading that only may be of energy, text is a fault only if the column turns out to be needed.
            channel.Fault ??= _table.Unreadable(column.Index, cause);
            bool isSurelyEnergy = channel.Label.IsSurelyNeeded && !column.Label.IsVague && !column.IsApart;
            return isSurelyEnergy ? throw channel.Fault : null;
        }

        channel.LacksUnit |= unit is null && value is not null;
        return value;
    }
}
