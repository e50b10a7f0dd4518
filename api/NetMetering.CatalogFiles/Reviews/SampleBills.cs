using NetMetering.Engine;
using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Billing;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Tariffs;
using NodaTime;

namespace NetMetering.CatalogFiles.Reviews;

/// <summary>A made-up month on one tariff, and what it comes to.</summary>
internal sealed record SampleBill(string TariffId, BillRequest Request, Outcome<Bill> Outcome);

/// <summary>Bills round amounts of energy on every tariff, so that an author can check each line by hand.</summary>
internal static class SampleBills
{
    // Every month has this many days, so the totals are the same in each.
    private const int DaysWithEnergy = 25;
    private const int SunnyHours = 10;

    // Against 1,000 kWh of imports. Netting hides the prices of one side, so each side gets a bill.
    private static readonly int[] ExportKwh = [200, 1_500];

    public static IEnumerable<SampleBill> Of(CatalogSnapshot catalog, DateOnly day) =>
        from program in catalog.Programs.Values.OrderBy(program => program.Id, StringComparer.Ordinal)
        from tariff in program.Tariffs.OrderBy(tariff => tariff.Key, StringComparer.Ordinal)
        from exportKwh in ExportKwh
        let request = RequestFor(
            program, tariff.Key, tariff.Value, new DaySpan(day.AddDays(1 - day.Day), DaySpan.EndOfMonth(day)), exportKwh)
        select new SampleBill(tariff.Key, request, Biller.Bill(request, catalog));

    private static BillRequest RequestFor(
        UtilityProgram program, string tariffId, RateSchedule tariff, DaySpan month, int exportKwh)
    {
        RuleNeeds needs = program.RulesOn(month.First).Needs;
        return new BillRequest
        {
            Program = program.Id,
            TariffId = tariffId,
            Account = new Account
            {
                CustomerClass = CustomerClass.Residential,
                InterconnectedOn = month.First.AddMonths(-6),
                SystemKw = needs.SystemKw || tariff.UsesSystemKw ? 10 : null,
                TransformerKva = needs.TransformerKva ? 25 : null,
                Horsepower = tariff.UsesHorsepower ? 10 : null,
            },
            Period = new() { FirstDay = month.First, LastDay = month.Last },
            Intervals = HoursOf(month, tariff.Zone ?? program.Zone, exportKwh, needs.Generation || tariff.UsesGeneration),
        };
    }

    private static Intervals HoursOf(DaySpan month, DateTimeZone zone, decimal exportKwh, bool hasGeneration)
    {
        Instant StartOf(DateOnly day) => zone.AtStartOfDay(LocalDate.FromDateOnly(day)).ToInstant();
        Instant start = StartOf(month.First);
        ZonedDateTime[] hours = [.. Enumerable.Range(0, (int)Math.Ceiling((StartOf(month.Last.AddDays(1)) - start).TotalHours))
            .Select(hour => (start + Duration.FromHours(hour)).InZone(zone))];
        Readings Each(Func<int, decimal> kwhInHour) =>
            Readings.FromKwh(hours.Select(time => (decimal?)(time.Day <= DaysWithEnergy ? kwhInHour(time.Hour) : 0)));
        Readings InSunnyHours(decimal kwh) => Each(hour => hour is >= 8 and < 8 + SunnyHours ? kwh : 0);

        decimal exported = exportKwh / (DaysWithEnergy * SunnyHours);
        return new Intervals
        {
            Start = hours[0].ToDateTimeOffset(),
            Minutes = 60,

            // 40 kWh a day, and none in the hours that a clock change adds or skips.
            ImportKwh = Each(hour => hour is 1 or 2 ? 0 : hour is >= 11 and < 15 ? 1 : 2),
            ExportKwh = InSunnyHours(exported),
            GenerationKwh = hasGeneration ? InSunnyHours(exported + 1) : null,
        };
    }
}
