namespace NetMetering.Contracts;

/// <summary>Why a request was refused, as RFC 9457 problem details.</summary>
public sealed record Problem
{
    /// <summary>A URI for the kind of problem.</summary>
    public required string Type { get; init; }

    /// <summary>The kind of problem in a few words.</summary>
    public required string Title { get; init; }

    /// <summary>The HTTP status code.</summary>
    public required int Status { get; init; }

    /// <summary>The first fault, and how many more there are.</summary>
    public required string Detail { get; init; }

    /// <summary>Every fault found.</summary>
    public required IReadOnlyList<Fault> Errors { get; init; }
}
