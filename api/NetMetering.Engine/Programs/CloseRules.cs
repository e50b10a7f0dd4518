using System.Text.Json.Serialization;

namespace NetMetering.Engine.Programs;

/// <summary>A rule of the close. A policy may say in another clause what happens when a member leaves.</summary>
internal abstract record ClosingRule : CitedRule
{
    /// <summary>The clause that a final bill cites. As <c>clause</c> by default.</summary>
    public string? LeavingClause { get; init; }

    public string ClauseFor(bool isLeaving) => isLeaving ? LeavingClause ?? Clause : Clause;
}

/// <summary>When a cycle closes.</summary>
internal sealed record CycleRule : ClosingRule
{
    /// <summary>What sets the date.</summary>
    public required CycleEnd Closes { get; init; }

    /// <summary>The closing month, 1 to 12, for <c>closes: month</c>.</summary>
    public int? Month { get; init; }

    /// <summary>Rate classes with another closing month.</summary>
    public IReadOnlyList<ClassMonth>? MonthByClass { get; init; }

    /// <summary>Days after the closing bill's last day within which a payout is due.</summary>
    public int? PayWithinDays { get; init; }
}

/// <summary>What sets a cycle's closing date.</summary>
[JsonConverter(typeof(WireEnumConverter<CycleEnd>))]
internal enum CycleEnd
{
    /// <summary>The first bill that ends in the closing month.</summary>
    Month,

    /// <summary>The first bill that reaches the eve of an anniversary of interconnection.</summary>
    Anniversary,
}

/// <summary>The closing month of one rate class.</summary>
internal sealed record ClassMonth
{
    /// <summary>The rate class.</summary>
    public required CustomerClass Class { get; init; }

    /// <summary>Its closing month, 1 to 12.</summary>
    public required int Month { get; init; }
}

/// <summary>What becomes of a balance.</summary>
[JsonConverter(typeof(WireEnumConverter<Disposal>))]
internal enum Disposal
{
    /// <summary>The member is paid for it.</summary>
    Pay,

    /// <summary>It lapses.</summary>
    Forfeit,

    /// <summary>It stays for the next cycle.</summary>
    Carry,
}

/// <summary>What the close does with energy credit.</summary>
internal sealed record CreditCloseRule : ClosingRule
{
    /// <summary>At the end of a cycle.</summary>
    public required Disposal Action { get; init; }

    /// <summary>At termination: <c>pay</c> or <c>forfeit</c>. As <c>action</c> by default.</summary>
    public Disposal? OnLeaving { get; init; }

    /// <summary>Classes that net over the whole cycle: credit first refunds energy that they paid monthly.</summary>
    public IReadOnlyList<CustomerClass>? RefundsEnergyFor { get; init; }

    /// <summary>The clause that such a refund cites. As <c>clause</c> by default.</summary>
    public string? RefundClause { get; init; }
}

/// <summary>What the close does with surplus kWh: the bank, or without one the cycle's net exports.</summary>
internal sealed record SurplusCloseRule : ClosingRule
{
    /// <summary>At the end of a cycle.</summary>
    public required Disposal Action { get; init; }

    /// <summary>At termination: <c>pay</c> or <c>forfeit</c>. As <c>action</c> by default.</summary>
    public Disposal? OnLeaving { get; init; }

    /// <summary>Where the price comes from. Required when the kWh are paid for.</summary>
    public SurplusPrice? Price { get; init; }

    /// <summary>Dollars per kWh, for <c>price: fixed</c>.</summary>
    public decimal? Rate { get; init; }

    /// <summary>Dollars per kWh for banks that are kept by time of use, for <c>price: fixed</c>.</summary>
    public IReadOnlyList<PeriodRate>? RatesByTimeOfUse { get; init; }

    /// <summary>Lets the member elect payout or credit, and is the default. Without it, the surplus is always paid out.</summary>
    public SurplusElection? WithoutElection { get; init; }

    /// <summary>Whether the renewable energy credits of the kWh bought pass to the utility.</summary>
    public bool? TakesRecs { get; init; }

    /// <summary>Whether the bank first cancels kWh billed earlier in the cycle, whose cost becomes account credit.</summary>
    public bool? RefundsBilledKwh { get; init; }

    public decimal? FixedRateFor(string? timeOfUse) =>
        RatesByTimeOfUse?.FirstOrDefault(row => row.TimeOfUse == timeOfUse)?.Rate ?? Rate;
}

/// <summary>Where the price of surplus kWh comes from.</summary>
[JsonConverter(typeof(WireEnumConverter<SurplusPrice>))]
internal enum SurplusPrice
{
    /// <summary>This rule's own rates.</summary>
    Fixed,

    /// <summary>The first tier of the tariff's latest price for the bank's time-of-use period.</summary>
    Retail,

    /// <summary>The avoided cost of the latest calendar year ended by the closing bill's last day.</summary>
    LatestYearAvoidedCost,

    /// <summary>The avoided cost of the calendar year before the one in which the closing bill ends.</summary>
    PriorYearAvoidedCost,
}

/// <summary>A price for one time-of-use period.</summary>
internal sealed record PeriodRate
{
    /// <summary>The period's name in the tariff.</summary>
    public required string TimeOfUse { get; init; }

    /// <summary>Dollars per kWh.</summary>
    public required decimal Rate { get; init; }
}

/// <summary>What the close does with account credit. Unless it is paid, it carries.</summary>
internal sealed record AccountCreditCloseRule : ClosingRule
{
    /// <summary>A member may elect to be paid a credit of strictly more than this many dollars.</summary>
    public decimal? PayOutOver { get; init; }

    /// <summary>Whether only the part above <c>payOutOver</c> is paid. By default all of it is.</summary>
    public bool? ExcessOnly { get; init; }

    /// <summary>What happens when the member has made no election. It is <c>credit</c> by default.</summary>
    public SurplusElection? WithoutElection { get; init; }

    /// <summary>At termination: <c>pay</c> or <c>forfeit</c>.</summary>
    public required Disposal OnLeaving { get; init; }
}
