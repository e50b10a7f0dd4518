using NetMetering.Engine.Programs;

namespace NetMetering.Engine.Billing;

/// <summary>Tells the caller about inputs that are doubtful, or that this program has no use for.</summary>
internal static class BillWarnings
{
    private static readonly Warning CoarseIntervals = new(
        WarningCodes.CoarseIntervals, "Intervals longer than an hour blur time-of-use periods and understate demand.");

    private static readonly Warning NoElection =
        Unused("'monthlyBillingElectedOn' has no effect: this program offers no such election.");
    private static readonly Warning NoChoice = Unused("'surplusElection' has no effect: this program offers no such election.");
    private static readonly Warning NoInspectionFee = Unused("'inspections' has no effect: this program has no inspection fee.");
    private static readonly Warning NoGenerationMeter =
        Unused("'generationKwh' has no effect: this program bills imports and exports.");

    public static void Add(BillSheet sheet)
    {
        sheet.Warn(sheet.Tariff.IllustrativeWarning);
        AboutUsage(sheet);
        AboutUnusedFields(sheet);
        if (sheet.Rules.Term is { } term && Anniversaries.Eve(sheet.Account.InterconnectedOn, term.Years) is var end
            && sheet.Days.Last >= end)
        {
            sheet.Warn(new Warning(WarningCodes.TermEnding,
                $"The {term.Years}-year term ends on {end:O}, so this is the last bill under the program ({term.Clause}). "
                + "Mark the period final to pay out any account credit."));
        }
    }

    private static void AboutUsage(BillSheet sheet)
    {
        if (sheet.Rules.ClassPeak is { } limit && limit.Class == sheet.Account.CustomerClass
            && sheet.Usage.PeakKw is { } peak && !peak.IsBelow(limit.UnderKw))
        {
            sheet.Warn(new Warning(WarningCodes.ClassPeakExceeded,
                $"The reads show a peak of {peak.ToDecimal()} kW, but the class '{limit.Class.WireName()}' is for peaks "
                + $"under {limit.UnderKw} kW ({limit.Clause}). Check the account's class."));
        }

        if (sheet.Period.Usage is not { Count: > 0 } && sheet.Terms.Intervals!.Minutes > 60
            && (sheet.Tariff.PricesByTimeOfUse || sheet.Tariff.NeedsDemand || sheet.RuleSet.ExportPrices is not null))
        {
            sheet.Warn(CoarseIntervals);
        }
    }

    private static void AboutUnusedFields(BillSheet sheet)
    {
        (BillingRules rules, Period period) = (sheet.Rules, sheet.Period);
        if (sheet.Account.MonthlyBillingElectedOn is not null && rules.AnnualPlan?.MonthlyElection is null)
        {
            sheet.Warn(NoElection);
        }

        if ((period.SurplusElection ?? sheet.Account.SurplusElection) is not null
            && rules.SurplusAtClose?.WithoutElection is null && rules.AccountCreditAtClose.PayOutOver is null)
        {
            sheet.Warn(NoChoice);
        }

        if (period.Inspections > 0 && rules.Fees?.Any(fee => fee.PerInspection is not null) != true)
        {
            sheet.Warn(NoInspectionFee);
        }

        if (!sheet.RuleSet.BuysAllGeneration
            && (sheet.Terms.Intervals?.GenerationKwh is not null
                || period.Usage?.Any(row => row.GenerationKwh is not null) == true))
        {
            sheet.Warn(NoGenerationMeter);
        }
    }

    private static Warning Unused(string message) => new(WarningCodes.NotApplicable, message);
}
