using NetMetering.Engine.Programs;
using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Programs;

public class RuleChangeTests
{
    private const string Dated = "dated-changes";
    private const string Expiring = "expiring-kwh";
    private const string Rollover = "rollover-credit";

    [Theory]
    [InlineData("2025-12-31", 10)]
    [InlineData("2026-01-01", 40)]
    public void A_period_is_billed_by_the_rules_of_its_first_day(string firstDay, decimal energy) =>
        Under(Dated, Days(firstDay, "2026-01-30", 400, 300)).LastBill(Templates.Snapshot).Totals.Energy.Should().Be(energy);

    [Theory]
    [InlineData("2025-12-30", 0, 200)]
    [InlineData("2025-12-31", 8, 0)]
    public void The_last_bill_with_a_bank_settles_it(string lastDay, decimal payout, decimal banked)
    {
        SettlementRun run = Under(Dated, Days("2025-12-01", lastDay, 0, 200)).Run(Templates.Snapshot);

        (run.Payout, run.State.BankedKwh, run.State.Cycle!.ClosesOnOrAfter).Should().Be((payout, banked, Day("2026-03-01")));
    }

    [Fact]
    public void Exports_that_earned_money_are_not_bought_again_at_the_close()
    {
        Settlement close = Under(Dated, Month("2026-03", 0, 200)).Close(Templates.Snapshot);

        (close.Payout, close.SurplusKwh, close.KwhForfeited).Should().Be((0, 0, 0));
    }

    [Theory]
    [InlineData("exports: { value: bank, clause: new }", 200, 0)]
    [InlineData("exports: { value: bank, expiresAfterMonths: 6, clause: new }", 200, 0)]
    [InlineData("netting: { method: byTimeOfUse, clause: new }", 0, 200)]
    [InlineData("exports: { value: retail, offsets: everything, clause: new }, drops: [surplusAtClose]", 0, 200)]
    public void A_bank_carries_into_rules_that_can_use_it_and_is_otherwise_settled_as_on_leaving(
        string change, decimal banked, decimal forfeited)
    {
        SettlementRun run = Under(Expiring, Month("2025-06", 0, 200), Month("2025-07", 0, 0)).Run(Changed(Expiring, change));

        (run.State.BankedKwh, run.Settlements.Sum(close => close.KwhForfeited)).Should().Be((banked, forfeited));
    }

    [Fact]
    public void A_bank_of_unknown_age_is_settled_before_kwh_start_to_expire() =>
        Under("time-of-use-banks", Month("2025-06", 0, 200), Month("2025-07", 0, 0))
            .Close(Changed("time-of-use-banks", "exports: { value: bank, expiresAfterMonths: 6, clause: new }")).Payout.Should()
            .Be(20);

    [Theory]
    [InlineData("closes: month, month: 3", "2025-12-01", "2026-03-01")]
    [InlineData("closes: anniversary", "2025-12-01", "2026-06-14")]
    [InlineData("closes: month, month: 3", "2025-12-15", "2026-12-15")]
    public void A_new_closing_rule_takes_over_at_the_next_close_unless_a_date_was_agreed(string rule, string date, string next) =>
        Under(Rollover, Month("2025-12", 0, 0)).Since("2020-06-15").From($"cycle: {{ closesOnOrAfter: {date} }}")
            .Run(Changed(Rollover, $"cycle: {{ {rule}, clause: new }}")).State.Cycle!.ClosesOnOrAfter.Should().Be(Day(next));

    [Fact]
    public void Accrued_energy_falls_due_when_the_annual_plan_is_dropped() =>
        Under(Rollover, Month("2025-06", 500, 0), Month("2025-07", 100, 0))
            .Run(Changed(Rollover, "drops: [annualPlan]", AnnualPlan(true, true)))
            .Bills.Select(bill => bill.AmountDue).Should().Equal(30, 90);

    [Theory]
    [InlineData("drops: [term]", "")]
    [InlineData("drops: [classPeak]", "/periods/0 termEnded")]
    [InlineData("term: { years: 10, clause: new }", "")]
    public void A_change_keeps_what_it_does_not_name(string change, string refusal) =>
        Under(Rollover, Month("2025-07", 0, 0))
            .Refusal(Changed(Rollover, change, "  cycle:", "  term: { years: 5, clause: old }\n  cycle:")).Should().Be(refusal);

    [Theory]
    [InlineData(true, 0)]
    [InlineData(false, 20)]
    public void A_net_producers_balance_need_not_be_waived(bool waived, decimal due) =>
        Under(Rollover, Month("2025-12", Row(100, 0, "peak"), Row(0, 100, "off-peak"))).On(PeakWindows, PeakPrices)
            .Run(Templates.With(Rollover, AnnualPlan(waived, true))).AmountDue.Should().Be(due);

