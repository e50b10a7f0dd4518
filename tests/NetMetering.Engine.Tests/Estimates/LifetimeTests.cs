using NetMetering.Engine.Estimates;
using NetMetering.Engine.Programs;
using static NetMetering.Engine.Tests.Estimates.Asked;
using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Estimates;

/// <summary>The small system makes 500 kWh a month, half of the load, and so saves $600 a year at 10 cents.</summary>
public sealed class LifetimeTests
{
    public static TheoryData<string> EveryProgram =>
        [.. ShippedCatalog.Snapshot.Programs.Keys.Concat(Templates.Snapshot.Programs.Keys)];

    [Fact]
    public void Prices_grow_and_output_falls_from_the_second_year()
    {
        LifetimeSavings life = Life(Small("highline", price: 1_000), new()
        {
            Years = 3,
            PriceGrowthPercent = 10,
            DegradationPercent = 20,
            DiscountPercent = 25,
        });

        life.Years.Select(year => (year.Year, year.ProductionKwh, year.CostWithoutSolar, year.Saving, year.RunningTotal))
            .Should()
                .Equal((1, 6000m, 1560m, 600m, 600m), (2, 4800m, 1716m, 528m, 1128m), (3, 3840m, 1887.60m, 464.64m, 1592.64m));

        // 600 / 1.25 + 528 / 1.25² + 464.64 / 1.25³
        (life.TotalSaving, life.PresentValue, life.NetPresentValue, life.PaybackYear).Should()
            .Be((1592.64m, 1055.82m, 55.82m, 2));
    }

    [Fact]
    public void By_default_it_is_25_like_years_and_a_price_out_of_reach_has_no_payback()
    {
        LifetimeSavings life = Life(Small("highline", price: 15_000.01m), new());

        life.Years.Should().HaveCount(25).And.OnlyContain(year => year.Saving == 600);
        (life.NetPresentValue, life.PaybackYear).Should().Be((-0.01m, null));
        Life(Small("highline", price: 15_000), new()).PaybackYear.Should().Be(25);
        Life(Small("highline"), new()).Should()
            .BeEquivalentTo(new { NetPresentValue = (decimal?)null, PaybackYear = (int?)null });
    }

    [Fact]
    public void A_published_rise_is_not_counted_twice()
    {
        EstimateRequest request = Small("highline") with
        {
            Tariff = TariffOf(
                "energyCharges: [{ lastDay: 2026-12-31, tiers: [{ rate: 0.1 }] }, "
                + "{ firstDay: 2027-01-01, tiers: [{ rate: 0.2 }] }]"),
        };

        Life(request, new() { Years = 3, PriceGrowthPercent = 10 }).Years.Select(year => year.Saving).Should()
            .Equal(600, 1200, 1320);
    }

    [Fact]
    public void The_avoided_cost_grows_once_its_table_ends()
    {
        EstimateRequest request = Proposal("highline") with
        {
            AvoidedCosts = [Avoided("2026-01-01", "2026-12-31", 0.04m), Avoided("2027-01-01", "2027-12-31", 0.05m)],
            Tariff = TariffOf("energyCharges: [{ tiers: [{ rate: 0 }] }]"),
        };

        // 1,800 kWh are paid for each year.
        Life(request, new() { Years = 4, PriceGrowthPercent = 10 }).Years.Select(year => year.Saving).Should()
            .Equal(72, 90, 99, 108.90m);
    }

    [Fact]
    public void A_credit_that_carries_counts_in_the_year_that_uses_it()
    {
        Estimate estimate = Ask(Proposal("expiring-dollars"), new() { Years = 2 });
        IReadOnlyList<LifetimeYear> years = estimate.Savings!.Lifetime!.Years;

        // The first year pays $40 less $6 of production credit in each of its first three months. The second has credit for them.
        years.Select(year => year.Saving).Should().Equal(1098, 1200);
        years[0].Balances.Credits!.Sum(credit => credit.Amount).Should().Be(450 + 126 - 18 - 120);
        estimate.Assumptions.Single(one => one.Code == "creditCounted").Message.Should()
            .Contain("after the first year and not counted").And.Contain("'Surplus credit'");
    }

    [Fact]
    public void Account_credit_is_counted_once()
    {
        LifetimeSavings life = Life(Proposal("district"), new() { Years = 3 });

        life.Years.Should().OnlyContain(year => year.Saving == 1234.02m && year.Balances.AccountCredit == 34.02m);
    }

