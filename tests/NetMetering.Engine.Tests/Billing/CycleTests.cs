using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Billing;

public class CycleTests
{
    [Theory]
    [InlineData("2025-11-01", "2025-11-30", false, "2025-12-01")]
    [InlineData("2025-11-02", "2025-12-01", true, "2026-12-01")]
    [InlineData("2025-12-02", "2025-12-31", true, "2026-12-01")]
    [InlineData("2025-11-03", "2025-12-10", true, "2026-12-01")]
    [InlineData("2025-12-01", "2026-01-05", true, "2026-12-01")]
    [InlineData("2025-11-25", "2026-01-02", true, "2026-12-01")]
    [InlineData("2025-12-02", "2026-01-01", false, "2026-12-01")]
    public void A_first_bill_closes_if_it_ends_in_the_closing_month_or_holds_its_first_day(
        string first, string last, bool closes, string next) =>
        CycleAfter(Under("highline", Days(first, last, 0, 0))).Should().Be((closes, next));

    [Theory]
    [InlineData("2025-06-15", "2025-06-01", "2025-06-30", false, "2026-06-14")]
    [InlineData("2020-06-15", "2025-06-14", "2025-07-13", true, "2026-06-14")]
    [InlineData("2020-06-15", "2025-06-15", "2025-07-13", false, "2026-06-14")]
    [InlineData("2020-01-01", "2025-12-15", "2026-01-14", true, "2026-12-31")]
    [InlineData("2020-02-29", "2023-02-01", "2023-02-26", false, "2023-02-27")]
    [InlineData("2020-02-29", "2023-02-01", "2023-02-27", true, "2024-02-28")]
    [InlineData("2020-03-01", "2023-02-01", "2023-02-28", true, "2024-02-29")]
    public void An_anniversary_cycle_closes_on_the_eve(string since, string first, string last, bool closes, string next) =>
        CycleAfter(Under("anza", Days(first, last, 0, 0)).Since(since)).Should().Be((closes, next));

    [Theory]
    [InlineData("highline", "2021-12-01", "2025-12-01")]
    [InlineData("highline", "2021-06-30", "2026-06-30")]
    [InlineData("highline", "2021-07-02", "2025-07-02")]
    [InlineData("highline", "2025-06-30", "2026-06-30")]
    [InlineData("anza", "2021-06-30", "2025-12-31")]
    public void A_stale_date_closes_once_and_moves_past_the_bill(string program, string date, string next) =>
        CycleAfter(Under(program, Month("2025-06", 0, 0)).From($"cycle: {{ closesOnOrAfter: {date} }}")).Should()
            .Be((true, next));

    [Fact]
    public void Leaving_keeps_an_agreed_date_that_was_not_reached() =>
        CycleAfter(Under("highline", Month("2025-06", 0, 0).Final()).From("cycle: { closesOnOrAfter: 2025-09-15 }"))
            .Should().Be((true, "2025-09-15"));

    [Fact]
    public void The_cycle_adds_each_bill_to_its_totals() =>
        Under("highline", Month("2025-06", 500, 100))
            .From("cycle: { bills: 2, importKwh: 7, exportKwh: 3, energyBilled: 1.5, charges: 60 }").Run().State.Cycle.Should()
            .Be(
                new CycleState
                {
                    ClosesOnOrAfter = Day("2025-12-01"),
                    Bills = 3,
                    ImportKwh = 507,
                    ExportKwh = 103,
                    EnergyBilled = 41.5m,
                    Charges = 130,
                    MinimumBills = 2,
                });

    [Fact]
    public void Demand_history_keeps_the_last_thirty_six_bills() =>
        Under("highline", Month("2025-06", Row(0, 0, kw: 37)))
            .From($"demandHistoryKw: [{string.Join(", ", Enumerable.Range(1, 36))}]")
            .Run().State.DemandHistoryKw.Should().Equal(Enumerable.Range(2, 36).Select(kw => (decimal)kw));

    [Fact]
    public void Once_there_is_a_history_a_bill_without_demand_takes_a_place_in_it() =>
        Under("highline", Month("2025-11", 0, 0), Month("2025-12", Row(0, 0, kw: 5)), Month("2026-01", 0, 0))
            .Run().State.DemandHistoryKw.Should().Equal(5, 0);

    private static (bool Closes, string Next) CycleAfter(SettlementRequest request)
    {
        Bill bill = request.LastBill();
        return (bill.Settlement is not null, $"{bill.State.Cycle!.ClosesOnOrAfter:O}");
    }
}
