using System.Text.Json.Serialization;

namespace NetMetering.Contracts;

/// <summary>Asks which applications fit under a program's cap. The route names the program.</summary>
public record QueueRequest
{
    /// <summary>The applications, in any order. Those of one day keep the order that they have here.</summary>
    public required IReadOnlyList<QueueApplication> Applications { get; init; }

    /// <summary>The day of the catalog's figures. Today in the program's time zone by default.</summary>
    public DateOnly? AsOf { get; init; }

    /// <summary>Replaces the catalog's figures. Its <c>queuedKw</c> stands ahead of all these applications.</summary>
    public CapacityFigures? Capacity { get; init; }

    /// <summary>When given, the request is refused unless this catalog version is in force.</summary>
    public string? CatalogVersion { get; init; }
}

/// <summary>An application to connect a generator.</summary>
public sealed record QueueApplication
{
    /// <summary>The caller's id for it. No two may be the same.</summary>
    public required string Id { get; init; }

    /// <summary>The day on which the utility received it.</summary>
    public required DateOnly ReceivedOn { get; init; }

    /// <summary>The nameplate capacity applied for, in kW.</summary>
    public required decimal CapacityKw { get; init; }
}

/// <summary>Applications allocated first come, first served.</summary>
public sealed record QueueAnswer
{
    /// <summary>The program's id.</summary>
    public required string Program { get; init; }

    /// <summary>The day that the answer is for.</summary>
    public required DateOnly AsOf { get; init; }

    /// <summary>Every application, first come first.</summary>
    public required IReadOnlyList<QueuePlace> Places { get; init; }

    /// <summary>kW accepted.</summary>
    public required decimal AcceptedKw { get; init; }

    /// <summary>kW left waiting.</summary>
    public required decimal WaitingKw { get; init; }

    /// <summary>The room under the cap, with the accepted kW counted as queued. Absent without a cap or its figures.</summary>
    public Headroom? Headroom { get; init; }

    /// <summary>What the caller should know about this answer.</summary>
    public required IReadOnlyList<Warning> Warnings { get; init; }

    /// <summary>The catalog version that the answer was computed on.</summary>
    public required string CatalogVersion { get; init; }
}

/// <summary>What became of one application.</summary>
public sealed record QueuePlace
{
    /// <summary>Its place in order of arrival, counted from 1.</summary>
    public required int Place { get; init; }

    /// <summary>The application's id.</summary>
    public required string Id { get; init; }

    /// <summary>The day on which the utility received it.</summary>
    public required DateOnly ReceivedOn { get; init; }

    /// <summary>The nameplate capacity applied for, in kW.</summary>
    public required decimal CapacityKw { get; init; }

    /// <summary>Whether it has room.</summary>
    public required QueueStatus Status { get; init; }

    /// <summary>kW left under the cap after it, never below zero. Absent without a cap or its figures.</summary>
    public decimal? RemainingKw { get; init; }

    /// <summary>Why, in a member's words.</summary>
    public required string Message { get; init; }

    /// <summary>The policy clause behind it.</summary>
    public required string Source { get; init; }
}

/// <summary>Whether an application has room.</summary>
[JsonConverter(typeof(WireEnumConverter<QueueStatus>))]
public enum QueueStatus
{
    /// <summary>It has room under the cap.</summary>
    Accepted,

    /// <summary>It does not fit, or an earlier one waits.</summary>
    Waiting,

    /// <summary>It could not join whatever the room, so it holds nobody up.</summary>
    Refused,
}
