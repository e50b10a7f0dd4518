using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Policies;

public class SurpriseValleyTests
{
    private const string Oregon = "surprise-valley-or";
    private const string California = "surprise-valley-ca";

    [Theory]
    [InlineData(501, 500, 0.10, 0)]
    [InlineData(500, 500, 0, 0)]
    [InlineData(500, 501, 0, -0.04)]
    public void The_net_is_bought_at_retail_or_credited_at_avoided_cost(int import, int export, decimal energy, decimal credit)
    {
        Bill bill = Under(Oregon, Month("2025-06", import, export)).LastBill();

        (bill.Totals.Energy, bill.Totals.ExportCredit, bill.AmountDue).Should().Be((energy, credit, 50 + energy));
    }

    [Theory]
    [InlineData(19, 20)]
    [InlineData(20, 20)]
    [InlineData(20.5, 20.50)]
    [InlineData(21, 21)]
    public void The_fee_rises_a_dollar_for_each_kva_over_twenty(decimal kva, decimal fees) =>
        Under(Oregon, Month("2025-06", 0, 0)).For(account => account with { TransformerKva = kva })
            .LastBill().Totals.ProgramFees.Should().Be(fees);

    [Fact]
    public void Each_fee_is_a_line_that_cites_its_clause()
    {
        Bill bill = Under("surprise-valley-nv", Month("2025-06", 0, 0) with { Inspections = 2 })
            .For(account => account with { TransformerKva = 25 }).LastBill();

        bill.Printed(LineKind.ProgramFees).Should().Equal(
            "Administrative fee: 1 month x 20 = 20.00",
            "Administrative fee, transformer capacity over 20 kVA: 5 kVA x 1 = 5.00",
            "Inspection fee: 2 inspection x 35 = 70.00");
        bill.Lines![^1].Source.Should().Be("Surprise Valley Bulletin 418, Special Condition 7");
        bill.Warnings.Should().BeEmpty();
    }

    [Fact]
    public void A_prorated_bill_scales_the_monthly_fees_but_not_an_inspection() =>
        Under(Oregon, Days("2025-06-01", "2025-06-15", 0, 0) with { Inspections = 1 })
            .On(TenCents, "prorate: { shorterThanDays: 25 }").For(account => account with { TransformerKva = 30 })
            .LastBill().Totals.ProgramFees.Should().Be(10 + 5 + 35);

    [Theory]
    [InlineData(399, 50, -0.10)]
    [InlineData(400, 50, 0)]
    [InlineData(401, 50.10, 0)]
    public void Credit_offsets_energy_and_nothing_else(int laterKwh, decimal due, decimal balance)
    {
        SettlementRun run = Under(Oregon, Month("2025-06", 0, 1000), Month("2025-07", laterKwh, 0)).Run();

        run.Bills[0].Printed(LineKind.ExportCredit).Should()
            .Equal("Credit for surplus energy at avoided cost: 1000 kWh x -0.04 = -40.00");
        run.Bills[0].Printed(LineKind.BalanceTransfers).Should().Equal("Energy credit carried forward: 40 USD x 1 = 40.00");
        run.Bills[1].Printed(LineKind.BalanceTransfers).Single().Should().StartWith("Earlier energy credit used");
        (run.Bills[1].AmountDue, run.State.EnergyBalance).Should().Be((due, balance));
    }

    [Theory]
    [InlineData("2025-02-28", 0, -40)]
    [InlineData("2025-03-01", 40, 0)]
    public void Credit_is_refunded_with_the_first_bill_that_ends_in_March(string lastDay, decimal payout, decimal balance)
    {
        SettlementRun run = Under(Oregon, Days("2025-02-01", lastDay, 0, 1000)).Run();

        (run.AmountDue, run.Payout, run.State.EnergyBalance).Should().Be((50, payout, balance));
    }

    [Fact]
    public void The_refund_is_explained_and_has_no_deadline()
    {
        Settlement close = Under(Oregon, Month("2025-03", 0, 1000)).Close();

        close.Printed().Should().Equal(
            "The cycle closes with this bill. Over the cycle you sent 1,000 kWh more to the grid than you took.",
            "$40.00 of unused energy credit is paid to you.");
        (close.PayBy, close.SurplusKwh, close.KwhForfeited, close.CreditForfeited).Should().Be((null, 0, 0, 0));
    }

    [Fact]
    public void An_agreed_clearing_date_replaces_March_year_after_year()
    {
        SettlementRun run = Under(Oregon, Month("2025-03", 0, 1000), Month("2025-04", 0, 0))
            .From("cycle: { closesOnOrAfter: 2025-04-15 }").Run();

        run.Settlements.Single().LastDay.Should().Be(Day("2025-04-30"));
        run.State.Cycle!.ClosesOnOrAfter.Should().Be(Day("2026-04-15"));
    }

    [Theory]
    [InlineData(true, 0, 600)]
    [InlineData(false, 24, 0)]
    public void Aggregation_gives_up_payment_for_a_surplus(bool aggregated, decimal payout, decimal forfeitedKwh)
    {
        Settlement close = Under(California, Month("2025-03", Row(100, 1000), Row(300, 0)))
            .For(account => account with { Aggregated = aggregated }).Close();

        (close.Payout, close.KwhForfeited).Should().Be((payout, forfeitedKwh));
    }

    [Fact]
    public void An_aggregated_surplus_offsets_later_kwh_one_for_one() =>
        Under(California, Month("2025-06", 0, 500), Month("2025-07", 501, 0))
            .For(account => account with { Aggregated = true }).LastBill().Totals.Energy.Should().Be(0.10m);

    [Theory]
    [InlineData(Oregon)]
    [InlineData("surprise-valley-nv")]
    public void Only_California_aggregates(string program) =>
        Under(program, Month("2025-06", 0, 0)).For(account => account with { Aggregated = true })
            .Refusal().Should().Be("/account/aggregated aggregationNotOffered");
}
