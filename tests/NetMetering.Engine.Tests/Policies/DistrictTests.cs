using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Policies;

public class DistrictTests
{
    private const string Id = "district";

    [Fact]
    public void Each_months_net_keeps_that_months_price() =>
        Under(Id, Month("2025-11", 0, 100), Month("2025-12", 300, 0))
            .On("energyCharges: [{ months: [11], tiers: [{ rate: 0.2 }] }, { tiers: [{ rate: 0.1 }] }]")
            .Close().EnergyBilled.Should().Be(30 - 20);

    [Theory]
    [InlineData(CustomerClass.Residential, 30)]
    [InlineData(CustomerClass.SmallCommercial, 30)]
    [InlineData(CustomerClass.Commercial, 80)]
    [InlineData(CustomerClass.Industrial, 80)]
    [InlineData(CustomerClass.Agricultural, 80)]
    public void Larger_customers_pay_monthly_and_every_class_nets_over_the_year(CustomerClass customerClass, decimal firstBill)
    {
        SettlementRun run = Under(Id, Month("2025-11", 500, 0), Month("2025-12", 0, 200)).As(customerClass).Run();

        (run.Bills[0].AmountDue, run.AmountDue - run.State.AccountCredit).Should().Be((firstBill, 60 + 30));
    }

    [Theory]
    [InlineData("2025-06-30", 130, 0)]
    [InlineData("2025-07-01", 30, 100)]
    public void Monthly_billing_starts_with_the_bill_that_reaches_the_request(string electedOn, decimal due, decimal balance)
    {
        Bill bill = Under(Id, Month("2025-05", 500, 0), Month("2025-06", 500, 0)).MonthlySince(electedOn).LastBill();

        (bill.AmountDue, bill.State.EnergyBalance).Should().Be((due, balance));
        bill.Warnings.Should().BeEmpty();
    }

    [Fact]
    public void An_accrued_balance_is_first_set_against_the_months_credit()
    {
        Bill bill = Under(Id, Month("2025-05", 500, 0), Month("2025-06", 0, 700)).MonthlySince("2025-06-01").LastBill();

        bill.Printed(LineKind.BalanceTransfers).Should().Equal(
            "Energy charges from earlier bills, now due: 50 USD x 1 = 50.00",
            "Energy credit carried forward: 20 USD x 1 = 20.00");
        bill.Lines![1].Source.Should().Be("District Net Metering Schedule, Billing");
        (bill.AmountDue, bill.State.EnergyBalance).Should().Be((30, -20));
    }

    [Theory]
    [InlineData(499, 0, 0)]
    [InlineData(500, 0, 0)]
    [InlineData(501, 1, 0.06)]
    public void Only_a_surplus_of_kwh_is_bought(int export, decimal kwh, decimal amount)
    {
        Settlement close = Under(Id, Month("2025-11", 500, 0), Month("2025-12", 0, export)).Close();

        (close.SurplusKwh, close.RecKwh, close.SurplusAmount).Should().Be((kwh, kwh, amount));
        close.SurplusRate.Should().Be(kwh > 0 ? 0.0567m : null);
    }

    [Theory]
    [InlineData(SurplusElection.Payout, false, 56.70, "paid to you")]
    [InlineData(SurplusElection.Credit, false, 0, "added to your account credit")]
    [InlineData(null, false, 0, "added to your account credit")]
    [InlineData(SurplusElection.Credit, true, 56.70, "paid to you")]
    public void The_surplus_is_paid_or_credited_as_elected(SurplusElection? election, bool final, decimal payout, string fate)
    {
        Bill bill = Under(Id, Month("2025-12", 0, 1000) with { Final = final }).Electing(election).LastBill();

        Settlement close = bill.Settlement!;
        (bill.AmountDue, close.Payout, close.CreditCarried, close.CreditForfeited).Should()
            .Be((30, payout, 56.70m - payout, 100));
        close.Printed().Should().ContainInOrder(
            $"1,000 kWh of surplus energy at $0.0567 earn $56.70, {fate}.",
            "The renewable energy credits for that energy pass to the utility.");
        bill.Warnings.Should().BeEmpty();
    }

    [Fact]
    public void Credited_surplus_offsets_any_charge_from_the_next_bill() =>
        Under(Id, Month("2025-12", 0, 1000), Month("2026-01", 0, 0), Month("2026-02", 0, 0))
            .Run().Bills.Select(bill => bill.AmountDue).Should().Equal(30, 0, 3.30m);

    [Fact]
    public void A_refund_at_termination_is_paid_out() =>
        Under(Id, Month("2025-05", 500, 0), Month("2025-06", 0, 200).Final()).As(CustomerClass.Commercial)
            .Close().Payout.Should().Be(20);

    [Theory]
    [InlineData("2025-06-14", "")]
    [InlineData("2025-06-15", "/periods/0 termEnded")]
    public void A_period_may_start_on_the_last_day_of_the_twentieth_year(string firstDay, string refusal) =>
        Under(Id, Days(firstDay, "2025-06-30", 1, 0)).Since("2005-06-15").Refusal().Should().Be(refusal);

    [Theory]
    [InlineData("2025-06-13", false)]
    [InlineData("2025-06-14", true)]
    public void The_terms_last_bill_warns(string lastDay, bool warns) =>
        Under(Id, Days("2025-05-15", lastDay, 1, 0)).Since("2005-06-15").LastBill()
            .WarningCodes().Should().Equal(warns ? ["termEnding"] : []);
}
