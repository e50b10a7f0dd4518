using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Ledgers;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Requests;

namespace NetMetering.Engine.Stages;

/// <summary>
/// The fourth stage: credits pay charges. It runs in two parts. A credit that can pay only energy comes before the minimum and
/// the taxes, and so lowers them. Any wider credit comes after the taxes.
/// </summary>
internal static class Crediting
{
    public static EnergyCreditedBill ApplyToEnergy(in PricedBill priced)
    {
        BillDraft draft = priced.Draft;
        BillingPeriod period = draft.Period;
        if (!period.IsOnAnnualPlan)
        {
            draft = AnnualPlan.BillWhatWaited(draft, BillSection.Energy);
        }

        foreach (Credit credit in period.Rules.Credits)
        {
            if (period.IsOnAnnualPlan && credit.Account == LedgerAccount.Energy)
            {
                draft = AnnualPlan.Defer(draft, EarnedBy(draft, credit));
            }
            else if (period.PaysOnlyEnergy(credit))
            {
                draft = Apply(draft, credit, BillSection.Energy);
            }
        }

        return new EnergyCreditedBill(Minimums.TopUpMonth(draft));
    }

    public static PaidBill ApplyToBill(in TaxedBill taxed)
    {
        BillDraft draft = taxed.Draft;
        foreach (Credit credit in draft.Period.Rules.Credits)
        {
            draft = draft.Period.PaysOnlyEnergy(credit) ? draft : Apply(draft, credit, BillSection.FeesAndTaxes);
        }

        return new PaidBill(draft, taxed.Cycle, taxed.Refund);
    }

    /// <summary>
    /// What the bill earned goes in, and then the credit pays what it can. It can pay less than nothing: a balance that
    /// exports at a negative price have overdrawn is made good by the bill.
    /// </summary>
    private static BillDraft Apply(BillDraft draft, Credit credit, BillSection section)
    {
        draft = draft.Post(credit.Account, Movement.Earned, EarnedBy(draft, credit), credit.Clause, section);
        Money used = Money.Min(Usable(draft, credit), Payable(draft, credit));
        return draft.Post(credit.Account, Movement.Used, -used, credit.Clause, section, credit.Offsets);
    }

    private static Money EarnedBy(BillDraft draft, Credit credit)
    {
        Money earned = Money.Zero;
        foreach (ChargeLine line in credit.Earning is null ? default : draft.Lines)
        {
            if (line.Label.Credit?.AccountId == credit.Account.Id)
            {
                earned -= line.Amount;
            }
        }

        return earned;
    }

    private static Money Usable(BillDraft draft, Credit credit)
    {
        Money balance = draft.Ledger.Balance(credit.Account);
        return credit.LotsAfter(draft.Ledger, draft.Period.Days) is { } lots ? balance - Money.Of(lots.Stale) : balance;
    }

    /// <summary>
    /// Charges below zero become credit in the energy balance and in account credit, but not in a program's own.
    /// </summary>
    private static Money Payable(BillDraft draft, Credit credit)
    {
        if (credit.Account == LedgerAccount.AccountCredit)
        {
            return draft.AmountDue;
        }

        Money unpaid = UnpaidCharges.Of(credit.Offsets, draft.Lines, draft.Ledger);
        return credit.Account == LedgerAccount.Energy ? unpaid
            : credit.StopsAtMinimum && Minimums.RoomAbove(draft) is { } room ? Money.Min(unpaid, room).NotBelowZero()
            : unpaid.NotBelowZero();
    }
}
