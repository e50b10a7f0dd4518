using NetMetering.Engine.Programs;
using static NetMetering.Engine.Tests.Estimates.Asked;
using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Estimates;

/// <summary>What an estimate does where prices end, and what an outlook says of the newer balances.</summary>
public sealed class CarriedPriceTests
{
    [Fact]
    public void A_rate_tables_last_row_is_carried_but_a_gap_is_refused()
    {
        static EstimateRequest With(params (string, string, decimal)[] rows) => Proposal("highline") with
        {
            Tariff = TariffOf(TenCents, "surcharges: [{ name: Power cost, rateTable: cost }]"),
            RateTables = Under("highline").Table("cost", rows).RateTables,
        };

        Estimate estimate = With(("2025-01-01", "2026-03-31", 0.01m), ("2026-04-01", "2026-06-30", -0.02m)).Answer();

        estimate.Savings!.CostWithoutSolar.Should().Be(1200 + 30 - 180);
        estimate.Assumptions.Single(one => one.Code == "rateCarried").Message.Should()
            .Contain("June 30, 2026").And.Contain("-$0.02");
        With(("2025-01-01", "2026-02-28", 0.01m), ("2026-04-01", "2026-06-30", 0.02m)).Outcome().Refusal()
            .Should().StartWith("/rateTables missingRate");
    }

    [Fact]
    public void A_tariff_that_runs_out_is_carried_whole_while_a_rider_that_ends_stays_ended()
    {
        Estimate estimate = (Proposal("highline") with
        {
            Tariff = TariffOf(
                "energyCharges: [{ lastDay: 2026-06-30, tiers: [{ rate: 0.1 }] }]",
                "fixedCharges: [{ name: Service, perMonth: 30, lastDay: 2026-06-30 }, "
                + "{ name: Storm, perMonth: 5, lastDay: 2026-02-28 }]"),
        }).Answer();

        estimate.Savings!.CostWithoutSolar.Should().Be(1570);
        estimate.Assumed().Should().Contain("priceCarried");
    }

    [Theory]
    [InlineData("prices: [{ name: all, rate: 0.05, lastDay: 2026-12-31 }]", 18.25, 18.25)]
    [InlineData("prices: [{ name: early, rate: 0.05, lastDay: 2026-02-28 }, { name: late, rate: 0.1, lastDay: 2026-12-31 }]",
        33.55, 33.55)]
    [InlineData("rates: [{ rate: 0.05, lastDay: 2026-02-28 }, { rate: 0.1, lastDay: 2026-12-31 }]", 33.55, 36.50)]
    public void A_credits_prices_go_on_after_their_last_day(string prices, decimal first, decimal later)
    {
        CatalogSnapshot catalog = Edited(
            "capped-exports", "exportsUpToImports", "exports", "rate: 0.15", prices[0] == 'p'
                ? $"value: prices\n      {prices}"
                : prices);
        EstimateRequest request = Proposal("capped-exports") with
        {
            Lifetime = new() { Years = 4 },
            System = new ProposedSystem
            {
                CapacityKw = 1,
                SelfConsumptionPercent = 0,
                HourlyKwh = Readings.FromKwh(Enumerable.Range(0, 8760).Select(hour => (decimal?)(hour % 24 == 12 ? 1 : 0))),
            },
        };

        Estimate estimate = request.Outcome(catalog).OrThrow();

        // One kWh is exported each day. The third year has a leap day, which must have a price too.
        estimate.Savings!.Lifetime!.Years.Where(year => year.Year != 3).Select(year => year.Saving).Should()
            .Equal(first, later, later);
        estimate.Assumptions.Single(one => one.Code == "exportPriceCarried").Message.Should().Contain("December 31, 2026");
    }

    [Fact]
    public void An_outlook_tells_of_credit_that_carries_or_expires()
    {
        SettlementRequest request = Under("expiring-dollars", Month("2025-12", Row(400, 300) with { GenerationKwh = 600 }))
            .From("credits: [{ id: surplus, amount: 30, earnedOn: 2024-12-31 }]");

        Like(request).Outlook().Summary.Should()
            .EndWith("$6.00 of 'Production credit' would carry to later bills. You would forfeit $20.00 of credit.");
    }

    [Fact]
    public void An_outlook_ends_where_new_rules_close_the_bank()
    {
        Outlook outlook = Like(Under("dated-changes", Month("2025-11", 0, 300))).Outlook();

        (outlook.Bills.Count, outlook.TrueUp.LastDay, outlook.TrueUp.Payout).Should().Be((2, Day("2025-12-31"), 24.40m));
    }

    [Fact]
    public void An_outlook_ends_with_the_programs_term()
    {
        Outlook outlook =
            Like(Under("district", Month("2025-05", 10, 0)).Since("2005-07-01").From("cycle: { closesOnOrAfter: 2025-12-01 }"))
            .Outlook();

        (outlook.TrueUp.LastDay, outlook.TrueUp.Reason).Should().Be((Day("2025-06-30"), SettlementReason.Termination));
    }
}
