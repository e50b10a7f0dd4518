using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Tariffs;

/// <summary>Prices that change in the middle of a bill: rate tables, dated entries and avoided costs.</summary>
public class SplitTests
{
    private const string RateChange =
        "energyCharges: [{ lastDay: 2025-06-30, tiers: [{ rate: 0.1 }] }, { tiers: [{ rate: 0.2 }] }]";

    private static readonly Period Spanning = Days("2025-06-21", "2025-07-20", 300, 0);

    [Theory]
    [InlineData("", "", "1 -4")]
    [InlineData(", split: lastDay", "", "-6")]
    [InlineData("", "split: lastDay", "-6")]
    public void A_rider_has_a_line_for_each_row_used(string entry, string tariff, string amounts)
    {
        Bill asSurcharge = WithRider(Spanning)
            .On(TenCents, $"surcharges: [{{ name: A, component: fuel, rateTable: fuel{entry} }}]", tariff).LastBill();
        Bill asEnergy =
            WithRider(Spanning).On($"energyCharges: [{{ component: fuel, rateTable: fuel{entry} }}]", tariff).LastBill();

        foreach (Bill bill in new[] { asSurcharge, asEnergy })
        {
            string.Join(' ', bill.Lines!.Where(line => line.Component == "fuel").Select(line => $"{line.Amount:0}")).Should()
                .Be(amounts);
        }
    }

    [Theory]
    [InlineData(1, "/rateTables missingRate")]
    [InlineData(0, "")]
    public void A_forgotten_month_is_refused_when_it_has_kwh_to_price(int kwh, string refusal) =>
        WithRider(Days("2025-07-21", "2025-08-20", kwh, 0)).On(TenCents, "surcharges: [{ name: A, rateTable: fuel }]")
            .Refusal().Should().Be(refusal);

    [Fact]
    public void Rows_may_not_overlap() =>
        Under("highline", Spanning).Table("fuel", ("2025-06-01", "2025-07-01", 0), ("2025-07-01", "2025-07-31", 0))
            .Refusal().Should().Be("/rateTables/0/rows/1/firstDay conflict");

    [Fact]
    public void A_requests_table_replaces_the_catalogs()
    {
        SettlementRequest request =
            Under("highline", Month("2025-06", 1000, 0)) with { Tariff = null, TariffId = "highline-residential-pca" };

        request.LastBill().Sum("power-cost").Should().Be(1);
        request.Table("power-cost", ("2025-06-30", "2025-06-30", 0.02m)).LastBill().Sum("power-cost").Should().Be(20);
    }

    [Theory]
    [InlineData("days", 50, 10)]
    [InlineData("lastDay", 60, 0)]
    [InlineData("usage", 35, 10)]
    public void The_split_says_how_a_dated_entry_shares_the_bill(string split, decimal energy, decimal fixedCharges) =>
        Under("highline", InTwoRows(Row(250, 0), Row(50, 0)))
            .On(RateChange, "fixedCharges: [{ name: A, perMonth: 30, lastDay: 2025-06-30 }]", $"split: {split}")
            .LastBill().Totals.Should().BeEquivalentTo(new { Energy = energy, Fixed = fixedCharges });

    [Fact]
    public void An_interval_belongs_to_its_local_day() =>
        Under("highline", Days("2025-06-30", "2025-07-01")).On(RateChange, "split: usage")
            .Reading("2025-06-30T06:00:00Z", 60, 48, hour => hour is 23 ? 100 : hour is 24 ? 10 : 0)
            .LastBill().Printed(LineKind.Energy).Should()
            .Equal("Energy, Jun 30 to Jun 30: 100 kWh x 0.1 = 10.00", "Energy, Jul 1 to Jul 1: 10 kWh x 0.2 = 2.00");

    [Fact]
    public void A_row_that_spans_the_change_falls_back_to_days()
    {
        Bill bill = Under("highline", Spanning).On(RateChange, "split: usage").LastBill();

        bill.Totals.Energy.Should().Be(50);
        bill.WarningCodes().Should().Equal("splitByDays");
    }

    [Theory]
    [InlineData("anza", 30, -20)]
    [InlineData("highline", 20, 0)]
    public void Segments_net_as_time_of_use_periods_do(string program, decimal energy, decimal credit) =>
        Under(program, InTwoRows(Row(300, 0), Row(0, 100))).On(RateChange, "split: usage")
            .LastBill().Totals.Should().BeEquivalentTo(new { Energy = energy, ExportCredit = credit });

    [Theory]
    [InlineData("scenic-rivers", true, -10)]
    [InlineData("scenic-rivers", false, -15)]
    [InlineData("surprise-valley-or", true, -5)]
    public void Exports_earn_their_own_months_avoided_cost_where_the_reads_show_it(
        string program, bool isDated, decimal credit) =>
        (Under(program, isDated ? InTwoRows(Row(150, 200), Row(0, 100)) : Days("2025-06-21", "2025-07-20", 150, 300)) with
        {
            AvoidedCosts =
                [Avoided("2025-06-01", "2025-06-30", 0.02m), Avoided("2025-07-01", "2025-07-31", isDated ? 0.06m : 0.065m)],
        }).LastBill().Totals.ExportCredit.Should().Be(credit);

    private static Period InTwoRows(UsageRow june, UsageRow july) =>
        Days("2025-06-21", "2025-07-20", june.On("2025-06-21", "2025-06-30"), july.On("2025-07-01", "2025-07-20"));

    private static SettlementRequest WithRider(Period period) =>
        Under("highline", period).Table("fuel", ("2025-06-01", "2025-06-30", 0.01m), ("2025-07-01", "2025-07-31", -0.02m));
}
