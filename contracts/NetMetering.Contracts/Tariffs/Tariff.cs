using System.Text.Json.Serialization;

namespace NetMetering.Contracts;

/// <summary>A retail rate schedule. Catalog tariffs and inline ones have this same shape.</summary>
public sealed record Tariff
{
    /// <summary>The tariff's name, which its bill lines cite as their source.</summary>
    public required string Name { get; init; }

    /// <summary>The IANA time zone of its days and windows. The program's by default.</summary>
    public string? TimeZone { get; init; }

    /// <summary>True when the rates are invented; every answer that uses them then says so.</summary>
    public bool? Illustrative { get; init; }

    /// <summary>Charges that do not depend on usage.</summary>
    public IReadOnlyList<FixedCharge>? FixedCharges { get; init; }

    /// <summary>The windows that define the time-of-use periods. The first match wins.</summary>
    public IReadOnlyList<TimeWindow>? TimeOfUse { get; init; }

    /// <summary>Windows for demand that is measured in other hours than energy is priced in.</summary>
    public IReadOnlyList<TimeWindow>? DemandWindows { get; init; }

    /// <summary>Single dates whose day type is <c>holiday</c>.</summary>
    public IReadOnlyList<DateOnly>? Holidays { get; init; }

    /// <summary>Holidays that come back every year.</summary>
    public IReadOnlyList<HolidayRule>? HolidayRules { get; init; }

    /// <summary>Energy prices. For each day and time-of-use period the first match wins.</summary>
    public required IReadOnlyList<EnergyCharge> EnergyCharges { get; init; }

    /// <summary>Charges on the period's highest demand.</summary>
    public IReadOnlyList<DemandCharge>? DemandCharges { get; init; }

    /// <summary>Per-kWh charges that credit and minimums leave alone.</summary>
    public IReadOnlyList<Surcharge>? Surcharges { get; init; }

    /// <summary>Percentages of all that is due before account credit.</summary>
    public IReadOnlyList<Tax>? Taxes { get; init; }

    /// <summary>The least that energy, fixed and demand charges come to.</summary>
    public MinimumCharge? MinimumCharge { get; init; }

    /// <summary>When per-month amounts are scaled by days / 30.</summary>
    public Proration? Prorate { get; init; }

    /// <summary>A minimum that changes by date, in place of <c>minimumCharge</c>. The entries add up.</summary>
    public IReadOnlyList<MinimumCharge>? MinimumCharges { get; init; }

    /// <summary>How a price that changes within a period is shared out. <c>days</c> by default.</summary>
    public DateSplit? Split { get; init; }

    /// <summary>The demand that sizes tiers in kWh per kW. <c>measured</c> by default.</summary>
    public KwhPerKwBasis? KwhPerKwBasis { get; init; }

    /// <summary>The rate classes that may choose it, for a comparison of rates. All by default. Bills do not check it.</summary>
    public IReadOnlyList<CustomerClass>? CustomerClasses { get; init; }
}

/// <summary>The period lengths outside which per-month amounts are scaled by days / 30.</summary>
public sealed record Proration
{
    /// <summary>A period of fewer days than this is prorated.</summary>
    public int? ShorterThanDays { get; init; }

    /// <summary>A period of more days than this is prorated.</summary>
    public int? LongerThanDays { get; init; }
}

/// <summary>How a price that changes within a period is shared out.</summary>
[JsonConverter(typeof(WireEnumConverter<DateSplit>))]
public enum DateSplit
{
    /// <summary>Each price is weighted by its days.</summary>
    Days,

    /// <summary>Whatever applies on the period's last day prices the whole period.</summary>
    LastDay,

    /// <summary>Each price takes the kWh that were metered under it.</summary>
    Usage,
}

/// <summary>The demand that sizes tiers in kWh per kW.</summary>
[JsonConverter(typeof(WireEnumConverter<KwhPerKwBasis>))]
public enum KwhPerKwBasis
{
    /// <summary>The period's highest demand.</summary>
    Measured,

    /// <summary>The greatest demand that any charge bills, after ratchets.</summary>
    Billed,
}
