using System.Text.Json.Serialization;

namespace NetMetering.Contracts;

/// <summary>A charge on the highest demand of the period.</summary>
public sealed record DemandCharge : DatedEntry
{
    /// <summary>What the bill line is called.</summary>
    public required string Name { get; init; }

    /// <summary>The demand window or time-of-use period in which demand is measured. All hours by default.</summary>
    public string? TimeOfUse { get; init; }

    /// <summary>The price steps, lowest bound first. The last has no bound.</summary>
    public required IReadOnlyList<DemandTier> Tiers { get; init; }

    /// <summary>A floor under the billed demand, from earlier bills.</summary>
    public Ratchet? Ratchet { get; init; }

    /// <summary>
    /// An id of small letters, digits and hyphens for its lines, such as <c>delivery</c>. Their kind by default.
    /// </summary>
    public string? Component { get; init; }

    /// <summary>Interval readings are first summed into blocks of this length on the clock. It must divide a day.</summary>
    public int? Minutes { get; init; }

    /// <summary>How demand is found from interval readings. <c>peak</c> by default.</summary>
    public DemandMethod? Method { get; init; }

    /// <summary>Which way the power that counts flows. <c>import</c> by default.</summary>
    public DemandFlow? Flow { get; init; }
}

/// <summary>One step of a demand price.</summary>
public sealed record DemandTier
{
    /// <summary>The tier's upper bound in kW, included.</summary>
    public decimal? UpToKw { get; init; }

    /// <summary>Dollars per kW a bill.</summary>
    public required decimal Rate { get; init; }
}

/// <summary>Raises billed demand to a share of the highest overall peak of earlier bills.</summary>
public sealed record Ratchet
{
    /// <summary>The share, in percent.</summary>
    public required decimal Percent { get; init; }

    /// <summary>How many bills it looks back, 1 to 36.</summary>
    public required int Months { get; init; }

    /// <summary>Which earlier demand it looks back on. <c>overall</c> by default.</summary>
    public RatchetBasis? Basis { get; init; }
}

/// <summary>The earlier demand that a ratchet looks back on.</summary>
[JsonConverter(typeof(WireEnumConverter<RatchetBasis>))]
public enum RatchetBasis
{
    /// <summary>Each bill's highest demand of all hours.</summary>
    Overall,

    /// <summary>Each bill's demand as this charge measures it.</summary>
    Own,
}

/// <summary>How demand is found from interval readings.</summary>
[JsonConverter(typeof(WireEnumConverter<DemandMethod>))]
public enum DemandMethod
{
    /// <summary>The highest of the period.</summary>
    Peak,

    /// <summary>The mean of the daily highs, over the days on which the window occurs.</summary>
    DailyAverage,
}

/// <summary>Which way the power that counts as demand flows.</summary>
[JsonConverter(typeof(WireEnumConverter<DemandFlow>))]
public enum DemandFlow
{
    /// <summary>From the grid.</summary>
    Import,

    /// <summary>From the grid or to it, whichever is greater.</summary>
    Either,
}
