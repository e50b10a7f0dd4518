using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Programs;

namespace NetMetering.Engine.Requests;

/// <summary>Decides whether a bill's energy is due now or at the close.</summary>
internal static class PaymentPlan
{
    public static bool IsAnnual(BillingRules rules, Account account, DaySpan days) =>
        IsOpenTo(rules.AnnualPlan, account) && !HasElectedMonthly(rules, account, days);

    public static bool IsOpenTo(AnnualPlanRule? plan, Account account) => plan?.Classes.Contains(account.CustomerClass) == true;

    /// <summary>For an account that is not on the annual plan: the clause by which what it owes is due now.</summary>
    public static string MonthlyClause(BillingRules rules, Account account) => rules.AnnualPlan switch
    {
        null => rules.Netting.Clause,
        { MonthlyElection: { } election } plan when IsOpenTo(plan, account) => election.Clause,
        { } plan => plan.OtherClassesClause ?? plan.Clause,
    };

    private static bool HasElectedMonthly(BillingRules rules, Account account, DaySpan days)
    {
        if (account.MonthlyBillingElectedOn is not { } elected || rules.AnnualPlan?.MonthlyElection is not { } election)
        {
            return false;
        }

        if (election.NoticeDays is not { } notice)
        {
            return days.Last >= elected;
        }

        bool electedAtTheStart = elected <= DaySpan.Later(account.InterconnectedOn, account.ServiceStartedOn);
        return electedAtTheStart || days.First > CycleDates.FirstFrom(rules.Cycle, account, elected.AddDays(notice));
    }
}
