using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Programs;

namespace NetMetering.Engine.Requests;

/// <summary>Where a bill stands in its cycle, and how much of that cycle its state knows.</summary>
/// <param name="ClosingDate">The first bill whose last day reaches it closes the cycle.</param>
/// <param name="Closes">Whether this bill does, for any reason.</param>
/// <param name="EndsBank">Whether this is the last bill before rules that cannot take over the kWh bank.</param>
/// <param name="IsPartial">Whether the cycle's totals start from an opening balance rather than from the last close.</param>
/// <param name="NetIsUnknown">Whether an opening balance came without its kWh, and the close depends on the year's net.</param>
internal readonly record struct CyclePosition(DateOnly ClosingDate, bool Closes, bool EndsBank, bool IsPartial, bool NetIsUnknown)
{
    private const int LongestUsualBill = 95;

    /// <summary>Whether the state has no date, and the bill before this one also ended in the closing month.</summary>
    public bool MayHaveClosedAlready { get; init; }

    public static CyclePosition Of(UtilityProgram program, RuleSet rules, Account account, Period period, AccountState opening)
    {
        var days = new DaySpan(period.FirstDay, period.LastDay);
        CycleState? cycle = opening.Cycle;
        DateOnly closingDate = cycle?.ClosesOnOrAfter ?? CycleDates.First(rules.Billing.Cycle, account, days);
        bool endsBank = rules.Bank is { } bank
            && program.RulesOn(days.Last.AddDays(1), account.Aggregated == true).Bank?.CanTakeOver(bank) != true;
        bool closes = days.Last >= closingDate || period.Final == true || endsBank;
        bool lacksKwh = HasBalanceWithoutKwh(opening, rules);
        bool netIsUnknown = cycle?.NetUnknown == true || (lacksKwh && CloseDependsOnNet(rules, account));
        bool isPartial = netIsUnknown || lacksKwh || cycle?.Partial == true || SkipsEarlierBills(rules, account, days, opening);
        return new CyclePosition(closingDate, closes, endsBank, isPartial, netIsUnknown)
        {
            MayHaveClosedAlready = cycle?.ClosesOnOrAfter is null && opening.BilledThrough >= closingDate,
        };
    }

    /// <summary>Whether the money of the close turns on the cycle's imports less its exports.</summary>
    public static bool CloseDependsOnNet(RuleSet rules, Account account)
    {
        BillingRules billing = rules.Billing;
        bool buysNetSurplus = rules.Bank is null
            && billing.SurplusAtClose is { Action: Disposal.Pay } or { OnLeaving: Disposal.Pay };
        return buysNetSurplus
            || billing.SurplusAtClose?.RefundsBilledKwh == true
            || billing.CreditAtClose?.RefundsEnergyFor?.Contains(account.CustomerClass) == true
            || (billing.AnnualPlan?.WaivedForNetProducer == true && PaymentPlan.IsOpenTo(billing.AnnualPlan, account));
    }

    private static bool HasBalanceWithoutKwh(AccountState opening, RuleSet rules)
    {
        CycleState? cycle = opening.Cycle;
        if (cycle is not (null or { ImportKwh: 0, ExportKwh: 0 }))
        {
            return false;
        }

        // A bill can leave a credit with no kWh behind it: top-ups on months with no usage, or credit that a close carried.
        bool creditNeedsNoKwh = cycle is not null
            && (-opening.EnergyBalance <= cycle.Charges || rules.Billing.CreditAtClose?.Action == Disposal.Carry);
        return opening.EnergyBalance > 0
            || (opening.EnergyBalance < 0 && !creditNeedsNoKwh)
            || (opening.BankedKwh > 0 && rules.Billing.SurplusAtClose?.Action != Disposal.Carry);
    }

    /// <summary>Whether a state with no totals appears to follow earlier bills of the same cycle.</summary>
    private static bool SkipsEarlierBills(RuleSet rules, Account account, DaySpan days, AccountState opening)
    {
        bool hasTotals = opening.Cycle is not (null or { Bills: 0, ImportKwh: 0, ExportKwh: 0 });
        if (hasTotals || opening is { BilledThrough: null, BankedKwh: 0, EnergyBalance: 0, AccountCredit: 0, Credits: null }
            || DaySpan.Later(account.InterconnectedOn, account.ServiceStartedOn) >= days.First)
        {
            return false;
        }

        DateOnly dayBefore = days.First.AddDays(-1);
        if (opening.Cycle is { } cycle)
        {
            // Just after a close a state also has no totals. Bills are missing only if the last close was long ago.
            return cycle.ClosesOnOrAfter?.AddYears(-1) is { } lastClose
                && lastClose.AddDays(LongestUsualBill) < dayBefore && rules.From < days.First;
        }

        // Bills by calendar month close on the last day of the closing month.
        bool billsByCalendarMonth = days.First.Day == 1 && days.Last == DaySpan.EndOfMonth(days.First);
        DateOnly earliestClose = billsByCalendarMonth ? dayBefore.AddDays(1 - dayBefore.Day) : dayBefore;
        return CycleDates.FirstFrom(rules.Billing.Cycle, account, earliestClose) > dayBefore;
    }
}
