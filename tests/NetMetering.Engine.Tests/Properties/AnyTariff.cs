using CsCheck;
using static NetMetering.Engine.Tests.Properties.Seeded;

namespace NetMetering.Engine.Tests.Properties;

/// <summary>Random tariffs that price every hour of the year.</summary>
internal static class AnyTariff
{
    public const string RiderTable = "rider";

    private static readonly Gen<int[]?> Season = Gen.Shuffle(Enumerable.Range(1, 12).ToArray(), 5).Sometimes();

    private static readonly Gen<EnergyTier[]> Tiers = Gen.Select(UpTo(0.5m, 5).Array[1, 4], Gen.Bool, (rates, daily) => rates
        .Select((rate, tier) => tier == rates.Length - 1 ? new EnergyTier { Rate = rate }
            : daily ? new EnergyTier { Rate = rate, UpToKwhPerDay = 4.3m * (tier + 1) }
            : new EnergyTier { Rate = rate, UpToKwh = 125 * (tier + 1) }).ToArray());

    private static readonly Gen<HolidayRule> Holiday = Gen.Select(
        Gen.OneOf(
            Gen.OneOf((1, 1), (12, 31), (2, 29), (7, 4), (11, 11))
                .Select((month, day) => new HolidayRule { Month = month, Day = day }),
            Gen.Select(Gen.Int[1, 12], Gen.Int[0, 6], Gen.OneOf(-1, 1, 2, 3, 4),
                (month, day, week) => new HolidayRule { Month = month, Weekday = (DayType)day, Week = week })),
        Gen.Enum<Observance>().SometimesValue(),
        (rule, observed) => rule with { Observed = observed });

    /// <summary>
    /// Windows that open and close on multiples of <paramref name="stepMinutes"/>; what the plain biller knows.
    /// </summary>
    public static Gen<Tariff> Plain(int stepMinutes) =>
        from windows in Window(stepMinutes, "peak", "shoulder").Array[1, 4]
        from catchAll in Gen.Bool
        from demandWindow in Window(stepMinutes, "coincident")
        from energy in Energy([.. windows.Select(window => window.Name)]).Array[0, 4]
        from rest in Tiers
        from demand in Demand(null, windows[0].Name, demandWindow.Name).Array[0, 2]
        from holidays in Holiday.Array[0, 6]
        from fixedCharges in Fixed.Array[0, 2]
        select new Tariff
        {
            Name = "Random",
            TimeOfUse = catchAll ? [.. windows, new TimeWindow { Name = "off-peak" }] : windows,
            DemandWindows = [demandWindow],
            HolidayRules = holidays,
            FixedCharges = fixedCharges,
            EnergyCharges = [.. energy, new EnergyCharge { Tiers = rest }],
            DemandCharges = demand,
        };

    /// <summary>Every kind of charge, with the periods peak and off-peak all year.</summary>
    public static Gen<Tariff> Full =>
        from energy in Energy("peak", "off-peak").Array[0, 3]
        from rest in Tiers
        from demand in Demand(null, "peak").Array[0, 1]
        from fixedCharges in Fixed.Array[0, 2]
        from discount in UpTo(60, 2).SometimesValue()
        from minimum in Gen.Select(UpTo(90, 2), UpTo(1500, 2).SometimesValue()).SometimesValue()
        from surcharge in Gen.Select(UpTo(0.02m, 5), Gen.Enum<SurchargeBasis>())
        from tax in Gen.Select(UpTo(9, 3), Season)
        from prorated in Gen.Bool
        select new Tariff
        {
            Name = "Random",
            TimeOfUse = [new TimeWindow { Name = "peak", From = "16:00", To = "21:00" }, new TimeWindow { Name = "off-peak" }],
            FixedCharges = [.. fixedCharges, new FixedCharge { Name = "Discount", PerMonth = -discount ?? 0, Months = [4] }],
            EnergyCharges = [.. energy, new EnergyCharge { Tiers = rest }],
            DemandCharges = demand,
            Surcharges = [new Surcharge { Name = "Surcharge", PerKwh = surcharge.Item1, Basis = surcharge.Item2 }],
            Taxes = [new Tax { Name = "Tax", Percent = tax.Item1, Months = tax.Item2 }],
            MinimumCharge = minimum is var (month, year) ? new MinimumCharge { PerMonth = month, PerYear = year } : null,
            Prorate = prorated ? new Proration { ShorterThanDays = 27, LongerThanDays = 33 } : null,
        };

