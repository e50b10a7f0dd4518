using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Ledgers;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Requests;

namespace NetMetering.Engine.Stages;

/// <summary>
/// The fifth stage: what becomes of each balance. It runs in two parts. The cycle's energy is settled before the taxes,
/// because energy that falls due is taxed. The rest is settled once the amount due is final, so it serves the next bill.
/// </summary>
internal static class Closing
{
    public static EnergySettledBill SettleEnergy(in EnergyCreditedBill credited)
    {
        BillDraft draft = credited.Draft;
        BillingPeriod period = draft.Period;
        if (!period.Cycle.Closes)
        {
            return new EnergySettledBill(draft, CycleTotals.Through(draft), EnergyRefund.None);
        }

        // An opening balance without its kWh could hide any amount of consumption, so nothing is waived.
        bool isNetProducer = CycleTotals.NetKwhThrough(draft) <= 0 && !period.Cycle.NetIsUnknown;
        bool waives = isNetProducer && period.Rules.Billing.AnnualPlan?.WaivedForNetProducer != false;
        if (period.IsOnAnnualPlan)
        {
            Money owed = (-draft.Ledger.Balance(LedgerAccount.Energy)).NotBelowZero();
            string clause = period.Rules.Billing.AnnualPlan!.Clause;
            draft = waives ? draft.Post(LedgerAccount.Energy, Movement.Waived, owed, clause, BillSection.Charges) : draft;
            draft = AnnualPlan.BillWhatWaited(draft, BillSection.Charges);
        }

        var cycle = CycleTotals.Through(draft);
        return new EnergySettledBill(draft, cycle, RefundFromCredit(draft, cycle, waives) ?? RefundFromBank(draft, cycle));
    }

    public static ClosedBill SettleBalances(in PaidBill paid)
    {
        BillingPeriod period = paid.Draft.Period;
        Ledger ledger = Expire(period, paid.Draft.Ledger);
        if (period.Cycle.Closes)
        {
            ledger = PostRefund(ledger, paid.Refund);
            ledger = SettleCredits(period, ledger);
            ledger = SurplusSettlement.Settle(period, ledger, paid.Cycle, paid.Refund);

            // While the payout is pending nothing is paid, so the account credit stays on the account.
            ledger = SurplusSettlement.IsPending(ledger) ? ledger : SettleAccountCredit(period, ledger);
        }

        return new ClosedBill(paid.Draft.With(ledger), paid.Cycle);
    }

    /// <summary>Where netting runs over the whole cycle, paying monthly must not cost more than paying at the close.</summary>
    private static EnergyRefund? RefundFromCredit(BillDraft draft, CycleTotals cycle, bool waives)
    {
        if (draft.Period.Rules.Billing.CreditAtClose is not { } rule
            || rule.RefundsEnergyFor?.Contains(draft.Period.Account.CustomerClass) != true)
        {
            return null;
        }

        Money billed = cycle.EnergyBilled.NotBelowZero(), covered = Money.Min(draft.Ledger.Balance(LedgerAccount.Energy), billed);
        return new EnergyRefund(covered, waives ? billed - covered : Money.Zero, 0, rule.RefundClause ?? rule.Clause);
    }

    /// <summary>The bank cancels kWh that were billed before it was earned, at their average cost.</summary>
    private static EnergyRefund RefundFromBank(BillDraft draft, CycleTotals cycle)
    {
        if (draft.Period.Rules.Billing.SurplusAtClose is not { RefundsBilledKwh: true } rule)
        {
            return EnergyRefund.None;
        }

        decimal banked = draft.Ledger.BankedKwh(), billed = cycle.NetKwh + banked, cancelled = Math.Min(banked, billed);
        return cancelled > 0 && cycle.EnergyBilled.IsPositive
            ? new EnergyRefund(
                Money.Zero, Rounding.ToCents(cycle.EnergyBilled.Dollars, 1, new Proportion(cancelled, billed)), cancelled,
                rule.Clause)
            : EnergyRefund.None;
    }

    private static Ledger PostRefund(Ledger ledger, EnergyRefund refund) => ledger
        .PostKwh(Movement.Refunded, -refund.Kwh, refund.Clause)
        .Move(LedgerAccount.Energy, LedgerAccount.AccountCredit, Movement.Refunded, refund.FromCredit, refund.Clause)
        .Post(LedgerAccount.AccountCredit, Movement.Waived, refund.Waived, refund.Clause);

    /// <summary>What lapses with any bill, closing or not. A new way for a credit to lapse is added here.</summary>
    private static Ledger Expire(BillingPeriod period, Ledger ledger)
    {
        if (period.Rules.Bank is { LifeInMonths: not null } bank)
        {
            ledger = ledger.PostKwh(Movement.Expired, -bank.LotsAfter(ledger, period.Days).Expiring, bank.Clause);
        }

        foreach (Credit credit in period.Rules.Credits)
        {
            Money expired = credit.LapsesWithBill ? ledger.Balance(credit.Account)
                : credit.LotsAfter(ledger, period.Days) is { } lots ? Money.Of(lots.Expiring)
                : Money.Zero;
            ledger = ledger.Post(credit.Account, Movement.Expired, -expired, credit.Clause);
        }

        return ledger;
    }

    private static Ledger SettleCredits(BillingPeriod period, Ledger ledger)
    {
        foreach (Credit credit in period.Rules.Credits)
        {
            if (credit.AtClose is { } rule)
            {
                Disposal disposal = period.IsFinal ? rule.OnLeaving ?? rule.Action : rule.Action;
                ledger = SettleBalance(
                    ledger, credit.Account, ledger.Balance(credit.Account), disposal, rule.ClauseFor(period.IsFinal));
            }
        }

        BillingRules rules = period.Rules.Billing;
        return SettleBalance(ledger, LedgerAccount.HeldTopUps, ledger.Balance(LedgerAccount.HeldTopUps), Disposal.Forfeit,
            rules.AnnualPlan?.Clause ?? rules.Cycle.Clause);
    }

    private static Ledger SettleAccountCredit(BillingPeriod period, Ledger ledger)
    {
        AccountCreditCloseRule rule = period.Rules.Billing.AccountCreditAtClose;
        LedgerAccount account = LedgerAccount.AccountCredit;
        string clause = rule.ClauseFor(period.IsFinal);
        bool wantsPayout = !period.IsFinal && (period.Election ?? rule.WithoutElection) == SurplusElection.Payout;
        if (wantsPayout && rule.PayOutOver is { } threshold && ledger.Balance(account) > Money.Of(threshold))
        {
            Money kept = rule.ExcessOnly == true ? Money.Of(threshold) : Money.Zero;
            ledger = SettleBalance(ledger, account, ledger.Balance(account) - kept, Disposal.Pay, clause);
        }

        return SettleBalance(ledger, account, ledger.Balance(account), period.IsFinal ? rule.OnLeaving : Disposal.Carry, clause);
    }

    private static Ledger SettleBalance(Ledger ledger, LedgerAccount account, Money credit, Disposal disposal, string clause) =>
        !credit.IsPositive ? ledger
        : disposal == Disposal.Carry ? ledger.Post(new LedgerEntry(account, Movement.Carried, Money.Zero, clause))
        : ledger.Post(account, disposal == Disposal.Pay ? Movement.PaidOut : Movement.Forfeited, -credit, clause);
}
