namespace NetMetering.Contracts;

/// <summary>What a caller may say about a file of OpenEI rates.</summary>
public record UrdbOptions
{
    /// <summary>The OpenEI label of the rate to read. Required when the file holds several.</summary>
    public string? Label { get; init; }
}

/// <summary>A rate of OpenEI's Utility Rate Database, as a tariff.</summary>
public sealed record UrdbImport
{
    /// <summary>The tariff, ready for a request or the catalog.</summary>
    public required Tariff Tariff { get; init; }

    /// <summary>Whatever in the rate affects a bill and is not carried over as it stands.</summary>
    public required IReadOnlyList<Warning> Warnings { get; init; }

    /// <summary>The rate's sell prices, to copy into a credit of a program file. Absent when it has none.</summary>
    public SuggestedCredit? SuggestedCredit { get; init; }
}
