using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Programs;

namespace NetMetering.Engine.Reports;

/// <summary>What a bill adds to the annual report.</summary>
internal static class Tally
{
    public static ReportFigures Of(Bill bill, RuleSet rules)
    {
        // Exports that are banked or credited at retail only offset the member's own usage: the utility buys nothing.
        bool buys = rules.Billing.Exports?.Value is ExportValue.AvoidedCost or ExportValue.Prices;
        decimal credit = Rounding.NoMoney - bill.Totals.ExportCredit;
        Settlement? trueUp = bill.Settlement;
        return new ReportFigures
        {
            Bills = 1,
            ImportKwh = bill.Energy.ImportKwh,
            ExportKwh = bill.Energy.ExportKwh,
            ExcessKwh = (buys ? CreditedKwh(bill, rules) : 0) + (trueUp?.SurplusKwh ?? 0),
            ExcessCost = (buys ? credit : Rounding.NoMoney) + (trueUp?.SurplusAmount ?? 0),
            PendingKwh = trueUp is { Pending: true } ? trueUp.SurplusKwh : 0,
            RetailCredit = buys ? Rounding.NoMoney : credit,
            Payout = trueUp?.Payout ?? Rounding.NoMoney,
            CreditForfeited = trueUp?.CreditForfeited ?? Rounding.NoMoney,
            KwhForfeited = (trueUp?.KwhForfeited ?? 0) + (bill.Energy.ExpiredKwh ?? 0),
            ProgramFees = bill.Totals.ProgramFees,
            AmountDue = bill.AmountDue,
        };
    }

    public static ReportFigures Sum(IEnumerable<ReportFigures> figures)
    {
        ReportFigures[] parts = [.. figures];
        return new ReportFigures
        {
            Bills = parts.Sum(part => part.Bills),
            ImportKwh = parts.Sum(part => part.ImportKwh),
            ExportKwh = parts.Sum(part => part.ExportKwh),
            ExcessKwh = parts.Sum(part => part.ExcessKwh),
            ExcessCost = Rounding.NoMoney + parts.Sum(part => part.ExcessCost),
            PendingKwh = parts.Sum(part => part.PendingKwh),
            RetailCredit = Rounding.NoMoney + parts.Sum(part => part.RetailCredit),
            Payout = Rounding.NoMoney + parts.Sum(part => part.Payout),
            CreditForfeited = Rounding.NoMoney + parts.Sum(part => part.CreditForfeited),
            KwhForfeited = parts.Sum(part => part.KwhForfeited),
            ProgramFees = Rounding.NoMoney + parts.Sum(part => part.ProgramFees),
            AmountDue = Rounding.NoMoney + parts.Sum(part => part.AmountDue),
        };
    }

    /// <summary>
    /// From the bill's energy where it can be, because a line that covers part of a period shows a rounded share.
    /// </summary>
    private static decimal CreditedKwh(Bill bill, RuleSet rules) => rules.Billing.Netting.Method switch
    {
        NettingMethod.Pooled => Math.Max(0, -bill.Energy.NetKwh),
        NettingMethod.ByTimeOfUse => bill.Lines!.Where(line => line.Kind == LineKind.ExportCredit).Sum(line => line.Quantity),
        _ => bill.Energy.ExportKwh,
    };
}
