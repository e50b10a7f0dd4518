using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Billing;

public class MinimumTests
{
    private static readonly Period[] LastQuarter = [Month("2025-10", 0, 0), Month("2025-11", 0, 0), Month("2025-12", 0, 0)];

    [Theory]
    [InlineData("perYear: 1200", 300)]
    [InlineData("perYear: 1200, firstDay: 2025-12-01", 100)]
    [InlineData("perYear: 1200, lastDay: 2025-11-15", 150)]
    [InlineData("perYear: 1200, firstDay: 2026-01-01", 0)]
    public void A_yearly_minimum_is_a_twelfth_for_each_bill_by_the_days_on_which_it_applies(string minimum, decimal due) =>
        Under("highline", LastQuarter).On(TenCents, $"minimumCharge: {{ {minimum} }}").Run().AmountDue.Should().Be(due);

    [Fact]
    public void A_yearly_minimum_that_changes_is_each_amount_for_its_own_bills() => Under("highline", LastQuarter)
        .On(TenCents, "minimumCharges: [{ perYear: 1200, lastDay: 2025-10-31 }, { perYear: 2400, firstDay: 2025-11-01 }]")
        .Run().AmountDue.Should().Be(500);

    [Theory]
    [InlineData("2025-11-17", 100)]
    [InlineData("2025-11-16", 200)]
    [InlineData("2025-10-19", 200)]
    [InlineData("2025-10-18", 300)]
    public void A_long_bill_counts_as_its_nearest_number_of_months(string first, decimal due) =>
        Under("highline", Days(first, "2025-12-31", 0, 0))
            .On(TenCents, "minimumCharge: { perYear: 1200 }", "prorate: { longerThanDays: 35 }").Run().AmountDue.Should().Be(due);

    [Theory]
    [InlineData("bills: 5", 600)]
    [InlineData("bills: 5, minimumBills: 2", 300)]
    [InlineData("bills: 14", 1200)]
    public void A_state_without_the_counter_counts_every_bill(string cycle, decimal due) =>
        Under("highline", Month("2025-12", 0, 0)).From($"cycle: {{ {cycle} }}").On(TenCents, "minimumCharge: { perYear: 1200 }")
            .Run().AmountDue.Should().Be(due);

    [Fact]
    public void A_monthly_minimum_that_changes_is_the_sum_of_its_parts() => Under("highline", Month("2025-06", 0, 0))
        .On(TenCents, "minimumCharges: [{ perMonth: 30, lastDay: 2025-06-10 }, { perDay: 2, firstDay: 2025-06-11 }]")
        .LastBill().Printed(LineKind.Minimum).Should().Equal("Top-up to the minimum charge of $50.00: 50 USD x 1 = 50.00");

    [Theory]
    [InlineData("[fixed]", 20)]
    [InlineData("[energy, fixed]", 10)]
    [InlineData("[energy, fixed, surcharges]", 8)]
    [InlineData("[state]", 48)]
    public void A_minimum_counts_what_it_names(string counts, decimal topUp) => Under("highline", Month("2025-06", 100, 0))
        .On(ThirtyDollars, TenCents, "surcharges: [{ name: State, component: state, perKwh: 0.02 }]",
            $"minimumCharge: {{ perMonth: 50, counts: {counts} }}")
        .LastBill().Totals.Minimum.Should().Be(topUp);

    [Theory]
    [InlineData("minimumCharge: { perMonth: 1 }, minimumCharges: [{ perMonth: 1 }]", "/tariff/minimumCharges conflict")]
    [InlineData(
        "minimumCharges: [{ perMonth: 1, counts: [fixed] }, { perMonth: 1 }]", "/tariff/minimumCharges/1/counts conflict")]
    public void Minimums_must_agree(string minimums, string refusal) =>
        Under("highline", Month("2025-06", 0, 0)).On(TenCents, minimums).Refusal().Should().Be(refusal);

    [Fact]
    public void Nothing_is_taxed_on_a_bill_below_zero()
    {
        Bill bill = Under("highline", Month("2025-06", 0, 0))
            .On(TenCents, "fixedCharges: [{ name: Rebate, perMonth: -50 }]", "taxes: [{ name: Tax, percent: 10 }]").LastBill();

        (bill.Totals.Taxes, bill.AmountDue, bill.State.AccountCredit).Should().Be((0, 0, 50));
    }

    [Theory]
    [InlineData("{ perYear: 1200, lastDay: 2025-10-31 }, { perYear: 2400, firstDay: 2025-11-16 }", 400)]
    [InlineData("{ perMonth: 1 }, { perYear: 1200, lastDay: 2025-11-15 }", 150)]
    [InlineData("{ perYear: 1200 }, { perYear: 1200 }", 600)]
    public void Several_minimums_each_count_their_own_days(string entries, decimal due) =>
        Under("highline", LastQuarter).On(TenCents, $"minimumCharges: [{entries}]").Run().AmountDue.Should().Be(due);

    [Theory]
    [InlineData("", 200)]
    [InlineData(", counts: [fixed]", 140)]
    public void Energy_that_is_refunded_does_not_count_towards_the_yearly_minimum(string counts, decimal topUp) =>
        Under("surprise-valley-ca", Month("2025-02", 1000, 0), Month("2025-03", 0, 1000))
            .For(account => account with { Aggregated = true })
            .On(counts == "" ? "fixedCharges: []" : ThirtyDollars, TenCents, $"minimumCharge: {{ perYear: 1200{counts} }}")
            .LastBill().Totals.Minimum.Should().Be(topUp);

    [Fact]
    public void A_rebate_that_the_minimum_counts_does_not_raise_the_top_up() => Under("highline", Month("2025-06", 100, 0))
        .On(TenCents, "surcharges: [{ name: R, component: rebate, perKwh: -0.02 }]",
            "minimumCharge: { perMonth: 50, counts: [rebate] }")
        .LastBill().Totals.Minimum.Should().Be(50);
}
