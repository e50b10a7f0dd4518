using NetMetering.Engine.Programs;

namespace NetMetering.Engine.Billing;

/// <summary>Decides whether a bill's energy is due now or at the close.</summary>
internal static class PaymentPlan
{
    public static bool IsAnnual(BillSheet sheet) =>
        sheet.Rules.AnnualPlan is { } plan
        && plan.Classes.Contains(sheet.Account.CustomerClass)
        && !HasElectedMonthly(sheet, plan);

    private static bool HasElectedMonthly(BillSheet sheet, AnnualPlanRule plan)
    {
        if (sheet.Account.MonthlyBillingElectedOn is not { } elected || plan.MonthlyElection is not { } election)
        {
            return false;
        }

        return election.NoticeDays is { } notice
            ? elected <= sheet.Account.InterconnectedOn
                || sheet.Days.First > CycleDates.FirstFrom(sheet.Rules.Cycle, sheet.Account, elected.AddDays(notice))
            : sheet.Days.Last >= elected;
    }
}
