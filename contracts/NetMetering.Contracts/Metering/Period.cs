namespace NetMetering.Contracts;

/// <summary>One billing period, in local days.</summary>
public sealed record Period
{
    /// <summary>The first day, included.</summary>
    public required DateOnly FirstDay { get; init; }

    /// <summary>The last day, included.</summary>
    public required DateOnly LastDay { get; init; }

    /// <summary>Register reads. Without them the period is fed from the request's intervals.</summary>
    public IReadOnlyList<UsageRow>? Usage { get; init; }

    /// <summary>How many inspections took place in the period.</summary>
    public int? Inspections { get; init; }

    /// <summary>True for the account's last bill: the cycle closes and the state is terminated.</summary>
    public bool? Final { get; init; }

    /// <summary>Replaces the account's election for this bill.</summary>
    public SurplusElection? SurplusElection { get; init; }

    /// <summary>The id of a catalog tariff that bills this period in place of the request's.</summary>
    public string? TariffId { get; init; }

    /// <summary>The account's own charges and discounts for this period alone, such as a reconnection fee.</summary>
    public IReadOnlyList<Adjustment>? Adjustments { get; init; }

    /// <summary>
    /// What an earlier run or another system billed for this period. The bill then gives its <c>difference</c>.
    /// </summary>
    public BilledAmounts? Billed { get; init; }
}

/// <summary>The reads of one meter and time-of-use period. Rows of one period are summed.</summary>
public sealed record UsageRow
{
    /// <summary>kWh from the grid to the member. Required unless the row gives <c>demandKw</c> alone.</summary>
    public decimal? ImportKwh { get; init; }

    /// <summary>kWh from the member to the grid. Required unless the row gives <c>demandKw</c> alone.</summary>
    public decimal? ExportKwh { get; init; }

    /// <summary>kWh on the generation meter. Required by programs that buy all generation.</summary>
    public decimal? GenerationKwh { get; init; }

    /// <summary>The time-of-use period or demand window. Required when the tariff prices energy by time of use.</summary>
    public string? TimeOfUse { get; init; }

    /// <summary>The highest demand, in kW. Required when the tariff charges for demand.</summary>
    public decimal? DemandKw { get; init; }

    /// <summary>A label for the meter.</summary>
    public string? Meter { get; init; }

    /// <summary>The first day that the row covers, included. The period's by default.</summary>
    public DateOnly? FirstDay { get; init; }

    /// <summary>The last day that the row covers, included. The period's by default.</summary>
    public DateOnly? LastDay { get; init; }

    /// <summary>The import register, in place of <c>importKwh</c>.</summary>
    public Dial? ImportDial { get; init; }

    /// <summary>The export register, in place of <c>exportKwh</c>.</summary>
    public Dial? ExportDial { get; init; }

    /// <summary>The generation register, in place of <c>generationKwh</c>.</summary>
    public Dial? GenerationDial { get; init; }

    /// <summary>The kWh for each unit that the row's dials turn. 1 by default.</summary>
    public decimal? Multiplier { get; init; }

    /// <summary>How many whole digits the row's dials have. Required when one has rolled over.</summary>
    public int? Digits { get; init; }

    /// <summary>True when the read is an estimate. The bill then says so.</summary>
    public bool? Estimated { get; init; }
}

/// <summary>Meter readings, evenly spaced in absolute time.</summary>
public sealed record Intervals
{
    /// <summary>When the first interval starts, with its UTC offset.</summary>
    public required DateTimeOffset Start { get; init; }

    /// <summary>The length of each interval in minutes. It must divide a day.</summary>
    public required int Minutes { get; init; }

    /// <summary>kWh from the grid in each interval, exact to a millionth; null is a missing reading.</summary>
    public required Readings ImportKwh { get; init; }

    /// <summary>kWh to the grid in each interval, exact to a millionth; null is a missing reading.</summary>
    public required Readings ExportKwh { get; init; }

    /// <summary>kWh on the generation meter in each interval, for programs that buy all generation.</summary>
    public Readings? GenerationKwh { get; init; }
}

/// <summary>What a bill asks for and what its true-up pays out, or the difference in these between two bills.</summary>
public sealed record BilledAmounts
{
    /// <summary>Dollars to pay.</summary>
    public required decimal AmountDue { get; init; }

    /// <summary>Dollars paid to the member. In a request it is 0 by default.</summary>
    public decimal? Payout { get; init; }
}

/// <summary>A register's readings at the start and the end of the days that a row covers.</summary>
public sealed record Dial
{
    /// <summary>The earlier reading.</summary>
    public required decimal Previous { get; init; }

    /// <summary>The later reading.</summary>
    public required decimal Present { get; init; }
}
