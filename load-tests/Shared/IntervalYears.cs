using NetMetering.Engine.Programs;

namespace NetMetering.Tests;

/// <summary>Calendar years of an invented home's interval data, on a tariff with time of use, tiers and demand.</summary>
internal static class IntervalYears
{
    public const int FirstYear = 2025;
    public const decimal AvoidedCost = 0.04m;

    private static readonly DayType[] Weekdays = [DayType.Mon, DayType.Tue, DayType.Wed, DayType.Thu, DayType.Fri];

    public static Tariff Tariff { get; } = new()
    {
        Name = "Time of use with tiers and demand (illustrative)",
        FixedCharges = [new FixedCharge { Name = "Customer charge", PerMonth = 30 }],
        TimeOfUse = [new() { Name = "peak", Days = Weekdays, From = "16:00", To = "21:00" }, new() { Name = "off-peak" }],
        HolidayRules = [new HolidayRule { Month = 7, Day = 4 }, new HolidayRule { Month = 9, Weekday = DayType.Mon, Week = 1 }],
        EnergyCharges = [Tiers("peak", 0.27m) with { Months = [6, 7, 8, 9] }, Tiers("peak", 0.19m), Tiers("off-peak", 0.085m)],
        DemandCharges = [new DemandCharge { Name = "Peak demand", TimeOfUse = "peak", Tiers = [new DemandTier { Rate = 4.5m }] }],
    };

    public static SettlementRequest Of(int number, UtilityProgram program, int minutes = 60, int years = 1)
    {
        var random = new Random(number);
        var first = new DateOnly(FirstYear, 1, 1);
        int perDay = 1440 / minutes, count = (first.AddYears(years).DayNumber - first.DayNumber) * perDay;
        double loadKw = 0.7 + random.NextDouble(), solarKw = 4 + (6 * random.NextDouble());
        long[] imports = new long[count], exports = new long[count];
        for (int index = 0; index < count; index++)
        {
            double hour = index % perDay * 24.0 / perDay, season = 1 - (0.4 * Math.Cos(index / (perDay * 365.0) * Math.Tau));
            double sun = Math.Max(0, Math.Sin((hour - 6) / 12 * Math.PI)) * season * random.NextDouble();
            long netWh = (long)(((loadKw * (0.3 + (1.4 * random.NextDouble()))) - (solarKw * sun)) * minutes / 60 * 1000);
            (imports[index], exports[index]) = (1000 * Math.Max(0, netWh), 1000 * Math.Max(0, -netWh));
        }

        return new SettlementRequest
        {
            Program = program.Id,
            Account = Population.AccountOf(number, random).For(program),
            Tariff = Tariff,
            AvoidedCosts =
                [new AvoidedCost { FirstDay = first.AddYears(-1), LastDay = first.AddYears(years), Rate = AvoidedCost }],
            Periods = [.. Enumerable.Range(0, 12 * years).Select(month =>
                new Period { FirstDay = first.AddMonths(month), LastDay = first.AddMonths(month + 1).AddDays(-1) })],
            Intervals = new Intervals
            {
                Start = program.Zone.AtStartOfDay(NodaTime.LocalDate.FromDateOnly(first)).ToDateTimeOffset(),
                Minutes = minutes,
                ImportKwh = Readings.FromMicroKwh(imports),
                ExportKwh = Readings.FromMicroKwh(exports),
            },
        };
    }

    private static EnergyCharge Tiers(string period, decimal rate) =>
        new() { TimeOfUse = period, Tiers = [new() { UpToKwh = 300, Rate = rate }, new() { Rate = rate + 0.03m }] };
}
