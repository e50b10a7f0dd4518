using System.Text.Json.Serialization;

namespace NetMetering.Contracts;

/// <summary>The price of a credit, under the keys that it has in a program file.</summary>
public sealed record SuggestedCredit
{
    /// <summary>How exports are valued, where neither <c>rate</c> nor <c>rates</c> can say it.</summary>
    public SuggestedValue? Value { get; init; }

    /// <summary>Dollars per kWh, where all hours have one price.</summary>
    public decimal? Rate { get; init; }

    /// <summary>Prices by the tariff's time-of-use periods and by month.</summary>
    public IReadOnlyList<SuggestedRate>? Rates { get; init; }

    /// <summary>Prices by the hour, for the value <c>prices</c>. The first match wins.</summary>
    public IReadOnlyList<SuggestedPrice>? Prices { get; init; }
}

/// <summary>A way to value exports.</summary>
[JsonConverter(typeof(WireEnumConverter<SuggestedValue>))]
public enum SuggestedValue
{
    /// <summary>At the tariff's own energy prices.</summary>
    Retail,

    /// <summary>At prices whose hours differ from the tariff's periods. This needs interval data.</summary>
    Prices,
}

/// <summary>What exports earn in one of the tariff's time-of-use periods, or in all.</summary>
public sealed record SuggestedRate
{
    /// <summary>The period's name in the tariff. Without one it matches every period.</summary>
    public string? TimeOfUse { get; init; }

    /// <summary>The months, 1 to 12, in which it applies. All by default.</summary>
    public IReadOnlyList<int>? Months { get; init; }

    /// <summary>Dollars per kWh.</summary>
    public required decimal Rate { get; init; }
}

/// <summary>What exports earn in some local hours.</summary>
public sealed record SuggestedPrice
{
    /// <summary>What the bill line is called.</summary>
    public required string Name { get; init; }

    /// <summary>The months, 1 to 12, in which it applies. All by default.</summary>
    public IReadOnlyList<int>? Months { get; init; }

    /// <summary>The day types on which it applies. All by default.</summary>
    public IReadOnlyList<DayType>? Days { get; init; }

    /// <summary>The local start time as <c>HH:mm</c>, included.</summary>
    public string? From { get; init; }

    /// <summary>The local end time as <c>HH:mm</c>, excluded.</summary>
    public string? To { get; init; }

    /// <summary>Dollars per kWh.</summary>
    public required decimal Rate { get; init; }
}
