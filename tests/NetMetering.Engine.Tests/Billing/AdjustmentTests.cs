using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Billing;

public class AdjustmentTests
{
    private const string Taxed = "taxes: [{ name: City tax, component: city-tax, percent: 10 }]";

    private static readonly SettlementRequest June =
        Under("highline", Month("2025-06", 100, 0)).On(ThirtyDollars, TenCents, Taxed);

    [Fact]
    public void Standing_adjustments_come_first_and_then_the_periods()
    {
        Period period =
            June.Periods[0] with { Adjustments = [new Adjustment { Name = "Reconnection", Amount = 25, Taxable = false }] };

        Bill bill = (June with { Periods = [period] }).With("""
            adjustments: [{ name: Security light, component: light, perMonth: 12, firstDay: 2025-06-16 },
              { name: Senior discount, percent: -50, appliesTo: [fixed, light] }]
            """).LastBill();

        bill.Printed(LineKind.Adjustments).Should().Equal(
            "Security light, 15 of 30 days: 0.5 month x 12 = 6.00",
            "Senior discount: 36 USD x -0.5 = -18.00",
            "Reconnection: 1 each x 25 = 25.00");
        (bill.Totals.Adjustments, bill.Totals.Taxes, bill.AmountDue).Should().Be((13, 2.80m, 55.80m));
        June.LastBill().Totals.Adjustments.Should().BeNull();
    }

    [Fact]
    public void A_minimum_neither_counts_nor_cancels_them() => June.On(TenCents, "minimumCharge: { perMonth: 40 }")
        .With("adjustments: [{ name: Discount, perMonth: -15 }]").LastBill().AmountDue.Should().Be(25);

    [Fact]
    public void What_takes_a_bill_below_zero_becomes_account_credit()
    {
        Bill bill = June.With("adjustments: [{ name: Capital credit, perMonth: -100, taxable: false }]").LastBill();

        (bill.AmountDue, bill.Totals.Taxes, bill.State.AccountCredit).Should().Be((0, 4, 56));
    }

    [Theory]
    [InlineData("city-tax", 42)]
    [InlineData("surcharges", 44)]
    [InlineData("taxes, surcharges", 40)]
    public void An_exemption_drops_what_it_names(string names, decimal due) =>
        June.On(ThirtyDollars, TenCents, Taxed, "surcharges: [{ name: State, perKwh: 0.02 }]")
            .With($"exemptFrom: [{names}]").LastBill().AmountDue.Should().Be(due);

    [Theory]
    [InlineData("exemptFrom: [citytax]", "/account/exemptFrom/0 unknownComponent")]
    [InlineData("adjustments: [{ name: A, amount: 5 }]", "/account/adjustments/0/amount conflict")]
    [InlineData("adjustments: [{ name: A, percent: 5 }]", "/account/adjustments/0/appliesTo required")]
    [InlineData(
        "adjustments: [{ name: A, percent: 5, appliesTo: [lights] }]", "/account/adjustments/0/appliesTo/0 unknownComponent")]
    [InlineData("adjustments: [{ name: A }]", "/account/adjustments/0 required")]
    [InlineData("adjustments: [{ name: A, perMonth: 1, component: energy }]", "/account/adjustments/0/component invalidValue")]
    public void What_cannot_be_meant_is_refused(string fields, string refusal) =>
        June.With(fields).Refusal().Should().Be(refusal);

    [Fact]
    public void A_period_may_have_a_tariff_of_its_own() =>
        Under("highline", Month("2025-06", 100, 0), Month("2025-07", 100, 0) with { TariffId = "highline-residential" })
            .Run().Bills.Select(bill => bill.AmountDue).Should().Equal(40, 37.60m);

    [Fact]
    public void A_run_gives_each_difference_from_what_was_billed_and_their_sum()
    {
        SettlementRun run = Under("highline",
            Month("2025-10", 100, 0),
            Month("2025-11", 100, 0) with { Billed = new BilledAmounts { AmountDue = 41.25m } },
            Month("2025-12", 0, 500) with { Billed = new BilledAmounts { AmountDue = 29, Payout = 15 } }).Run();

        run.Bills.Select(bill => bill.Difference).Should().Equal(
            null, new BilledAmounts { AmountDue = -1.25m, Payout = 0 }, new BilledAmounts { AmountDue = 1, Payout = 5 });
        run.Difference.Should().Be(new BilledAmounts { AmountDue = -0.25m, Payout = 5 });
    }

    [Fact]
    public void A_charge_that_is_not_taxable_is_left_out_of_a_tax_that_names_it_but_not_of_a_discount()
    {
        Bill bill = Under("highline", Month("2025-06", 0, 0)).With("""
            adjustments: [{ name: Light, component: light, perMonth: 10, taxable: false },
              { name: Discount, percent: -50, appliesTo: [light], taxable: false }]
            """).On(ThirtyDollars, TenCents, "taxes: [{ name: Tax, percent: 10, appliesTo: [fixed, light] }]").LastBill();

        (bill.Totals.Adjustments, bill.Totals.Taxes).Should().Be((5, 3));
    }
}
