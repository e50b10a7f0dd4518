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
