using NetMetering.Engine.Charges;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Requests;

/// <summary>
/// Refuses a name that nothing in the tariff, the program or the account answers to. A selector with a misspelt name would
/// otherwise pick nothing, and bill a plausible wrong amount.
/// </summary>
internal static class SelectorCheck
{
    public static void Check(BillingPeriod period)
    {
        foreach ((string pointer, string name) in period.Tariff.Components.Expected)
        {
            if (!IsKnown(period, name))
            {
                period.ReportInTariff(pointer, FaultCodes.UnknownComponent, Unknown(period, name));
            }
        }

        foreach (Fault fault in ProgramFit.Faults(period.Rules, period.Tariff, period.Adjustments))
        {
            period.ReportInTariff(fault.Pointer, fault.Code, fault.Detail);
        }

        IReadOnlyList<string>? exemptions = period.Account.ExemptFrom;
        for (int index = 0; index < exemptions?.Count; index++)
        {
            if (!IsKnown(period, exemptions[index]))
            {
                period.Faults.AddAt(
                    $"/account/exemptFrom/{index}", FaultCodes.UnknownComponent, Unknown(period, exemptions[index]));
            }
        }

        CheckAdjustments(period, period.Account.Adjustments, isStanding: true);
        CheckAdjustments(period, period.Request.Adjustments, isStanding: false);
    }

    private static void CheckAdjustments(BillingPeriod period, IReadOnlyList<Adjustment>? adjustments, bool isStanding)
    {
        for (int place = 0; place < adjustments?.Count; place++)
        {
            IReadOnlyList<string>? names = adjustments[place].AppliesTo;
            for (int index = 0; index < names?.Count; index++)
            {
                if (!IsKnown(period, names[index]))
                {
                    string field = $"adjustments/{place}/appliesTo/{index}", detail = Unknown(period, names[index]);
                    _ = isStanding
                        ? period.Faults.AddAt($"/account/{field}", FaultCodes.UnknownComponent, detail)
                        : period.Faults.Add(field, FaultCodes.UnknownComponent, detail);
                }
            }
        }
    }

    private static bool IsKnown(BillingPeriod period, string name) =>
        Components.Kinds.ContainsKey(name) || period.Tariff.Components.Has(name)
        || period.Rules.Needs.OwnComponents.Contains(name) || BillingPeriod.HasChargeOf(period.Adjustments, name)
        || period.Program.IdleComponents.Contains(name);

    private static string Unknown(BillingPeriod period, string name) =>
        $"{Hints.Quote(name)} is no kind of line, and no component of the tariff, the program or the account. " + Hints.Nearest(
            name,
            period.Tariff.Components.All.Union(period.Rules.Needs.OwnComponents)
                .Union(period.Adjustments.Select(charge => charge.Label.Component))
                .Union(Components.Kinds.Keys.Where(kind => kind != Components.NameOf(LineKind.BalanceTransfers)).Order()));
}
