using NetMetering.Engine.Billing;
using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Tariffs;

/// <summary>Which days a price counts, and which day a refusal names when it has none.</summary>
public class DatedPriceTests
{
    private static readonly SettlementRequest June = Under("highline", Month("2025-06", 300, 0));

    [Theory]
    [InlineData("surcharges: [{ name: A, rateTable: fuel }]", "2025-06-11")]
    [InlineData("surcharges: [{ name: A, rateTable: fuel, firstDay: 2025-06-20 }]", "2025-06-20")]
    [InlineData("surcharges: [{ name: A, rateTable: fuel, split: lastDay }]", "2025-06-30")]
    [InlineData("energyCharges: [{ rateTable: fuel }]", "2025-06-11")]
    [InlineData("energyCharges: [{ rateTable: fuel, split: lastDay }]", "2025-06-30")]
    [InlineData("energyCharges: [{ rateTable: fuel }], split: lastDay", "2025-06-30")]
    public void A_refusal_names_the_day_whose_rate_is_missing(string fields, string day) => Biller.Settle(
        June.On(fields.StartsWith('s') ? [TenCents, fields] : [fields]).Table("fuel", ("2025-06-01", "2025-06-10", 0.01m)),
        ShippedCatalog.Snapshot).Faults.Single().Detail.Should().StartWith($"The rate table 'fuel' has no row for {day}.");

    [Fact]
    public void A_rider_needs_no_rate_and_has_no_line_on_days_when_it_does_not_apply() =>
        June.On(TenCents, "surcharges: [{ name: A, rateTable: fuel, firstDay: 2025-06-21 }]")
            .Table("fuel", ("2025-06-01", "2025-06-10", 0.01m), ("2025-06-21", "2025-06-30", 0.02m))
            .LastBill().Printed(LineKind.Surcharges).Should().Equal("A, 10 of 30 days: 100 kWh x 0.02 = 2.00");

    [Fact]
    public void Imports_are_priced_over_the_days_before_interconnection_too() => June.Since("2025-06-16")
        .On("energyCharges: [{ lastDay: 2025-06-15, tiers: [{ rate: 0.1 }] }, { tiers: [{ rate: 0.2 }] }]")
        .LastBill().Totals.Energy.Should().Be(45);

    [Fact]
    public void A_component_that_ignores_time_of_use_adds_the_periods_of_each_segment() => Under("highline", Month(
        "2025-06",
        Row(100, 0, "peak").On("2025-06-01", "2025-06-15"), Row(300, 0, "off-peak").On("2025-06-01", "2025-06-15"),
        Row(50, 0, "peak").On("2025-06-16", "2025-06-30"), Row(50, 0, "off-peak").On("2025-06-16", "2025-06-30")))
        .On(PeakWindows, "split: usage", """
            energyCharges: [{ timeOfUse: peak, tiers: [{ rate: 0.3 }] }, { tiers: [{ rate: 0.1 }] },
              { component: delivery, lastDay: 2025-06-15, tiers: [{ rate: 0.05 }] },
              { component: delivery, tiers: [{ rate: 0.08 }] }]
            """)
        .LastBill().Lines!.Where(line => line.Component == "delivery").Select(line => line.Amount).Should().Equal(20, 8);

    [Fact]
    public void Exports_follow_every_change_of_the_avoided_cost_down_to_the_last_day() => (Under("scenic-rivers", Month(
        "2025-06",
        Row(0, 100).On("2025-06-01", "2025-06-10"), Row(0, 200).On("2025-06-11", "2025-06-29"),
        Row(0, 700).On("2025-06-30", "2025-06-30"))) with
    {
        AvoidedCosts =
        [
            Avoided("2025-06-01", "2025-06-10", 0.01m), Avoided("2025-06-11", "2025-06-29", 0.02m),
            Avoided("2025-06-30", "2025-06-30", 0.03m),
        ],
    }).LastBill().Totals.ExportCredit.Should().Be(-26);

    [Theory]
    [InlineData("", 50)]
    [InlineData(", lastDay: 2025-05-31", 40)]
    public void Tiers_on_billed_demand_take_the_greatest_of_the_charges_that_apply(string dates, decimal energy) =>
        Under("highline", Month("2025-06", Row(300, 0, kw: 1))).From("demandHistoryKw: [4]").On(
            "kwhPerKwBasis: billed", "energyCharges: [{ tiers: [{ upToKwhPerKw: 100, rate: 0.2 }, { rate: 0.1 }] }]",
            $$"""
            demandCharges: [{ name: A, tiers: [{ rate: 1 }], ratchet: { percent: 50, months: 11 }{{dates}} },
              { name: B, tiers: [{ rate: 1 }] }]
            """).LastBill().Totals.Energy.Should().Be(energy);

    [Theory]
    [InlineData("", 10)]
    [InlineData(", basis: own", 30)]
    public void A_ratchet_looks_back_on_the_history_of_its_basis(string basis, decimal demand) =>
        Under("highline", Month("2025-06", Row(0, 0, kw: 1)))
            .From("demandHistoryKw: [10], demandHistories: [{ minutes: 60, kw: [20] }, { minutes: 30, kw: [30] }]")
            .On(TenCents, $"demandCharges: [{{ name: A, minutes: 30, tiers: [{{ rate: 1 }}], "
                + $"ratchet: {{ percent: 100, months: 11{basis} }} }}]")
            .LastBill().Totals.Demand.Should().Be(demand);

    [Theory]
    [InlineData(100, "")]
    [InlineData(99, "/periods/0/usage conflict")]
    public void Consumption_cannot_be_below_zero(decimal generated, string refusal) =>
        Under("highline", Month("2025-06", Row(0, 100) with { GenerationKwh = generated }))
            .On(TenCents, "surcharges: [{ name: A, perKwh: 0.01, basis: consumed }]").Refusal().Should().Be(refusal);
}
