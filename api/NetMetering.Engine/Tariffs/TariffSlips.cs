using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Tariffs;

/// <summary>Something doubtful in a tariff that can still be billed.</summary>
/// <param name="Pointer">Its place in the tariff.</param>
/// <param name="Warning">What bills say of it.</param>
internal sealed record TariffSlip(string Pointer, Warning Warning);

/// <summary>Finds the likely slips in a tariff that has passed its checks.</summary>
internal static class TariffSlips
{
    // Every bill repeats them, so a tariff with hundreds must not multiply the size of each answer.
    private const int MostOfEachKind = 5;

    private static readonly Func<RateSchedule, IEnumerable<TariffSlip>>[] Kinds =
        [UnusedEntries, UnusualRates, NamesPricedTooLate, UnusedSettings];

    /// <summary>What bills say of the tariff.</summary>
    public static Warning[] Warnings(RateSchedule schedule)
    {
        Tariff tariff = schedule.Tariff;
        Warning[] slips = All(schedule, MostOfEachKind).ConvertAll(slip => slip.Warning).WithoutRepeats();
        return tariff.Illustrative != true ? slips :
        [
            new(WarningCodes.IllustrativeRates, $"The tariff '{tariff.Name}' is illustrative: its rates are not the utility's."),
            .. slips,
        ];
    }

    public static IReadOnlyList<TariffSlip> All(RateSchedule schedule, int mostOfEachKind = int.MaxValue)
    {
        List<TariffSlip> slips = [];
        foreach (Func<RateSchedule, IEnumerable<TariffSlip>> kind in Kinds)
        {
            slips.AddRange(kind(schedule).Take(mostOfEachKind));
        }

        return slips;
    }

    private static IEnumerable<TariffSlip> UnusedEntries(RateSchedule schedule)
    {
        HashSet<EnergyCharge> used = new(ReferenceEqualityComparer.Instance);
        foreach (EnergyComponent component in schedule.Energy)
        {
            for (int period = 0; period < component.Prices.Count; period++)
            {
                MonthSet months = component.IgnoresTimeOfUse ? MonthSet.All : schedule.TimeOfUse.MonthsOf(period);
                AddMatches(used, component.Prices[period], months);
            }
        }

        return used.Count == schedule.Tariff.EnergyCharges.Count ? [] :
            from entry in schedule.Tariff.EnergyCharges.Index()
            where !used.Contains(entry.Item)
            select Slip($"/energyCharges/{entry.Index}", WarningCodes.UnusedCharge,
                $"Energy entry {entry.Index + 1} of the tariff can never match, as the first match wins and entries do not "
                + "add up. If it is a second charge, give it a 'component'. "
                + "If it is a new rate, give the earlier one a 'lastDay'.");
    }

    /// <summary>Adds the entries that are the first match on some day of these months.</summary>
    private static void AddMatches(HashSet<EnergyCharge> used, EnergyPrice[] prices, MonthSet months)
    {
        // Entries without dates take whole months. Only from the first with dates on are the days themselves needed.
        int index = 0;
        for (; index < prices.Length && prices[index].Days == DaySpan.Always; index++)
        {
            if (months.Without(prices[index].Months) is var left && left != months)
            {
                used.Add(prices[index].Entry);
                months = left;
            }
        }

        EnergyPrice[] rest = prices[index..];
        for (int month = 1; month <= 12 && Array.Exists(rest, price => !used.Contains(price.Entry)); month++)
        {
            used.UnionWith(months.Contains(month) ? MatchesIn(month, rest) : []);
        }
    }

    /// <summary>The entries that are the first match on some day of a month, in any year.</summary>
    private static IEnumerable<EnergyCharge> MatchesIn(int month, EnergyPrice[] prices)
    {
        MonthSet only = default(MonthSet).With(month);
        List<DaySpan> open = [new DaySpan(Limits.FirstDate, Limits.LastDate)];
        foreach (EnergyPrice price in prices.Where(price => price.Months.Contains(month)).TakeWhile(_ => open.Count > 0))
        {
            if (open.Any(days => only.Overlaps(days.Within(price.Days))))
            {
                open = [.. open.SelectMany(days => Outside(days, price.Days))];
                yield return price.Entry;
            }
        }
    }

    private static IEnumerable<DaySpan> Outside(DaySpan days, DaySpan taken)
    {
        if (taken.First > days.First)
        {
            yield return days with { Last = DaySpan.Earlier(days.Last, taken.First.AddDays(-1)) };
        }

        if (taken.Last < days.Last)
        {
            yield return days with { First = DaySpan.Later(days.First, taken.Last.AddDays(1)) };
        }
    }

