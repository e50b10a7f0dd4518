using NetMetering.Engine.Charges;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Reviews;

/// <summary>Holds a catalog tariff against the program that bills on it.</summary>
internal static class FitReview
{
    /// <summary>Points into the tariff. It is a fault when no version of the rules can bill on the tariff.</summary>
    public static IEnumerable<Doubt> InTariff(UtilityProgram program, RateSchedule tariff)
    {
        Fault[][] byVersion = [.. program.AllRules.Select(rules => Misfits(rules, tariff))];
        bool neverFits = byVersion.All(faults => faults.Length > 0);
        return byVersion.SelectMany(faults => faults).Distinct().Select(fault =>
            new Doubt(fault.Pointer, $"{fault.Detail} {(neverFits ? "Every bill" : "Under some of its rules, a bill")} of "
                + $"{program.Id} on this tariff is refused.")
            { IsFault = neverFits });
    }

    /// <summary>Points into the program file: periods of the tariff for which it has no price.</summary>
    public static IEnumerable<Doubt> InProgram(UtilityProgram program, string tariffId, RateSchedule tariff, Horizon horizon)
    {
        var outline = new ProgramOutline(program.File);
        var periods = TariffReview.Periods(tariff).Where(period => !period.Months.IsEmpty).ToArray();
        IEnumerable<Doubt> credits =
            from price in outline.Prices
            let rates = Dated.In($"{price.Pointer}/rates", price.Rule.Rates)
            where rates.Any(rate => rate.Entry.TimeOfUse is not null) && tariff.TimeOfUse.Names.Length > 0
            from period in periods
            from doubt in DatedEntryReview.PriceGaps(
                [.. rates.Where(rate => (rate.Entry.TimeOfUse ?? period.Name) == period.Name).Select(rate => rate.When)],
                new Dated($"{price.Pointer}/rates", price.Days, period.Months),
                $"this credit in {TariffReview.KwhIn(period.Name, tariff)} of {tariffId}",
                horizon)
            select doubt;
        IEnumerable<Doubt> banks =
            from surplus in outline.Sections("surplusAtClose", rules => rules.SurplusAtClose)
            where surplus.Rule.RatesByTimeOfUse is not null
            from period in periods
            where surplus.Rule.FixedRateFor(period.Name) is null
            select new Doubt($"{surplus.Pointer}/ratesByTimeOfUse",
                $"There is no rate for {TariffReview.KwhIn(period.Name, tariff)} of {tariffId}, "
                    + "so a close with such kWh is refused. Add it.");
        return credits.Concat(banks);
    }

    private static Fault[] Misfits(RuleSet rules, RateSchedule tariff) =>
    [
        .. ProgramFit.Faults(rules, tariff, []),
        .. from used in tariff.Components.Expected
           where !rules.Needs.OwnComponents.Contains(used.Name)
           select new Fault(used.Pointer, FaultCodes.UnknownComponent,
               $"{Hints.Quote(used.Name)} is no kind of line, and no component of the tariff or the program. "
               + Hints.Nearest(
                   used.Name, [.. tariff.Components.All, .. rules.Needs.OwnComponents, .. Components.Kinds.Keys.Order()])),
    ];
}
