using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Metering;

public class DemandTests
{
    // Two days of quarter hours at 1 kW. The first has 8 kW at 17:15 and 17:30, and the second an export of 12 kW at noon.
    private static readonly SettlementRequest TwoDays = Under("highline", Days("2025-06-02", "2025-06-03")).Reading(
        "2025-06-02T00:00:00-06:00", 15, 192, quarter => quarter is 69 or 70 ? 2 : 0.25m, quarter => quarter == 144 ? 3 : 0);

    [Theory]
    [InlineData("name: D", 8)]
    [InlineData("name: D, minutes: 30", 4.5)]
    [InlineData("name: D, minutes: 60", 4.5)]
    [InlineData("name: D, minutes: 120", 2.75)]
    [InlineData("name: D, method: dailyAverage", 4.5)]
    [InlineData("name: D, flow: either", 12)]
    [InlineData("name: D, flow: either, timeOfUse: peak", 8)]
    [InlineData("name: D, flow: either, minutes: 30, method: dailyAverage", 5.25)]
    public void Demand_is_measured_as_the_charge_says(string fields, decimal kw) =>
        TwoDays.On(PeakWindows, TenCents, $"demandCharges: [{{ {fields}, tiers: [{{ rate: 1 }}] }}]").LastBill().Totals.Demand
            .Should().Be(kw);

    [Fact]
    public void A_daily_average_leaves_out_days_without_the_window() => TwoDays
        .On(TenCents, "demandWindows: [{ name: monday, days: [mon] }]",
            "demandCharges: [{ name: D, timeOfUse: monday, method: dailyAverage, tiers: [{ rate: 1 }] }]")
        .LastBill().Totals.Demand.Should().Be(8);

    [Fact]
    public void Readings_must_add_up_to_the_block()
    {
        SettlementRequest Blocks(int minutes) =>
            TwoDays.On(TenCents, $"demandCharges: [{{ name: D, minutes: {minutes}, tiers: [{{ rate: 1 }}] }}]");

        Blocks(20).Refusal().Should().Be("/intervals/minutes conflict");
        Blocks(5).LastBill().WarningCodes().Should().Equal("coarseIntervals");
    }

    [Theory]
    [InlineData("own", 5, 5)]
    [InlineData("overall", 20, 20)]
    public void A_ratchet_looks_back_on_its_own_demand_or_the_overall_peak(string basis, decimal second, decimal third) =>
        Under("highline", Reads("2025-06", 10, 40), Reads("2025-07", 2, 3), Reads("2025-08", 1, 3))
            .On(PeakWindows, TenCents, Ratcheted(basis == "own" ? ", basis: own" : ""))
            .Run().Bills.Select(bill => bill.Totals.Demand).Should().Equal(10, second, third);

    [Fact]
    public void Without_its_own_history_a_ratchet_takes_the_overall_one() =>
        Under("highline", Reads("2025-06", 1, 1)).From("demandHistoryKw: [30]")
            .On(PeakWindows, TenCents, Ratcheted(", basis: own"))
            .LastBill().Totals.Demand.Should().Be(15);

    [Theory]
    [InlineData("kwhPerKwBasis: billed", 150)]
    [InlineData("", 110)]
    public void Tiers_may_be_sized_on_the_demand_that_is_billed(string basis, decimal energy) =>
        Under("highline", Month("2025-06", Row(1000, 0, kw: 1))).From("demandHistoryKw: [10]")
            .On("energyCharges: [{ tiers: [{ upToKwhPerKw: 100, rate: 0.2 }, { rate: 0.1 }] }]",
                "demandCharges: [{ name: D, tiers: [{ rate: 1 }], ratchet: { percent: 50, months: 11 } }]", basis)
            .LastBill().Totals.Energy.Should().Be(energy);

    [Fact]
    public void Each_measure_keeps_one_history_and_another_tariffs_goes_on_counting_bills()
    {
        const string Own = "tiers: [{ rate: 1 }], ratchet: { percent: 50, months: 11, basis: own }";
        AccountState state = Under("highline", Month("2025-06", Row(0, 0, kw: 7)))
            .From("demandHistories: [{ minutes: 5, kw: [1] }, { minutes: 10, kw: [2] }, { minutes: 30, kw: [3] }]")
            .On(TenCents, $$"""
                demandCharges: [{ name: A, minutes: 30, {{Own}} }, { name: B, minutes: 30, {{Own}} },
                  { name: C, minutes: 60, {{Own}} }, { name: D, minutes: 10, tiers: [{ rate: 1 }] }]
                """).LastBill().State;

        state.DemandHistories!.Select(history => $"{history.Minutes}: {string.Join(' ', history.Kw)}")
            .Should().Equal("30: 3 7", "60: 7", "5: 1 0", "10: 2 7");
    }

    private static string Ratcheted(string more) =>
        $"demandCharges: [{{ name: D, timeOfUse: peak, tiers: [{{ rate: 1 }}], ratchet: {{ percent: 50, months: 11{more} }} }}]";

    private static Period Reads(string month, decimal peakKw, decimal otherKw) =>
        Month(month, Row(0, 0, "peak", peakKw), Row(0, 0, "off-peak", otherKw));
}
