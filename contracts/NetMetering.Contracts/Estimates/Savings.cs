namespace NetMetering.Contracts;

/// <summary>One whole cycle of twelve bills, with and without a solar system.</summary>
public sealed record Savings
{
    /// <summary>kWh consumed in the year.</summary>
    public required decimal LoadKwh { get; init; }

    /// <summary>kWh produced in the year.</summary>
    public required decimal ProductionKwh { get; init; }

    /// <summary>kWh of that production used on site as it is made.</summary>
    public required decimal SelfConsumedKwh { get; init; }

    /// <summary>Dollars due over the year without the system: the tariff alone, with no program fee or credit.</summary>
    public required decimal CostWithoutSolar { get; init; }

    /// <summary>
    /// Dollars due over the year with it, less the true-up's payout and the credit left that is as good as cash.
    /// </summary>
    public required decimal CostWithSolar { get; init; }

    /// <summary>Dollars saved in the year. Negative where the program's fees outweigh the system's worth.</summary>
    public required decimal YearlySaving { get; init; }

    /// <summary>Years until the savings equal the price, to one place. Absent without a price or a saving.</summary>
    public decimal? PaybackYears { get; init; }

    /// <summary>The twelve months, from the start of the cycle.</summary>
    public required IReadOnlyList<SavingsMonth> Months { get; init; }

    /// <summary>The true-up that ends the year.</summary>
    public required Settlement TrueUp { get; init; }

    /// <summary>Whether a new system of this size may join.</summary>
    public required EligibilityAnswer Eligibility { get; init; }

    /// <summary>A row for each size in <c>sweepKw</c>.</summary>
    public required IReadOnlyList<SweepPoint> Sweep { get; init; }

    /// <summary>Every year of the system's life, where the request gave <c>lifetime</c>.</summary>
    public LifetimeSavings? Lifetime { get; init; }
}

/// <summary>One month with and without the system.</summary>
public sealed record SavingsMonth
{
    /// <summary>The month's first day.</summary>
    public required DateOnly FirstDay { get; init; }

    /// <summary>The month's last day.</summary>
    public required DateOnly LastDay { get; init; }

    /// <summary>kWh consumed.</summary>
    public required decimal LoadKwh { get; init; }

    /// <summary>kWh produced.</summary>
    public required decimal ProductionKwh { get; init; }

    /// <summary>The kWh of the bill with the system.</summary>
    public required BillEnergy Energy { get; init; }

    /// <summary>Dollars due without the system.</summary>
    public required decimal DueWithoutSolar { get; init; }

    /// <summary>Dollars due with it.</summary>
    public required decimal DueWithSolar { get; init; }

    /// <summary>What the bill with the system is made of.</summary>
    public required BillTotals TotalsWithSolar { get; init; }

    /// <summary>The balances after that bill, and in the last month after the true-up.</summary>
    public required CarriedBalances Balances { get; init; }
}

/// <summary>The year at one system size. Production and price scale with the size.</summary>
public sealed record SweepPoint
{
    /// <summary>The size in kW.</summary>
    public required decimal CapacityKw { get; init; }

    /// <summary>kWh produced in the year.</summary>
    public required decimal ProductionKwh { get; init; }

    /// <summary>Dollars saved in the year.</summary>
    public required decimal YearlySaving { get; init; }

    /// <summary>Dollars a year that each kW added since the size before saves; for the first, since no system.</summary>
    public required decimal SavingPerAddedKw { get; init; }

    /// <summary>Years until the savings equal the price, to one place. Absent without a price or a saving.</summary>
    public decimal? PaybackYears { get; init; }

    /// <summary>Whether a new system of this size may join.</summary>
    public required Decision Decision { get; init; }

    /// <summary>The checks that did not pass.</summary>
    public required IReadOnlyList<EligibilityCheck> Obstacles { get; init; }
}
