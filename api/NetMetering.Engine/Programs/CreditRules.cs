using System.Text.Json.Serialization;
using NetMetering.Engine.Charges;

namespace NetMetering.Engine.Programs;

/// <summary>
/// The price of a credit's kWh. It has exactly one of <c>value</c>, <c>rate</c>, <c>rates</c> and the two tables.
/// </summary>
internal abstract record PriceRule
{
    /// <summary>A way to value the kWh.</summary>
    public ExportValue? Value { get; init; }

    /// <summary>Dollars per kWh.</summary>
    public decimal? Rate { get; init; }

    /// <summary>Dollars per kWh by time-of-use period or by date. The first match wins. Register reads will do.</summary>
    public IReadOnlyList<CreditRate>? Rates { get; init; }

    /// <summary>The name of a table in <c>rate-tables</c> that gives dollars per kWh by date.</summary>
    public string? RateTable { get; init; }

    /// <summary>The name of a table in <c>hourly-prices</c> that gives dollars per kWh by month, day type and hour.</summary>
    public string? HourlyTable { get; init; }

    /// <summary>The prices for <c>value: prices</c>. The first match wins, and every hour needs one.</summary>
    public IReadOnlyList<ExportPrice>? Prices { get; init; }

    /// <summary>For <c>value: retail</c>, the tariff's energy components whose prices are earned. All by default.</summary>
    public IReadOnlyList<string>? Components { get; init; }

    /// <summary>The share of the price that is earned, in percent. 100 by default.</summary>
    public decimal? Percent { get; init; }
}

/// <summary>Which kWh earn a credit, and at what price.</summary>
internal abstract record EarningRule : PriceRule
{
    /// <summary>The kWh that earn it. <c>surplus</c> by default.</summary>
    public CreditedKwh? EarnedBy { get; init; }

    /// <summary>Prices that a system keeps for its first years, by when it was interconnected. The first match wins.</summary>
    public IReadOnlyList<LockedPrice>? Locks { get; init; }

    /// <summary>
    /// Whether a price that changes in mid-period is weighted by the kWh metered under it, where the reads show them.
    /// By default it is weighted by days.
    /// </summary>
    public bool? WeightedByKwh { get; init; }

    /// <summary>An id for its lines. Retail lines keep the component that the tariff gives them.</summary>
    public string? Component { get; init; }

    /// <summary>The clause of the policy, which answers cite.</summary>
    public required string Clause { get; init; }

    /// <summary>The clause that lines priced by time of use cite, where the policy has one of its own for them.</summary>
    public string? TimeOfUseClause { get; init; }

    /// <summary>The clause that lines priced in tiers cite, where the policy has one of its own for them.</summary>
    public string? TierClause { get; init; }
}

/// <summary>The kWh bank, or the credit that is kept in the energy balance or as account credit.</summary>
internal sealed record ExportRule : EarningRule
{
    /// <summary>What the money may offset. Required unless kWh are banked.</summary>
    public CreditUse? Offsets { get; init; }

    /// <summary>Banked kWh lapse this many months after the bill that earned them. The oldest are used first.</summary>
    public int? ExpiresAfterMonths { get; init; }
}

/// <summary>A credit with a balance of its own.</summary>
internal sealed record CreditRule : EarningRule
{
    /// <summary>The word that <c>offsets</c> holds alone for a credit that pays any charge.</summary>
    public const string Everything = "everything";

    /// <summary>
    /// Its id in account states: small letters, digits and hyphens. Keep it for as long as a state may hold it.
    /// </summary>
    public required string Id { get; init; }

    /// <summary>What bills call it, such as "Supply credit".</summary>
    public required string Name { get; init; }

    /// <summary>The components and kinds that it may pay, or <c>[everything]</c>.</summary>
    public required IReadOnlyList<string> Offsets { get; init; }

    /// <summary>With <c>offsets: [everything]</c>, the components and kinds that it may not pay.</summary>
    public IReadOnlyList<string>? Except { get; init; }

    /// <summary>Whether it pays only until the charges are down to the tariff's minimum. For a credit on energy alone.</summary>
    public bool? StopsAtMinimum { get; init; }

    /// <summary>Whether what a bill does not use lapses with that bill.</summary>
    public bool? LapsesWithBill { get; init; }

    /// <summary>It lapses this many months after the bill that earned it. The oldest is used first.</summary>
    public int? ExpiresAfterMonths { get; init; }

    /// <summary>What the end of a cycle does with it. Required unless it lapses with the bill.</summary>
    public Disposal? AtClose { get; init; }

    /// <summary>At termination: <c>pay</c> or <c>forfeit</c>. As <c>atClose</c> by default.</summary>
    public Disposal? OnLeaving { get; init; }
}

/// <summary>A price that a system keeps through the eve of an anniversary of its interconnection.</summary>
internal sealed record LockedPrice : PriceRule
{
    /// <summary>The first day of interconnection that it is for, included.</summary>
    public DateOnly? InterconnectedFrom { get; init; }

    /// <summary>The last day of interconnection that it is for, included.</summary>
    public DateOnly? InterconnectedThrough { get; init; }

    /// <summary>For how many years it is kept.</summary>
    public required int Years { get; init; }
}

/// <summary>A way to value exports.</summary>
[JsonConverter(typeof(WireEnumConverter<ExportValue>))]
internal enum ExportValue
{
    /// <summary>The kWh are kept and offset later usage one for one.</summary>
    Bank,

    /// <summary>The tariff's own energy prices, tier by tier.</summary>
    Retail,

    /// <summary>The avoided cost of the period's days.</summary>
    AvoidedCost,

    /// <summary>The program's prices by month, day type and hour. This needs interval data.</summary>
    Prices,
}

/// <summary>What an export credit may offset.</summary>
[JsonConverter(typeof(WireEnumConverter<CreditUse>))]
internal enum CreditUse
{
    /// <summary>Energy charges only.</summary>
    Energy,

    /// <summary>Every charge.</summary>
    Everything,
}

/// <summary>A credit's price in one of the tariff's time-of-use periods, or in all.</summary>
internal sealed record CreditRate : DatedEntry
{
    /// <summary>The period's name in the tariff. Without one it matches every period.</summary>
    public string? TimeOfUse { get; init; }

    /// <summary>Dollars per kWh. A negative price charges for exports.</summary>
    public required decimal Rate { get; init; }
}

/// <summary>The price of exports in some local hours. It has <c>rate</c> or <c>hourlyRates</c>.</summary>
internal sealed record ExportPrice : DatedEntry
{
    /// <summary>What the bill line is called.</summary>
    public required string Name { get; init; }

    /// <summary>The day types on which it applies. All by default. Holidays are the tariff's.</summary>
    public IReadOnlyList<DayType>? Days { get; init; }

    /// <summary>The local start time as <c>HH:mm</c>, included.</summary>
    public string? From { get; init; }

    /// <summary>The local end time as <c>HH:mm</c>, excluded.</summary>
    public string? To { get; init; }

    /// <summary>Dollars per kWh. A negative price charges for exports.</summary>
    public decimal? Rate { get; init; }

    /// <summary>
    /// Dollars per kWh for each of the 24 hours from midnight, in place of <c>from</c>, <c>to</c> and <c>rate</c>.
    /// </summary>
    public IReadOnlyList<decimal>? HourlyRates { get; init; }
}
