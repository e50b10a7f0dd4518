namespace NetMetering.Contracts;

/// <summary>A program's year: nameplate capacity against the cap, and the excess energy bought.</summary>
public sealed record AnnualReport
{
    /// <summary>The program's id.</summary>
    public required string Program { get; init; }

    /// <summary>The program's name.</summary>
    public required string ProgramName { get; init; }

    /// <summary>The year's first day, included.</summary>
    public required DateOnly FirstDay { get; init; }

    /// <summary>The year's last day, included.</summary>
    public required DateOnly LastDay { get; init; }

    /// <summary>The generators in the program on the last day.</summary>
    public required ReportCapacity Capacity { get; init; }

    /// <summary>The sums over all accounts.</summary>
    public required ReportFigures Totals { get; init; }

    /// <summary>What the utility and its members owe each other at the end of the year.</summary>
    public ReportLiabilities? Liabilities { get; init; }

    /// <summary>Each account, in the request's order.</summary>
    public required IReadOnlyList<AccountYear> Accounts { get; init; }

    /// <summary>What the caller should know about this answer.</summary>
    public required IReadOnlyList<Warning> Warnings { get; init; }

    /// <summary>The catalog version that the report was computed on.</summary>
    public required string CatalogVersion { get; init; }
}

/// <summary>Nameplate capacity against the cap.</summary>
public sealed record ReportCapacity
{
    /// <summary>How many accounts were in the program on the last day.</summary>
    public required int Accounts { get; init; }

    /// <summary>Their nameplate kW.</summary>
    public required decimal NameplateKw { get; init; }

    /// <summary>The part of that, in kW, that was interconnected during the year.</summary>
    public required decimal AddedKw { get; init; }

    /// <summary>The cap in kW. Absent without a cap or a peak load, as are the three fields after it.</summary>
    public decimal? CapKw { get; init; }

    /// <summary>The nameplate kW in percent of the cap, to one place. Also absent when the cap is zero.</summary>
    public decimal? PercentOfCap { get; init; }

    /// <summary>kW left under the cap, never below zero.</summary>
    public decimal? RemainingKw { get; init; }

    /// <summary>The policy clause behind the cap.</summary>
    public string? Source { get; init; }
}

/// <summary>One account's part of the report.</summary>
public sealed record AccountYear
{
    /// <summary>The account's id.</summary>
    public required string AccountId { get; init; }

    /// <summary>Its nameplate capacity in kW.</summary>
    public required decimal CapacityKw { get; init; }

    /// <summary>Whether it was in the program on the year's last day.</summary>
    public required bool Enrolled { get; init; }

    /// <summary>The sums over its bills that end in the year.</summary>
    public required ReportFigures Figures { get; init; }

    /// <summary>Its balances after the last of those bills.</summary>
    public ReportLiabilities? Liabilities { get; init; }
}

/// <summary>Sums over the bills that end in the year, and over their true-ups.</summary>
public sealed record ReportFigures
{
    /// <summary>How many bills there are.</summary>
    public required int Bills { get; init; }

    /// <summary>kWh from the grid.</summary>
    public required decimal ImportKwh { get; init; }

    /// <summary>kWh to the grid.</summary>
    public required decimal ExportKwh { get; init; }

    /// <summary>
    /// kWh of excess energy bought, on a bill or at a true-up. Energy netted or credited at retail is not bought.
    /// </summary>
    public required decimal ExcessKwh { get; init; }

    /// <summary>Dollars that the excess energy cost, in credit or cash.</summary>
    public required decimal ExcessCost { get; init; }

    /// <summary>kWh of the excess energy whose price is not known yet, and so is missing from its cost.</summary>
    public required decimal PendingKwh { get; init; }

    /// <summary>Dollars credited for exports at the retail price.</summary>
    public required decimal RetailCredit { get; init; }

    /// <summary>Dollars paid out at true-ups.</summary>
    public required decimal Payout { get; init; }

    /// <summary>Dollars of credit that lapsed.</summary>
    public required decimal CreditForfeited { get; init; }

    /// <summary>Surplus kWh that lapsed or expired unpaid.</summary>
    public required decimal KwhForfeited { get; init; }

    /// <summary>Dollars of the program's own fees.</summary>
    public required decimal ProgramFees { get; init; }

    /// <summary>Dollars billed to the members.</summary>
    public required decimal AmountDue { get; init; }

    /// <summary>Dollars credited for generation, whether or not it was exported.</summary>
    public decimal? GenerationCredit { get; init; }

    /// <summary>The bills' lines by component, in the order of their kinds. They add up to <c>amountDue</c>.</summary>
    public IReadOnlyList<ComponentTotal>? Components { get; init; }
}

/// <summary>The sum of the lines of one kind and component.</summary>
public sealed record ComponentTotal
{
    /// <summary>The lines' kind.</summary>
    public required LineKind Kind { get; init; }

    /// <summary>Their component.</summary>
    public required string Component { get; init; }

    /// <summary>Dollars. A credit is below zero.</summary>
    public required decimal Amount { get; init; }
}