    private static IEnumerable<TariffSlip> UnusualRates(RateSchedule schedule)
    {
        Tariff tariff = schedule.Tariff;
        for (int entry = 0; entry < tariff.EnergyCharges.Count; entry++)
        {
            IReadOnlyList<EnergyTier> tiers = tariff.EnergyCharges[entry].Tiers;
            for (int tier = 0; tier < tiers.Count; tier++)
            {
                if (IsUnusual(tiers[tier].Rate))
                {
                    yield return UnusualRate($"/energyCharges/{entry}/tiers/{tier}/rate", tiers[tier].Rate);
                }
            }
        }

        for (int entry = 0; entry < tariff.Surcharges?.Count; entry++)
        {
            if (IsUnusual(tariff.Surcharges[entry].PerKwh))
            {
                yield return UnusualRate($"/surcharges/{entry}/perKwh", tariff.Surcharges[entry].PerKwh);
            }
        }
    }

    private static TariffSlip UnusualRate(string pointer, decimal rate) => Slip(pointer, WarningCodes.UnusualRate,
        $"The tariff has a rate of {rate} dollars a kWh. If that is in cents, write {rate / 100}.");

    private static bool IsUnusual(decimal rate) => DatedRate.DoubtsAbout(rate) != RateDoubts.None;

    /// <summary>A selector sees only the lines before its own, so a name that is priced later adds nothing.</summary>
    private static IEnumerable<TariffSlip> NamesPricedTooLate(RateSchedule schedule)
    {
        if (!schedule.Components.HasSelectors)
        {
            return [];
        }

        Tariff tariff = schedule.Tariff;
        (IReadOnlyList<Surcharge> surcharges, IReadOnlyList<Tax> taxes) = (tariff.Surcharges ?? [], tariff.Taxes ?? []);
        HashSet<string?> later =
        [
            .. surcharges.Select(entry => entry.Component), .. taxes.Select(entry => entry.Component),
            .. Components.Kinds.Where(kind => kind.Value >= LineKind.Surcharges).Select(kind => kind.Key),
        ];
        later.ExceptWith(tariff.EnergyCharges.Select(entry => entry.Component));
        later.ExceptWith((tariff.FixedCharges ?? []).Select(entry => entry.Component));
        later.ExceptWith((tariff.DemandCharges ?? []).Select(entry => entry.Component));

        List<SelectorName> found = [];
        void Price(string pointer, IReadOnlyList<string>? selector, string? component, LineKind kind)
        {
            found.AddRange(TariffComponents.NamesIn(pointer, selector).Where(used => later.Contains(used.Name)));
            later.ExceptWith([component, Components.NameOf(kind)]);
        }

        foreach ((int index, Surcharge entry) in surcharges.Index())
        {
            Price($"/surcharges/{index}/appliesTo", entry.AppliesTo, entry.Component, LineKind.Surcharges);
        }

        later.ExceptWith([Components.NameOf(LineKind.Surcharges), Components.NameOf(LineKind.Minimum)]);
        Price("/minimumCharge/counts", tariff.MinimumCharge?.Counts, null, LineKind.Minimum);
        Price("/minimumCharges/0/counts", tariff.MinimumCharges is [var first, ..] ? first.Counts : null, null, LineKind.Minimum);
        later.ExceptWith([Components.NameOf(LineKind.ProgramFees), Components.NameOf(LineKind.Adjustments)]);
        foreach ((int index, Tax entry) in taxes.Index())
        {
            Price($"/taxes/{index}/appliesTo", entry.AppliesTo, entry.Component, LineKind.Taxes);
        }

        return found.Select(used => Slip(used.Pointer, WarningCodes.NotApplicable,
            $"'{used.Name}' has no effect at {used.Pointer} of the tariff: only lines that are priced earlier can be named."));
    }

    private static TariffSlip[] UnusedSettings(RateSchedule schedule) =>
        schedule is not { Tariff.DemandWindows.Count: > 0, DemandCharges: [] } ? [] :
        [
            Slip("/demandWindows", WarningCodes.NotApplicable,
                "The tariff's 'demandWindows' have no effect: it has no demand charge."),
        ];

    private static TariffSlip Slip(string pointer, string code, string message) => new(pointer, new Warning(code, message));
}
