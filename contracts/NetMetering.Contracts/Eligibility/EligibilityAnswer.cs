using System.Text.Json.Serialization;

namespace NetMetering.Contracts;

/// <summary>Whether a generator may join, with every check that applies.</summary>
public sealed record EligibilityAnswer
{
    /// <summary>The program's id.</summary>
    public required string Program { get; init; }

    /// <summary>The day that the answer is for.</summary>
    public required DateOnly AsOf { get; init; }

    /// <summary>The overall result.</summary>
    public required Decision Decision { get; init; }

    /// <summary>Every check that applies.</summary>
    public required IReadOnlyList<EligibilityCheck> Checks { get; init; }

    /// <summary>The largest system that needs no review, in kW, rounded down to a watt. Absent without a limit.</summary>
    public decimal? MaxCapacityKw { get; init; }

    /// <summary>The room under the program's cap. Absent without a cap or its figures.</summary>
    public Headroom? Headroom { get; init; }

    /// <summary>What the policy asks for before and after connecting.</summary>
    public required IReadOnlyList<NextStep> NextSteps { get; init; }

    /// <summary>What the caller should know about this answer.</summary>
    public required IReadOnlyList<Warning> Warnings { get; init; }

    /// <summary>The catalog version that the answer was computed on.</summary>
    public required string CatalogVersion { get; init; }
}

/// <summary>The overall result of the checks.</summary>
[JsonConverter(typeof(WireEnumConverter<Decision>))]
public enum Decision
{
    /// <summary>Every check passed.</summary>
    Eligible,

    /// <summary>The utility decides.</summary>
    NeedsReview,

    /// <summary>A fact is missing.</summary>
    Incomplete,

    /// <summary>A check failed.</summary>
    Ineligible,
}

/// <summary>One rule held against the facility.</summary>
public sealed record EligibilityCheck
{
    /// <summary>The rule's name, such as <c>capacity</c>.</summary>
    public required string Rule { get; init; }

    /// <summary>How it came out.</summary>
    public required CheckOutcome Outcome { get; init; }

    /// <summary>Why, in a member's words.</summary>
    public required string Message { get; init; }

    /// <summary>The policy clause behind it.</summary>
    public required string Source { get; init; }
}

/// <summary>How one check came out.</summary>
[JsonConverter(typeof(WireEnumConverter<CheckOutcome>))]
public enum CheckOutcome
{
    /// <summary>The rule is met.</summary>
    Pass,

    /// <summary>The utility decides.</summary>
    Review,

    /// <summary>A fact is missing; the message names it.</summary>
    Unknown,

    /// <summary>The rule is not met.</summary>
    Fail,
}

/// <summary>The room under a program's cap.</summary>
public sealed record Headroom
{
    /// <summary>The cap in kW.</summary>
    public required decimal CapKw { get; init; }

    /// <summary>Nameplate kW already in the program.</summary>
    public required decimal EnrolledKw { get; init; }

    /// <summary>Nameplate kW applied for and not yet connected.</summary>
    public required decimal QueuedKw { get; init; }

    /// <summary>kW left, never below zero.</summary>
    public required decimal RemainingKw { get; init; }
}

/// <summary>Something that the policy asks of the member or the utility.</summary>
public sealed record NextStep
{
    /// <summary>What to do.</summary>
    public required string Text { get; init; }

    /// <summary>The policy clause behind it.</summary>
    public required string Source { get; init; }
}
