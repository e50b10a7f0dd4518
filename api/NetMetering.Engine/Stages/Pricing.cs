using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Requests;

namespace NetMetering.Engine.Stages;

/// <summary>
/// The third stage: charge lines. It runs in two parts, as a yearly minimum and the taxes can be priced only when it is known
/// how much of the energy is due.
/// </summary>
internal static class Pricing
{
    public static PricedBill PriceUsage(in NettedBill netted)
    {
        BillDraft draft = netted.Draft;
        BillingPeriod period = draft.Period;
        AppendOnlyList<ChargeLine> lines = draft.Lines;
        var retail = new EnergyPricer(draft.Measured, period.Rules.EnergyClauses, draft.Measured.Split);
        foreach (EnergyComponent component in period.Tariff.Energy)
        {
            lines = retail.Price(lines, component, netted.KwhFor(component).Charged);
        }

        foreach (Credit credit in period.Rules.Credits)
        {
            lines = credit.Earning is { } earning ? CreditPricer.Price(lines, netted, earning) : lines;
        }

        return new PricedBill(draft.With(ChargePricer.Price(lines, draft, period.Tariff.Charges)));
    }

    public static TaxedBill PriceFeesAndTaxes(in EnergySettledBill settled)
    {
        BillingPeriod period = settled.Draft.Period;
        BillDraft draft = period.Cycle.Closes ? Minimums.TopUpYear(settled.Draft, settled.Cycle, settled.Refund) : settled.Draft;
        AppendOnlyList<ChargeLine> lines = ChargePricer.Price(draft.Lines, draft, period.Rules.Fees);
        lines = ChargePricer.Price(lines, draft, period.Adjustments);
        lines = ChargePricer.Price(lines, draft, period.Tariff.Taxes);
        return new TaxedBill(draft.With(lines), settled.Cycle, settled.Refund);
    }
}
