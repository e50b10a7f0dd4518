using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Tabular;

/// <summary>A column of readings, or several that are added up because each holds one time-of-use period.</summary>
/// <param name="Columns">The columns, counted from 0.</param>
/// <param name="Meaning">What the heading says.</param>
internal sealed record ValueColumn(int[] Columns, Meaning Meaning)
{
    public bool MayBeRegister { get; init; }

    /// <summary>The columns of time-of-use periods or tiers that this one was taken to be the total of.</summary>
    public int[] Parts { get; init; } = [];

    /// <summary>In a table with a column for each time of day: that time.</summary>
    public DaySlot? Slot { get; init; }

    /// <summary>The columns that give this one's unit and interval length row by row, or -1.</summary>
    public (int Unit, int Length) Beside { get; init; } = (-1, -1);
}

/// <summary>What the columns of a table hold, going by their headings and by any that the caller named.</summary>
internal sealed class Header
{
    private Header(Words[] headings) => Headings = headings;

    public Words[] Headings { get; }

    /// <summary>The columns that may hold a date, a time or a length. Their cells show which.</summary>
    public List<int> Times { get; } = [];

    public List<ValueColumn> Values { get; } = [];

    /// <summary>The columns that say, row by row, which channel or service a reading is of.</summary>
    public List<int> Labels { get; } = [];

    public List<int> Meters { get; } = [];

    /// <summary>The column that names each row's time-of-use period or tier, or -1.</summary>
    public int Part { get; private set; } = -1;

    /// <summary>The column of a multiplier, or -1.</summary>
    public int Multiplier =>
        Array.FindIndex(Headings, words => words.Has("multiplier", "mult", "power of ten") && words.Unit is null);

    /// <summary>Whether the caller named the columns of readings, so that no label may overrule them.</summary>
    public bool IsNamed { get; private set; }

    public bool IsComplete => Times.Count > 0 && Values.Count > 0;

    public static Header Of(string[] cells, NamedColumns named)
    {
        var header = new Header([.. cells.Select(cell => new Words(cell))]);
        Dictionary<int, DaySlot> slots = DaySlots.Of(cells);
        List<int> units = [], lengths = [], values = [];
        foreach ((int column, Words words) in header.Headings.Index().Where(heading => !slots.ContainsKey(heading.Index)))
        {
            List<int>? kind =
                words.Unit is null && words.Has("unit", "units", "uom") && !words.Has("interval") ? units
                : TimeHeadings.IsTime(words) ? header.Times
                : words.Unit is null && IsLabel(words) ? header.Labels
                : IsMeter(words) ? header.Meters
                : !Meaning.IsAside(words) ? values
                : null;
            kind?.Add(column);
            lengths.AddRange(kind == header.Times && TimeHeadings.IsLength(words) ? [column] : []);
        }

        if (slots.Count > 0 && header.Times.Count == 0 && !slots.ContainsKey(0))
        {
            header.Times.Add(0);
        }

        List<ValueColumn> chosen = named.Values(cells, header.Headings);
        header.IsNamed = chosen.Count > 0;
        chosen = header.IsNamed ? chosen
            : slots.Count == 0 ? header.Choose(values)
            : [.. slots.Select(slot => new ValueColumn([slot.Key], Meaning.Of(header.Headings[slot.Key])) { Slot = slot.Value })];
        header.Values.AddRange(chosen.Select(value => value with { Beside = (Beside(value, units), Beside(value, lengths)) }));
        if (named.Times(cells) is { Count: > 0 } times)
        {
            header.Times.RemoveAll(column => named.HasDate || times.Contains(column));
            header.Times.InsertRange(0, times);
        }

        return header;
    }

    /// <summary>
    /// Takes as labels the columns whose first row names a direction, whatever their headings say. Likewise a part.
    /// </summary>
    public void FindLabels(Table table)
    {
        IEnumerable<int> others = Enumerable.Range(0, Headings.Length)
            .Except(Labels).Except(Times).Except(Values.SelectMany(value => value.Columns));
        Labels.AddRange([.. others.Where(column => !Meaning.IsAside(Headings[column])
            && new Words(table[column].ToString()) is var text && Meaning.IsAllAboutEnergy(text) && !text.Has("solar", "pv")
            && Meaning.Of(text).Flow is not null)]);
        Part = Array.FindIndex(table.Cells(), cell => cell.Length < 30 && Meaning.IsPart(new Words(cell)));
    }

    private static bool IsLabel(Words words) =>
        ((words.Has("type", "direction", "commodity", "fuel", "description", "measurement", "category")
                || (words.Has("channel", "flow") && Meaning.Of(words).Flow is not (Flow.Import or Flow.Export)))
            && !words.Has("rate", "plan", "tariff", "account", "customer", "address", "value"))
        || words.All is ["register" or "service" or "resource"] or ["register", "id" or "code" or "name" or "number"]
        || (words.Has("consumption") && words.Has("generation") && !words.Has("net"));

    private static bool IsMeter(Words words) =>
        words.Has("meter", "esiid", "esi id", "service point", "usage point", "account", "premise", "service agreement")
        && words.Unit is null && !Meaning.IsDial(words)
        && !words.Has("multiplier", "usage", "consumption", "delivered", "received", "status", "balance");

    /// <summary>The only such column, or else the first one to the right of the readings.</summary>
    private static int Beside(ValueColumn value, List<int> columns) =>
        columns.Count == 1 ? columns[0] : columns.FirstOrDefault(column => column > value.Columns[0], -1);

    private List<ValueColumn> Choose(List<int> columns)
    {
        List<(int Column, Meaning Meaning, int Rank)> ranked = [.. columns.Select(column =>
        {
            var meaning = Meaning.Of(Headings[column]);
            int rank = meaning.Other is null ? meaning.Rank(Headings[column]) : -1;
            return (column, rank == 1 ? meaning with { Unit = meaning.Unit ?? ReadingUnit.Kw } : meaning, rank);
        })];

        // Power is read only where there is no energy, and gas only to say that it is all there is.
        int floor = ranked.Exists(one => one.Rank > 1) ? 2 : ranked.Exists(one => one.Rank == 1) ? 1 : -1;
        List<ValueColumn> chosen = [];
        foreach (var flow in ranked.Where(one => one.Rank >= floor && one.Rank != 0)
            .GroupBy(one => one.Meaning.Flow ?? Flow.Usage))
        {
            int best = flow.Max(one => one.Rank);
            bool hasParts = flow.Any(one => one.Rank == best && Meaning.IsPart(Headings[one.Column]));
            var surest = flow.Where(one => one.Rank == best).ToLookup(one => hasParts && Meaning.MayBePart(Headings[one.Column]));
            int[] parts = [.. surest[true].Select(one => one.Column)];

            // Beside a total and its parts, any other column is a part under a name that is not known here.
            var totals = surest[false].Where(one => hasParts && Headings[one.Column].Has("total")).ToList();
            chosen.AddRange(surest[false].Any()
                ? (totals.Count > 0 ? totals : surest[false]).Select(
                    one => new ValueColumn([one.Column], one.Meaning) { MayBeRegister = best == 3, Parts = parts })
                : [new(parts, surest[true].First().Meaning) { MayBeRegister = best == 3 }]);
        }

        return chosen;
    }
}
