using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Tariffs;

public class PricingTests
{
    private const string Prorated = "prorate: { shorterThanDays: 27, longerThanDays: 33 }";
    private const string Demand = "demandCharges: [{ name: Demand, tiers: [{ upToKw: 10, rate: 5 }, { rate: 2 }] }]";

    [Theory]
    [InlineData("upToKwh: 1200", "1,200 kWh")]
    [InlineData("upToKwhPerDay: 40", "40 kWh a day")]
    [InlineData("upToKwhPerKw: 150", "150 kWh per kW")]
    public void A_tier_includes_its_bound(string bound, string words)
    {
        string tiers = $"energyCharges: [{{ tiers: [{{ {bound}, rate: 0.1 }}, {{ rate: 0.2 }}] }}]";
        string first = $"Energy, tier 1 (up to {words}): 1200 kWh x 0.1 = 120.00";

        June(Row(1200, 0, kw: 8)).On(tiers).LastBill().Printed(LineKind.Energy).Should().Equal(first);
        June(Row(1201, 0, kw: 8)).On(tiers).LastBill().Printed(LineKind.Energy).Should()
            .Equal(first, $"Energy, tier 2 (over {words}): 1 kWh x 0.2 = 0.20");
    }

    [Fact]
    public void A_bound_that_falls_below_an_earlier_one_holds_nothing() =>
        June(Row(500, 0, kw: 1))
            .On("energyCharges: [{ tiers: [{ upToKwh: 300, rate: 0.1 }, { upToKwhPerKw: 200, rate: 9 }, { rate: 0.2 }] }]")
            .LastBill().Totals.Energy.Should().Be(30 + 40);

    [Fact]
    public void Tiers_by_demand_need_the_demand() =>
        June(Row(500, 0)).On("energyCharges: [{ tiers: [{ upToKwhPerKw: 200, rate: 0.1 }, { rate: 0.2 }] }]")
            .Refusal().Should().Be("/periods/0/usage missingDemand");

    [Fact]
    public void The_first_energy_entry_that_matches_a_day_prices_it() =>
        June(Row(300, 0)).On("""
            energyCharges: [
              { firstDay: 2025-06-11, lastDay: 2025-06-20, tiers: [{ rate: 0.3 }] }, { months: [7], tiers: [{ rate: 9 }] },
              { lastDay: 2025-05-31, tiers: [{ rate: 9 }] }, { tiers: [{ rate: 0.1 }] }, { tiers: [{ rate: 9 }] }]
            """).LastBill().Printed(LineKind.Energy).Should()
            .Equal("Energy, 20 of 30 days: 200 kWh x 0.1 = 20.00", "Energy, 10 of 30 days: 100 kWh x 0.3 = 30.00");

    [Fact]
    public void A_period_is_weighted_only_by_days_on_which_it_can_occur() =>
        Under("highline", Days("2025-05-21", "2025-06-19", Row(100, 0, "peak"))).On(
            "timeOfUse: [{ name: peak, months: [6], from: '16:00', to: '21:00' }, { name: off-peak }]",
            "energyCharges: [{ timeOfUse: peak, months: [6], tiers: [{ rate: 0.3 }] }, { tiers: [{ rate: 0.1 }] }]")
            .LastBill().Printed(LineKind.Energy).Should().Equal("Energy, peak: 100 kWh x 0.3 = 30.00");

    [Theory]
    [InlineData("2025-06-30", 1, "")]
    [InlineData("2025-06-29", 1, "/tariff/energyCharges missingPrice")]
    [InlineData("2025-06-29", 0, "")]
    public void Usage_on_a_day_without_a_price_is_refused(string lastDay, int kwh, string refusal) =>
        June(Row(kwh, 0)).On($"energyCharges: [{{ lastDay: {lastDay}, tiers: [{{ rate: 0.1 }}] }}]").Refusal().Should()
            .Be(refusal);