    /// <summary>The same with the components that the templates name, riders, selectors and any split.</summary>
    public static Gen<Tariff> WithComponents =>
        from tariff in Full
        from supply in Energy("peak", "off-peak").Array[0, 2]
        from prices in Tiers.Array[2]
        from baseline in UpTo(0.08m, 4).SometimesValue()
        from split in Gen.Enum<DateSplit>()
        from byLastDay in Gen.Bool
        from percent in UpTo(12, 2)
        from counts in Gen.OneOf("energy fixed", "delivery fixed surcharges").Select(names => names.Split()).Sometimes()
        select tariff with
        {
            Split = split,
            EnergyCharges =
            [
                .. tariff.EnergyCharges,
                .. supply.Select(entry => entry with { Component = "supply" }),
                new EnergyCharge { Component = "supply", Tiers = prices[0] },
                new EnergyCharge { Component = "delivery", Tiers = prices[1] },
                new EnergyCharge { Component = "baseline",
                    Tiers = [new() { UpToKwh = 300, Rate = -baseline ?? 0 }, new() { Rate = 0 }] },
                new EnergyCharge { Component = "fuel", RateTable = RiderTable, Split = byLastDay ? DateSplit.LastDay : null },
            ],
            Surcharges =
            [
                tariff.Surcharges![0] with { Component = "non-bypassable" },
                new Surcharge { Name = "Rider", RateTable = RiderTable },
                new Surcharge { Name = "Storm", Percent = percent - 4, AppliesTo = ["supply", "fixed"] },
            ],
            Taxes = [.. tariff.Taxes!, new Tax { Name = "City tax", Percent = percent, AppliesTo = ["delivery", "taxes"] }],
            MinimumCharge = tariff.MinimumCharge is { } minimum ? minimum with { Counts = counts } : null,
        };

    private static Gen<FixedCharge> Fixed => Gen.Select(Gen.Bool, UpTo(40, 2), UpTo(2, 4), Season, (daily, month, day, months) =>
        new FixedCharge { Name = "Fixed", PerMonth = daily ? null : month, PerDay = daily ? day : null, Months = months });

    private static Gen<EnergyCharge> Energy(params string[] periods) => Gen.Select(Gen.OneOf(periods), Season, Tiers,
        (period, months, tiers) => new EnergyCharge { TimeOfUse = period, Months = months, Tiers = tiers });

    private static Gen<DemandCharge> Demand(params string?[] periods) => Gen.Select(
        Gen.OneOf(periods), Season, UpTo(20, 3), UpTo(20, 3), Gen.Int[1, 11].SometimesValue(),
        (period, months, low, high, lookBack) => new DemandCharge
        {
            Name = "Demand",
            TimeOfUse = period,
            Months = months,
            Tiers = [new DemandTier { UpToKw = 5, Rate = low }, new DemandTier { Rate = high }],
            Ratchet = lookBack is { } bills ? new Ratchet { Percent = 85, Months = bills } : null,
        });

    private static Gen<TimeWindow> Window(int step, params string[] names) => Gen.Select(
        Gen.OneOf(names), Season, Gen.Shuffle(Enum.GetValues<DayType>(), 5).Sometimes(),
        Gen.Int[0, (1440 / step) - 1], Gen.Int[1, (1440 / step) - 1],
        (name, months, days, from, length) =>
            new TimeWindow
            {
                Name = name,
                Months = months,
                Days = days,
                From = Time(from * step),
                To = Time((from + length) * step)
            });

    private static string Time(int minute) => $"{minute / 60 % 24:00}:{minute % 60:00}";
}
