using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Billing;

/// <summary>Accounts that come from another system, or start in the middle of a period or a cycle.</summary>
public class ConversionTests
{
    [Fact]
    public void An_opening_bank_is_paid_by_a_first_bill_that_spans_the_closing_month() =>
        Under("highline", Days("2025-11-28", "2026-01-02", 0, 0)).From("bankedKwh: 1000").Close().Payout.Should().Be(40);

    [Fact]
    public void An_opening_debt_without_its_kwh_is_never_waived_and_every_bill_says_so()
    {
        SettlementRun run = Under("district", Month("2025-11", 0, 100), Month("2025-12", 0, 100), Month("2026-01", 0, 0))
            .From("energyBalance: 900").Run();

        run.Bills.Select(bill => (bill.AmountDue, bill.WarningCodes().Contains("cycleUnknown"))).Should()
            .Equal((30, true), (910, true), (30, false));
        (run.Settlements[0].EnergyWaived, run.Settlements[0].SurplusKwh).Should().Be((0, 0));
    }

    [Fact]
    public void With_the_cycles_kwh_the_same_debt_is_waived_for_a_net_producer()
    {
        Bill bill = Under("district", Month("2025-12", 0, 100))
            .From("energyBalance: 900, cycle: { bills: 11, importKwh: 5000, exportKwh: 5000 }").LastBill();

        (bill.AmountDue, bill.Settlement!.EnergyWaived, bill.Settlement.SurplusKwh).Should().Be((30, 890, 100));
        bill.Warnings.Should().BeEmpty();
    }

    [Fact]
    public void A_converted_accounts_true_up_claims_only_the_bills_that_it_saw() =>
        Under("highline", Month("2025-12", 0, 60)).From("bankedKwh: 1500").Close().Printed().Should().StartWith(
        [
            "The cycle closes with this bill. On this bill you sent 60 kWh more to the grid than you took. "
                + "The cycle's earlier bills count only through the balance that you brought forward.",
            "1,560 kWh of banked energy at $0.04, the avoided cost for 2025, earn $62.40, paid to you.",
        ]);

    [Fact]
    public void A_true_up_says_why_the_bank_holds_more_than_the_cycles_net() =>
        Under("highline", Month("2025-11", 400, 0), Month("2025-12", 0, 1000)).Close().Printed().First().Should().Be(
            "The cycle closes with this bill. Over the cycle you sent 600 kWh more to the grid than you took. "
            + "You were billed for 400 kWh when your bank could not cover them, so they are not taken from it.");

    [Fact]
    public void A_second_bill_in_the_closing_month_warns_when_the_state_has_no_date() =>
        Under("highline", Days("2025-12-06", "2025-12-31", 0, 0)).From("billedThrough: 2025-12-05").LastBill()
            .WarningCodes().Should().Equal("partialCycle");

    [Theory]
    [InlineData("2025-05-31", true)]
    [InlineData(null, false)]
    public void A_ratchet_warns_when_a_converted_account_has_no_earlier_demand(string? billedThrough, bool warns) =>
        Under("highline", Month("2025-06", Row(0, 0, kw: 5))).From($"billedThrough: {billedThrough ?? "null"}")
            .On(TenCents, "demandCharges: [{ name: D, tiers: [{ rate: 1 }], ratchet: { percent: 75, months: 11 } }]")
            .LastBill().WarningCodes().Contains("noDemandHistory").Should().Be(warns);

    [Theory]
    [InlineData("scenic-rivers", 3.93)]
    [InlineData("surprise-valley-or", 37)]
    public void Fees_start_at_interconnection_but_an_inspection_costs_its_whole_fee(string program, decimal fees) =>
        Under(program, Month("2025-06", 0, 0) with { Inspections = 1 }).Since("2025-06-28").LastBill().Totals.ProgramFees
            .Should().Be(fees);

    [Fact]
    public void Exports_earn_only_the_prices_from_interconnection_on() =>
        (Under("scenic-rivers", Days("2025-05-15", "2025-06-14", 0, 100)).Since("2025-06-05") with
        {
            AvoidedCosts = [Avoided("2025-06-01", "2025-06-30", 0.05m)],
        }).LastBill().Totals.ExportCredit.Should().Be(-5);

    [Theory]
    [InlineData("2025-06-01", 40)]
    [InlineData("2025-05-31", 30)]
    public void A_member_who_moves_in_may_elect_monthly_billing_at_once(string started, decimal due) =>
        Under("anza", Month("2025-06", 100, 0)).With($"serviceStartedOn: {started}, monthlyBillingElectedOn: 2025-06-01")
            .LastBill().AmountDue.Should().Be(due);

    [Fact]
    public void A_change_of_class_cites_the_clause_for_that_class() =>
        Under("anza", Month("2025-06", 0, 0)).As(CustomerClass.Commercial).From("energyBalance: 50, cycle: { importKwh: 500 }")
            .LastBill().Lines!.Single(line => line.Kind == LineKind.BalanceTransfers).Source.Should()
            .Be("Anza Policy 306, V.B.2.b");
}
