using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Tabular;

/// <summary>The rows under one line of headings, sorted into a series for each column, meter and label.</summary>
/// <param name="header">What the columns hold.</param>
/// <param name="titles">What the lines above the headings say.</param>
/// <param name="titled">What they say of this block's readings.</param>
/// <param name="import">The import that it is part of.</param>
internal sealed class Block(Header header, Titles titles, Meaning titled, MeterImport import)
{
    private static readonly string[] Summaries =
        ["total", "totals", "subtotal", "sum", "average", "max", "min", "maximum", "minimum"];

    private readonly string _titledMeter = titles.Meter;
    private readonly Dictionary<(Key Key, string Part), RowSeries> _series = [];

    // The texts that decide where a row's values go, and where they go. Most rows repeat the row before.
    private readonly List<(string[] Texts, Target?[] Targets)> _routes = [];
    private int[] _deciding = [];
    private int _part = -1, _multiplier = -1;
    private TimeColumns? _times;

    public Meaning Titled => titled;

    public bool HasRows => _times is not null;

    public int Held => _series.Values.Sum(series => series.Rows.Count);

    /// <summary>What the block holds besides electricity.</summary>
    public SortedSet<string> Others { get; } = [];

    public IEnumerable<(int Column, string Channel, RowSeries Series)> Series =>
        from one in _series
        where one.Value.Rows.Count > 0
        group one.Value by (one.Key.Key, IsWhole: one.Key.Part == "") into parts
        select (parts.Key.Key.Column, parts.Key.Key.Channel, RowSeries.Sum([.. parts]));

    /// <summary>Takes the table's current row, unless it has no time.</summary>
    public bool TryTake(Table table, CellTimes times)
    {
        if (_times is null && (_times = TimeColumns.Find(header, table, times, titles, import.Warnings)) is not null)
        {
            header.FindLabels(table);

            // An interval lies in one time-of-use period, but a monthly read may have a row for each.
            (_part, _multiplier) = (_times.Labelling.HasClock ? -1 : header.Part, header.Multiplier);
            IEnumerable<int> others = [_part, _multiplier, .. header.Values.Select(value => value.Beside.Unit)];
            _deciding = [.. header.Labels.Union(header.Meters).Union(others).Where(column => column >= 0)];
        }

        if (_times is null || !_times.TryRead(table, out Row row))
        {
            return false;
        }

        if (table.Count > header.Headings.Length && table.Numbers.TryRead(table[table.Count - 1], out _))
        {
            throw table.Unreadable(
                table.Count - 1, "the row has more values than there are headings. Quote a number with a comma.");
        }

        Target?[] targets = TargetsOf(table);
        for (int index = 0; index < targets.Length; index++)
        {
            if (targets[index] is { } target)
            {
                Take(table, header.Values[index], target, row);
            }
        }

        return true;
    }

    /// <summary>Deals with a row that has no time and no headings: a note, a total, or a reading with a broken date.</summary>
    public void PassOver(Table table)
    {
        if (!header.Values.Exists(value => table.Numbers.TryRead(table[value.Columns[0]], out _))
            || table.Cells().Any(cell => new Words(cell).Has(Summaries)))
        {
            return;
        }

        int column = _times?.Main ?? header.Times[0];
        if (table[column] is [>= '0' and <= '9', ..])
        {
            throw table.Unreadable(column, "the row's date or time cannot be read. Write it like 2026-03-01 14:00.");
        }

        import.Warnings.Add(MeterWarningCodes.LeftOut, $"Line {table.Line} has a number but no date, and was left out.");
    }

    private void Take(Table table, ValueColumn value, Target target, Row row)
    {
        long sum = Row.Blank;
        foreach (int column in value.Columns)
        {
            sum = CellAmounts.Millionths(table, column, target.Unit, target.Scale, import) is { } part
                ? part + (sum == Row.Blank ? 0 : sum)
                : sum;
        }

        if (value.Parts.Length > 0 && IsBelowItsParts(table, value))
        {
            import.Warnings.Add(
                MeterWarningCodes.ChannelsDisagree,
                $"Column {value.Columns[0] + 1} was read as the total of the time-of-use periods or tiers beside it, but is "
                + "less than their sum. If it is one more of them, add a column of totals.");
        }

        if (value.Slot is { } slot)
        {
            // The spare columns hold blanks or zeros on every other day.
            if (slot.IsExtra && sum is 0 or Row.Blank && import.Clock.GainOn(row.Day) <= 0)
            {
                return;
            }

            row = row with { Second = slot.Second, Seconds = slot.Seconds, Offset = Row.NoOffset };
        }
        else if (row.Seconds == 0 && value.Beside.Length is >= 0 and var length && length != _times!.NumberColumn)
        {
            row = row with { Seconds = CellAmounts.Seconds(table, length, header.Headings[length], _times.Labelling.HasClock) };
        }

        import.Hold();
        target.Series.Rows.Add(row with { Value = sum });
    }