    [Theory]
    [InlineData("firstDay: 2025-07-20", 1)]
    [InlineData("firstDay: 2025-07-21", 0)]
    [InlineData("lastDay: 2025-06-21", 1)]
    [InlineData("lastDay: 2025-06-20", 0)]
    [InlineData("lastDay: 2024-01-01", 0)]
    [InlineData("months: [6]", 10)]
    [InlineData("months: [7], lastDay: 2025-07-01", 1)]
    [InlineData("months: [6, 7], firstDay: 2025-06-30, lastDay: 9999-12-31", 21)]
    public void A_dated_entry_is_weighted_by_its_days(string dating, int days)
    {
        BillTotals totals = Under("highline", Days("2025-06-21", "2025-07-20", Row(300, 0, kw: 30))).On(
            TenCents,
            $"fixedCharges: [{{ name: Fixed, perMonth: 30, {dating} }}]",
            $"demandCharges: [{{ name: Demand, tiers: [{{ rate: 1 }}], {dating} }}]",
            $"surcharges: [{{ name: Surcharge, perKwh: 0.1, {dating} }}]",
            $"taxes: [{{ name: Tax, percent: 30, {dating} }}]").LastBill().Totals;

        (totals.Fixed, totals.Demand, totals.Surcharges, totals.Taxes).Should()
            .Be((days, days, days, (30 + (3 * days)) * days / 100m));
    }

    [Theory]
    [InlineData(26, 26)]
    [InlineData(27, 30)]
    [InlineData(33, 30)]
    [InlineData(34, 34)]
    [InlineData(90, 90)]
    public void Per_month_amounts_are_prorated_outside_the_bounds(int days, int thirtieths)
    {
        BillTotals totals = Under("highline", Days("2025-06-01", $"{Day("2025-06-01").AddDays(days - 1):O}", Row(1000, 0, kw: 6)))
            .On(
            Prorated, Demand, "minimumCharge: { perMonth: 600 }",
            "energyCharges: [{ tiers: [{ upToKwh: 300, rate: 0.1 }, { rate: 0 }] }]",
            "fixedCharges: [{ name: A, perMonth: 30 }, { name: B, perHorsepower: 3 }, { name: C, perDay: 1 }]")
            .For(account => account with { Horsepower = 10 }).LastBill().Totals;

        (totals.Energy, totals.Demand, totals.Fixed, totals.Minimum).Should()
            .Be((thirtieths, thirtieths, (2 * thirtieths) + days, (16 * thirtieths) - days));
    }

    [Fact]
    public void Fixed_charges_show_their_units_and_may_be_discounts() =>
        June(Row(0, 0)).For(account => account with { Horsepower = 7.5m })
            .On(TenCents, "fixedCharges: [{ name: A, perMonth: -3 }, { name: B, perHorsepower: 2 }, { name: C, perDay: 0.5 }]")
            .LastBill().Printed(LineKind.Fixed).Should()
            .Equal("A: 1 month x -3 = -3.00", "B: 7.5 hp x 2 = 15.00", "C: 30 day x 0.5 = 15.00");

    [Fact]
    public void A_bill_below_zero_becomes_account_credit()
    {
        Bill bill = June(Row(100, 0)).On(TenCents, "fixedCharges: [{ name: Rebate, perMonth: -25 }]").LastBill();

        (bill.AmountDue, bill.State.AccountCredit).Should().Be((0, 15));
    }

    [Fact]
    public void Demand_is_the_highest_row_priced_through_its_tiers() =>
        June(Row(0, 900, kw: 12), Row(0, 0, kw: 7), Row(0, 0)).On(TenCents, Demand).LastBill().Printed(LineKind.Demand)
            .Should().Equal("Demand, tier 1: 10 kW x 5 = 50.00", "Demand, tier 2: 2 kW x 2 = 4.00");

    [Fact]
    public void Demand_can_be_measured_in_a_period_or_a_window_of_its_own() =>
        June(Row(1, 0, "peak", 4), Row(1, 0, "off-peak", 9), new UsageRow { TimeOfUse = "noon", DemandKw = 6 }).On(
            PeakWindows, PeakPrices, "demandWindows: [{ name: noon, from: '12:00', to: '13:00' }]",
            """
            demandCharges: [{ name: Peak, timeOfUse: peak, tiers: [{ rate: 1 }] },
              { name: Noon, timeOfUse: noon, tiers: [{ rate: 1 }] }, { name: Any, tiers: [{ rate: 1 }] }]
            """).LastBill().Printed(LineKind.Demand).Should()
            .Equal("Peak: 4 kW x 1 = 4.00", "Noon: 6 kW x 1 = 6.00", "Any: 9 kW x 1 = 9.00");