    [Theory]
    [InlineData(true, 10)]
    [InlineData(false, 50)]
    public void Top_ups_need_not_prepay_energy(bool prepays, decimal balance) =>
        Under(Rollover, Month("2025-06", 500, 0)).On(TenCents, "minimumCharge: { perMonth: 40 }")
            .Run(Templates.With(Rollover, AnnualPlan(true, prepays))).State.EnergyBalance.Should().Be(balance);

    [Theory]
    [InlineData(CustomerClass.Residential, "2025-12-01")]
    [InlineData(CustomerClass.Agricultural, "2025-10-01")]
    public void A_class_can_have_its_own_closing_month(CustomerClass customerClass, string date) =>
        Under(Rollover, Month("2025-06", 0, 0)).As(customerClass)
            .Run(Templates.With(Rollover, "month: 12", "month: 12, monthByClass: [{ class: agricultural, month: 10 }]"))
            .State.Cycle!.ClosesOnOrAfter.Should().Be(Day(date));

    [Theory]
    [InlineData(false, "2026-12-01")]
    [InlineData(true, "2026-06-01")]
    public void Aggregated_accounts_can_have_a_cycle_of_their_own(bool aggregated, string date) =>
        Under(Rollover, Month(aggregated ? "2025-06" : "2025-12", 0, 0)).For(account => account with { Aggregated = aggregated })
            .Run(Templates.With(Rollover, "examples:",
                "aggregation: { cycle: { closes: month, month: 6, clause: a } }\nexamples:"))
            .State.Cycle!.ClosesOnOrAfter.Should().Be(Day(date));

    [Theory]
    [InlineData("2025-12-31", 2024)]
    [InlineData("2026-01-14", 2025)]
    public void A_bank_can_be_paid_at_the_year_befores_avoided_cost(string lastDay, int year) =>
        (Under(Dated, Days("2025-12-15", lastDay, 0, 100)) with
        {
            AvoidedCosts = [Avoided($"{year}-01-01", $"{year}-12-31", 0.03m)],
        })
            .Run(Templates.With(Dated, "price: fixed, rate: 0.04", "price: priorYearAvoidedCost")).Payout.Should().Be(3);

    [Fact]
    public void Time_of_use_banks_that_expire_are_paid_for_every_lot() =>
        Under("time-of-use-banks", Month("2025-11", Row(0, 10, "peak")), Month("2025-12", Row(0, 30, "peak")))
            .On(PeakWindows, PeakPrices)
            .Run(Templates.With("time-of-use-banks", "value: bank", "value: bank, expiresAfterMonths: 12"))
            .Payout.Should().Be(12);

    [Fact]
    public void A_time_of_use_bank_serves_no_other_period() =>
        Under("time-of-use-banks", Month("2025-06", Row(0, 100, "off-peak")), Month("2025-07", Row(50, 0, "peak")))
            .On(PeakWindows, PeakPrices).LastBill(Templates.Snapshot).Totals.Energy.Should().Be(15);

    [Theory]
    [InlineData("2025-06", "")]
    [InlineData("2025-07", "/account/transformerKva required")]
    public void A_fees_fact_is_needed_only_while_it_applies(string month, string refusal) =>
        Under(Dated, Month(month, 0, 0)).For(account => account with { TransformerKva = null })
            .Refusal(Templates.With(Dated, "perMonth: 5,", "perKva: 1, firstDay: 2025-07-01,")).Should().Be(refusal);

    [Fact]
    public void A_fraction_of_a_kva_can_count_whole() =>
        Under(Dated, Month("2025-06", 0, 0)).For(account => account with { TransformerKva = 15.1m })
            .LastBill(Templates.With(Dated, "perMonth: 5,", "perKva: 1, wholeKva: true,")).Totals.ProgramFees.Should().Be(16);

    private static CatalogSnapshot Changed(string id, string change, params string[] edits) =>
        Templates.With(id, ["examples:", $"changes: [{{ from: 2025-07-01, {change} }}]\nexamples:", .. edits]);

    private static string[] AnnualPlan(bool waived, bool prepays) =>
    [
        "pooled", "byTimeOfUse", "avoidedCost, offsets: everything", "retail, offsets: energy", "  cycle:",
        $$"""
          annualPlan: { classes: [residential], waivedForNetProducer: {{waived}}, minimumPrepaysEnergy: {{prepays}},
              clause: plan }
          creditAtClose: { action: forfeit, clause: plan }
          cycle:
        """,
    ];
}