    /// <summary>Parts are rounded one by one, so they may come to a little more than their total.</summary>
    private static bool IsBelowItsParts(Table table, ValueColumn value)
    {
        decimal At(int column) =>
            table.Numbers.TryRead(table[column], out decimal number) && Math.Abs(number) <= Readings.MaxReading ? number : 0;
        return Math.Abs(value.Parts.Sum(At)) > (Math.Abs(At(value.Columns[0])) * 1.1m) + 0.05m;
    }

    private Target?[] TargetsOf(Table table)
    {
        foreach ((string[] texts, Target?[] targets) in _routes)
        {
            int same = 0;
            while (same < texts.Length && table[_deciding[same]].SequenceEqual(texts[same]))
            {
                same++;
            }

            if (same == texts.Length)
            {
                return targets;
            }
        }

        MeterImport.CheckChannels(_routes.Count + 1);
        string[] cells = table.Cells();
        string TextOf(int column) =>
            column >= 0 && column < cells.Length ? cells[column][..Math.Min(200, cells[column].Length)] : "";
        _routes.Insert(0, ([.. _deciding.Select(TextOf)], [.. header.Values.Select(value => TargetOf(value, TextOf))]));
        return _routes[0].Targets;
    }

    private Target? TargetOf(ValueColumn value, Func<int, string> textOf)
    {
        Meaning meaning = value.Meaning.Or(Meaning.Of(new Words(textOf(value.Beside.Unit))));
        Meaning labelled = header.Labels.Aggregate(
            default(Meaning), (all, column) => all.Or(Meaning.OfLabel(header.Headings[column], new Words(textOf(column)))));

        // A row's own label overrules its heading's unit: a column headed kWh may hold rows of kW.
        meaning = (meaning with { Unit = labelled.Unit ?? meaning.Unit }).Or(labelled);
        meaning = meaning.Or(meaning.Unit is null ? titled : titled with { Other = null });
        if (meaning.Other is { } other && !(header.IsNamed && labelled.Other is null))
        {
            Others.Add(other);
            return null;
        }

        ReadingUnit? unit = import.Options.Unit ?? meaning.Unit;
        string meter = header.Meters.Count == 0 ? _titledMeter : string.Join('\n', header.Meters.Select(textOf));
        string channel = string.Join('\n', header.Labels
            .Where(column => column != _part && header.Headings[column].Has("channel", "register", "direction", "flow"))
            .Select(textOf));
        var series = new Series(meter, meaning.Flow ?? Flow.Usage, [])
        {
            IsPower = unit?.IsPower() == true,
            MayBeRegister = value.MayBeRegister,
            MayBeNet = Meaning.SaysNet(header.Headings[value.Columns[0]]),
        };
        string part = Meaning.IsPart(new Words(textOf(_part))) ? textOf(_part) : "";
        var key = (new Key(value.Slot is null ? value.Columns[0] : -1, meter, channel, series.Flow, series.IsPower), part);
        Labelling labelling = value.Slot is null ? _times!.Labelling : new Labelling { Mark = TimeMark.Start, HasClock = true };
        _series.TryAdd(key, new RowSeries(series, labelling));
        MeterImport.CheckChannels(_series.Count);
        if (value.Columns.Length > 1 || part != "")
        {
            import.Warnings.Add(
                MeterWarningCodes.ChannelsInferred, "The readings for time-of-use periods or tiers were added up.");
        }

        decimal scale = _multiplier < 0
            ? 1
            : CellAmounts.Scale(textOf(_multiplier), header.Headings[_multiplier], import.Warnings);
        return new Target(_series[key], unit, scale);
    }

    private sealed record Key(int Column, string Meter, string Channel, Flow Flow, bool IsPower);

    private sealed record Target(RowSeries Series, ReadingUnit? Unit, decimal Scale);
}
