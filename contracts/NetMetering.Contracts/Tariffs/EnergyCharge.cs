namespace NetMetering.Contracts;

/// <summary>The price of energy in one time-of-use period, or in all.</summary>
public sealed record EnergyCharge : DatedEntry
{
    /// <summary>The time-of-use period that it prices. Without one it matches every period.</summary>
    public string? TimeOfUse { get; init; }

    /// <summary>The price steps, lowest bound first. The last has no bound. Give these or <c>rateTable</c>.</summary>
    public IReadOnlyList<EnergyTier> Tiers { get; init; } = [];

    /// <summary>
    /// An id such as <c>supply</c> or <c>delivery</c>. Entries compete within their component, and components add up.
    /// </summary>
    public string? Component { get; init; }

    /// <summary>What its bill lines are called. "Energy" and the component by default.</summary>
    public string? Name { get; init; }

    /// <summary>The name of the rate table that gives its price, in place of <c>tiers</c>.</summary>
    public string? RateTable { get; init; }

    /// <summary>With <c>lastDay</c>, the table's row for the period's last day prices the whole period.</summary>
    public DateSplit? Split { get; init; }
}

/// <summary>One step of an energy price. Every tier but the last has exactly one bound.</summary>
public sealed record EnergyTier
{
    /// <summary>The tier's upper bound in kWh a bill, included.</summary>
    public decimal? UpToKwh { get; init; }

    /// <summary>The tier's upper bound in kWh for each day of the period.</summary>
    public decimal? UpToKwhPerDay { get; init; }

    /// <summary>The tier's upper bound in kWh for each kW of the period's highest demand.</summary>
    public decimal? UpToKwhPerKw { get; init; }

    /// <summary>Dollars per kWh.</summary>
    public required decimal Rate { get; init; }

    /// <summary>The tier's upper bound in kWh a bill for each horsepower of the account.</summary>
    public decimal? UpToKwhPerHorsepower { get; init; }

    /// <summary>For a step inside a block: the tier ends at this many kWh per kW if that comes before its bound.</summary>
    public decimal? WithinKwhPerKw { get; init; }
}
