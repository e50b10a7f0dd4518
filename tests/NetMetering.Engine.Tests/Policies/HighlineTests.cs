using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Policies;

public class HighlineTests
{
    private const string Id = "highline";

    private static readonly AvoidedCost[] ByYear =
        [Avoided("2024-01-01", "2024-12-31", 0.03m), Avoided("2025-01-01", "2025-12-31", 0.05m)];

    [Theory]
    [InlineData(299, 0, 1)]
    [InlineData(300, 0, 0)]
    [InlineData(301, 1, 0)]
    public void Banked_kwh_offset_later_usage_one_for_one(int laterKwh, decimal billed, decimal banked)
    {
        Bill bill = Under(Id, Month("2025-06", 100, 400), Month("2025-07", laterKwh, 0)).LastBill();

        (bill.Energy.BilledKwh, bill.State.BankedKwh, bill.AmountDue).Should().Be((billed, banked, 30 + (billed * 0.1m)));
    }

    [Fact]
    public void Bank_moves_are_lines_of_no_money() =>
        Under(Id, Month("2025-06", 100, 400), Month("2025-07", 120, 0)).Run()
            .Bills.SelectMany(bill => bill.Printed(LineKind.BalanceTransfers)).Should().Equal(
                "Surplus energy banked for later bills: 300 kWh x 0 = 0.00", "Banked energy used: 120 kWh x 0 = 0.00");

    [Fact]
    public void What_the_bank_leaves_is_spread_over_the_periods_by_their_net() =>
        Under(Id, Month("2025-06", Row(150, 50, "peak"), Row(300, 0, "off-peak"))).From("bankedKwh: 200")
            .On(PeakWindows, PeakPrices)
            .LastBill().Printed(LineKind.Energy).Should()
            .Equal("Energy, peak: 50 kWh x 0.3 = 15.00", "Energy, off-peak: 150 kWh x 0.1 = 15.00");

    [Theory]
    [InlineData("2025-12-30", 0.03, "2026-02-28")]
    [InlineData("2025-12-31", 0.05, "2026-03-01")]
    [InlineData("2026-01-01", 0.05, "2026-03-02")]
    public void The_bank_is_paid_within_sixty_days_at_the_latest_ended_years_cost(string lastDay, decimal rate, string payBy)
    {
        Bill bill = (Under(Id, Days("2025-12-01", lastDay, 0, 1000)) with { AvoidedCosts = ByYear })
            .From("cycle: { closesOnOrAfter: 2025-12-01 }").LastBill();

        Settlement close = bill.Settlement!;
        (close.SurplusRate, close.Payout, close.PayBy, close.RecKwh).Should().Be((rate, 1000 * rate, Day(payBy), 0));
        (bill.AmountDue, bill.State.BankedKwh).Should().Be((30, 0));
        close.Printed().Last().Should().Be($"The payment is due to you by {Day(payBy):MMMM d, yyyy}.");
    }

    [Fact]
    public void An_empty_bank_needs_no_rate_and_has_no_deadline()
    {
        Settlement close = (Under(Id, Month("2025-12", 1, 0)) with { AvoidedCosts = [] }).Close();

        (close.Pending, close.Payout, close.PayBy).Should().Be((false, 0, null));
    }

    [Theory]
    [InlineData("2025-01-01", "2025-12-31", false)]
    [InlineData("2025-01-02", "2025-12-31", true)]
    [InlineData("2025-01-01", "2025-12-30", true)]
    public void The_payout_is_pending_until_one_row_covers_the_year(string first, string last, bool pending)
    {
        Bill bill = (Under(Id, Month("2025-12", 0, 1000)) with { AvoidedCosts = [Avoided(first, last, 0.05m)] }).LastBill();

        Settlement close = bill.Settlement!;
        (close.Pending, close.SurplusKwh, close.Payout, close.SurplusAmount).Should()
            .Be((pending, 1000, pending ? null : 50, pending ? null : 50));
        close.Printed().Contains("1,000 kWh of banked energy will be paid for once the avoided cost for 2025 is known.").Should()
            .Be(pending);
        bill.WarningCodes().Should().Equal(pending ? ["settlementPending"] : []);
    }

    [Fact]
    public void A_pending_final_payout_keeps_account_credit_until_it_is_sent_again()
    {
        SettlementRequest leaving = Under(Id, Month("2025-06", 0, 1000).Final()).From("accountCredit: 100");

        (leaving with { AvoidedCosts = [] }).Close().CreditCarried.Should().Be(70);
        (leaving with { AvoidedCosts = ByYear }).Close().Payout.Should().Be(70 + 30);
    }

    [Fact]
    public void The_bank_offsets_no_demand_charge_or_minimum()
    {
        Bill bill = Under(Id, Month("2025-06", Row(500, 0, kw: 4))).From("bankedKwh: 5000")
            .On(TenCents, "demandCharges: [{ name: Demand, tiers: [{ rate: 10 }] }]",
                "minimumCharge: { perMonth: 45 }").LastBill();

        (bill.Totals.Demand, bill.Totals.Minimum, bill.AmountDue).Should().Be((40, 5, 45));
    }
}