    [Theory]
    [InlineData("100, 20, 1", 15.9, "Demand, raised to 80% of an earlier peak of 20 kW: 16 kW x 1 = 16.00")]
    [InlineData("100, 20, 1", 16, "Demand: 16 kW x 1 = 16.00")]
    [InlineData("20", 0, "Demand, raised to 80% of an earlier peak of 20 kW: 16 kW x 1 = 16.00")]
    public void A_ratchet_looks_back_its_number_of_bills(string history, decimal kw, string line) =>
        June(Row(0, 0, kw: kw)).From($"demandHistoryKw: [{history}]")
            .On(TenCents, "demandCharges: [{ name: Demand, tiers: [{ rate: 1 }], ratchet: { percent: 80, months: 2 } }]")
            .LastBill().Printed(LineKind.Demand).Should().Equal(line);

    [Theory]
    [InlineData("billed", 3)]
    [InlineData("imported", 5)]
    public void A_surcharge_falls_on_billed_or_imported_kwh(string basis, decimal amount) =>
        June(Row(500, 150)).From("bankedKwh: 50").On(TenCents, $"surcharges: [{{ name: S, perKwh: 0.01, basis: {basis} }}]")
            .LastBill().Totals.Surcharges.Should().Be(amount);

    [Theory]
    [InlineData("perMonth: 45", 149, "Top-up to the minimum charge of $45.00: 0.1 USD x 1 = 0.10")]
    [InlineData("perMonth: 45", 150, null)]
    [InlineData("perDay: 1.5", 100, "Top-up to the minimum charge of $45.00: 5 USD x 1 = 5.00")]
    [InlineData("perMonth: 90, firstDay: 2025-06-16", 100, "Top-up to the minimum charge of $45.00: 5 USD x 1 = 5.00")]
    [InlineData("perYear: 9000", 100, null)]
    public void A_top_up_reaches_the_minimum_and_surcharges_do_not_count(string minimum, int kwh, string? line) =>
        June(Row(kwh, 0)).On(ThirtyDollars, TenCents, "surcharges: [{ name: S, perKwh: 1 }]", $"minimumCharge: {{ {minimum} }}")
            .LastBill().Printed(LineKind.Minimum).Should().Equal(line is null ? [] : [line]);

    [Fact]
    public void A_minimum_that_is_out_of_season_leaves_a_discount_alone() =>
        June(Row(0, 0)).On(TenCents, "fixedCharges: [{ name: Rebate, perMonth: -25 }]",
            "minimumCharge: { perMonth: 9, months: [7] }")
            .LastBill().Totals.Minimum.Should().Be(0);

    [Theory]
    [InlineData(5, 100, "Top-up to the yearly minimum of $300.00: 170 USD x 1 = 170.00")]
    [InlineData(11, 569.99, "Top-up to the yearly minimum of $600.00: 0.01 USD x 1 = 0.01")]
    [InlineData(12, 570, null)]
    public void The_yearly_minimum_is_scaled_by_the_cycles_bills_up_to_twelve(int earlierBills, decimal charges, string? line) =>
        Under("highline", Month("2025-12", 0, 0)).From($"cycle: {{ bills: {earlierBills}, charges: {charges} }}")
            .On(ThirtyDollars, TenCents, "minimumCharge: { perYear: 600 }")
            .LastBill().Printed(LineKind.Minimum).Should().Equal(line is null ? [] : [line]);

    [Fact]
    public void Taxes_fall_on_all_that_is_due_but_not_on_each_other_and_come_before_account_credit()
    {
        Bill bill = Under("surprise-valley-or", Month("2025-06", Row(500, 0, kw: 2)))
            .From("energyBalance: -20, accountCredit: 50").On(
            ThirtyDollars, TenCents, Demand, "surcharges: [{ name: S, perKwh: 0.01 }]", "minimumCharge: { perMonth: 75 }",
            "taxes: [{ name: City, percent: 6 }, { name: State, percent: 2.5 }]").LastBill();

        bill.Printed(LineKind.Taxes).Should().Equal("City: 100 USD x 0.06 = 6.00", "State: 100 USD x 0.025 = 2.50");
        (bill.AmountDue, bill.State.Cycle!.Charges, bill.State.Cycle.EnergyBilled).Should().Be((58.50m, 75, 30));
    }

    private static SettlementRequest June(params UsageRow[] rows) => Under("highline", Month("2025-06", rows));
}
