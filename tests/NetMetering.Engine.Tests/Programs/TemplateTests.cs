using NetMetering.CatalogFiles;
using NetMetering.Engine.Programs;
using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Programs;

/// <summary>The templates' own examples, which docs/adding-a-utility.md works out, and the variants that it offers.</summary>
public class TemplateTests
{
    private const string Rollover = "rollover-credit";
    private const string Expiring = "expiring-kwh";
    private const string Banks = "time-of-use-banks";
    private const string Hourly = "hourly-net-billing";
    private const string BuyAll = "buy-all-sell-all";

    private static readonly CatalogSnapshot Catalog = Templates.Snapshot;

    [Fact]
    public void Every_template_has_an_example_that_holds()
    {
        ProgramExamples.Run(Templates.Files, Catalog).Faults.Should().BeEmpty();

        Catalog.Programs.Values.Should().HaveCount(14).And.OnlyContain(program => program.File.Examples!.Count > 0);
    }

    [Fact]
    public void Rolled_over_credit_can_lapse_on_leaving()
    {
        Settlement last = ExampleOf(Rollover).Run(Templates.With(Rollover, "onLeaving: pay", "onLeaving: forfeit"))
            .Settlements[^1];

        (last.Payout, last.CreditForfeited, last.CreditCarried).Should().Be((0, 14, 0));
    }

    [Theory]
    [InlineData("false", 30, 0)]
    [InlineData("true", 5, 25)]
    public void A_payout_can_leave_the_threshold_on_the_account(string excessOnly, decimal payout, decimal carried)
    {
        Settlement close = ExampleOf(Rollover).Run(Templates.With(Rollover, "onLeaving: pay",
            $"payOutOver: 25, excessOnly: {excessOnly}, withoutElection: payout, onLeaving: pay")).Settlements[0];

        (close.Payout, close.CreditCarried).Should().Be((payout, carried));
    }

    [Fact]
    public void A_threshold_pays_nothing_on_leaving_where_credit_then_lapses() =>
        ExampleOf(Rollover)
            .Run(Templates.With(Rollover, "onLeaving: pay", "payOutOver: 1, withoutElection: payout, onLeaving: forfeit",
            "month: 12", "month: 6")).Settlements.Single().CreditForfeited.Should().Be(14);

    [Fact]
    public void Kwh_outlive_the_close_and_expire_after_twelve_more_bills()
    {
        Period[] idle =
            [.. Enumerable.Range(0, 12).Select(month => Month($"{Day("2025-07-01").AddMonths(month):yyyy-MM}", 0, 0))];

        SettlementRun run = Under(Expiring, [Month("2025-06", 0, 300), .. idle]).Run(Catalog);

        run.Bills.Select(bill => bill.State.BankedKwh).Should().Equal([.. Enumerable.Repeat(300m, 12), 0]);
        run.Bills[0].State.BankLots.Should().Equal(new BankLot { Kwh = 300, EarnedOn = Day("2025-06-30") });
        run.Bills[^1].Printed(LineKind.BalanceTransfers).Should().Equal("Banked energy that expired unused: 300 kWh x 0 = 0.00");
        run.Settlements.Single().Printed().Should().EndWith("300 kWh stay in your bank.");
    }

    [Theory]
    [InlineData("2026-06-15", 0, 200)]
    [InlineData("2026-06-16", 100, 300)]
    public void Kwh_serve_a_period_that_starts_on_their_last_day(string firstDay, decimal billed, decimal expired)
    {
        Bill bill = Under(Expiring, Days(firstDay, "2026-07-14", 100, 0))
            .From("bankedKwh: 300, bankLots: [{ kwh: 300, earnedOn: 2025-06-15 }]").LastBill(Catalog);

        (bill.Energy.BilledKwh, bill.Energy.ExpiredKwh).Should().Be((billed, expired));
    }

    [Fact]
    public void Lots_are_used_oldest_first_however_they_are_listed() =>
        Under(Expiring, Month("2025-06", 150, 0)).From("""
            bankedKwh: 300, bankLots: [
              { kwh: 200, earnedOn: 2025-05-31 }, { kwh: 0, earnedOn: 2025-01-31 }, { kwh: 100, earnedOn: 2025-04-30 }]
            """).LastBill(Catalog).State.BankLots.Should().Equal(new BankLot { Kwh = 150, EarnedOn = Day("2025-05-31") });

    [Fact]
    public void Expiring_kwh_lapse_on_leaving()
    {
        Bill bill = Under(Expiring, Month("2025-06", 0, 300).Final()).LastBill(Catalog);

        (bill.Settlement!.KwhForfeited, bill.State.BankedKwh, bill.State.BankLots!.Count).Should().Be((300, 0, 0));
    }

