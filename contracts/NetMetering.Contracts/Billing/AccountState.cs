namespace NetMetering.Contracts;

/// <summary>What one bill hands to the next. The caller stores it. In a request every field is optional.</summary>
public sealed record AccountState
{
    /// <summary>The state's format version: 1.</summary>
    public int? Version { get; init; }

    /// <summary>The program that it was issued for.</summary>
    public string? Program { get; init; }

    /// <summary>The account that it was issued for.</summary>
    public string? AccountId { get; init; }

    /// <summary>The last day billed. The next period starts the day after.</summary>
    public DateOnly? BilledThrough { get; init; }

    /// <summary>Surplus kWh that offset later usage.</summary>
    public decimal BankedKwh { get; init; }

    /// <summary>
    /// The parts of <c>bankedKwh</c>, oldest first, where a program banks by time of use or lets kWh expire.
    /// </summary>
    public IReadOnlyList<BankLot>? BankLots { get; init; }

    /// <summary>Energy dollars not yet settled: positive is owed, negative is credit.</summary>
    public decimal EnergyBalance { get; init; }

    /// <summary>Dollars of credit that offset any charge.</summary>
    public decimal AccountCredit { get; init; }

    /// <summary>The running totals since the last true-up.</summary>
    public CycleState? Cycle { get; init; }

    /// <summary>Each bill's overall peak in kW, oldest first. The last 36 are kept.</summary>
    public IReadOnlyList<decimal>? DemandHistoryKw { get; init; }

    /// <summary>True after the final bill. A terminated state is refused.</summary>
    public bool Terminated { get; init; }

    /// <summary>
    /// The balances of the program's own credits. A credit that expires has a row for each bill that earned some.
    /// </summary>
    public IReadOnlyList<CreditBalance>? Credits { get; init; }

    /// <summary>Surcharges that an annual plan holds until the true-up.</summary>
    public IReadOnlyList<DeferredSurcharge>? DeferredSurcharges { get; init; }

    /// <summary>Dollars of top-ups to the minimum that the true-up will count as already paid.</summary>
    public decimal? HeldTopUps { get; init; }

    /// <summary>The earlier demand of charges whose ratchet has the basis <c>own</c>.</summary>
    public IReadOnlyList<DemandHistory>? DemandHistories { get; init; }
}

/// <summary>The running totals of the open cycle.</summary>
public sealed record CycleState
{
    /// <summary>The first bill whose last day reaches this date closes the cycle.</summary>
    public DateOnly? ClosesOnOrAfter { get; init; }

    /// <summary>How many bills the cycle has had.</summary>
    public int Bills { get; init; }

    /// <summary>kWh imported in the cycle.</summary>
    public decimal ImportKwh { get; init; }

    /// <summary>kWh exported in the cycle.</summary>
    public decimal ExportKwh { get; init; }

    /// <summary>Dollars of energy that fell due in the cycle.</summary>
    public decimal EnergyBilled { get; init; }

    /// <summary>Dollars that count towards a yearly minimum: energy due, fixed, demand and top-ups.</summary>
    public decimal Charges { get; init; }

    /// <summary>How many twelfths of a yearly minimum the cycle has run up. <c>bills</c> by default.</summary>
    public decimal? MinimumBills { get; init; }

    /// <summary>Dollars a year of that minimum, averaged over those bills. The tariff's by default.</summary>
    public decimal? MinimumPerYear { get; init; }

    /// <summary>True when these totals start from an opening balance, and not from the last true-up.</summary>
    public bool? Partial { get; init; }

    /// <summary>True when an opening balance came without the cycle's kWh, so that the year's net is not known.</summary>
    public bool? NetUnknown { get; init; }
}

/// <summary>A part of the kWh bank.</summary>
public sealed record BankLot
{
    /// <summary>The kWh left in it.</summary>
    public required decimal Kwh { get; init; }

    /// <summary>The time-of-use period that it may offset.</summary>
    public string? TimeOfUse { get; init; }

    /// <summary>The last day of the bill that earned it.</summary>
    public DateOnly? EarnedOn { get; init; }
}

/// <summary>Unused dollars of one of the program's credits.</summary>
public sealed record CreditBalance
{
    /// <summary>The credit's id in the program.</summary>
    public required string Id { get; init; }

    /// <summary>The dollars left.</summary>
    public required decimal Amount { get; init; }

    /// <summary>The last day of the bill that earned them. Required where the credit expires after some months.</summary>
    public DateOnly? EarnedOn { get; init; }
}

/// <summary>A surcharge that is owed at the true-up.</summary>
public sealed record DeferredSurcharge
{
    /// <summary>The surcharge's component.</summary>
    public required string Component { get; init; }

    /// <summary>The dollars run up so far.</summary>
    public required decimal Amount { get; init; }
}

/// <summary>Earlier demand, measured as the demand charges with these same settings measure it.</summary>
public sealed record DemandHistory
{
    /// <summary>The charges' <c>timeOfUse</c>.</summary>
    public string? TimeOfUse { get; init; }

    /// <summary>The charges' <c>minutes</c>.</summary>
    public int? Minutes { get; init; }

    /// <summary>The charges' <c>method</c>.</summary>
    public DemandMethod? Method { get; init; }

    /// <summary>The charges' <c>flow</c>.</summary>
    public DemandFlow? Flow { get; init; }

    /// <summary>Each bill's demand in kW, oldest first. The last 36 are kept.</summary>
    public required IReadOnlyList<decimal> Kw { get; init; }
}
