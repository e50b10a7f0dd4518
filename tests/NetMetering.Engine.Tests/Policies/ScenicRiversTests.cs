using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Policies;

public class ScenicRiversTests
{
    private const string Id = "scenic-rivers";

    [Fact]
    public void Equal_imports_and_exports_do_not_cancel()
    {
        Bill bill = Under(Id, Month("2025-06", 500, 500)).LastBill();

        bill.Printed(LineKind.Energy).Should().Equal("Energy: 500 kWh x 0.1 = 50.00");
        bill.Printed(LineKind.ExportCredit).Should()
            .Equal("Credit for exported energy at avoided cost: 500 kWh x -0.04 = -20.00");
        bill.Printed(LineKind.ProgramFees).Should().Equal("Additional fixed charge: 30 day x 1.31 = 39.30");
        (bill.Energy.BilledKwh, bill.AmountDue).Should().Be((500, 99.30m));
    }

    [Theory]
    [InlineData(1732.25, 0.01, 0)]
    [InlineData(1732.50, 0, 0)]
    [InlineData(1732.75, 0, 0.01)]
    public void Revenue_is_netted_against_all_charges_and_the_rest_carries(decimal export, decimal due, decimal credit)
    {
        Bill bill = Under(Id, Month("2025-06", 0, export)).LastBill();

        (bill.AmountDue, bill.State.AccountCredit, bill.State.EnergyBalance).Should().Be((due, credit, 0));
    }

    [Fact]
    public void Credit_moves_are_lines()
    {
        SettlementRun run = Under(Id, Month("2025-06", 0, 2000), Month("2025-07", 0, 0)).Run();

        run.Bills.SelectMany(bill => bill.Printed(LineKind.BalanceTransfers)).Should().Equal(
            "Account credit carried forward: 10.7 USD x 1 = 10.70", "Account credit used: 10.7 USD x -1 = -10.70");
    }

    [Fact]
    public void Tax_and_the_minimum_ignore_the_export_credit()
    {
        Bill bill = Under(Id, Month("2025-06", 100, 5000))
            .On(TenCents, "minimumCharge: { perMonth: 25 }", "taxes: [{ name: Tax, percent: 10 }]").LastBill();

        (bill.Totals.Minimum, bill.Totals.Taxes).Should().Be((15, 6.43m));
    }

    [Theory]
    [InlineData(0, "")]
    [InlineData(1, "/avoidedCosts missingAvoidedCost")]
    public void A_rate_is_needed_only_for_exports_and_is_never_taken_from_an_older_month(int export, string refusal) =>
        (Under(Id, Days("2025-06-02", "2025-07-01", 100, export)) with
        {
            AvoidedCosts = [Avoided("2025-06-01", "2025-06-30", 0.04m)],
        }).Refusal().Should().Be(refusal);

    [Fact]
    public void A_rate_holds_through_its_last_day() =>
        (Under(Id, Days("2025-06-30", "2025-07-01", 0, 200)) with
        {
            AvoidedCosts = [Avoided("2025-06-01", "2025-06-30", 0.02m), Avoided("2025-07-01", "2025-07-01", 0.05m)],
        }).LastBill().Totals.ExportCredit.Should().Be(-7);

    [Fact]
    public void Each_month_of_a_period_has_a_line_at_its_own_rate() =>
        (Under(Id, Days("2025-06-21", "2025-07-20", 0, 900)) with
        {
            AvoidedCosts = [Avoided("2025-07-01", "9999-12-31", 0.05m), Avoided("2025-06-01", "2025-06-30", 0.02m)],
        }).LastBill().Printed(LineKind.ExportCredit).Should().Equal(
            "Credit for exported energy at avoided cost, 10 of 30 days: 300 kWh x -0.02 = -6.00",
            "Credit for exported energy at avoided cost, 20 of 30 days: 600 kWh x -0.05 = -30.00");

    // December's own charges are $30.00 + 31 x $1.31 = $70.61.
    [Theory]
    [InlineData("170.61", SurplusElection.Payout, 0, 100)]
    [InlineData("170.62", SurplusElection.Payout, 100.01, 0)]
    [InlineData("170.62", SurplusElection.Credit, 0, 100.01)]
    [InlineData("170.62", null, 0, 100.01)]
    public void Over_a_hundred_dollars_is_paid_on_election(
        string credit, SurplusElection? election, decimal paid, decimal carried)
    {
        Bill bill = Under(Id, Month("2025-12", 0, 0)).From($"accountCredit: {credit}").Electing(election).LastBill();

        (bill.Settlement!.Payout, bill.Settlement.CreditCarried, bill.State.AccountCredit).Should().Be((paid, carried, carried));
        bill.Warnings.Should().BeEmpty();
    }

    [Theory]
    [InlineData("2025-11-30", false)]
    [InlineData("2025-12-01", true)]
    public void The_election_waits_for_the_December_bill(string lastDay, bool paid) =>
        (Under(Id, Days("2025-11-01", lastDay, 0, 10_000)).Electing(SurplusElection.Payout).Run().Payout > 0).Should().Be(paid);

    [Fact]
    public void A_periods_election_replaces_the_accounts() =>
        Under(Id, Month("2025-12", 0, 0) with { SurplusElection = SurplusElection.Credit })
            .From("accountCredit: 570.61, cycle: { bills: 11 }").Electing(SurplusElection.Payout)
            .Close().Printed().Should().Equal(
                "The cycle closes with this bill. Over the cycle you sent as much to the grid as you took.",
                "$500.00 of account credit carries to your next bills.");

    [Fact]
    public void Leaving_pays_a_single_cent_whatever_the_election()
    {
        Bill bill = Under(Id, Month("2025-07", 0, 0).Final()).From("accountCredit: 70.62").Electing(SurplusElection.Credit)
            .LastBill();

        (bill.Settlement!.Reason, bill.Settlement.Payout, bill.State.Terminated).Should()
            .Be((SettlementReason.Termination, 0.01m, true));
    }
}
