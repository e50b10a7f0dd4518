using System.Text.Json.Serialization;

namespace NetMetering.Contracts;

/// <summary>The true-up that closes a cycle.</summary>
public sealed record Settlement
{
    /// <summary>Why the cycle closed.</summary>
    public required SettlementReason Reason { get; init; }

    /// <summary>The closing bill's last day.</summary>
    public required DateOnly LastDay { get; init; }

    /// <summary>The cycle's imports less exports, in kWh.</summary>
    public required decimal NetKwh { get; init; }

    /// <summary>Dollars of energy that fell due in the cycle, the closing bill included.</summary>
    public required decimal EnergyBilled { get; init; }

    /// <summary>Dollars of that energy given back as account credit.</summary>
    public required decimal EnergyRefunded { get; init; }

    /// <summary>Dollars of energy that a net producer does not have to pay.</summary>
    public required decimal EnergyWaived { get; init; }

    /// <summary>Dollars of credit that lapsed.</summary>
    public required decimal CreditForfeited { get; init; }

    /// <summary>Surplus kWh that lapsed unpaid.</summary>
    public required decimal KwhForfeited { get; init; }

    /// <summary>kWh that the utility buys at the close, in cash or credit.</summary>
    public required decimal SurplusKwh { get; init; }

    /// <summary>Dollars per surplus kWh. Absent when none were bought, while pending, or with several prices.</summary>
    public decimal? SurplusRate { get; init; }

    /// <summary>Dollars that the surplus kWh earned. Absent while pending.</summary>
    public decimal? SurplusAmount { get; init; }

    /// <summary>Dollars to pay the member, apart from the amount due. Absent while pending.</summary>
    public decimal? Payout { get; init; }

    /// <summary>The last day for the payout, where the policy sets one.</summary>
    public DateOnly? PayBy { get; init; }

    /// <summary>True when the surplus cannot be priced yet: send the same request again later.</summary>
    public required bool Pending { get; init; }

    /// <summary>kWh whose renewable energy credits pass to the utility.</summary>
    public required decimal RecKwh { get; init; }

    /// <summary>Dollars of account credit after the close.</summary>
    public required decimal CreditCarried { get; init; }

    /// <summary>The true-up explained step by step.</summary>
    public required IReadOnlyList<SettlementLine> Lines { get; init; }

    /// <summary>Banked kWh that cancelled kWh billed earlier in the cycle.</summary>
    public decimal KwhRefunded { get; init; }
}

/// <summary>One step of a true-up.</summary>
public sealed record SettlementLine
{
    /// <summary>What happened, in a member's words.</summary>
    public required string Description { get; init; }

    /// <summary>The kWh concerned.</summary>
    public decimal? Kwh { get; init; }

    /// <summary>Dollars per kWh.</summary>
    public decimal? Rate { get; init; }

    /// <summary>The dollars concerned.</summary>
    public decimal? Amount { get; init; }

    /// <summary>The policy clause behind it.</summary>
    public required string Source { get; init; }
}

/// <summary>Why a cycle closed.</summary>
[JsonConverter(typeof(WireEnumConverter<SettlementReason>))]
public enum SettlementReason
{
    /// <summary>It reached its closing date.</summary>
    CycleEnd,

    /// <summary>The account ended.</summary>
    Termination,
}

/// <summary>A run of bills and their true-ups.</summary>
public sealed record SettlementRun
{
    /// <summary>A bill for each period, in order.</summary>
    public required IReadOnlyList<Bill> Bills { get; init; }

    /// <summary>The true-ups among them, in order.</summary>
    public required IReadOnlyList<Settlement> Settlements { get; init; }

    /// <summary>Dollars due over the run.</summary>
    public required decimal AmountDue { get; init; }

    /// <summary>Dollars paid out over the run. A pending true-up adds nothing.</summary>
    public required decimal Payout { get; init; }

    /// <summary>The state after the last bill.</summary>
    public required AccountState State { get; init; }

    /// <summary>The bills' warnings, each once.</summary>
    public required IReadOnlyList<Warning> Warnings { get; init; }

    /// <summary>The catalog version that the run was computed on.</summary>
    public required string CatalogVersion { get; init; }

    /// <summary>The sum of the bills' differences, where any period gave <c>billed</c>.</summary>
    public BilledAmounts? Difference { get; init; }
}
