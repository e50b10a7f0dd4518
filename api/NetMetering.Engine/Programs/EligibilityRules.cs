using System.Text.Json.Serialization;

namespace NetMetering.Engine.Programs;

/// <summary>The checks on a generator. One that is left out does not apply.</summary>
internal sealed record EligibilityRules
{
    /// <summary>Which energy sources qualify.</summary>
    public SourceRule? Source { get; init; }

    /// <summary>The largest nameplate capacity.</summary>
    public CapacityRule? Capacity { get; init; }

    /// <summary>The largest output, against the member's load.</summary>
    public SizingRule? Sizing { get; init; }

    /// <summary>The member owns and operates the facility.</summary>
    public FactRule? Ownership { get; init; }

    /// <summary>It stands on the member's premises.</summary>
    public FactRule? Premises { get; init; }

    /// <summary>It runs in parallel with the grid.</summary>
    public FactRule? Parallel { get; init; }

    /// <summary>It meets the safety standards.</summary>
    public FactRule? Standards { get; init; }

    /// <summary>The cap on the whole program.</summary>
    public CapRule? ProgramCap { get; init; }

    /// <summary>The program is closed to new customers.</summary>
    public EnrollmentRule? Enrollment { get; init; }

    /// <summary>How a request to aggregate meters comes out.</summary>
    public AggregationCheckRule? Aggregation { get; init; }

    /// <summary>It is a qualifying facility.</summary>
    public FactRule? QualifyingFacility { get; init; }

    /// <summary>The voltages at which service is offered.</summary>
    public VoltageRule? ServiceVoltage { get; init; }

    /// <summary>What the policy asks for beside the checks.</summary>
    public IReadOnlyList<NextStepRule>? NextSteps { get; init; }
}

/// <summary>What follows when a rule is not met.</summary>
[JsonConverter(typeof(WireEnumConverter<Consequence>))]
internal enum Consequence
{
    /// <summary>The generator may not join.</summary>
    Fail,

    /// <summary>The utility decides.</summary>
    Review,
}

/// <summary>Which energy sources qualify. Any other fails.</summary>
internal sealed record SourceRule : CitedRule
{
    /// <summary>These pass.</summary>
    public required IReadOnlyList<EnergySource> Allowed { get; init; }

    /// <summary>These pass when their fuel is renewable.</summary>
    public IReadOnlyList<EnergySource>? WithRenewableFuel { get; init; }

    /// <summary>The utility decides on these.</summary>
    public IReadOnlyList<EnergySource>? Review { get; init; }
}

/// <summary>The largest nameplate capacity. Limits are included.</summary>
internal sealed record CapacityRule : CitedRule
{
    /// <summary>Up to this many kW passes.</summary>
    public required decimal MaxKw { get; init; }

    /// <summary>Up to this many kW the utility decides.</summary>
    public decimal? ReviewUpToKw { get; init; }

    /// <summary>Who decides, such as "the Board of Directors".</summary>
    public string? Reviewer { get; init; }
}

/// <summary>The largest expected output, against the member's yearly load.</summary>
internal sealed record SizingRule : CitedRule
{
    /// <summary>The limit, in percent of the load, included.</summary>
    public required decimal MaxPercent { get; init; }

    /// <summary>What follows above it.</summary>
    public required Consequence Otherwise { get; init; }

    /// <summary>Whether a meter with no load fails whatever the output.</summary>
    public bool? NeedsLoad { get; init; }
}

/// <summary>A fact that should be true.</summary>
internal sealed record FactRule : CitedRule
{
    /// <summary>What follows when it is false.</summary>
    public required Consequence Otherwise { get; init; }
}

/// <summary>The cap on the whole program.</summary>
internal sealed record CapRule : CitedRule
{
    /// <summary>The cap, in percent of the utility's peak load.</summary>
    public required decimal PercentOfPeak { get; init; }

    /// <summary>How it binds.</summary>
    public required CapKind Kind { get; init; }
}

/// <summary>How a program's cap binds.</summary>
[JsonConverter(typeof(WireEnumConverter<CapKind>))]
internal enum CapKind
{
    /// <summary>A generator fails unless it fits beside those enrolled and queued.</summary>
    Hard,

    /// <summary>The utility decides once those enrolled and queued already exceed it.</summary>
    ReviewOnceExceeded,

    /// <summary>It is shown as headroom and checks nothing.</summary>
    ReportOnly,
}

/// <summary>Only customers who are already in the program, and inside its term, qualify.</summary>
internal sealed record EnrollmentRule : CitedRule
{
    /// <summary>The last day on which a new customer could interconnect, where it is known. Without it, answers warn.</summary>
    public DateOnly? ClosedOn { get; init; }
}

/// <summary>How a request to aggregate meters comes out.</summary>
internal sealed record AggregationCheckRule : CitedRule
{
    /// <summary>The outcome.</summary>
    public required Consequence Outcome { get; init; }

    /// <summary>Days within which the utility must answer.</summary>
    public int? AnswerWithinDays { get; init; }

    /// <summary>The conditions, in a member's words.</summary>
    public string? Conditions { get; init; }
}

/// <summary>The voltages at which service is offered.</summary>
internal sealed record VoltageRule : CitedRule
{
    /// <summary>Each voltage, such as <c>120/240</c>.</summary>
    public required IReadOnlyList<string> Allowed { get; init; }
}

/// <summary>Something that the policy asks for.</summary>
internal sealed record NextStepRule : CitedRule
{
    /// <summary>What to do, in a member's words.</summary>
    public required string Text { get; init; }
}
