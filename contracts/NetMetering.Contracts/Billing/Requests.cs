namespace NetMetering.Contracts;

/// <summary>What every request for bills says about the account and its prices.</summary>
public abstract record BillingRequest
{
    /// <summary>The id of the net-metering program.</summary>
    public required string Program { get; init; }

    /// <summary>The account being billed.</summary>
    public required Account Account { get; init; }

    /// <summary>An inline tariff. Give this or <c>tariffId</c>.</summary>
    public Tariff? Tariff { get; init; }

    /// <summary>The id of one of the program's catalog tariffs.</summary>
    public string? TariffId { get; init; }

    /// <summary>Replaces the catalog's avoided costs.</summary>
    public IReadOnlyList<AvoidedCost>? AvoidedCosts { get; init; }

    /// <summary>When given, the request is refused unless this catalog version is in force.</summary>
    public string? CatalogVersion { get; init; }

    /// <summary>The state from the last bill. Absent for a new account.</summary>
    public AccountState? State { get; init; }

    /// <summary>Feeds each period that has no usage rows.</summary>
    public Intervals? Intervals { get; init; }

    /// <summary>Replace the catalog's rate tables of the same names.</summary>
    public IReadOnlyList<RateTable>? RateTables { get; init; }
}

/// <summary>Asks for one period's bill.</summary>
public sealed record BillRequest : BillingRequest
{
    /// <summary>The period to bill.</summary>
    public required Period Period { get; init; }
}

/// <summary>Asks for a run of bills and every true-up among them.</summary>
public sealed record SettlementRequest : BillingRequest
{
    /// <summary>Consecutive periods, oldest first.</summary>
    public required IReadOnlyList<Period> Periods { get; init; }
}

/// <summary>What the utility pays for exported energy on some days.</summary>
public sealed record AvoidedCost
{
    /// <summary>The first day, included.</summary>
    public required DateOnly FirstDay { get; init; }

    /// <summary>The last day, included.</summary>
    public required DateOnly LastDay { get; init; }

    /// <summary>Dollars per kWh.</summary>
    public required decimal Rate { get; init; }

    /// <summary>True when the rate is invented; every answer that uses it then says so.</summary>
    public bool? Illustrative { get; init; }
}
