using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Policies;

public class AnzaTests
{
    private const string Id = "anza";
    private const string Baseline = "energyCharges: [{ tiers: [{ upToKwh: 400, rate: 0.1 }, { rate: 0.2 }] }]";

    [Theory]
    [InlineData(CustomerClass.Residential, 30, 50)]
    [InlineData(CustomerClass.SmallCommercial, 30, 50)]
    [InlineData(CustomerClass.Commercial, 80, 0)]
    [InlineData(CustomerClass.Industrial, 80, 0)]
    [InlineData(CustomerClass.Agricultural, 80, 0)]
    public void Only_homes_and_small_businesses_pay_for_energy_yearly(CustomerClass customerClass, decimal due, decimal balance)
    {
        Bill bill = Under(Id, Month("2025-06", 500, 0)).As(customerClass).LastBill();

        (bill.AmountDue, bill.State.EnergyBalance).Should().Be((due, balance));
    }

    [Theory]
    [InlineData(400, -40)]
    [InlineData(401, -40.20)]
    public void A_surplus_earns_the_baseline_price_and_then_the_next(int export, decimal credit) =>
        Under(Id, Month("2025-06", 0, export)).On(Baseline).LastBill().Totals.ExportCredit.Should().Be(credit);

    [Fact]
    public void Each_time_of_use_period_is_netted_and_priced_alone()
    {
        Bill bill = Under(Id, Month("2025-06", Row(150, 50, "peak"), Row(100, 500, "off-peak"))).On(PeakWindows, PeakPrices)
            .LastBill();

        bill.Printed(LineKind.Energy).Should().Equal("Energy, peak: 100 kWh x 0.3 = 30.00");
        bill.Printed(LineKind.ExportCredit).Should().Equal("Credit for surplus energy, off-peak: 400 kWh x -0.1 = -40.00");
        bill.Printed(LineKind.BalanceTransfers).Should().Equal("Energy credit held until the true-up: 10 USD x 1 = 10.00");
        bill.Lines![0].Source.Should().Be("Test; Anza Policy 306, V.B.3.a");
        bill.Lines[1].Source.Should().Be("Test; Anza Policy 306, V.B.3.a");
        bill.Energy.BilledKwh.Should().Be(0);
    }

    [Fact]
    public void Windows_that_price_no_energy_do_not_split_the_net()
    {
        Bill bill = Under(Id, Month("2025-06", Row(900, 0, "peak"), Row(0, 600, "off-peak"))).On(PeakWindows, Baseline)
            .LastBill();

        (bill.Totals.Energy, bill.Totals.ExportCredit).Should().Be((30, 0));
    }

    [Theory]
    [InlineData("2025-06-13", 30)]
    [InlineData("2025-06-14", 80)]
    public void Energy_falls_due_on_the_eve_of_the_anniversary(string lastDay, decimal due) =>
        Under(Id, Days("2025-05-15", lastDay, 500, 0)).Since("2020-06-15").Run().AmountDue.Should().Be(due);

    [Fact]
    public void The_true_up_is_a_line_and_is_explained()
    {
        SettlementRun run = Under(Id, Month("2025-11", 500, 0), Month("2025-12", 0, 200)).Run();

        run.Bills.SelectMany(bill => bill.Printed(LineKind.BalanceTransfers)).Should().Equal(
            "Energy charges held until the true-up: 50 USD x -1 = -50.00",
            "Energy credit added to this true-up: 20 USD x 1 = 20.00",
            "True-up: the cycle's net energy charges, now due: 30 USD x 1 = 30.00");
        run.Settlements.Single().Printed().Should().Equal(
            "The cycle closes with this bill. Over the cycle you took 300 kWh more from the grid than you sent.",
            "The cycle's net energy charges of $30.00 are on this bill.");
        run.State.Cycle.Should().Be(new CycleState { ClosesOnOrAfter = Day("2026-12-31") });
    }

    [Theory]
    [InlineData(99, 20.10, 0, 0)]
    [InlineData(100, 0, 20, 0)]
    [InlineData(101, 0, 19.90, 1)]
    public void Only_a_net_consumer_in_kwh_pays_for_energy(int offPeakExport, decimal due, decimal waived, decimal forfeitedKwh)
    {
        Bill bill = Under(Id, Month("2025-12", Row(100, 0, "peak"), Row(0, offPeakExport, "off-peak")))
            .On(PeakWindows, PeakPrices).LastBill();

        (bill.AmountDue, bill.Settlement!.EnergyWaived, bill.Settlement.KwhForfeited).Should().Be((due, waived, forfeitedKwh));
        bill.State.EnergyBalance.Should().Be(0);
        bill.Settlement.Lines.Where(line => line.Description.Contains("waived")).Sum(line => line.Amount).Should().Be(waived);
    }

    [Fact]
    public void An_accrued_balance_that_falls_due_cites_the_election() =>
        Under(Id, Month("2025-06", 0, 0)).MonthlySince("2020-01-01").From("energyBalance: 40").LastBill().Lines![0].Source
            .Should().Be("Anza Policy 306, V.B.1.c");

