using NetMetering.Importers.MeterData.Channels;

namespace NetMetering.Importers.MeterData.Roles;

/// <summary>Readings that may yet be counted: one channel's, or those of several that were joined or added up.</summary>
/// <param name="Label">What they measure, as far as is known.</param>
/// <param name="Readings">In order, and never empty.</param>
/// <param name="Channels">The channels that they come from, which share their fate.</param>
internal sealed record Candidate(Label Label, ReadingList Readings, Channel[] Channels)
{
    /// <summary>How daily or monthly reads divide among time-of-use periods. The periods need not add up to the whole.</summary>
    public IReadOnlyDictionary<string, ReadingList> ByTimeOfUse { get; init; } = new Dictionary<string, ReadingList>();

    public Flow Flow => Label.Flow;

    public int Number => Channels[0].Number;

    public int Column => Channels[0].Source.Column;

    /// <summary>Its channels' numbers, as an option takes them.</summary>
    public string Numbers => string.Join(',', Channels.Select(channel => channel.Number).Order());

    public string Meter => Channels[0].Meter;

    public string OwnName => Channels[0].OwnName;

    public bool IsDial => Channels[0].IsDial;

    public bool IsFeed => Channels[0].Source.IsFeed;

    public bool HasEnergy => Readings.Energy > 0;

    public Candidate As(Flow flow) => this with { Label = Label with { Flow = flow } };

    public Candidate Negated() => this with
    {
        Readings = Readings.Map(value => -value),
        ByTimeOfUse = ByTimeOfUse.ToDictionary(period => period.Key, period => period.Value.Map(value => -value)),
    };

    /// <summary>Exports are written positive by some utilities and negative by others.</summary>
    public Candidate WithExportsPositive() => Flow is Flow.Export or Flow.Generation && Readings.Total < 0 ? Negated() : this;

    public void CountAs(ChannelFate fate, string explanation) =>
        Array.ForEach(Channels, channel => channel.CountAs(fate, explanation));

    public void LeaveOut(LeftOutReason reason, string explanation) =>
        Array.ForEach(Channels, channel => channel.LeaveOut(reason, explanation));
}

/// <summary>One meter's two flows, never negative. A meter that only exports has no imports.</summary>
internal sealed record MeterFlows(ReadingList Imports, ReadingList Exports)
{
    public IReadOnlyDictionary<string, MeterFlows> ByTimeOfUse { get; init; } = new Dictionary<string, MeterFlows>();
}

/// <summary>A channel of demand, in millionths of a kW, for one time-of-use period or for all hours.</summary>
internal sealed record Demand(string? TimeOfUse, ReadingList Readings);

/// <summary>All that is counted: what the roles step hands on.</summary>
internal sealed record Counted(List<MeterFlows> Meters, List<Demand> Demands);
