using NetMetering.Engine.Metering;
using NetMetering.Engine.Tariffs;
using NodaTime;

namespace NetMetering.Engine.Tests.Metering;

public class IntervalSliceTests
{
    private static readonly DateTimeZone Zone = DateTimeZoneProviders.Tzdb["America/Denver"];

    [Fact]
    public void Readings_of_every_length_add_up_by_period_as_they_do_one_by_one()
    {
        var random = new Random(1);
        foreach (int minutes in Enumerable.Range(1, 1440).Where(minutes => 1440 % minutes == 0))
        {
            // Forty days take two stacks, and the clocks go forward among them.
            Instant start = Instant.FromUtc(2025, 2, 1 + random.Next(28), random.Next(24), random.Next(60));
            (int from, int to) = (random.Next(1440), random.Next(1440));
            var schedule = new WindowSchedule(
                [new() { Name = "peak", Days = [DayType.Mon, DayType.Thu], From = Time(from), To = Time(to) }]);
            long[] imports = Noise(random, 40 * 1440 / minutes), exports = Noise(random, imports.Length);
            var expected = new IntervalTotals[schedule.Count];
            for (int index = 0; index < imports.Length; index++)
            {
                ZonedDateTime time = (start + Duration.FromMinutes(index * minutes)).InZone(Zone);
                int minute = (60 * time.Hour) + time.Minute;
                bool isPeak = time.DayOfWeek is IsoDayOfWeek.Monday or IsoDayOfWeek.Thursday
                    && (from < to ? minute >= from && minute < to : minute >= from || minute < to);
                ref IntervalTotals sum = ref expected[isPeak ? 0 : 1];
                sum = new(sum.Import + imports[index], sum.Export + exports[index], Math.Max(sum.Peak, imports[index]));
            }

            var totals = new IntervalTotals[schedule.Count];
            var calendar = new TariffCalendar(new Tariff { Name = "No holidays", EnergyCharges = [] });
            new IntervalSlice(imports, exports, start.ToUnixTimeSeconds(), minutes, Zone, calendar).SumBy(schedule, totals);

            totals.Should().Equal(expected, $"readings are {minutes} minutes long");
        }
    }

    private static string Time(int minute) => $"{minute / 60}:{minute % 60:00}";

    private static long[] Noise(Random random, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => random.NextInt64(1L << 40))];
}