    [Theory]
    [InlineData("2025-12", false, "The cycle closes")]
    [InlineData("2025-06", true, "The account ends")]
    public void A_surplus_is_never_paid_for(string month, bool final, string opening)
    {
        Settlement close = Under(Id, Month(month, 0, 500) with { Final = final }).Close();

        (close.Payout, close.CreditForfeited, close.KwhForfeited, close.RecKwh).Should().Be((0, 50, 500, 0));
        close.Printed().Should().Equal(
            $"{opening} with this bill. Over the cycle you sent 500 kWh more to the grid than you took.",
            "$50.00 of unused energy credit lapses.",
            "500 kWh of surplus energy lapse without payment.");
    }

    [Theory]
    [InlineData("2025-01-01", "2025-01", 80)]
    [InlineData("2025-01-02", "2025-01", 30)]
    [InlineData("2025-12-01", "2025-11", 30)]
    [InlineData("2025-12-01", "2026-01", 80)]
    [InlineData("2025-12-02", "2026-01", 30)]
    [InlineData("2025-12-02", "2027-01", 80)]
    public void Monthly_billing_starts_with_service_or_with_a_new_year_after_thirty_days_notice(
        string electedOn, string month, decimal due) =>
        Under(Id, Month(month, 500, 0)).Since("2025-01-01").MonthlySince(electedOn).Run().AmountDue.Should().Be(due);

    [Fact]
    public void A_bill_that_starts_on_the_eve_is_still_on_the_annual_plan() =>
        Under(Id, Days("2025-12-31", "2026-01-30", 500, 0)).MonthlySince("2025-06-01").LastBill()
            .Printed(LineKind.BalanceTransfers).Should().HaveCount(2);

    [Theory]
    [InlineData(CustomerClass.Residential, 300, 30, 0)]
    [InlineData(CustomerClass.SmallCommercial, 500, 50, 0)]
    [InlineData(CustomerClass.Residential, 600, 50, 10)]
    [InlineData(CustomerClass.Commercial, 300, 0, 30)]
    public void Later_credit_refunds_energy_paid_monthly_only_where_the_year_is_netted(
        CustomerClass customerClass, int export, decimal refunded, decimal forfeited)
    {
        SettlementRun run = Under(Id, Month("2025-11", 500, 0), Month("2025-12", 0, export))
            .As(customerClass).MonthlySince("2020-01-01").Run();

        Settlement close = run.Settlements.Single();
        (close.EnergyBilled, close.EnergyRefunded, close.CreditForfeited).Should().Be((50, refunded, forfeited));
        (run.Bills[1].AmountDue, run.State.AccountCredit).Should().Be((30, refunded));
        close.Lines.Count(line => line.Description.Contains("comes back")).Should().Be(refunded > 0 ? 1 : 0);
    }

    [Theory]
    [InlineData(99, 9.90, 0)]
    [InlineData(100, 30, 20)]
    public void A_net_producer_who_paid_monthly_gets_all_of_it_back(int export, decimal refunded, decimal waived)
    {
        Settlement close = Under(Id, Month("2025-11", Row(100, 0, "peak")), Month("2025-12", Row(0, export, "off-peak")))
            .On(PeakWindows, PeakPrices).MonthlySince("2020-01-01").Close();

        (close.EnergyRefunded, close.EnergyWaived).Should().Be((refunded, waived));
    }

    [Theory]
    [InlineData(CustomerClass.SmallCommercial, 19.99, false)]
    [InlineData(CustomerClass.SmallCommercial, 20, true)]
    [InlineData(CustomerClass.Residential, 20, false)]
    public void A_small_business_peaks_under_twenty_kw(CustomerClass customerClass, decimal kw, bool warns) =>
        Under(Id, Month("2025-06", Row(1, 0, kw: kw))).As(customerClass).LastBill()
            .WarningCodes().Contains("classPeakExceeded").Should().Be(warns);

    [Theory]
    [InlineData(100, 0, 10)]
    [InlineData(300, 10, 0)]
    public void Top_ups_prepay_the_years_energy(int kwh, decimal energyBilled, decimal forfeited)
    {
        SettlementRun run = Under(Id, Month("2025-11", kwh, 0), Month("2025-12", 0, 0))
            .On(ThirtyDollars, TenCents, "minimumCharge: { perMonth: 40 }").Run();

        run.Bills.Select(bill => bill.AmountDue).Should().Equal(40, 40 + energyBilled);
        run.Settlements.Single().CreditForfeited.Should().Be(forfeited);
    }

    [Fact]
    public void Refunded_energy_does_not_count_towards_the_yearly_minimum() =>
        Under(Id, Month("2025-11", 500, 0), Month("2025-12", 0, 300)).MonthlySince("2020-01-01")
            .On(TenCents, "minimumCharge: { perYear: 360 }").LastBill().Totals.Minimum.Should().Be(60 - (50 - 30));
}
