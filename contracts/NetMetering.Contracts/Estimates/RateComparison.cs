namespace NetMetering.Contracts;

/// <summary>
/// Asks what the same usage costs on each tariff that is open to the account's class. A member gives <c>periods</c>; someone
/// considering solar gives <c>system</c> and <c>load</c>. A <c>tariff</c> or <c>tariffId</c> is the account's present one.
/// </summary>
public sealed record RateComparisonRequest : BillingRequest
{
    /// <summary>A member's past bills: consecutive periods, oldest first.</summary>
    public IReadOnlyList<Period>? Periods { get; init; }

    /// <summary>The solar system being considered. The account's <c>interconnectedOn</c> is the day planned for it.</summary>
    public ProposedSystem? System { get; init; }

    /// <summary>What the site consumes without that system.</summary>
    public SiteLoad? Load { get; init; }

    /// <summary>The system's year is the first whole cycle from this day. Today in the program's time zone by default.</summary>
    public DateOnly? AsOf { get; init; }
}

/// <summary>The same usage on each tariff.</summary>
public sealed record RateComparison
{
    /// <summary>The program's id.</summary>
    public required string Program { get; init; }

    /// <summary>The request's account id.</summary>
    public string? AccountId { get; init; }

    /// <summary>The tariffs, cheapest first. Those that the data cannot price come last.</summary>
    public required IReadOnlyList<ComparedRate> Rates { get; init; }

    /// <summary>What the comparison takes to be true without having been told.</summary>
    public required IReadOnlyList<Assumption> Assumptions { get; init; }

    /// <summary>What the caller should know about this answer, with the warnings of every tariff.</summary>
    public required IReadOnlyList<Warning> Warnings { get; init; }

    /// <summary>The catalog version that the comparison was computed on.</summary>
    public required string CatalogVersion { get; init; }
}

/// <summary>One tariff of a comparison. It has a <c>cost</c>, or else says what it <c>needs</c>.</summary>
public sealed record ComparedRate
{
    /// <summary>Its id in the catalog. Absent for an inline tariff.</summary>
    public string? TariffId { get; init; }

    /// <summary>Its name.</summary>
    public required string Name { get; init; }

    /// <summary>Whether it is the tariff that the request gave as the present one.</summary>
    public required bool Current { get; init; }

    /// <summary>Dollars due over all the bills, less payouts and the credit left that is as good as cash.</summary>
    public decimal? Cost { get; init; }

    /// <summary>Dollars that it costs less than the present tariff. Absent unless both have a cost.</summary>
    public decimal? SavingOverCurrent { get; init; }

    /// <summary>For a proposal, the dollars that the year costs on this tariff without the system.</summary>
    public decimal? CostWithoutSolar { get; init; }

    /// <summary>What the last bill carries on.</summary>
    public CarriedBalances? Balances { get; init; }

    /// <summary>What the request lacks for this tariff. Empty when it has a cost.</summary>
    public required IReadOnlyList<Fault> Needs { get; init; }

    /// <summary>What the caller should know about this tariff's cost.</summary>
    public required IReadOnlyList<Warning> Warnings { get; init; }
}
