using NetMetering.Engine.Billing;
using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Metering;

public class ReadTests
{
    private const string Midnight = "2025-06-01T00:00:00-06:00";
    private const string DemandAtOneDollar = "demandCharges: [{ name: Demand, tiers: [{ rate: 1 }] }]";
    private const string SummerPeak = "timeOfUse: [{ name: peak, months: [7], from: '16:00', to: '21:00' }, { name: off-peak }]";
    private const string Noon = "demandWindows: [{ name: noon, months: [6], from: '12:00', to: '13:00' }]";

    [Theory]
    [InlineData("{ importKwh: 1 }", "/0/exportKwh required")]
    [InlineData("{ exportKwh: 1, demandKw: 1 }", "/0/importKwh required")]
    [InlineData("{ importKwh: 0, exportKwh: 0 }, { meter: barn }", "/1/importKwh required; /1/exportKwh required")]
    [InlineData("{ demandKw: 5 }", " required")]
    [InlineData("{ generationKwh: 5 }", " required")]
    [InlineData("", " required")]
    [InlineData("{ importKwh: 1000000000, exportKwh: 1000000001 }", "/0/exportKwh outOfRange")]
    [InlineData("{ importKwh: 0, exportKwh: 0, generationKwh: -1, demandKw: -1, meter: ' ' }",
        "/0/generationKwh outOfRange; /0/demandKw outOfRange; /0/meter invalidValue")]
    [InlineData("{ importKwh: 1, exportKwh: 0, timeOfUse: peak }", "/0/timeOfUse unknownTimeOfUse")]
    public void No_read_is_taken_for_zero_or_ignored(string rows, string faults) =>
        June(rows).Refusal().Replace("/periods/0/usage", "").Should().Be(faults);

    [Theory]
    [InlineData("{ importKwh: 0, exportKwh: 0 }", "")]
    [InlineData("{ importKwh: 0, exportKwh: 1 }", "required")]
    [InlineData("{ importKwh: 0, exportKwh: 0, generationKwh: 1 }", "")]
    [InlineData("{ importKwh: 1, exportKwh: 0 }, { importKwh: 1, exportKwh: 0, timeOfUse: off-peak }", "required")]
    [InlineData("{ importKwh: 0, exportKwh: 0, timeOfUse: peak }", "")]
    [InlineData("{ importKwh: 1, exportKwh: 0, timeOfUse: peak }", "conflict")]
    [InlineData("{ importKwh: 1, exportKwh: 0, timeOfUse: noon }", "conflict")]
    public void Energy_must_name_a_period_that_occurs(string rows, string code) =>
        June(rows).On(SummerPeak, PeakPrices, Noon).Refusal().Should()
            .Be(code == "" ? "" : $"/periods/0/usage/0/timeOfUse {code}");

    [Theory]
    [InlineData("2025-06-30", "/periods/0/usage/0/timeOfUse conflict")]
    [InlineData("2025-07-01", "")]
    public void One_day_in_its_season_lets_a_period_occur(string lastDay, string refusal) =>
        Under("highline", Days("2025-06-10", lastDay, Row(1, 0, "peak"))).On(SummerPeak, PeakPrices).Refusal().Should()
            .Be(refusal);

    [Fact]
    public void Beside_named_rows_an_unnamed_one_holds_the_hours_outside_every_window()
    {
        string[] tariff =
        [
            "timeOfUse: [{ name: peak, from: '16:00', to: '21:00' }]",
            "energyCharges: [{ timeOfUse: peak, tiers: [{ rate: 0.3 }] }, { tiers: [{ rate: 0.1 }] }]",
        ];

        Under("highline", Month("2025-06", Row(100, 0, "peak"), Row(400, 0))).On(tariff).Run().AmountDue.Should().Be(70);
        Under("highline", Month("2025-06", Row(500, 0), new UsageRow { TimeOfUse = "peak", DemandKw = 1 })).On(tariff)
            .Refusal().Should().Be("/periods/0/usage/0/timeOfUse required");
    }

    [Fact]
    public void Rows_of_one_period_are_summed_whatever_their_meter() =>
        Under("anza",
            Month("2025-06", Row(100, 10, "peak") with { Meter = "house" }, Row(50, 40, "peak") with { Meter = "barn" }))
            .On(PeakWindows, PeakPrices).LastBill().Totals.Energy.Should().Be(30);

    [Theory]
    [InlineData("timeOfUse: off-peak", "")]
    [InlineData("timeOfUse: peak", "")]
    [InlineData("timeOfUse: noon", "/periods/0/usage missingDemand")]
    [InlineData("timeOfUse: noon, months: [7]", "")]
    public void Demand_is_needed_where_and_when_it_is_charged(string charge, string refusal) =>
        June("{ importKwh: 1, exportKwh: 0, timeOfUse: off-peak, demandKw: 1 }, { importKwh: 0, exportKwh: 0, timeOfUse: noon }")
            .On(SummerPeak, PeakPrices, Noon, $"demandCharges: [{{ name: D, tiers: [{{ rate: 1 }}], {charge} }}]")
            .Refusal().Should().Be(refusal);

    [Theory]
    [InlineData(5, 36)]
    [InlineData(60, 3)]
    [InlineData(45, 4)]
    [InlineData(120, 1.5)]
    public void Interval_demand_is_import_over_the_intervals_hours(int minutes, decimal kw) =>
        OneDay().On(TenCents, DemandAtOneDollar).Reading(Midnight, minutes, 1440 / minutes, at => at == 7 ? 3 : 1, _ => 9)
            .LastBill().Totals.Demand.Should().Be(kw);