    [Theory]
    [InlineData(Expiring, "bankedKwh: 5", "/state/bankLots required")]
    [InlineData(Expiring, "bankedKwh: 5, bankLots: [{ kwh: 5 }]", "/state/bankLots/0/earnedOn required")]
    [InlineData(Banks, "bankedKwh: 5, bankLots: [{ kwh: 5 }]", "/state/bankLots/0/timeOfUse unknownTimeOfUse")]
    [InlineData(Banks, "bankedKwh: 5, bankLots: [{ kwh: 5, timeOfUse: night }]", "/state/bankLots/0/timeOfUse unknownTimeOfUse")]
    [InlineData(Banks, "bankedKwh: 6, bankLots: [{ kwh: 5, timeOfUse: peak }]", "/state/bankedKwh conflict")]
    public void A_bank_that_does_not_say_enough_is_refused(string program, string state, string refusal) =>
        Under(program, Month("2025-06", Row(1, 0, "peak"))).On(PeakWindows, PeakPrices).From(state).Refusal(Catalog).Should()
            .Be(refusal);

    [Fact]
    public void Each_periods_bank_is_paid_on_its_own_line()
    {
        SettlementRun run = ExampleOf(Banks).Run(Catalog);

        run.Bills[1].Printed(LineKind.BalanceTransfers).Should().Equal(
            "Surplus energy added to the bank for this true-up, peak: 100 kWh x 0 = 0.00",
            "Banked energy used, off-peak: 100 kWh x 0 = 0.00");
        Settlement close = run.Settlements.Single();
        close.Printed().Skip(1).Should().BeEquivalentTo(
            "100 kWh of banked peak energy at $0.20 earn $20.00, paid to you.",
            "300 kWh of banked off-peak energy at $0.05 earn $15.00, paid to you.");
        (close.Payout, close.SurplusRate).Should().Be((35, null));
    }

    [Fact]
    public void A_periods_deposits_make_one_lot() =>
        Under(Banks, Month("2025-06", Row(0, 10, "peak")), Month("2025-07", Row(0, 5, "peak"), Row(0, 7, "off-peak")))
            .On(PeakWindows, PeakPrices).Run(Catalog).State.BankLots.Should()
            .Equal(new BankLot { Kwh = 15, TimeOfUse = "peak" }, new BankLot { Kwh = 7, TimeOfUse = "off-peak" });

    [Fact]
    public void Banks_can_have_prices_of_their_own()
    {
        const string Own = "pay, price: fixed, ratesByTimeOfUse: [{ timeOfUse: peak, rate: 0.08 }]";

        ExampleOf(Banks).Run(Templates.With(Banks, "pay, price: retail", $"{Own}, rate: 0.01")).Payout.Should().Be(8 + 3);
        ExampleOf(Banks).Refusal(Templates.With(Banks, "pay, price: retail", Own)).Should().Be("/program missingPrice");
    }

    [Fact]
    public void A_summer_bank_closed_in_winter_has_its_last_summer_price() =>
        Under(Banks, Month("2025-12", Row(0, 0, "off-peak"))).From("bankedKwh: 100, bankLots: [{ kwh: 100, timeOfUse: peak }]")
            .On(
            "timeOfUse: [{ name: peak, months: [7, 8], from: '16:00', to: '21:00' }, { name: off-peak }]",
            """
            energyCharges: [{ timeOfUse: peak, firstDay: 2025-08-31, lastDay: 2025-08-31, tiers: [{ rate: 0.4 }] },
              { tiers: [{ rate: 0.1 }] }]
            """).Close(Catalog).Payout.Should().Be(40);

    [Fact]
    public void A_bank_whose_period_has_no_price_left_is_refused() =>
        Under(Banks, Month("2025-12", Row(0, 5, "peak")))
            .On(PeakWindows, "energyCharges: [{ timeOfUse: peak, lastDay: 2025-12-30, tiers: [{ rate: 0.4 }] }]")
            .Refusal(Catalog).Should().Be("/tariff/energyCharges missingPrice");

    [Fact]
    public void Hours_outside_every_window_have_a_bank_too() =>
        Under(Banks, Days("2025-06-01", "2025-06-01"), Days("2025-06-02", "2025-06-02").Final())
            .On("timeOfUse: [{ name: peak, from: '16:00', to: '21:00' }]",
                "energyCharges: [{ timeOfUse: peak, tiers: [{ rate: 0.3 }] }, { tiers: [{ rate: 0.1 }] }]")
            .Reading("2025-06-01T00:00:00-06:00", 60, 48, export: hour => hour == 12 ? 50 : 0)
            .Close(Catalog).Payout.Should().Be(5);

