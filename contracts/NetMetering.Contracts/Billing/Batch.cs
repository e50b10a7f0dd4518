namespace NetMetering.Contracts;

/// <summary>The options of a batch.</summary>
public sealed record BatchOptions
{
    /// <summary>True to leave each bill's lines out, for callers who want only totals and state.</summary>
    public bool? OmitLines { get; init; }
}

/// <summary>Stands in a batch's answer for a request that was refused.</summary>
public sealed record BatchError
{
    /// <summary>Which request it answers, counted from 1.</summary>
    public required int Line { get; init; }

    /// <summary>The request's account id, where it could be read.</summary>
    public string? AccountId { get; init; }

    /// <summary>Why it was refused.</summary>
    public required Problem Error { get; init; }
}
