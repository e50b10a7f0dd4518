using NetMetering.Engine.Tariffs;

namespace NetMetering.Engine.Tests.Tariffs;

public class TariffSlipTests
{
    private static readonly DateOnly First = new(2024, 1, 1);

    // A whole year lies before the earliest date of an entry, and another after the latest.
    private static readonly DateOnly[] Days = [.. Enumerable.Range(-366, 4 * 366).Select(First.AddDays)];

    private static readonly TimeWindow[] Windows =
        [new() { Name = "peak", Months = [6, 7, 8], From = "16:00", To = "21:00" }, new() { Name = "other" }];

    private static readonly Tariff Flat = new() { Name = "Flat", EnergyCharges = [new() { Tiers = [new() { Rate = 0.1m }] }] };

    [Fact]
    public void An_entry_is_unused_when_it_is_the_first_match_on_no_day()
    {
        var random = new Random(1);
        int unused = 0;
        for (int round = 0; round < 200; round++)
        {
            EnergyCharge[] entries = [.. Enumerable.Range(0, random.Next(1, 6)).Select(_ => AnyEntry(random))];
            HashSet<int> used =
            [
                .. from day in Days
                   from window in Windows
                   where window.Months?.Contains(day.Month) != false
                   select Array.FindIndex(entries, entry => Matches(entry, day, window.Name)),
            ];

            string[] found = SlipsOf(Flat with { TimeOfUse = Windows, EnergyCharges = entries });

            found.Should().Equal(Enumerable.Range(0, entries.Length).Except(used).Select(index => $"/energyCharges/{index}"));
            unused += found.Length;
        }

        unused.Should().BeGreaterThan(50);
    }

    [Fact]
    public void Each_kind_of_selector_is_searched_for_a_name_that_is_priced_later()
    {
        string[] taxes = ["taxes"];

        SlipsOf(Flat with { Surcharges = [new() { Name = "Rider", Percent = 1, AppliesTo = taxes }] })
            .Should().Equal("/surcharges/0/appliesTo/0");
        SlipsOf(Flat with { Taxes = [new() { Name = "Tax", Percent = 1, AppliesTo = taxes }] })
            .Should().Equal("/taxes/0/appliesTo/0");
        SlipsOf(Flat with { MinimumCharge = new() { PerMonth = 9, Counts = taxes } }).Should().Equal("/minimumCharge/counts/0");
        SlipsOf(Flat with { MinimumCharges = [new() { PerMonth = 9, Counts = taxes }] })
            .Should().Equal("/minimumCharges/0/counts/0");
    }

    [Fact]
    public void A_rate_in_cents_is_found_in_any_tier_and_in_a_surcharge()
    {
        SlipsOf(Flat with { EnergyCharges = [new() { Tiers = [new() { UpToKwh = 9, Rate = 0.1m }, new() { Rate = 12 }] }] })
            .Should().Equal("/energyCharges/0/tiers/1/rate");
        SlipsOf(Flat with { Surcharges = [new() { Name = "Rider", PerKwh = 12 }] }).Should().Equal("/surcharges/0/perKwh");
    }

    private static string[] SlipsOf(Tariff tariff) =>
        [.. TariffSlips.All(RateSchedule.Remember(tariff)!).Select(slip => slip.Pointer)];

    private static EnergyCharge AnyEntry(Random random)
    {
        DateOnly from = First.AddDays(random.Next(366));
        return Flat.EnergyCharges[0] with
        {
            TimeOfUse = random.GetItems([null, "peak", "other"], 1)[0],
            Months = random.Next(2) == 0 ? null : [.. Enumerable.Range(random.Next(1, 9), random.Next(1, 6))],
            FirstDay = random.Next(4) == 0 ? from : null,
            LastDay = random.Next(4) == 0 ? from.AddDays(random.Next(366)) : null,
        };
    }

    private static bool Matches(EnergyCharge entry, DateOnly day, string window) => (entry.TimeOfUse ?? window) == window
        && entry.Months?.Contains(day.Month) != false && !(day < entry.FirstDay) && !(day > entry.LastDay);
}
