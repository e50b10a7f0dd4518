namespace NetMetering.Contracts;

/// <summary>
/// One account's own charge or discount. It has exactly one of <c>amount</c>, <c>perMonth</c> and <c>percent</c>.
/// </summary>
public sealed record Adjustment : DatedEntry
{
    /// <summary>What the bill line is called.</summary>
    public required string Name { get; init; }

    /// <summary>
    /// An id of small letters, digits and hyphens for its lines, such as <c>delivery</c>. Their kind by default.
    /// </summary>
    public string? Component { get; init; }

    /// <summary>Dollars once, for a period's adjustment only. A negative amount is a discount.</summary>
    public decimal? Amount { get; init; }

    /// <summary>Dollars a bill.</summary>
    public decimal? PerMonth { get; init; }

    /// <summary>A percentage of <c>appliesTo</c>.</summary>
    public decimal? Percent { get; init; }

    /// <summary>The components and kinds that <c>percent</c> is taken of.</summary>
    public IReadOnlyList<string>? AppliesTo { get; init; }

    /// <summary>False to leave it out of every tax base. True by default.</summary>
    public bool? Taxable { get; init; }
}
