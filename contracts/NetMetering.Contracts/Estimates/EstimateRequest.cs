namespace NetMetering.Contracts;

/// <summary>
/// Asks for an estimate. A member with solar gives <c>period</c> and gets an <c>outlook</c>; someone considering it
/// gives <c>system</c> and <c>load</c> and gets <c>savings</c>.
/// </summary>
public sealed record EstimateRequest : BillingRequest
{
    /// <summary>The open billing period, whole, with the usage so far.</summary>
    public Period? Period { get; init; }

    /// <summary>The last day that the usage so far covers, included. The period's last day by default.</summary>
    public DateOnly? ReadThrough { get; init; }

    /// <summary>Earlier periods with their usage rows, oldest first. A day to come is projected from its date in them.</summary>
    public IReadOnlyList<Period>? LastYear { get; init; }

    /// <summary>
    /// The solar system being considered; the account's <c>interconnectedOn</c> is the day planned for it. In an outlook it
    /// is the member's own, and is added to usage from before it was connected.
    /// </summary>
    public ProposedSystem? System { get; init; }

    /// <summary>What the site consumes without that system.</summary>
    public SiteLoad? Load { get; init; }

    /// <summary>Other sizes to price and screen, in kW, smallest first.</summary>
    public IReadOnlyList<decimal>? SweepKw { get; init; }

    /// <summary>The day on which the system is screened. Today in the program's time zone by default.</summary>
    public DateOnly? AsOf { get; init; }

    /// <summary>Replaces the catalog's peak load and enrollment when the system is screened.</summary>
    public CapacityFigures? Capacity { get; init; }

    /// <summary>Asks for the savings of every year of the system's life as well.</summary>
    public LifetimeTerms? Lifetime { get; init; }
}

/// <summary>
/// A solar system. Give its production as one of <c>annualKwhPerKw</c>, <c>monthlyKwh</c> and <c>hourlyKwh</c>.
/// </summary>
public sealed record ProposedSystem
{
    /// <summary>Its nameplate capacity in kW.</summary>
    public required decimal CapacityKw { get; init; }

    /// <summary>kWh that each kW produces in a year.</summary>
    public decimal? AnnualKwhPerKw { get; init; }

    /// <summary>kWh produced in each of twelve months, January first.</summary>
    public IReadOnlyList<decimal>? MonthlyKwh { get; init; }

    /// <summary>kWh produced in each of 8,760 hours, in local standard time from midnight on 1 January.</summary>
    public Readings? HourlyKwh { get; init; }

    /// <summary>Dollars that it costs installed, after incentives. Without it there is no payback.</summary>
    public decimal? Price { get; init; }

    /// <summary>The percent of each month's production that is used on site as it is made. It replaces the model.</summary>
    public decimal? SelfConsumptionPercent { get; init; }
}

/// <summary>A year of consumption. Give one of <c>monthlyKwh</c>, <c>periods</c> and <c>intervals</c>.</summary>
public sealed record SiteLoad
{
    /// <summary>kWh consumed in each of twelve months, January first.</summary>
    public IReadOnlyList<decimal>? MonthlyKwh { get; init; }

    /// <summary>
    /// Past billing periods with their usage rows, oldest first, as a file of daily or monthly reads gives them.
    /// </summary>
    public IReadOnlyList<Period>? Periods { get; init; }

    /// <summary>A meter file's readings, of a length that divides an hour.</summary>
    public Intervals? Intervals { get; init; }

    /// <summary>The percent of the load that falls in daylight, for the self-consumption model. 50 by default.</summary>
    public decimal? DaytimePercent { get; init; }
}
