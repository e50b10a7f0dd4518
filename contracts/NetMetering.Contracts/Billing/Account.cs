using System.Text.Json.Serialization;

namespace NetMetering.Contracts;

/// <summary>The facts about an account that affect its bills.</summary>
public sealed record Account
{
    /// <summary>The caller's id for the account, echoed as <c>accountId</c>.</summary>
    public string? Id { get; init; }

    /// <summary>The rate class.</summary>
    public required CustomerClass CustomerClass { get; init; }

    /// <summary>The day on which the generator was interconnected.</summary>
    public required DateOnly InterconnectedOn { get; init; }

    /// <summary>The transformer's size in kVA. Required where a fee depends on it.</summary>
    public decimal? TransformerKva { get; init; }

    /// <summary>The connected load in horsepower. Required where a charge depends on it.</summary>
    public decimal? Horsepower { get; init; }

    /// <summary>The day on which the member asked to pay for energy monthly.</summary>
    public DateOnly? MonthlyBillingElectedOn { get; init; }

    /// <summary>What the member wants done with a surplus at the close.</summary>
    public SurplusElection? SurplusElection { get; init; }

    /// <summary>True when the utility has agreed to aggregate the member's meters.</summary>
    public bool? Aggregated { get; init; }

    /// <summary>The day on which this member took over the service, where that was after interconnection.</summary>
    public DateOnly? ServiceStartedOn { get; init; }

    /// <summary>
    /// The generator's size in kW. Required where a charge depends on it. Exports beyond what it can make are refused.
    /// </summary>
    public decimal? SystemKw { get; init; }

    /// <summary>The account's own standing charges and discounts, such as a security light.</summary>
    public IReadOnlyList<Adjustment>? Adjustments { get; init; }

    /// <summary>The components or kinds of the taxes and surcharges that the account does not pay.</summary>
    public IReadOnlyList<string>? ExemptFrom { get; init; }
}

/// <summary>A rate class.</summary>
[JsonConverter(typeof(WireEnumConverter<CustomerClass>))]
public enum CustomerClass
{
    /// <summary>A home.</summary>
    Residential,

    /// <summary>A small business.</summary>
    SmallCommercial,

    /// <summary>A business.</summary>
    Commercial,

    /// <summary>An industrial site.</summary>
    Industrial,

    /// <summary>A farm or irrigation service.</summary>
    Agricultural,
}

/// <summary>What a member wants done with a surplus.</summary>
[JsonConverter(typeof(WireEnumConverter<SurplusElection>))]
public enum SurplusElection
{
    /// <summary>Pay it out.</summary>
    Payout,

    /// <summary>Keep it as account credit.</summary>
    Credit,
}
