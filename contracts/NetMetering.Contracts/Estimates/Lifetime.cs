namespace NetMetering.Contracts;

/// <summary>How the years after the first differ from it. Each percentage is for one year, and compounds.</summary>
public sealed record LifetimeTerms
{
    /// <summary>How many years to bill, 1 to 50. 25 by default.</summary>
    public int? Years { get; init; }

    /// <summary>How much the tariff's prices and the avoided cost grow, from the second year on. 0 by default.</summary>
    public decimal? PriceGrowthPercent { get; init; }

    /// <summary>How much the system's output falls, from the second year on. 0 by default.</summary>
    public decimal? DegradationPercent { get; init; }

    /// <summary>The rate at which later savings are discounted. 0 by default.</summary>
    public decimal? DiscountPercent { get; init; }
}

/// <summary>What a system saves over its life. Every year is billed, from the balances that the year before left.</summary>
public sealed record LifetimeSavings
{
    /// <summary>Each year, in order.</summary>
    public required IReadOnlyList<LifetimeYear> Years { get; init; }

    /// <summary>Dollars saved over all the years, before the price.</summary>
    public required decimal TotalSaving { get; init; }

    /// <summary>Dollars that the savings are worth at the start, each discounted from its year's end.</summary>
    public required decimal PresentValue { get; init; }

    /// <summary>The present value less the price. Absent without a price.</summary>
    public decimal? NetPresentValue { get; init; }

    /// <summary>The first year whose running total reaches the price. Absent without a price, or if no year does.</summary>
    public int? PaybackYear { get; init; }
}

/// <summary>One year of a system's life.</summary>
public sealed record LifetimeYear
{
    /// <summary>Its number, counted from 1.</summary>
    public required int Year { get; init; }

    /// <summary>The year's first day.</summary>
    public required DateOnly FirstDay { get; init; }

    /// <summary>The year's last day.</summary>
    public required DateOnly LastDay { get; init; }

    /// <summary>kWh produced.</summary>
    public required decimal ProductionKwh { get; init; }

    /// <summary>Dollars that the year costs without the system.</summary>
    public required decimal CostWithoutSolar { get; init; }

    /// <summary>Dollars that it costs with the system.</summary>
    public required decimal CostWithSolar { get; init; }

    /// <summary>Dollars saved in the year.</summary>
    public required decimal Saving { get; init; }

    /// <summary>Dollars saved in this year and all before it.</summary>
    public required decimal RunningTotal { get; init; }

    /// <summary>What the year carries to the next.</summary>
    public required CarriedBalances Balances { get; init; }

    /// <summary>What changes in the year: the program's term ends, a locked rate ends, or new rules begin.</summary>
    public required IReadOnlyList<Assumption> Changes { get; init; }
}
