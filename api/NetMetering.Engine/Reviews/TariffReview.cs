using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Reviews;

/// <summary>
/// All that is doubtful in a catalog tariff: the slips that its bills warn of, and those that only its author can judge.
/// </summary>
internal static class TariffReview
{
    private static readonly string[] SupplyWords = ["supply", "generation"];
    private static readonly string[] DeliveryWords = ["delivery", "distribution", "transmission"];

    public static IEnumerable<Doubt> Of(RateSchedule schedule, Horizon horizon)
    {
        Tariff tariff = schedule.Tariff;
        Doubt[] slips = [.. TariffSlips.All(schedule).Select(slip => new Doubt(slip.Pointer, slip.Warning.Message))];
        return
        [
            .. slips,
            .. RivalServices(tariff).Concat(Overlaps(tariff)).Concat(Units(tariff))
                .ExceptBy(slips.Select(slip => slip.Pointer), doubt => doubt.Pointer),
            .. Gaps(schedule, horizon),
            .. Windows(schedule),
            .. ChargeReview.Of("/fixedCharges", tariff.FixedCharges, entry => (entry.Name, entry.Component)),
            .. ChargeReview.Of("/demandCharges", tariff.DemandCharges, entry => (entry.Name, (entry.Component, entry.TimeOfUse))),
            .. ChargeReview.Of("/surcharges", tariff.Surcharges, entry => (entry.Name, entry.Component)),
            .. ChargeReview.Of("/taxes", tariff.Taxes, entry => (entry.Name, entry.Component)),
            .. ChargeReview.Of("/minimumCharges", tariff.MinimumCharges, entry =>
                ("minimum", entry.PerMonth is null && entry.PerDay is null)),
        ];
    }

    /// <summary>Each period, the unnamed one last, with the months in which a meter can record kWh in it.</summary>
    public static IEnumerable<(string? Name, MonthSet Months)> Periods(RateSchedule schedule)
    {
        WindowSchedule windows = schedule.TimeOfUse;
        DayType[] days = [.. Enum.GetValues<DayType>().Where(day => day != DayType.Holiday || HasHolidays(schedule.Tariff))];
        return Enumerable.Range(0, windows.Count).Select(period => (windows.NameOf(period), MonthSet.Of(
        [
            .. Dated.Each(windows.MonthsOf(period)).Where(month =>
                days.Any(day => windows.TimeOfUseByMinute(windows.PatternOf(month, day)).Contains((short)period))),
        ])));
    }

    public static string KwhIn(string? period, RateSchedule schedule) =>
        period is not null ? Hints.Quote(period)
            : schedule.TimeOfUse.Names.Length > 0 ? "the hours outside every window"
            : "energy";

    private static bool HasHolidays(Tariff tariff) => tariff.Holidays?.Count > 0 || tariff.HolidayRules?.Count > 0;

    private static IEnumerable<Doubt> Overlaps(Tariff tariff) => Dated.In("/energyCharges", tariff.EnergyCharges)
        .GroupBy(one => (one.Entry.Component, one.Entry.TimeOfUse), one => one.When)
        .SelectMany(rivals => DatedEntryReview.PriceOverlaps([.. rivals]));

    /// <summary>
    /// Dates or seasons can let both entries match at times, and then only their names show that they should add up.
    /// </summary>
    private static IEnumerable<Doubt> RivalServices(Tariff tariff)
    {
        static bool? IsDelivery(EnergyCharge entry) =>
            DeliveryWords.Any(word => entry.Name?.Contains(word, StringComparison.OrdinalIgnoreCase) == true) ? true
            : SupplyWords.Any(word => entry.Name?.Contains(word, StringComparison.OrdinalIgnoreCase) == true) ? false
            : null;
        return from component in Dated.In("/energyCharges", tariff.EnergyCharges).GroupBy(one => one.Entry.Component)
               from second in component.Where(one => IsDelivery(one.Entry) is not null).DistinctBy(one => IsDelivery(one.Entry))
                   .Skip(1)
               select new Doubt(second.When.Pointer,
                   "Supply and delivery are entries of one component, so each kWh pays only the "
                   + "first that matches. Give each its own 'component'.");
    }

    private static IEnumerable<Doubt> Gaps(RateSchedule schedule, Horizon horizon) =>
        from component in Dated.In("/energyCharges", schedule.Tariff.EnergyCharges).GroupBy(one => one.Entry.Component)
        let isByPeriod = component.Any(one => one.Entry.TimeOfUse is not null)
        from period in isByPeriod ? Periods(schedule) : [(null, MonthSet.All)]
        from doubt in DatedEntryReview.PriceGaps(
            [.. component.Where(one => (one.Entry.TimeOfUse ?? period.Name) == period.Name).Select(one => one.When)],
            new Dated(component.First().When.Pointer, DaySpan.Always, period.Months),
            (isByPeriod ? KwhIn(period.Name, schedule) : "energy")
                + (component.Key is null ? "" : $" of the component '{component.Key}'"),
            horizon)
        select doubt;

    private static IEnumerable<Doubt> Windows(RateSchedule schedule)
    {
        Tariff tariff = schedule.Tariff;
        IEnumerable<Doubt> Hidden(string pointer, IReadOnlyList<TimeWindow>? windows, WindowSchedule compiled) =>
            from window in (windows ?? []).Index().DistinctBy(window => window.Item.Name)
            where compiled.MonthsOf(compiled.IndexOf(window.Item.Name)).IsEmpty
            select new Doubt($"{pointer}/{window.Index}",
                $"{Hints.Quote(window.Item.Name)} never occurs, as earlier windows take all of its hours. Move it above them.");

        return
        [
            .. Hidden("/timeOfUse", tariff.TimeOfUse, schedule.TimeOfUse),
            .. Hidden("/demandWindows", tariff.DemandWindows, schedule.DemandWindows),
        ];
    }

    private static IEnumerable<Doubt> Units(Tariff tariff) =>
    [
        .. Dated.In("/energyCharges", tariff.EnergyCharges).SelectMany(one => one.Entry.Tiers.SelectMany((tier, index) =>
            UnitReview.Cents($"{one.When.Pointer}/tiers/{index}/rate", tier.Rate,
                one.Entry.TimeOfUse is null ? UnitReview.AllHours : UnitReview.SomeHours))),
        .. Dated.In("/surcharges", tariff.Surcharges).SelectMany(one =>
            UnitReview.Cents($"{one.When.Pointer}/perKwh", one.Entry.PricePerKwh, UnitReview.Rider)
                .Concat(UnitReview.Share($"{one.When.Pointer}/percent", one.Entry.Percent, UnitReview.SmallestTax))),
        .. Dated.In("/taxes", tariff.Taxes).SelectMany(one =>
            UnitReview.Share($"{one.When.Pointer}/percent", one.Entry.Percent, UnitReview.SmallestTax)),
        .. Dated.In("/demandCharges", tariff.DemandCharges).SelectMany(one =>
            UnitReview.Share($"{one.When.Pointer}/ratchet/percent", one.Entry.Ratchet?.Percent, upTo: 1)),
    ];
}
