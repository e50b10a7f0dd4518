using System.Text.Json.Serialization;

namespace NetMetering.Contracts;

/// <summary>An estimate, with everything that it assumes. It has <c>outlook</c> or <c>savings</c>.</summary>
public sealed record Estimate
{
    /// <summary>The program's id.</summary>
    public required string Program { get; init; }

    /// <summary>The request's account id.</summary>
    public string? AccountId { get; init; }

    /// <summary>For a member with solar: the open period and the rest of the cycle.</summary>
    public Outlook? Outlook { get; init; }

    /// <summary>For someone considering solar: a year with and without it.</summary>
    public Savings? Savings { get; init; }

    /// <summary>What the estimate takes to be true without having been told.</summary>
    public required IReadOnlyList<Assumption> Assumptions { get; init; }

    /// <summary>What the caller should know about this answer.</summary>
    public required IReadOnlyList<Warning> Warnings { get; init; }

    /// <summary>The catalog version that the estimate was computed on.</summary>
    public required string CatalogVersion { get; init; }
}

/// <summary>Something that an estimate takes to be true.</summary>
/// <param name="Code">A stable code for the kind of assumption.</param>
/// <param name="Message">The assumption in plain words.</param>
public sealed record Assumption(string Code, string Message);

/// <summary>Where a member's cycle is heading.</summary>
public sealed record Outlook
{
    /// <summary>The coming true-up in a member's words: its date, and what will be owed, paid or forfeited.</summary>
    public required string Summary { get; init; }

    /// <summary>The open period's bill, with its unread days projected. Do not store its state.</summary>
    public required Bill Bill { get; init; }

    /// <summary>Every bill from the open one through the one that closes the cycle.</summary>
    public required IReadOnlyList<ProjectedBill> Bills { get; init; }

    /// <summary>The coming true-up. Its <c>lastDay</c> is the expected date.</summary>
    public required Settlement TrueUp { get; init; }

    /// <summary>Dollars due on the closing bill, with any energy charges that were put off until then.</summary>
    public required decimal DueAtTrueUp { get; init; }

    /// <summary>Dollars due over all these bills.</summary>
    public required decimal AmountDue { get; init; }
}

/// <summary>One bill of an outlook, in brief.</summary>
public sealed record ProjectedBill
{
    /// <summary>The period's first day, included.</summary>
    public required DateOnly FirstDay { get; init; }

    /// <summary>The period's last day, included.</summary>
    public required DateOnly LastDay { get; init; }

    /// <summary>The least certain source of its usage.</summary>
    public required UsageBasis Basis { get; init; }

    /// <summary>The period's kWh.</summary>
    public required BillEnergy Energy { get; init; }

    /// <summary>Dollars due.</summary>
    public required decimal AmountDue { get; init; }

    /// <summary>The balances after it, and after its true-up if it closes the cycle.</summary>
    public required CarriedBalances Balances { get; init; }
}

/// <summary>Where a projected bill's usage comes from.</summary>
[JsonConverter(typeof(WireEnumConverter<UsageBasis>))]
public enum UsageBasis
{
    /// <summary>Every day was read.</summary>
    Metered,

    /// <summary>The same time last year.</summary>
    LastYear,

    /// <summary>The days of the open period that were read, repeated.</summary>
    UsageSoFar,
}

/// <summary>What a bill carries to the next.</summary>
/// <param name="BankedKwh">Surplus kWh that offset later usage.</param>
/// <param name="EnergyBalance">Energy dollars not yet settled: positive is owed, negative is credit.</param>
/// <param name="AccountCredit">Dollars of credit that offset any charge.</param>
public sealed record CarriedBalances(decimal BankedKwh, decimal EnergyBalance, decimal AccountCredit)
{
    /// <summary>The dollars left of each of the program's own credits. Absent when there are none.</summary>
    public IReadOnlyList<CreditBalance>? Credits { get; init; }

    /// <summary>Surcharges that an annual plan holds until the true-up.</summary>
    public IReadOnlyList<DeferredSurcharge>? DeferredSurcharges { get; init; }

    /// <summary>Dollars of top-ups to the minimum that the true-up will count as already paid.</summary>
    public decimal? HeldTopUps { get; init; }
}
