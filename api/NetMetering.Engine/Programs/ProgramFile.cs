using System.Text.Json;

namespace NetMetering.Engine.Programs;

/// <summary>A program as its file states it: general mechanisms, and each number beside its clause.</summary>
internal sealed record ProgramFile
{
    /// <summary>The format version of program files: 1.</summary>
    public required int Version { get; init; }

    /// <summary>A catalog folder whose <c>base.yaml</c>, tariffs and avoided costs this program starts from.</summary>
    public string? Extends { get; init; }

    /// <summary>The program's name.</summary>
    public required string Name { get; init; }

    /// <summary>The policy's title. It is put before every clause that an answer cites.</summary>
    public required string Policy { get; init; }

    /// <summary>How the program works, in a member's words.</summary>
    public required string Summary { get; init; }

    /// <summary>The IANA time zone of its billing days.</summary>
    public required string TimeZone { get; init; }

    /// <summary>The file name, without its ending, of the tariff to offer first.</summary>
    public string? DefaultTariff { get; init; }

    /// <summary>How bills and true-ups are computed.</summary>
    public required BillingRules Billing { get; init; }

    /// <summary>What differs for aggregated meters. Without it they are refused.</summary>
    public AggregationRules? Aggregation { get; init; }

    /// <summary>Later versions of the billing rules, oldest first.</summary>
    public IReadOnlyList<DatedRules>? Changes { get; init; }

    /// <summary>The checks on a generator that wants to join.</summary>
    public EligibilityRules? Eligibility { get; init; }

    /// <summary>Worked cases, which <c>netmetering check</c> runs.</summary>
    public IReadOnlyList<ProgramExample>? Examples { get; init; }
}

/// <summary>A run of bills with the figures that it must come to.</summary>
internal sealed record ProgramExample
{
    /// <summary>What the case shows.</summary>
    public required string Name { get; init; }

    /// <summary>The request, as for <c>POST /v1/settlements</c>, by default on this program and its default tariff.</summary>
    public required SettlementRequest Request { get; init; }

    /// <summary>The part of the answer to compare. Lists must have the same length; null means absent.</summary>
    public required JsonElement Expect { get; init; }
}