    [Theory]
    [InlineData(Midnight, 24, -1, null)]
    [InlineData(Midnight, 23, -1, "2025-06-01T23:00:00-06:00")]
    [InlineData("2025-06-01T00:00:01-06:00", 24, -1, "2025-06-01T00:00:00-06:00")]
    [InlineData("2025-05-01T00:00:00-06:00", 24, -1, "2025-06-01T00:00:00-06:00")]
    [InlineData("2025-06-01T05:00:00Z", 26, 0, null)]
    [InlineData("2025-06-01T05:00:00Z", 26, 1, "2025-06-01T00:00:00-06:00")]
    [InlineData("2025-06-01T05:00:00Z", 26, 24, "2025-06-01T23:00:00-06:00")]
    [InlineData("2025-06-01T05:00:00Z", 26, 25, null)]
    public void A_refusal_names_the_periods_first_missing_time(string start, int count, int missing, string? time)
    {
        decimal? Kwh(int at) => at == missing ? null : 1;
        foreach (SettlementRequest request in new[] { OneDay().Reading(start, 60, count, Kwh),
            OneDay().Reading(start, 60, count, null, Kwh) })
        {
            Biller.Settle(request, ShippedCatalog.Snapshot).Faults.Select(fault => fault.Detail.Split(" at ")[1][..25])
                .Should().Equal(time is null ? [] : [time]);
        }
    }

    [Fact]
    public void An_interval_across_midnight_is_billed_once_with_the_day_it_starts_in() =>
        Under("highline", Days("2025-06-01", "2025-06-01"), Days("2025-06-02", "2025-06-02"))
            .Reading("2025-05-31T23:30:00-06:00", 60, 49, at => at switch { 0 => 1, 24 => 10, 25 => 100, 48 => 1000, _ => 0 })
            .Run().Bills.Select(bill => bill.Energy.ImportKwh).Should().Equal(10, 1100);

    [Fact]
    public void Usage_rows_win_over_intervals() =>
        Under("highline", Days("2025-06-01", "2025-06-01", 7, 0), Days("2025-06-02", "2025-06-02") with { Usage = [] })
            .Reading(Midnight, 60, 48, _ => 1).Run().Bills.Select(bill => bill.Energy.ImportKwh).Should().Equal(7, 24);

    [Theory]
    [InlineData(Midnight, 0, 24, "/intervals/minutes outOfRange")]
    [InlineData(Midnight, 7, 24, "/intervals/minutes outOfRange")]
    [InlineData(Midnight, 1, 1440, "")]
    [InlineData(Midnight, 1440, 1, "")]
    [InlineData(Midnight, 60, 0, "/intervals/importKwh required")]
    [InlineData("2025-06-01T00:00:00.5-06:00", 60, 24, "/intervals/start tooPrecise")]
    [InlineData("1899-06-01T00:00:00Z", 60, 24, "/intervals/start outOfRange")]
    public void Checks_the_intervals(string start, int minutes, int count, string refusal) =>
        OneDay().Reading(start, minutes, count).Refusal().Should().Be(refusal);

    [Fact]
    public void Channels_have_one_length()
    {
        SettlementRequest request = OneDay().Reading(Midnight, 60, 24);
        var one = Readings.FromKwh([0]);

        (request with { Intervals = request.Intervals! with { ExportKwh = one, GenerationKwh = one } })
            .Refusal().Should().Be("/intervals/exportKwh conflict; /intervals/generationKwh conflict");
    }

    [Theory]
    [InlineData(60, PeakPrices, false)]
    [InlineData(120, TenCents, false)]
    [InlineData(120, PeakPrices, true)]
    [InlineData(120,
        "energyCharges: [{ months: [1], tiers: [{ rate: 1 }] }, { tiers: [{ upToKwhPerKw: 9, rate: 1 }, { rate: 2 }] }]", true)]
    [InlineData(120, $"{TenCents}, {DemandAtOneDollar}", true)]
    public void Long_intervals_warn_where_hours_matter(int minutes, string prices, bool warns) =>
        OneDay().On(PeakWindows, prices).Reading(Midnight, minutes, 24).LastBill()
            .WarningCodes().Should().Equal(warns ? ["coarseIntervals"] : []);

    [Fact]
    public void Each_demand_window_has_its_own_interval_peak() => OneDay()
        .On(TenCents, "demandWindows: [{ name: night, to: '06:00' }, { name: morning, to: '12:00' }]",
            """
            demandCharges: [{ name: Night, timeOfUse: night, tiers: [{ rate: 1 }] },
              { name: Morning, timeOfUse: morning, tiers: [{ rate: 100 }] }]
            """)
        .Reading(Midnight, 60, 24, hour => hour).LastBill().Totals.Demand.Should().Be(5 + 1100);

    [Fact]
    public void A_gap_in_generation_that_is_not_billed_is_no_fault() =>
        OneDay().Reading(Midnight, 60, 24, generation: _ => null).Refusal().Should().BeEmpty();

    private static SettlementRequest OneDay() => Under("highline", Days("2025-06-01", "2025-06-01"));

    private static SettlementRequest June(string rows) =>
        Under("highline", Yaml<Period>($"{{ firstDay: 2025-06-01, lastDay: 2025-06-30, usage: [{rows}] }}"));
}
