using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Tariffs;

public class ComponentTests
{
    private const string SupplyAndDelivery = """
        energyCharges: [{ component: supply, tiers: [{ upToKwh: 100, rate: 0.08 }, { rate: 0.09 }] },
          { component: delivery, tiers: [{ rate: 0.04 }] }]
        """;

    private const string Baseline = """
        energyCharges: [{ timeOfUse: peak, tiers: [{ rate: 0.3 }] }, { timeOfUse: off-peak, tiers: [{ rate: 0.1 }] },
          { component: baseline, tiers: [{ upToKwh: 150, rate: -0.02 }, { rate: 0 }] }]
        """;

    private static readonly SettlementRequest June = Under("highline", Month("2025-06", 500, 200));

    [Fact]
    public void Components_add_up_on_the_same_kwh_and_every_line_has_one()
    {
        Bill bill = June.On(ThirtyDollars, SupplyAndDelivery).LastBill();

        bill.Lines!.Select(line => (line.Component, line.Amount)).Should()
            .Equal(("supply", 8), ("supply", 18), ("delivery", 12), ("fixed", 30));
    }

    [Fact]
    public void A_retail_credit_has_a_line_for_each_component() =>
        Under("anza", Month("2025-06", 0, 100)).On(SupplyAndDelivery).LastBill().Lines!
            .Where(line => line.Kind == LineKind.ExportCredit).Select(line => (line.Component, line.Amount)).Should()
            .Equal(("supply", -8), ("delivery", -4));

    [Fact]
    public void A_component_that_ignores_the_periods_is_priced_on_the_net_across_them() =>
        Under("anza", Month("2025-06", Row(300, 0, "peak"), Row(0, 200, "off-peak"))).On(PeakWindows, Baseline).LastBill()
            .Sum("baseline").Should().Be(-2);

    [Fact]
    public void Without_an_energy_balance_energy_below_zero_stays_on_the_bill()
    {
        SettlementRun run = Under("highline", Month("2025-06", 100, 0), Month("2025-07", 0, 0))
            .On(ThirtyDollars, "energyCharges: [{ component: rebate, tiers: [{ rate: -0.05 }] }]").Run();

        run.Bills.Select(bill => bill.AmountDue).Should().Equal(25, 30);
    }

    [Fact]
    public void Each_component_must_price_all_usage() =>
        June.On("energyCharges: [{ tiers: [{ rate: 0.1 }] }, { component: fuel, months: [1], tiers: [{ rate: 0.1 }] }]")
            .Refusal().Should().Be("/tariff/energyCharges missingPrice");

    [Theory]
    [InlineData("horsepower: 2", "")]
    [InlineData("id: A", "/account/horsepower required")]
    public void A_tier_may_be_sized_by_horsepower(string account, string refusal)
    {
        SettlementRequest request =
            June.With(account).On("energyCharges: [{ tiers: [{ upToKwhPerHorsepower: 50, rate: 0.2 }, { rate: 0.1 }] }]");

        request.Refusal().Should().Be(refusal);
        (refusal == "" ? request.LastBill().Totals.Energy : 40).Should().Be(40);
    }

    [Fact]
    public void Percentages_see_the_lines_before_them_each_once()
    {
        Bill bill = June.On(ThirtyDollars, SupplyAndDelivery,
            """
            surcharges: [{ name: Storm, component: storm, percent: 10, appliesTo: [supply, energy] },
              { name: Relief, component: relief, percent: -50, appliesTo: [storm] }]
            """,
            """
            taxes: [{ name: City, component: city, percent: 10, appliesTo: [fixed] },
              { name: State, component: state, percent: 10, appliesTo: [fixed, city] },
              { name: On less than nothing, component: none, percent: 10, appliesTo: [relief] }]
            """).LastBill();

        string[] components = ["storm", "relief", "city", "state", "none"];
        components.Select(bill.Sum).Should().Equal(3.80m, -1.90m, 3, 3.30m, 0);
    }

    [Theory]
    [InlineData("supply", 0)]
    [InlineData("energy", 3)]
    public void A_component_includes_its_own_export_credit_and_the_kind_does_not(string name, decimal tax) =>
        Under("anza", Month("2025-06", Row(100, 0, "peak"), Row(0, 300, "off-peak")))
            .On(PeakWindows, PeakPrices.Replace("{ timeOfUse", "{ component: supply, timeOfUse"),
                $"taxes: [{{ name: Tax, percent: 10, appliesTo: [{name}] }}]")
            .LastBill().Totals.Taxes.Should().Be(tax);

    [Theory]
    [InlineData("taxes: [{ name: A, percent: 1, appliesTo: [suply] }]", "/tariff/taxes/0/appliesTo/0 unknownComponent")]
    [InlineData("taxes: [{ name: A, percent: 1, appliesTo: [balanceTransfers] }]", "/tariff/taxes/0/appliesTo/0 conflict")]
    [InlineData("taxes: [{ name: A, percent: 1, component: City }]", "/tariff/taxes/0/component invalidValue")]
    [InlineData("taxes: [{ name: A, percent: 1, component: taxes }]", "/tariff/taxes/0/component invalidValue")]
    [InlineData("surcharges: [{ name: A }]", "/tariff/surcharges/0/perKwh required")]
    [InlineData("surcharges: [{ name: A, perKwh: 0, rateTable: a }]", "/tariff/surcharges/0 conflict")]
    [InlineData("surcharges: [{ name: A, perKwh: 1, basis: generated }]", "/periods/0/usage required")]
    [InlineData("fixedCharges: [{ name: A, perSystemKw: 1 }]", "/account/systemKw required")]
    [InlineData("fixedCharges: [{ name: A, perMonth: 1, overKw: 1 }]", "/tariff/fixedCharges/0/overKw conflict")]
    public void What_cannot_be_meant_is_refused(string fields, string refusal) =>
        June.On(SupplyAndDelivery, fields).Refusal().Should().Be(refusal);

    [Theory]
    [InlineData("billed", 3)]
    [InlineData("imported", 5)]
    [InlineData("exported", 2)]
    [InlineData("generated", 4)]
    [InlineData("consumed", 7)]
    public void A_surcharge_falls_on_the_kwh_of_its_basis(string basis, decimal amount) =>
        Under("highline", Month("2025-06", Row(500, 200) with { GenerationKwh = 400 }))
            .On(TenCents, $"surcharges: [{{ name: A, perKwh: 0.01, basis: {basis} }}]").LastBill().Totals.Surcharges.Should()
            .Be(amount);

    [Theory]
    [InlineData("perSystemKw: 2", "2025-06-30", 20)]
    [InlineData("perSystemKw: 2, overKw: 4", "2025-06-30", 12)]
    [InlineData("perSystemKw: 2, overKw: 14", "2025-06-30", 0)]
    [InlineData("perSystemKwPerDay: 0.1", "2025-06-30", 30)]
    [InlineData("perSystemKw: 2, maxPerMonth: 15", "2025-06-30", 15)]
    [InlineData("perSystemKw: 2, maxPerMonth: 15, firstDay: 2025-06-21", "2025-06-30", 5)]
    [InlineData("perSystemKwPerDay: 0.1, maxPerMonth: 15", "2025-06-10", 5)]
    public void A_charge_may_go_by_the_systems_size(string fields, string lastDay, decimal amount) =>
        Under("highline", Days("2025-06-01", lastDay, 0, 0)).With("systemKw: 10")
            .On(TenCents, $"fixedCharges: [{{ name: A, {fields} }}]", "prorate: { shorterThanDays: 25 }")
            .LastBill().Totals.Fixed.Should().Be(amount);
}