    [Fact]
    public void A_negative_export_price_is_a_charge() =>
        ExampleOf(Hourly).LastBill(Catalog).Printed(LineKind.ExportCredit).Should().Equal(
            "Charge for exported energy, spring weekend midday: 10 kWh x 0.02 = 0.20",
            "Credit for exported energy, other hours: 40 kWh x -0.05 = -2.00");

    [Fact]
    public void Export_credit_can_offset_fixed_charges()
    {
        Bill bill = ExampleOf(Hourly).LastBill(Templates.With(Hourly, "offsets: energy", "offsets: everything"));

        (bill.AmountDue, bill.State.AccountCredit, bill.State.EnergyBalance).Should().Be((0, 0.70m, 0));
    }

    [Theory]
    [InlineData("2025-04-05", 14, 0.20)]
    [InlineData("2025-04-05", 15, -0.50)]
    [InlineData("2025-04-07", 12, -0.50)]
    [InlineData("2025-05-26", 12, 0.20)]
    [InlineData("2025-06-07", 12, -0.50)]
    [InlineData("2025-07-01", 17, -2.50)]
    public void An_export_has_the_price_of_its_month_day_type_and_hour(string day, int hour, decimal amount) =>
        Under(Hourly, Days(day, day)).On(TenCents, "holidays: [2025-05-26]")
            .Reading($"{day}T00:00:00-06:00", 60, 24, export: index => index == hour ? 10 : 0)
            .LastBill(Catalog).Totals.ExportCredit.Should().Be(amount);

    [Fact]
    public void Prices_can_be_listed_hour_by_hour() =>
        ExampleOf(Hourly).LastBill(Templates.With(Hourly, "other hours, rate: 0.05",
            $"other hours, hourlyRates: [{string.Join(", ", Enumerable.Range(0, 24).Select(hour => hour * 0.01m))}]"))
            .Totals.ExportCredit.Should().Be(0.20m - (40 * 0.09m));

    [Theory]
    [InlineData(0, "")]
    [InlineData(1, "/intervals missingReadings")]
    public void Hourly_prices_need_intervals_when_there_are_exports(int export, string refusal) =>
        Under(Hourly, Month("2025-06", 100, export)).Refusal(Catalog).Should().Be(refusal);

    [Fact]
    public void Carried_energy_credit_lapses_only_on_leaving()
    {
        SettlementRun run = Under(Hourly, Month("2025-12", 0, 0), Month("2026-01", 0, 0).Final()).From("energyBalance: -7")
            .Run(Catalog);

        run.Settlements.Select(close => close.CreditForfeited).Should().Equal(0, 7);
    }

    [Fact]
    public void A_generation_meter_may_have_its_own_row_or_channel()
    {
        Bill fromRows = Under(BuyAll, Days("2025-06-02", "2025-06-02", Row(24, 48), new UsageRow { GenerationKwh = 72 }))
            .LastBill(Catalog);
        Bill fromIntervals = Under(BuyAll, Days("2025-06-02", "2025-06-02"))
            .Reading("2025-06-01T00:00:00-06:00", 60, 48, _ => 1, _ => 2, hour => hour < 24 ? 0 : 3).LastBill(Catalog);

        fromRows.Printed(LineKind.Energy).Should().Equal("Energy: 48 kWh x 0.1 = 4.80");
        fromRows.Printed(LineKind.ExportCredit).Should()
            .Equal("Credit for generated energy at avoided cost: 72 kWh x -0.04 = -2.88");
        fromIntervals.Lines.Should().Equal(fromRows.Lines);
        fromRows.Warnings.Should().BeEmpty();
    }

    [Theory]
    [InlineData(null, "/periods/0/usage required", "/intervals/generationKwh required")]
    [InlineData(1, "/periods/0/usage conflict", "/intervals/generationKwh/0 conflict")]
    [InlineData(2, "", "")]
    public void Generation_must_be_given_and_cover_the_net_exports(int? generation, string ofRows, string ofIntervals)
    {
        Under(BuyAll, Month("2025-06", Row(1, 3) with { GenerationKwh = generation })).Refusal(Catalog).Should().Be(ofRows);
        Under(BuyAll, Days("2025-06-01", "2025-06-01"))
            .Reading("2025-06-01T00:00:00-06:00", 60, 24, _ => 1, _ => 3, generation is null ? null : _ => generation)
            .Refusal(Catalog).Should().Be(ofIntervals);
    }

    private static SettlementRequest ExampleOf(string id) =>
        Catalog.Programs[id].File.Examples![0].Request with { TariffId = $"{id}-residential" };
}
