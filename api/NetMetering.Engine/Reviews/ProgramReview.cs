using NetMetering.Engine.Programs;

namespace NetMetering.Engine.Reviews;

/// <summary>All that is doubtful in a program file: rules that never act, and slips in its prices and dates.</summary>
internal static class ProgramReview
{
    private const int MonthsInCycle = 12;

    public static IEnumerable<Doubt> Of(UtilityProgram program, Horizon horizon)
    {
        var outline = new ProgramOutline(program.File);
        return
        [
            .. IdleCreditAtClose(outline),
            .. IdleExpiry(outline),
            .. IdleMinimumRules(outline, program),
            .. outline.Prices.SelectMany(price => CreditPriceReview.Of(price, horizon)),
            .. outline.Sections("surplusAtClose", rules => rules.SurplusAtClose).SelectMany(SurplusUnits),
            .. outline.Sections("fees", rules => rules.Fees).SelectMany(fees =>
                ChargeReview.Of(fees.Pointer, fees.Rule, fee => (fee.Name, fee.Component))),
            .. Eligibility(program),
        ];
    }

    /// <summary>The section settles the energy balance alone, which only some rules ever fill.</summary>
    private static IEnumerable<Doubt> IdleCreditAtClose(ProgramOutline outline)
    {
        const string Carries = "with 'offsets: everything' exports earn account credit, which the close carries. "
            + "Write the credit under 'credits', with 'offsets: [everything]' and its own 'atClose'.";
        static bool Fills(BillingRules rules) => rules.Exports?.Offsets == CreditUse.Energy || rules.AnnualPlan is not null;
        foreach (Placed<CreditCloseRule> section in outline.Sections("creditAtClose", rules => rules.CreditAtClose))
        {
            Placed<BillingRules>[] users =
                [.. outline.Versions.Where(one => ReferenceEquals(one.Rule.CreditAtClose, section.Rule))];
            if (!users.Concat(outline.Versions.Where(one => one.Days.First < section.Days.First)).Any(one => Fills(one.Rule)))
            {
                yield return new Doubt(section.Pointer, "This never happens: " + users[0].Rule.Exports switch
                {
                    { Offsets: CreditUse.Everything } => Carries,
                    { Value: ExportValue.Bank } => "exports are banked as kWh, which 'surplusAtClose' settles. Remove it.",
                    _ => "each of the 'credits' has its own 'atClose'. Remove it.",
                });
            }
            else if (section.Rule.Action != Disposal.Carry
                && Array.Find(users, one => one.Rule.Exports?.Offsets == CreditUse.Everything) is { } later)
            {
                yield return new Doubt(
                    $"{later.Pointer}/exports/offsets", $"'creditAtClose' does not reach this credit: {Carries}");
            }
        }
    }

    private static IEnumerable<Doubt> IdleExpiry(ProgramOutline outline) =>
        outline.Credits.Where(credit => credit.Rule is { ExpiresAfterMonths: >= MonthsInCycle, AtClose: not Disposal.Carry })
            .Select(credit => credit.Pointer)
            .Concat(
                from bank in outline.Sections("exports", rules => rules.Exports)
                where bank.Rule.ExpiresAfterMonths >= MonthsInCycle && !outline.Versions.Any(version =>
                    ReferenceEquals(version.Rule.Exports, bank.Rule) && version.Rule.SurplusAtClose?.Action == Disposal.Carry)
                select bank.Pointer)
            .Select(pointer => new Doubt($"{pointer}/expiresAfterMonths",
                "Nothing gets this old, as each close pays or forfeits all of it. Let the close 'carry' it, or remove this."));

    private static IEnumerable<Doubt> IdleMinimumRules(ProgramOutline outline, UtilityProgram program) =>
        program.Tariffs.Count == 0 || program.Tariffs.Values.Any(tariff => tariff.HasMonthlyMinimum) ? [] :
        outline.Credits.Where(credit => credit.Rule.StopsAtMinimum == true).Select(credit => $"{credit.Pointer}/stopsAtMinimum")
            .Concat(outline.Sections("annualPlan", rules => rules.AnnualPlan)
                .Where(plan => plan.Rule.HoldsTopUps == true).Select(plan => $"{plan.Pointer}/holdsTopUps"))
            .Select(pointer =>
                new Doubt(pointer, "This has no effect, as no tariff has a monthly minimum. Add its 'minimumCharge'."));

    private static IEnumerable<Doubt> SurplusUnits(Placed<SurplusCloseRule> surplus) =>
        UnitReview.Cents($"{surplus.Pointer}/rate", surplus.Rule.Rate, UnitReview.AllHours).Concat(
            (surplus.Rule.RatesByTimeOfUse ?? []).SelectMany((row, index) =>
                UnitReview.Cents($"{surplus.Pointer}/ratesByTimeOfUse/{index}/rate", row.Rate, UnitReview.SomeHours)));

    private static IEnumerable<Doubt> Eligibility(UtilityProgram program)
    {
        EligibilityRules? rules = program.File.Eligibility;
        IEnumerable<Doubt> withoutFigures = rules?.ProgramCap is not null && program.Capacity.Count == 0
            ? [new Doubt("/eligibility/programCap",
                "The program has no rows in capacity.csv, so room under the cap is unknown. Add them.")]
            : [];
        return
        [
            .. withoutFigures,
            .. UnitReview.Share("/eligibility/sizing/maxPercent", rules?.Sizing?.MaxPercent, upTo: 2),
            .. UnitReview.Share("/eligibility/programCap/percentOfPeak", rules?.ProgramCap?.PercentOfPeak, upTo: 0.09m),
        ];
    }
}
