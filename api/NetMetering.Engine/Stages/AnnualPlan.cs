using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Ledgers;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Requests;

namespace NetMetering.Engine.Stages;

/// <summary>Moves charges off a bill to wait for the close, and back onto the bill that closes or ends the plan.</summary>
internal static class AnnualPlan
{
    /// <summary>Energy, what its credit earned, and the surcharges that the plan names.</summary>
    public static BillDraft Defer(BillDraft draft, Money earned)
    {
        RuleSet rules = draft.Period.Rules;
        string clause = rules.Billing.AnnualPlan!.Clause;
        draft = draft
            .Post(LedgerAccount.Energy, Movement.Earned, earned, clause, BillSection.Energy)
            .Post(LedgerAccount.Energy, Movement.Deferred, -draft.Lines.Total(Selector.Energy), clause, BillSection.Energy,
                Selector.Energy);
        foreach ((LedgerAccount account, Selector? surcharges) in rules.Deferrals)
        {
            Money amount = surcharges is null ? Money.Zero : draft.Lines.Total(surcharges);
            draft = draft.Post(account, Movement.Deferred, -amount, clause, BillSection.Charges, surcharges);
        }

        return draft;
    }

    /// <summary>Bills what is owed. Held top-ups pay the surcharges first, and then the energy.</summary>
    public static BillDraft BillWhatWaited(BillDraft draft, BillSection section)
    {
        BillingPeriod period = draft.Period;
        Money energy = (-draft.Ledger.Balance(LedgerAccount.Energy)).NotBelowZero();
        if (energy.IsZero && period.Rules.Deferrals.Length == 0)
        {
            return draft;
        }

        BillingRules rules = period.Rules.Billing;
        string clause = period.IsOnAnnualPlan ? rules.AnnualPlan!.Clause : PaymentPlan.MonthlyClause(rules, period.Account);
        Money surcharges = Money.Zero;
        draft = draft.Post(LedgerAccount.Energy, Movement.Billed, energy, clause, section);
        foreach (Deferral deferral in period.Rules.Deferrals)
        {
            Money owed = -draft.Ledger.Balance(deferral.Account);
            draft = draft.Post(deferral.Account, Movement.Billed, owed, clause, BillSection.Charges);
            surcharges += owed;
        }

        Money used = Money.Min(draft.Ledger.Balance(LedgerAccount.HeldTopUps), (energy + surcharges).NotBelowZero());
        Money forSurcharges = Money.Min(used, surcharges.NotBelowZero());
        return draft
            .Post(LedgerAccount.HeldTopUps, Movement.Used, -forSurcharges, clause, BillSection.Charges,
                period.Rules.DeferredSurcharges)
            .Post(LedgerAccount.HeldTopUps, Movement.Used, forSurcharges - used, clause, BillSection.Charges, Selector.Energy);
    }

    /// <summary>Nobody pays a minimum twice: a top-up on the plan may count towards what the close bills.</summary>
    public static BillDraft Prepay(BillDraft draft, Money topUp) => draft.Period.Rules.Billing.AnnualPlan switch
    {
        { MinimumPrepaysEnergy: true } plan =>
            draft.Post(LedgerAccount.Energy, Movement.Prepaid, topUp, plan.Clause, BillSection.Charges),
        { HoldsTopUps: true } plan =>
            draft.Post(LedgerAccount.HeldTopUps, Movement.Prepaid, topUp, plan.Clause, BillSection.Charges),
        _ => draft,
    };
}
