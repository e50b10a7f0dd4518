using System.Text.Json.Serialization;

namespace NetMetering.Engine.Programs;

/// <summary>How imports and exports are set against each other.</summary>
internal sealed record NettingRule : CitedRule
{
    /// <summary>The method.</summary>
    public required NettingMethod Method { get; init; }
}

/// <summary>A way to set imports against exports.</summary>
[JsonConverter(typeof(WireEnumConverter<NettingMethod>))]
internal enum NettingMethod
{
    /// <summary>Over the whole bill; what is left is spread over the time-of-use periods by their net.</summary>
    Pooled,

    /// <summary>Inside each time-of-use period.</summary>
    ByTimeOfUse,

    /// <summary>Not at all: every import is bought and every export sold.</summary>
    None,

    /// <summary>All consumption is bought and all generation sold, from a generation meter.</summary>
    BuyAllSellAll,
}

/// <summary>What the exports left after netting are worth.</summary>
internal sealed record ExportRule : CitedRule
{
    /// <summary>How they are valued.</summary>
    public required ExportValue Value { get; init; }

    /// <summary>What the money may offset. Required unless kWh are banked.</summary>
    public CreditUse? Offsets { get; init; }

    /// <summary>Banked kWh lapse this many months after the bill that earned them. The oldest are used first.</summary>
    public int? ExpiresAfterMonths { get; init; }

    /// <summary>The prices for <c>value: prices</c>. The first match wins, and every hour needs one.</summary>
    public IReadOnlyList<ExportPrice>? Prices { get; init; }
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

/// <summary>The price of exports in some local hours. It has <c>rate</c> or <c>hourlyRates</c>.</summary>
internal sealed record ExportPrice
{
    /// <summary>What the bill line is called.</summary>
    public required string Name { get; init; }

    /// <summary>The months, 1 to 12, in which it applies. All by default.</summary>
    public IReadOnlyList<int>? Months { get; init; }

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

/// <summary>Energy is not due until the cycle closes.</summary>
internal sealed record AnnualPlanRule : CitedRule
{
    /// <summary>The rate classes on the plan.</summary>
    public required IReadOnlyList<CustomerClass> Classes { get; init; }

    /// <summary>Whether a balance is waived when the cycle's net kWh are zero or less.</summary>
    public required bool WaivedForNetProducer { get; init; }

    /// <summary>Whether monthly top-ups to the minimum are taken off the energy balance.</summary>
    public required bool MinimumPrepaysEnergy { get; init; }

    /// <summary>How a member leaves the plan. Without it nobody does.</summary>
    public MonthlyElectionRule? MonthlyElection { get; init; }
}

/// <summary>When an election to pay monthly takes effect.</summary>
internal sealed record MonthlyElectionRule : CitedRule
{
    /// <summary>
    /// It starts with the cycle after the first close this many days or more away. Without it, with the next bill.
    /// </summary>
    public int? NoticeDays { get; init; }
}

/// <summary>A fee of the program. It has exactly one price.</summary>
internal sealed record FeeRule : DatedEntry
{
    /// <summary>What the bill line is called.</summary>
    public required string Name { get; init; }

    /// <summary>Dollars a bill.</summary>
    public decimal? PerMonth { get; init; }

    /// <summary>Dollars a day.</summary>
    public decimal? PerDay { get; init; }

    /// <summary>Dollars for each inspection in the period.</summary>
    public decimal? PerInspection { get; init; }

    /// <summary>Dollars a bill for each kVA of the transformer above <c>overKva</c>.</summary>
    public decimal? PerKva { get; init; }

    /// <summary>The kVA that are free of <c>perKva</c>.</summary>
    public decimal? OverKva { get; init; }

    /// <summary>Whether a fraction of a kVA counts as a whole one. By default it counts pro rata.</summary>
    public bool? WholeKva { get; init; }

    /// <summary>The clause of the policy, which answers cite.</summary>
    public required string Clause { get; init; }
}

/// <summary>How long an account may stay in the program.</summary>
internal sealed record TermRule : CitedRule
{
    /// <summary>The term ends on the eve of this anniversary of interconnection.</summary>
    public required int Years { get; init; }
}

/// <summary>A rate class that is defined by its peak demand. A bill warns when the reads show more.</summary>
internal sealed record ClassPeakRule : CitedRule
{
    /// <summary>The rate class.</summary>
    public required CustomerClass Class { get; init; }

    /// <summary>Its peak is below this many kW.</summary>
    public required decimal UnderKw { get; init; }
}
