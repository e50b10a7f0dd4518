namespace NetMetering.Contracts;

/// <summary>Prices per kWh that change by date, such as a monthly power cost adjustment.</summary>
public sealed record RateTable
{
    /// <summary>The name by which a tariff's entries ask for it.</summary>
    public required string Name { get; init; }

    /// <summary>The prices. No day may have two.</summary>
    public required IReadOnlyList<RateRow> Rows { get; init; }
}

/// <summary>A rate table's price on some days.</summary>
public sealed record RateRow
{
    /// <summary>The first day, included.</summary>
    public required DateOnly FirstDay { get; init; }

    /// <summary>The last day, included.</summary>
    public required DateOnly LastDay { get; init; }

    /// <summary>Dollars per kWh. It may be negative.</summary>
    public required decimal Rate { get; init; }

    /// <summary>True when the rate is invented; every answer that uses it then says so.</summary>
    public bool? Illustrative { get; init; }
}
