using NetMetering.Engine.Programs;
using NetMetering.Engine.Validation;
using static NetMetering.Engine.Eligibility.Checks;

namespace NetMetering.Engine.Eligibility;

/// <summary>Checks of how large the facility is. Limits are included.</summary>
internal static class SizeChecks
{
    public static EligibilityCheck? Capacity(CapacityRule? rule, decimal kw) => rule?.Result("capacity",
        kw <= rule.MaxKw ? (CheckOutcome.Pass, $"{Number(kw)} kW is within the limit of {Number(rule.MaxKw)} kW.")
        : kw <= rule.ReviewUpToKw ? (CheckOutcome.Review, $"{Number(kw)} kW is over {Number(rule.MaxKw)} kW. "
            + $"Up to {Number(rule.ReviewUpToKw.Value)} kW, {rule.Reviewer ?? "the utility"} decides case by case.")
        : (CheckOutcome.Fail, $"{Number(kw)} kW is over the limit of {Number(rule.ReviewUpToKw ?? rule.MaxKw)} kW."));

    public static EligibilityCheck? Sizing(SizingRule? rule, decimal? expectedKwh, decimal? loadKwh) =>
        rule?.Result("sizing", (expectedKwh, loadKwh) switch
        {
            (_, 0) when rule.NeedsLoad == true => (CheckOutcome.Fail, "A meter that serves no load cannot be net metered."),
            (null, null) =>
                (CheckOutcome.Unknown, "Give the yearly output ('facility.expectedAnnualKwh') and load ('annualLoadKwh')."),
            (null, _) => (CheckOutcome.Unknown, "Give the expected yearly output ('facility.expectedAnnualKwh')."),
            (_, null) => (CheckOutcome.Unknown, "Give the yearly load ('annualLoadKwh')."),
            ({ } output, { } load) when output * 100 <= load * rule.MaxPercent =>
                (CheckOutcome.Pass, Sized(rule, output, "within", load)),
            ({ } output, { } load) => Broken(rule.Otherwise, Sized(rule, output, "over", load)),
        });

    /// <summary><paramref name="enrolledKw"/> is the part of the facility that the cap's figures already hold.</summary>
    public static EligibilityCheck? Cap(ProgramCap? cap, decimal kw, decimal enrolledKw = 0)
    {
        if (cap is null or { Rule.Kind: CapKind.ReportOnly })
        {
            return null;
        }

        decimal neededKw = kw - enrolledKw;
        string needed = enrolledKw > 0 ? $"The added {Number(neededKw)} kW" : $"{Number(neededKw)} kW";
        return cap.Rule.Result("programCap", (cap.Rule.Kind, cap.Headroom) switch
        {
            _ when neededKw <= 0 => (CheckOutcome.Pass, "The facility already counts towards the cap, and needs no more room."),
            (_, null) =>
                (CheckOutcome.Unknown, "The catalog has no peak load and enrollment for this day. Give them as 'capacity'."),
            (_, { } room) when IsOverWholeCap(cap, neededKw) =>
                (CheckOutcome.Fail, $"{needed} is more than the whole cap of {Number(room.CapKw)} kW."),
            (CapKind.Hard, { } room) when neededKw <= room.RemainingKw => (CheckOutcome.Pass, $"{needed} fits in {Left(room)}."),
            (CapKind.Hard, { } room) => (CheckOutcome.Fail, $"{needed} does not fit in {Left(room)}."),
            (_, { } room) when room.EnrolledKw + room.QueuedKw <= room.CapKw =>
                (CheckOutcome.Pass, $"The program has not passed its cap of {Number(room.CapKw)} kW."),
            (_, { } room) => Broken(Consequence.Review, $"The program is already past its cap of {Number(room.CapKw)} kW."),
        });
    }

    /// <summary>Whether it could not fit even if every other system left.</summary>
    public static bool IsOverWholeCap(ProgramCap? cap, decimal kw) => cap?.Rule.Kind == CapKind.Hard && kw > cap.Headroom?.CapKw;

    /// <summary>The largest system that needs no review, or null when no known limit applies.</summary>
    public static decimal? Largest(
        EligibilityRules rules, ProgramCap? cap, decimal kw, decimal enrolledKw, decimal? expectedKwh, decimal? loadKwh)
    {
        decimal?[] limits =
        [
            rules.Capacity?.MaxKw,
            rules.Sizing is { } sizing && loadKwh is { } load ? AtThisYield(sizing, kw, expectedKwh, load) : null,
            cap is { Rule.Kind: CapKind.Hard } ? cap.Headroom?.RemainingKw + enrolledKw : null,
        ];

        // Rounded down, so that a system of exactly this size passes.
        return limits.Min() is { } least ? decimal.Round(least, 3, MidpointRounding.ToZero) : null;
    }

    private static decimal? AtThisYield(SizingRule rule, decimal kw, decimal? expectedKwh, decimal loadKwh)
    {
        if (loadKwh == 0 && rule.NeedsLoad == true)
        {
            return 0;
        }

        // Dividing by a yield near zero would overflow, and such a limit would mean nothing.
        decimal allowed = kw * loadKwh * rule.MaxPercent / 100;
        return expectedKwh > 0 && allowed <= expectedKwh * Limits.Balance ? allowed / expectedKwh : null;
    }

    private static string Sized(SizingRule rule, decimal output, string relation, decimal load) =>
        $"An output of {Number(output)} kWh a year is {relation} {Number(rule.MaxPercent)}% of the load of {Number(load)} kWh.";

    private static string Left(Headroom room) =>
        $"the {Number(room.RemainingKw)} kW left under the cap of {Number(room.CapKw)} kW";
}
