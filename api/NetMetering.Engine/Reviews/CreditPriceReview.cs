using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Tariffs;

namespace NetMetering.Engine.Reviews;

/// <summary>Finds slips in the prices that a program file gives a credit.</summary>
internal static class CreditPriceReview
{
    public static IEnumerable<Doubt> Of(Placed<PriceRule> price, Horizon horizon) =>
    [
        .. UnitReview.Cents($"{price.Pointer}/rate", price.Rule.Rate, UnitReview.AllHours),
        .. UnitReview.Share($"{price.Pointer}/percent", price.Rule.Percent, upTo: 1.5m),
        .. price.Rule.Rates is { } rates ? Rates(price.Part("rates", rates), horizon) : [],
        .. price.Rule.Prices is { } prices ? Hourly(price.Part("prices", prices), horizon) : [],
        .. price.Rule is EarningRule { Locks: { } locks } ? LockGaps(price.Part("locks", locks)) : [],
    ];

    private static IEnumerable<Doubt> Rates(Placed<IReadOnlyList<CreditRate>> list, Horizon horizon)
    {
        (CreditRate Entry, Dated When)[] rates = [.. Dated.In(list.Pointer, list.Rule)];
        Doubt[] hidden =
        [
            .. from rate in rates.Index()
               where IsHidden(rate.Item.When, rates[..rate.Index]
                   .Where(earlier => earlier.Entry.TimeOfUse is null || earlier.Entry.TimeOfUse == rate.Item.Entry.TimeOfUse)
                   .Select(earlier => earlier.When))
               select NeverMatches(rate.Item.When),
        ];

        // Rates by time of use are held against each tariff's periods instead.
        IEnumerable<Doubt> gaps = rates.Any(rate => rate.Entry.TimeOfUse is not null) ? [] : DatedEntryReview.PriceGaps(
            [.. rates.Select(rate => rate.When)], new Dated(list.Pointer, list.Days, MonthSet.All), "this credit", horizon);
        return
        [
            .. hidden.UnionBy(
                rates.GroupBy(rate => rate.Entry.TimeOfUse, rate => rate.When)
                    .SelectMany(rivals => DatedEntryReview.PriceOverlaps([.. rivals])),
                doubt => doubt.Pointer),
            .. gaps,
            .. rates.SelectMany(rate => UnitReview.Cents($"{rate.When.Pointer}/rate", rate.Entry.Rate,
                rate.Entry.TimeOfUse is null ? UnitReview.AllHours : UnitReview.SomeHours)),
        ];
    }

    private static IEnumerable<Doubt> Hourly(Placed<IReadOnlyList<ExportPrice>> list, Horizon horizon)
    {
        (ExportPrice Entry, Dated When)[] prices = [.. Dated.In(list.Pointer, list.Rule)];
        HashSet<Dated> used = [.. HourlyPrices.RunsOf(list.Rule).SelectMany(days => MatchesOn(days, prices))];
        return
        [
            .. prices.Where(price => !used.Contains(price.When)).Select(price => NeverMatches(price.When)),
            .. DatedEntryReview.PriceGaps([.. prices.Select(price => price.When)],
                new Dated(list.Pointer, list.Days, MonthSet.All), "this credit", horizon),
            .. prices.SelectMany(price => UnitReview.Cents($"{price.When.Pointer}/rate", price.Entry.Rate,
                price.Entry.From is null ? UnitReview.AllHours : UnitReview.SomeHours)),

            // A few hours of the year can really be worth several dollars, but not most hours of a day.
            .. prices.SelectMany(price => UnitReview.Cents(
                $"{price.When.Pointer}/hourlyRates", price.Entry.HourlyRates?.Order().ElementAt(12), UnitReview.AllHours)),
        ];
    }

    private static IEnumerable<Dated> MatchesOn(DaySpan days, (ExportPrice Entry, Dated When)[] prices)
    {
        prices = Array.FindAll(prices, price => price.When.Days.Contains(days.First));
        var hours = new WindowSchedule(
            [.. prices.Select(price => HourlyPrices.WindowOf(price.Entry) with { Name = price.When.Pointer })]);
        return prices.Where((_, index) => !hours.MonthsOf(index).IsEmpty).Select(price => price.When);
    }

    private static bool IsHidden(Dated entry, IEnumerable<Dated> earlier) =>
        entry.Within(entry with
        {
            Months = earlier.Where(one => one.Days.Within(entry.Days) == entry.Days)
                .Aggregate(default(MonthSet), (months, one) => months | one.Months),
        }) == entry;

    private static Doubt NeverMatches(Dated entry) => new(entry.Pointer, "This price is never used, as the first match wins and "
        + "earlier entries take all of its kWh. Move it above them, or give the price that it replaces a 'lastDay'.");

    private static IEnumerable<Doubt> LockGaps(Placed<IReadOnlyList<LockedPrice>> locks) =>
        from locked in locks.Rule.Index()
        let last = locked.Item.InterconnectedThrough
        where locks.Rule.Any(other => other.InterconnectedFrom > last)
        let next = last!.Value.AddDays(1)
        where !locks.Rule.Any(other => !(next < other.InterconnectedFrom || next > other.InterconnectedThrough))
        select new Doubt($"{locks.Pointer}/{locked.Index}/interconnectedThrough",
            $"A system interconnected on {next:O} has no lock, although earlier and later ones do. Check the dates.");
}
