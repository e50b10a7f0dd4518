using System.Text.Json.Serialization;

namespace NetMetering.Contracts;

/// <summary>One period's bill. Its lines add up to the amount due, and so do its totals.</summary>
public sealed record Bill
{
    /// <summary>The request's account id.</summary>
    public string? AccountId { get; init; }

    /// <summary>The program's id.</summary>
    public required string Program { get; init; }

    /// <summary>The period's first day, included.</summary>
    public required DateOnly FirstDay { get; init; }

    /// <summary>The period's last day, included.</summary>
    public required DateOnly LastDay { get; init; }

    /// <summary>The period's kWh.</summary>
    public required BillEnergy Energy { get; init; }

    /// <summary>Every charge, credit and transfer. Absent only where a batch was asked to leave lines out.</summary>
    public IReadOnlyList<BillLine>? Lines { get; init; }

    /// <summary>The sum of the lines of each kind.</summary>
    public required BillTotals Totals { get; init; }

    /// <summary>Dollars to pay now. Never negative, and never netted against a payout.</summary>
    public required decimal AmountDue { get; init; }

    /// <summary>The state to store and send with the next period.</summary>
    public required AccountState State { get; init; }

    /// <summary>The true-up, on a bill that closes a cycle.</summary>
    public Settlement? Settlement { get; init; }

    /// <summary>What the caller should know about this answer.</summary>
    public required IReadOnlyList<Warning> Warnings { get; init; }

    /// <summary>The catalog version that the bill was computed on.</summary>
    public required string CatalogVersion { get; init; }

    /// <summary>The period's rows that gave dials or were estimated, as sent and with their kWh filled in.</summary>
    public IReadOnlyList<UsageRow>? Reads { get; init; }

    /// <summary>Dollars of credit that lapsed with this bill, apart from a true-up, where any did.</summary>
    public decimal? CreditExpired { get; init; }

    /// <summary>This bill less the period's <c>billed</c>, where that was given.</summary>
    public BilledAmounts? Difference { get; init; }
}

/// <summary>A period's energy.</summary>
public sealed record BillEnergy
{
    /// <summary>kWh from the grid; where all generation is sold, all the kWh consumed.</summary>
    public required decimal ImportKwh { get; init; }

    /// <summary>kWh to the grid; where all generation is sold, all the kWh generated.</summary>
    public required decimal ExportKwh { get; init; }

    /// <summary>Imports less exports, in kWh.</summary>
    public required decimal NetKwh { get; init; }

    /// <summary>The kWh left to pay for after netting and the bank.</summary>
    public required decimal BilledKwh { get; init; }

    /// <summary>Banked kWh that expired with this bill, where any did.</summary>
    public decimal? ExpiredKwh { get; init; }
}

/// <summary>One line of a bill.</summary>
public sealed record BillLine
{
    /// <summary>The total that it counts towards.</summary>
    public required LineKind Kind { get; init; }

    /// <summary>What it is for, in a member's words.</summary>
    public required string Description { get; init; }

    /// <summary>How many units. A share that does not end is shown to six places and priced exactly.</summary>
    public required decimal Quantity { get; init; }

    /// <summary>
    /// What the quantity counts: <c>kWh</c>, <c>kW</c>, <c>kVA</c>, <c>hp</c>, <c>month</c>, <c>day</c>,
    /// <c>inspection</c> or <c>USD</c>.
    /// </summary>
    public required string Unit { get; init; }

    /// <summary>Dollars per unit; negative where the line takes money off.</summary>
    public required decimal Rate { get; init; }

    /// <summary>Dollars: quantity times rate, rounded once to the cent.</summary>
    public required decimal Amount { get; init; }

    /// <summary>The policy clause or the tariff behind it.</summary>
    public required string Source { get; init; }

    /// <summary>The component that it belongs to, for a ledger to map. Its kind by default.</summary>
    public string Component { get => field ?? Kind.WireName(); init; }

    /// <summary>
    /// For a transfer, the state's balance that it moves, such as <c>accountCredit</c> or <c>credits/supply</c>.
    /// </summary>
    public string? Balance { get; init; }
}

/// <summary>A line's key in the totals.</summary>
[JsonConverter(typeof(WireEnumConverter<LineKind>))]
public enum LineKind
{
    /// <summary>Energy at retail.</summary>
    Energy,

    /// <summary>What exports earned.</summary>
    ExportCredit,

    /// <summary>The tariff's fixed charges.</summary>
    Fixed,

    /// <summary>Demand charges.</summary>
    Demand,

    /// <summary>Per-kWh surcharges.</summary>
    Surcharges,

    /// <summary>Top-ups to a minimum.</summary>
    Minimum,

    /// <summary>The program's own fees.</summary>
    ProgramFees,

    /// <summary>Taxes.</summary>
    Taxes,

    /// <summary>Money moved to or from a balance.</summary>
    BalanceTransfers,

    /// <summary>The account's own charges and discounts.</summary>
    Adjustments,
}

/// <summary>The sum of a bill's lines of each kind.</summary>
public sealed record BillTotals
{
    /// <summary>Dollars of energy at retail.</summary>
    public required decimal Energy { get; init; }

    /// <summary>Dollars that exports earned, as a negative amount.</summary>
    public required decimal ExportCredit { get; init; }

    /// <summary>Dollars of fixed charges.</summary>
    public required decimal Fixed { get; init; }

    /// <summary>Dollars of demand charges.</summary>
    public required decimal Demand { get; init; }

    /// <summary>Dollars of surcharges.</summary>
    public required decimal Surcharges { get; init; }

    /// <summary>Dollars of top-ups to a minimum.</summary>
    public required decimal Minimum { get; init; }

    /// <summary>Dollars of program fees.</summary>
    public required decimal ProgramFees { get; init; }

    /// <summary>Dollars of taxes.</summary>
    public required decimal Taxes { get; init; }

    /// <summary>Dollars moved from balances onto this bill (positive) or off it (negative).</summary>
    public required decimal BalanceTransfers { get; init; }

    /// <summary>Dollars of the account's own charges and discounts. Absent on a bill without any.</summary>
    public decimal? Adjustments { get; init; }
}