    [Fact]
    public void After_the_term_only_solar_used_on_site_saves()
    {
        EstimateRequest request = Proposal("district");
        Estimate estimate = Ask(request with { System = request.System! with { SelfConsumptionPercent = 40 } }, new());
        IReadOnlyList<LifetimeYear> years = estimate.Savings!.Lifetime!.Years;

        years.Select(year => year.Saving).Should().Equal([.. Enumerable.Repeat(1234.02m, 20), .. Enumerable.Repeat(504m, 5)]);
        years.Where(year => year.Changes.Count > 0).Select(year => (year.Year, year.Changes.Single().Code)).Should()
            .Equal((21, "termEnds"));
        estimate.Assumptions.Single(one => one.Code == "termEnds").Message.Should().Contain("December 31, 2045");
    }

    [Fact]
    public void The_end_of_a_locked_rate_shows_in_its_year()
    {
        EstimateRequest request = Proposal("locked-export-rate");
        Estimate estimate =
            Ask(request with { System = request.System! with { SelfConsumptionPercent = 50 } }, new() { Years = 12 });
        IReadOnlyList<LifetimeYear> years = estimate.Savings!.Lifetime!.Years;

        // 6,300 kWh used at 10 cents, and as many sold at 6 and then at 4, less a fee of $8.37 a month.
        years.Select(year => year.Saving).Should().Equal([.. Enumerable.Repeat(907.56m, 10), 781.56m, 781.56m]);
        years.Single(year => year.Changes.Count > 0).Year.Should().Be(11);
        estimate.Assumptions.Single(one => one.Code == "lockEnds").Message.Should().Contain("December 31, 2035");
    }

    [Fact]
    public void New_rules_show_in_their_year()
    {
        CatalogSnapshot catalog = Edited("dated-changes", "from: 2026-01-01", "from: 2029-01-01");
        EstimateRequest request = Proposal("dated-changes") with { Lifetime = new() { Years = 5 } };

        request.Outcome(catalog).OrThrow().Savings!.Lifetime!.Years.Single(year => year.Changes.Count > 0)
            .Should().BeEquivalentTo(new { Year = 3, Changes = new[] { new { Code = "rulesChange" } } });
    }

    [Theory]
    [MemberData(nameof(EveryProgram))]
    public void Every_program_and_template_lasts_a_lifetime(string id)
    {
        EstimateRequest request =
            Proposal(id) with { Tariff = null, AvoidedCosts = null, TariffId = CatalogOf(id).Programs[id].DefaultTariffId };

        Savings savings = Ask(request, new() { PriceGrowthPercent = 3, DegradationPercent = 0.5m }).Savings!;

        IReadOnlyList<LifetimeYear> years = savings.Lifetime!.Years;
        (years[0].Saving, years.Sum(year => year.Saving)).Should().Be((savings.YearlySaving, savings.Lifetime.TotalSaving));
        years[^1].CostWithoutSolar.Should().BeApproximately(years[0].CostWithoutSolar * 2.0328m, years[0].CostWithoutSolar / 100);
    }

    [Fact]
    public void It_stops_between_years_when_the_caller_has_gone()
    {
        int years = 0;
        Action estimate = () => Estimator.Estimate(Small("highline") with { Lifetime = new() }, ShippedCatalog.Snapshot, Now,
            () => _ = ++years < 3 ? years : throw new OperationCanceledException());

        estimate.Should().Throw<OperationCanceledException>();
    }

    [Fact]
    public void Terms_out_of_range_are_refused_at_their_field()
    {
        static string Refusal(LifetimeTerms terms) => (Small("highline") with { Lifetime = terms }).Outcome().Refusal();

        Refusal(new() { Years = 0, PriceGrowthPercent = 101, DegradationPercent = -1, DiscountPercent = -1 }).Should().Be(
            "/lifetime/years outOfRange; /lifetime/priceGrowthPercent outOfRange; /lifetime/degradationPercent outOfRange; "
            + "/lifetime/discountPercent outOfRange");
        Refusal(new() { Years = 51 }).Should().Be("/lifetime/years outOfRange");
        Refusal(new() { Years = 50, PriceGrowthPercent = 100 }).Should().Be("/lifetime/priceGrowthPercent outOfRange");
        (Small("highline") with { AsOf = Day("2190-01-01"), Lifetime = new() }).Outcome().Refusal().Should()
            .Be("/lifetime/years outOfRange");
        (Like(Under("highline", Month("2025-06", 1, 1))) with { Lifetime = new() }).Outcome().Refusal().Should()
            .Be("/lifetime conflict");
    }

    private static EstimateRequest Small(string program, decimal? price = null) => Proposal(program) with
    {
        System = new ProposedSystem { CapacityKw = 4, MonthlyKwh = [.. Enumerable.Repeat(500m, 12)], Price = price },
    };

    private static Estimate Ask(EstimateRequest request, LifetimeTerms terms) => (request with { Lifetime = terms }).Answer();

    private static LifetimeSavings Life(EstimateRequest request, LifetimeTerms terms) => Ask(request, terms).Savings!.Lifetime!;
}
