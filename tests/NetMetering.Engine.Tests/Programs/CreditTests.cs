using NetMetering.Engine.Programs;
using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Programs;

/// <summary>A program's own credits, beyond what the templates' worked examples show.</summary>
public class CreditTests
{
    private const string Tax = "taxes: [{ name: Tax, percent: 10 }]";

    private static readonly CatalogSnapshot Catalog = Templates.Snapshot;

    [Theory]
    [InlineData("2023-12-31", "2025-06", -10)]
    [InlineData("2024-01-01", "2025-06", -7)]
    [InlineData("2025-01-01", "2025-06", -6)]
    [InlineData("2015-07-01", "2025-06", -10)]
    [InlineData("2015-07-01", "2025-07", -4)]
    public void A_locked_rate_goes_by_interconnection_and_ends_on_the_eve(string since, string month, decimal credit) =>
        Under("locked-export-rate", Month(month, 0, 100)).With("systemKw: 5").Since(since).LastBill(Catalog).Totals.ExportCredit
            .Should().Be(credit);

    [Theory]
    [InlineData("[energy]", 3, 33)]
    [InlineData("[energy, fixed]", 4, 29)]
    [InlineData("[everything]", 4, 29)]
    public void Only_a_credit_on_energy_alone_lowers_the_tax(string offsets, decimal tax, decimal due)
    {
        Bill bill = Under("capped-exports", Month("2025-06", 100, 100)).On(ThirtyDollars, TenCents, Tax)
            .LastBill(Templates.With("capped-exports", "[energy]", offsets));

        (bill.Totals.Taxes, bill.AmountDue).Should().Be((tax, due));
    }

    [Fact]
    public void Opening_balances_are_written_by_hand_and_pay_in_the_files_order()
    {
        Bill bill = Under("expiring-dollars", Month("2025-06", Row(100, 0) with { GenerationKwh = 0 })).From("""
            credits: [{ id: production, amount: 5, earnedOn: 2025-01-31 }, { id: surplus, amount: 4, earnedOn: 2025-03-31 },
              { id: surplus, amount: 3, earnedOn: 2024-12-31 }]
            """).LastBill(Catalog);

        bill.AmountDue.Should().Be(30);
        bill.State.Credits.Should().Equal(new CreditBalance { Id = "production", Amount = 2, EarnedOn = Day("2025-01-31") });
    }

    [Theory]
    [InlineData("2024-06-01", 30, 40)]
    [InlineData("2024-05-31", 40, 50)]
    [InlineData("2024-07-01", 30, null)]
    public void A_credit_serves_any_period_that_starts_by_its_last_day(string earnedOn, decimal due, int? expired)
    {
        Bill bill = Under("expiring-dollars", Month("2025-06", Row(100, 0) with { GenerationKwh = 0 }))
            .From($"credits: [{{ id: surplus, amount: 50, earnedOn: {earnedOn} }}]").LastBill(Catalog);

        (bill.AmountDue, bill.CreditExpired).Should().Be((due, expired));
    }

    [Theory]
    [InlineData("expiring-dollars", "credits: [{ id: surplus, amount: 1 }]", "/state/credits/0/earnedOn required")]
    [InlineData("expiring-dollars", "credits: [{ id: surplos, amount: 1 }]", "/state/credits/0/id balanceNotCarried")]
    [InlineData("capped-exports", "credits: [{ id: exports, amount: 1 }]", "/state/credits/0/amount balanceNotCarried")]
    [InlineData("capped-exports", "energyBalance: -1", "/state/energyBalance balanceNotCarried")]
    [InlineData("anza", "cycle: { energyBilled: -1 }", "/state/cycle/energyBilled outOfRange")]
    public void A_balance_that_the_program_could_only_drop_is_refused(string program, string state, string refusal) =>
        Under(program, Month("2025-06", Row(0, 0) with { GenerationKwh = 0 })).From(state)
            .Refusal(program == "anza" ? null : Catalog).Should().Be(refusal);

    [Theory]
    [InlineData("supply-credit", "/tariff/energyCharges unknownComponent")]
    [InlineData("annual-greater-of", "/tariff/surcharges unknownComponent")]
    [InlineData("expiring-dollars", "/periods/0/usage required")]
    public void A_tariff_or_read_that_lacks_what_the_program_names_is_refused(string program, string refusal) =>
        Under(program, Month("2025-06", 100, 50)).Refusal(Catalog).Should().Be(refusal);

    [Theory]
    [InlineData(20, 30, 25, 55)]
    [InlineData(-20, 30, 25, 35)]
    [InlineData(20, 30, 80, 30)]
    public void The_close_bills_the_deferred_charges_less_the_top_ups(int energy, int surcharges, int topUps, decimal due) =>
        Under("annual-greater-of", Month("2025-12", 0, 0))
            .On(ThirtyDollars, TenCents, "surcharges: [{ name: A, component: non-bypassable, perKwh: 0.02 }]")
            .From($"energyBalance: {energy}, deferredSurcharges: [{{ component: non-bypassable, amount: {surcharges} }}], "
                + $"heldTopUps: {topUps}")
            .LastBill(Catalog).AmountDue.Should().Be(due);

