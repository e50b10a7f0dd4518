using System.Text.Json.Serialization;

namespace NetMetering.Contracts;

/// <summary>An entry that may apply on some days only. It is weighted by its share of the period's days.</summary>
public abstract record DatedEntry
{
    /// <summary>The months, 1 to 12, in which it applies. All by default.</summary>
    public IReadOnlyList<int>? Months { get; init; }

    /// <summary>The first day on which it applies, included.</summary>
    public DateOnly? FirstDay { get; init; }

    /// <summary>The last day on which it applies, included.</summary>
    public DateOnly? LastDay { get; init; }
}

/// <summary>A charge that does not depend on usage. It has exactly one price; a negative one is a discount.</summary>
public sealed record FixedCharge : DatedEntry
{
    /// <summary>What the bill line is called.</summary>
    public required string Name { get; init; }

    /// <summary>Dollars a bill.</summary>
    public decimal? PerMonth { get; init; }

    /// <summary>Dollars a day.</summary>
    public decimal? PerDay { get; init; }

    /// <summary>Dollars a bill for each horsepower of the account.</summary>
    public decimal? PerHorsepower { get; init; }
}

/// <summary>The price of energy in one time-of-use period, or in all.</summary>
public sealed record EnergyCharge : DatedEntry
{
    /// <summary>The time-of-use period that it prices. Without one it matches every period.</summary>
    public string? TimeOfUse { get; init; }

    /// <summary>The price steps, lowest bound first. The last has no bound.</summary>
    public required IReadOnlyList<EnergyTier> Tiers { get; init; }
}

/// <summary>One step of an energy price. Every tier but the last has exactly one bound.</summary>
public sealed record EnergyTier
{
    /// <summary>The tier's upper bound in kWh a bill, included.</summary>
    public decimal? UpToKwh { get; init; }

    /// <summary>The tier's upper bound in kWh for each day of the period.</summary>
    public decimal? UpToKwhPerDay { get; init; }

    /// <summary>The tier's upper bound in kWh for each kW of the period's highest demand.</summary>
    public decimal? UpToKwhPerKw { get; init; }

    /// <summary>Dollars per kWh.</summary>
    public required decimal Rate { get; init; }
}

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
}

/// <summary>A charge per kWh beside the energy price. A negative one is a rebate.</summary>
public sealed record Surcharge : DatedEntry
{
    /// <summary>What the bill line is called.</summary>
    public required string Name { get; init; }

    /// <summary>Dollars per kWh.</summary>
    public required decimal PerKwh { get; init; }

    /// <summary>The kWh that it falls on. <c>billed</c> by default.</summary>
    public SurchargeBasis? Basis { get; init; }
}

/// <summary>The kWh that a surcharge falls on.</summary>
[JsonConverter(typeof(WireEnumConverter<SurchargeBasis>))]
public enum SurchargeBasis
{
    /// <summary>The kWh left after netting.</summary>
    Billed,

    /// <summary>Every imported kWh (non-bypassable).</summary>
    Imported,
}

/// <summary>A percentage of all that is due before account credit.</summary>
public sealed record Tax : DatedEntry
{
    /// <summary>What the bill line is called.</summary>
    public required string Name { get; init; }

    /// <summary>The rate, in percent.</summary>
    public required decimal Percent { get; init; }
}

/// <summary>The least that energy due, fixed and demand charges come to.</summary>
public sealed record MinimumCharge : DatedEntry
{
    /// <summary>Dollars a bill. Not together with <c>perDay</c>.</summary>
    public decimal? PerMonth { get; init; }

    /// <summary>Dollars a day.</summary>
    public decimal? PerDay { get; init; }

    /// <summary>Dollars a cycle of twelve bills, checked when the cycle closes.</summary>
    public decimal? PerYear { get; init; }
}
