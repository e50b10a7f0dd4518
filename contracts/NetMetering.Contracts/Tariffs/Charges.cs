using System.Text.Json.Serialization;

namespace NetMetering.Contracts;

/// <summary>An entry that may apply on some days only. It is weighted by its share of the period's days.</summary>
public abstract record DatedEntry
{
    /// <summary>The months, 1 to 12, in which it applies. All by default.</summary>
    public IReadOnlyList<int>? Months { get; init; }

    /// <summary>The first day on which it applies, included.</summary>
    public DateOnly? FirstDay { get; init; }

    /// <summary>The last day on which it applies, included.</summary>
    public DateOnly? LastDay { get; init; }
}

/// <summary>A charge that does not depend on usage. It has exactly one price; a negative one is a discount.</summary>
public sealed record FixedCharge : DatedEntry
{
    /// <summary>What the bill line is called.</summary>
    public required string Name { get; init; }

    /// <summary>Dollars a bill.</summary>
    public decimal? PerMonth { get; init; }

    /// <summary>Dollars a day.</summary>
    public decimal? PerDay { get; init; }

    /// <summary>Dollars a bill for each horsepower of the account.</summary>
    public decimal? PerHorsepower { get; init; }

    /// <summary>
    /// An id of small letters, digits and hyphens for its lines, such as <c>delivery</c>. Their kind by default.
    /// </summary>
    public string? Component { get; init; }

    /// <summary>Dollars a bill for each kW of the account's <c>systemKw</c> above <c>overKw</c>.</summary>
    public decimal? PerSystemKw { get; init; }

    /// <summary>Dollars a day for each kW of the account's <c>systemKw</c> above <c>overKw</c>.</summary>
    public decimal? PerSystemKwPerDay { get; init; }

    /// <summary>The kW of the system that are free of the charge.</summary>
    public decimal? OverKw { get; init; }

    /// <summary>The most dollars that it comes to on a bill.</summary>
    public decimal? MaxPerMonth { get; init; }
}

/// <summary>
/// A rider. It has exactly one of <c>perKwh</c>, <c>rateTable</c> and <c>percent</c>; a negative one is a rebate.
/// </summary>
public sealed record Surcharge : DatedEntry
{
    /// <summary>What the bill line is called.</summary>
    public required string Name { get; init; }

    /// <summary>Dollars per kWh.</summary>
    [JsonPropertyName("perKwh")]
    public decimal? PricePerKwh { get; init; }

    /// <summary><see cref="PricePerKwh"/>, or 0 where a rate table or a percentage prices the surcharge.</summary>
    [JsonIgnore]
    public decimal PerKwh { get => PricePerKwh ?? 0; init => PricePerKwh = value; }

    /// <summary>The kWh that it falls on. <c>billed</c> by default.</summary>
    public SurchargeBasis? Basis { get; init; }

    /// <summary>
    /// An id of small letters, digits and hyphens for its lines, such as <c>delivery</c>. Their kind by default.
    /// </summary>
    public string? Component { get; init; }

    /// <summary>The name of the rate table that gives its price per kWh.</summary>
    public string? RateTable { get; init; }

    /// <summary>With <c>lastDay</c>, the table's row for the period's last day prices the whole period.</summary>
    public DateSplit? Split { get; init; }

    /// <summary>A percentage of <c>appliesTo</c>. It may be negative.</summary>
    public decimal? Percent { get; init; }

    /// <summary>The components and kinds that <c>percent</c> is taken of. They may name an earlier surcharge.</summary>
    public IReadOnlyList<string>? AppliesTo { get; init; }
}

/// <summary>The kWh that a surcharge falls on.</summary>
[JsonConverter(typeof(WireEnumConverter<SurchargeBasis>))]
public enum SurchargeBasis
{
    /// <summary>The kWh left after netting.</summary>
    Billed,

    /// <summary>Every imported kWh (non-bypassable).</summary>
    Imported,

    /// <summary>Every exported kWh.</summary>
    Exported,

    /// <summary>Every kWh on the generation meter.</summary>
    Generated,

    /// <summary>Imports less exports plus generation.</summary>
    Consumed,
}

/// <summary>A percentage of all that is due before account credit.</summary>
public sealed record Tax : DatedEntry
{
    /// <summary>What the bill line is called.</summary>
    public required string Name { get; init; }

    /// <summary>The rate, in percent.</summary>
    public required decimal Percent { get; init; }

    /// <summary>
    /// An id of small letters, digits and hyphens for its lines, such as <c>delivery</c>. Their kind by default.
    /// </summary>
    public string? Component { get; init; }

    /// <summary>
    /// The components and kinds that it is taken of, in place of all that is due. They may name an earlier tax.
    /// </summary>
    public IReadOnlyList<string>? AppliesTo { get; init; }
}

/// <summary>The least that energy due, fixed and demand charges come to.</summary>
public sealed record MinimumCharge : DatedEntry
{
    /// <summary>Dollars a bill. Not together with <c>perDay</c>.</summary>
    public decimal? PerMonth { get; init; }

    /// <summary>Dollars a day.</summary>
    public decimal? PerDay { get; init; }

    /// <summary>Dollars a cycle of twelve bills, checked when the cycle closes.</summary>
    public decimal? PerYear { get; init; }

    /// <summary>The components and kinds that count towards it. Here <c>energy</c> means energy due, after credit.</summary>
    public IReadOnlyList<string>? Counts { get; init; }
}