    [Fact]
    public void A_credit_that_a_change_retires_keeps_its_balance_and_terms()
    {
        CatalogSnapshot changed =
            Templates.With("credit-stops-at-minimum", "examples:", "changes: [{ from: 2025-07-01, credits: [] }]\nexamples:");

        SettlementRun run = Under("credit-stops-at-minimum", Month("2025-06", 0, 300), Month("2025-07", 100, 500)).Run(changed);

        run.Bills.Select(bill => (bill.Totals.ExportCredit, bill.AmountDue, bill.State.Credits![0].Amount)).Should()
            .Equal((-30, 30, 30), (0, 30, 20));
    }

    [Fact]
    public void Exports_at_a_price_below_zero_use_up_the_credit_and_then_cost_money()
    {
        Bill bill = Under("locked-export-rate", Month("2025-06", 0, 100)).With("systemKw: 5").On(TenCents)
            .From("credits: [{ id: exports, amount: 3 }]")
            .LastBill(Templates.With("locked-export-rate", "rate: 0.10", "rate: -0.05"));

        (bill.AmountDue, bill.State.Credits).Should().Be((6.65m, null));
        bill.Printed(LineKind.ExportCredit).Should().Equal("Charge for exported energy, locked price: 100 kWh x 0.05 = 5.00");
    }

    [Fact]
    public void An_aggregated_bank_first_cancels_kwh_billed_earlier_in_the_cycle()
    {
        Settlement close =
            Under("surprise-valley-ca", Month("2025-01", 400, 0), Month("2025-02", 0, 100), Month("2025-03", 0, 500))
            .For(account => account with { Aggregated = true }).Close();

        (close.KwhRefunded, close.KwhForfeited, close.EnergyRefunded, close.EnergyWaived, close.CreditCarried).Should()
            .Be((400, 200, 40, 40, 40));
    }

    [Fact]
    public void A_part_that_has_expired_is_not_the_one_that_is_used()
    {
        Bill bill = Under("expiring-dollars", Month("2025-06", Row(100, 0) with { GenerationKwh = 0 }))
            .From(
                "credits: [{ id: surplus, amount: 50, earnedOn: 2024-05-31 }, { id: surplus, amount: 20, earnedOn: 2025-01-31 }]")
            .LastBill(Catalog);

        (bill.AmountDue, bill.CreditExpired, bill.State.Credits!.Single().Amount).Should().Be((30, 50, 10));
    }

    [Fact]
    public void A_second_credit_pays_only_what_the_first_left_of_its_lines()
    {
        // The first pays the $27 of supply and $3 of the $15 of delivery.
        Bill bill = (Under("separate-credits", Month("2025-06", Row(100, 0, "peak"), Row(200, 0, "off-peak"))) with
        {
            Tariff = null,
            TariffId = "separate-credits-residential",
        }).From("credits: [{ id: supply, amount: 30 }, { id: delivery, amount: 100 }]")
            .LastBill(Templates.With("separate-credits", "offsets: [supply]", "offsets: [supply, delivery]"));

        (bill.AmountDue, bill.State.Credits!.Single().Amount).Should().Be((16, 88));
    }

    [Fact]
    public void A_credit_on_exports_earns_a_component_that_ignores_time_of_use_in_one_line() =>
        (Under("supply-credit", Month("2025-06", Row(0, 10, "peak"), Row(0, 30, "off-peak"))) with
        {
            Tariff = null,
            TariffId = "supply-credit-residential",
        }).LastBill(Templates.With("supply-credit", "components: [supply]", "components: [delivery]"))
            .Printed(LineKind.ExportCredit)
            .Should().Equal("Supply credit for exported energy, Delivery: 40 kWh x -0.05 = -2.00");

    [Fact]
    public void A_credit_whose_name_does_not_say_so_is_still_called_one() =>
        Under("capped-exports", Month("2025-06", 100, 100)).LastBill(Templates.With("capped-exports", "Export credit", "Outflow"))
            .Printed(LineKind.ExportCredit).Single().Should().StartWith("Outflow: credit for exports up to your imports");

    [Fact]
    public void A_bank_that_is_paid_at_retail_earns_every_component() =>
        Under("time-of-use-banks", Month("2025-06", Row(0, 100, "peak"), Row(0, 0, "off-peak")).Final())
            .On(PeakWindows, """
                energyCharges: [{ component: supply, timeOfUse: peak, tiers: [{ rate: 0.15 }] },
                  { component: supply, tiers: [{ rate: 0.06 }] }, { component: delivery, tiers: [{ rate: 0.05 }] }]
                """)
            .Close(Catalog).SurplusAmount.Should().Be(20);
}
