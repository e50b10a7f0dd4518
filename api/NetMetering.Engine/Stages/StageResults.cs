using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Metering;
using NetMetering.Engine.Requests;

namespace NetMetering.Engine.Stages;

// Each stage takes the result of the one before and returns its own, so these types fix the order of a bill.

/// <summary>The result of <see cref="Measuring"/>.</summary>
/// <param name="Period">What is being billed.</param>
/// <param name="Usage">Its kWh and kW.</param>
/// <param name="Split">How dated energy prices share the kWh: as the tariff says, unless the reads cannot show that.</param>
internal sealed record MeasuredPeriod(BillingPeriod Period, PeriodUsage Usage, DateSplit Split);

/// <summary>The result of <see cref="Netting"/>: the kWh left to price, and the bank's entries.</summary>
/// <param name="Draft">The bill so far.</param>
/// <param name="Kwh">For prices that go by time of use.</param>
/// <param name="KwhAcrossTimeOfUse">For a component that ignores time of use.</param>
internal readonly record struct NettedBill(BillDraft Draft, NettedKwh Kwh, NettedKwh KwhAcrossTimeOfUse)
{
    public NettedKwh KwhFor(EnergyComponent component) => component.IsPricedAcrossTimeOfUse ? KwhAcrossTimeOfUse : Kwh;
}

/// <summary>
/// The result of <see cref="Pricing.PriceUsage"/>: energy, export credits, fixed and demand charges and surcharges.
/// </summary>
internal readonly record struct PricedBill(BillDraft Draft);

/// <summary>
/// The result of <see cref="Crediting.ApplyToEnergy"/>: energy is paid, deferred or due, and the month's minimum is met.
/// </summary>
internal readonly record struct EnergyCreditedBill(BillDraft Draft);

/// <summary>
/// The result of <see cref="Closing.SettleEnergy"/>: on a closing bill, the cycle's energy is billed or waived.
/// </summary>
internal readonly record struct EnergySettledBill(BillDraft Draft, CycleTotals Cycle, EnergyRefund Refund);

/// <summary>The result of <see cref="Pricing.PriceFeesAndTaxes"/>: every charge is on the bill.</summary>
internal readonly record struct TaxedBill(BillDraft Draft, CycleTotals Cycle, EnergyRefund Refund);

/// <summary>The result of <see cref="Crediting.ApplyToBill"/>: the amount due is final.</summary>
internal readonly record struct PaidBill(BillDraft Draft, CycleTotals Cycle, EnergyRefund Refund);

/// <summary>The result of <see cref="Closing.SettleBalances"/>: every balance is final.</summary>
internal readonly record struct ClosedBill(BillDraft Draft, CycleTotals Cycle);

/// <summary>Energy paid for earlier in the cycle that the close gives back, as account credit for the next bill.</summary>
/// <param name="FromCredit">The part that unused energy credit covers.</param>
/// <param name="Waived">The part that the utility gives up.</param>
/// <param name="Kwh">The banked kWh that cancel billed ones.</param>
/// <param name="Clause">What it cites.</param>
internal sealed record EnergyRefund(Money FromCredit, Money Waived, decimal Kwh, string Clause)
{
    public static EnergyRefund None { get; } = new(Money.Zero, Money.Zero, 0, "");

    public Money Total => FromCredit + Waived;
}
