using System.Text.Json.Serialization;

namespace NetMetering.Engine.Programs;

/// <summary>How imports and exports are set against each other.</summary>
internal sealed record NettingRule : CitedRule
{
    /// <summary>The method.</summary>
    public required NettingMethod Method { get; init; }

    /// <summary>The clause that lines priced by time of use cite, where the policy has one of its own for them.</summary>
    public string? TimeOfUseClause { get; init; }

    /// <summary>The clause that lines priced in tiers cite, where the policy has one of its own for them.</summary>
    public string? TierClause { get; init; }
}

/// <summary>A way to set imports against exports.</summary>
[JsonConverter(typeof(WireEnumConverter<NettingMethod>))]
internal enum NettingMethod
{
    /// <summary>
    /// Net over the whole bill. What is left is spread over the time-of-use periods in proportion to their nets.
    /// </summary>
    Pooled,

    /// <summary>Inside each time-of-use period.</summary>
    ByTimeOfUse,

    /// <summary>Not at all: every import is bought and every export sold.</summary>
    None,

    /// <summary>All consumption is bought and all generation sold, from a generation meter.</summary>
    BuyAllSellAll,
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

    /// <summary>How a member leaves the plan. Without it, no member can.</summary>
    public MonthlyElectionRule? MonthlyElection { get; init; }

    /// <summary>The components of surcharges that also wait for the close, each in a balance of its own.</summary>
    public IReadOnlyList<string>? DefersSurcharges { get; init; }

    /// <summary>Whether monthly top-ups are held until the close, and there pay the deferred surcharges and energy.</summary>
    public bool? HoldsTopUps { get; init; }

    /// <summary>
    /// The clause by which the other classes pay monthly. A bill cites it when a change of class ends the plan.
    /// </summary>
    public string? OtherClassesClause { get; init; }
}

/// <summary>When an election to pay monthly takes effect.</summary>
internal sealed record MonthlyElectionRule : CitedRule
{
    /// <summary>
    /// The notice, in days before a close, for monthly billing to start after that close. Without it, it starts at once.
    /// </summary>
    public int? NoticeDays { get; init; }
}

/// <summary>A fee of the program. It has exactly one price.</summary>
internal sealed record FeeRule : DatedEntry
{
    /// <summary>What the bill line is called.</summary>
    public required string Name { get; init; }

    /// <summary>An id of small letters, digits and hyphens for its lines. <c>programFees</c> by default.</summary>
    public string? Component { get; init; }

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

    /// <summary>Dollars a bill for each kW of the account's <c>systemKw</c> above <c>overKw</c>.</summary>
    public decimal? PerSystemKw { get; init; }

    /// <summary>Dollars a day for each kW of the account's <c>systemKw</c> above <c>overKw</c>.</summary>
    public decimal? PerSystemKwPerDay { get; init; }

    /// <summary>The kW of the system that are free of the fee.</summary>
    public decimal? OverKw { get; init; }

    /// <summary>The most dollars that it comes to on a bill.</summary>
    public decimal? MaxPerMonth { get; init; }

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
