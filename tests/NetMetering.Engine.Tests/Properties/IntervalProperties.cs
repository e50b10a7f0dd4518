using CsCheck;
using NodaTime;
using static NetMetering.Engine.Tests.Given;
using Period = NetMetering.Contracts.Period;

namespace NetMetering.Engine.Tests.Properties;

public class IntervalProperties
{
    // Clocks that change at 02:00, at midnight, by half an hour, in the southern summer, and never.
    private static readonly Gen<string> Zone = Gen.OneOf(
        "America/Denver", "America/Los_Angeles", "America/Havana", "America/Santiago", "Australia/Lord_Howe", "Asia/Kathmandu");

    [Fact]
    public void A_year_comes_to_what_the_plain_biller_says() => Gen.Select(
        AnyTariff.Plain(stepMinutes: 5), Zone, Gen.Int[2020, 2030], Gen.OneOf(15, 30, 60, 60, 120), Gen.Int[0, 59],
        Gen.Int.Uniform)
        .ForAll(60, drawn =>
        {
            (Tariff tariff, string zone, int year, int minutes, int late, int seed) = drawn;
            var start = new DateTimeOffset(year - 1, 12, 30, 0, late, 0, TimeSpan.Zero);
            var random = new Random(seed);
            decimal[] imports = Noise(random, 370 * 1440 / minutes, _ => 1.0);
            decimal[] exports =
                Noise(random, imports.Length, index => 0.95 + (0.6 * Math.Sin(seed + (9.0 * index / imports.Length))));
            tariff = tariff with { TimeZone = zone, Holidays = [new DateOnly(year, 1, 1).AddDays(random.Next(365))] };
            Period[] months = [.. Enumerable.Range(1, 12).Select(month => Month($"{year}-{month:00}"))];

            SettlementRun run = (Under("highline", months) with { Tariff = tariff })
                .Reading($"{start:O}", minutes, imports.Length, index => imports[index], index => exports[index]).Run();
            PlainYear plain = new PlainBiller(tariff, DateTimeZoneProviders.Tzdb[zone], 0.04m)
                .Settle(year, start, minutes, imports, exports);

            run.Bills.Select(bill => new PlainBill(bill.Totals.Energy, bill.Totals.Fixed, bill.Totals.Demand,
                bill.Settlement?.SurplusKwh ?? bill.State.BankedKwh)).Should().Equal(plain.Bills);
            (run.AmountDue, run.Payout).Should().Be((plain.Bills.Sum(bill => bill.AmountDue), plain.Payout));
        });

    [Theory]
    [InlineData("surprise-valley-or")]
    [InlineData("scenic-rivers")]
    [InlineData("anza")]
    [InlineData("district")]
    [InlineData("highline")]
    public void Quarter_hours_hours_and_register_reads_give_the_same_energy_lines(string program) =>
        Gen.Select(AnyTariff.Full, Gen.Int[0, 365], Gen.Int[20, 45], Gen.Int.Uniform).ForAll(30, drawn =>
        {
            (Tariff tariff, int dayOfYear, int days, int seed) = drawn;
            DateOnly first = Day("2024-01-01").AddDays(dayOfYear);
            DateTimeZone zone = ShippedCatalog.Snapshot.Programs[program].Zone;
            ZonedDateTime start = zone.AtStartOfDay(LocalDate.FromDateOnly(first));
            int hours = (int)(zone.AtStartOfDay(start.Date.PlusDays(days)) - start).TotalHours;
            var random = new Random(seed);
            bool IsPeak(int quarter) => start.PlusMinutes(15 * quarter).Hour is >= 16 and < 21;
            (double peakSun, double otherSun) = (2 * random.NextDouble(), 2 * random.NextDouble());
            decimal[] imports = Noise(random, 4 * hours, _ => 1),
            exports = Noise(random, 4 * hours, at => IsPeak(at) ? peakSun : otherSun);
            UsageRow Read(string name) => Row(
                imports.Where((_, at) => IsPeak(at) == (name == "peak")).Sum(),
                exports.Where((_, at) => IsPeak(at) == (name == "peak")).Sum(), name, kw: 1);
            tariff = tariff with { Surcharges = null };
            var period = new Period { FirstDay = first, LastDay = first.AddDays(days - 1) };
            SettlementRequest request = Under(program, period) with { Tariff = tariff };
            string from = $"{start.ToDateTimeOffset():O}";

            BillLine[] ofReads =
                EnergyLines(request with { Periods = [period with { Usage = [Read("peak"), Read("off-peak")] }] });

            EnergyLines(request.Reading(from, 15, 4 * hours, at => imports[at], at => exports[at])).Should().Equal(ofReads);
            EnergyLines(request.Reading(from, 60, hours, at => Hour(imports, at), at => Hour(exports, at))).Should()
                .Equal(ofReads);
        });

    private static decimal Hour(decimal[] quarters, int hour) => quarters[(4 * hour)..((4 * hour) + 4)].Sum();

    private static BillLine[] EnergyLines(SettlementRequest request) =>
        [.. request.LastBill().Lines!.Where(line => line.Kind is LineKind.Energy or LineKind.ExportCredit || line.Unit == "kWh")];

    /// <summary>Mostly small readings with rare spikes, so that each window has a peak of its own.</summary>
    private static decimal[] Noise(Random random, int count, Func<int, double> level) =>
        [.. Enumerable.Range(0, count).Select(index => (int)(-Math.Log(1 - random.NextDouble()) * level(index) * 1e6) / 1e6m)];
}
