using NetMetering.Engine.Billing;
using NetMetering.Engine.Estimates.Comparisons;
using static NetMetering.Engine.Tests.Estimates.Asked;
using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Estimates;

/// <summary>
/// Highline has three rates for homes: a tiered one, the same with a power cost adjustment, and one by time of use.
/// </summary>
public sealed class ComparisonTests
{
    private const string Tiered = "highline-residential";
    private const string Adjusted = "highline-residential-pca";
    private const string ByHour = "highline-time-of-use";
    private const string Demand = "highline-commercial";

    private static readonly RateComparisonRequest Member =
        new() { Program = "highline", Account = Under("highline").Account, TariffId = Tiered, Periods = Year(Row(500, 100)) };

    private static readonly Intervals Hours = Under("highline")
        .Reading("2025-01-01T00:00-07:00", 60, 8760, hour => hour % 24 < 6 ? 3 : 0.2m, hour => hour % 24 == 12 ? 2 : 0)
        .Intervals!;

    [Fact]
    public void Each_rate_costs_what_its_own_bills_come_to_and_the_cheapest_is_first()
    {
        RateComparisonRequest request = Member with { Periods = Year(), Intervals = Hours };
        decimal Billed(string? id) => Biller.Settle(
            Under("highline", Year()) with { Tariff = null, TariffId = id, Intervals = Hours },
                ShippedCatalog.Snapshot).OrThrow().AmountDue;

        IReadOnlyList<ComparedRate> rates = Compare(request).OrThrow().Rates;

        rates.Select(rate => rate.TariffId).Should().BeEquivalentTo(Tiered, Adjusted, ByHour).And.StartWith(ByHour);
        rates.Select(rate => rate.Cost).Should()
            .BeInAscendingOrder().And.Equal(rates.Select(rate => (decimal?)Billed(rate.TariffId)));
        rates[0].SavingOverCurrent.Should().Be(Billed(Tiered) - Billed(ByHour));
        rates.Single(rate => rate.Current).TariffId.Should().Be(Tiered);
    }

    [Fact]
    public void A_rate_that_monthly_reads_cannot_price_comes_last_and_says_what_it_needs()
    {
        IReadOnlyList<ComparedRate> home = Compare(Member).OrThrow().Rates;
        IReadOnlyList<ComparedRate> shop = Compare(As(CustomerClass.Commercial, Member)).OrThrow().Rates;

        home.Single(rate => rate.Current).Cost.Should().Be(12 * (26.50m + 44.40m));
        (home[^1].TariffId, home[^1].Cost, home[^1].Needs.Single().Pointer).Should().Be((ByHour, null, "/intervals"));
        shop.Select(rate => rate.TariffId).Should().Equal(Tiered, Demand);
        shop[1].Needs.Single().Code.Should().Be("missingDemand");
    }

    [Fact]
    public void Intervals_stand_in_where_the_rows_do_not_fit() =>
        Compare(As(CustomerClass.SmallCommercial, Member with { Intervals = Hours })).OrThrow().Rates
            .Should().HaveCount(3).And.OnlyContain(rate => rate.Cost > 0);

    [Fact]
    public void Reads_by_time_of_use_price_a_flat_rate_but_not_one_with_other_hours()
    {
        RateComparisonRequest request = Member with
        {
            TariffId = null,
            Tariff = TariffOf(PeakWindows, PeakPrices),
            Periods = Year(Row(100, 0, "peak"), Row(400, 100, "off-peak")),
        };
        Tariff sameHours = ShippedCatalog.Snapshot.Programs["highline"].Tariffs[ByHour].Tariff with { FixedCharges = null };

        IReadOnlyList<ComparedRate> rates = Compare(request).OrThrow().Rates;

        (rates[0].TariffId, rates[0].Current, rates[0].Cost).Should().Be((null, true, 720m));
        rates.Single(rate => rate.TariffId == Tiered).Cost.Should().Be(850.80m);
        rates.Single(rate => rate.TariffId == ByHour).Needs.Should().ContainSingle();
        Compare(request with { Tariff = sameHours }).OrThrow().Rates.Single(rate => rate.TariffId == ByHour).SavingOverCurrent
            .Should().Be(-12 * 29);
    }

    [Fact]
    public void Demand_in_the_peak_alone_is_not_taken_for_the_bills_highest()
    {
        static ComparedRate With(decimal? offPeakKw) => Compare(As(CustomerClass.Commercial, Member) with
        {
            TariffId = ByHour,
            Periods = Year(Row(100, 0, "peak", 4), Row(400, 0, "off-peak", offPeakKw)),
        }).OrThrow().Rates.Single(rate => rate.TariffId == Demand);

        With(null).Needs.Single().Code.Should().Be("missingDemand");
        With(8).Cost.Should().Be(12 * (62 + 33 + 100));
    }

    [Fact]
    public void A_proposal_costs_on_each_rate_what_its_estimate_does()
    {
        EstimateRequest proposal = Proposal("highline") with { Tariff = null, AvoidedCosts = null };
        RateComparisonRequest request =
            new() { Program = "highline", Account = proposal.Account, System = proposal.System, Load = proposal.Load };

        IReadOnlyList<ComparedRate> rates = Compare(request).OrThrow().Rates;

        rates.Select(rate => (rate.Cost, rate.CostWithoutSolar)).Should().HaveCount(3).And.Equal(rates
            .Select(rate => (proposal with { TariffId = rate.TariffId }).Savings())
            .Select(savings => ((decimal?)savings.CostWithSolar, (decimal?)savings.CostWithoutSolar)));
        rates.Single(rate => rate.Warnings.Any(one => one.Code == "roughEstimate")).TariffId.Should().Be(ByHour);
        Compare(As(CustomerClass.Commercial, request)).OrThrow().Rates.Single().Needs.Single().Code.Should().Be("missingDemand");
    }

    [Fact]
    public void Energy_that_waits_for_the_true_up_is_a_cost_and_a_short_run_is_rough()
    {
        RateComparison answer =
            Compare(
                Member with { Program = "anza", TariffId = "anza-residential", Periods = [Month("2025-03", 100, 0)] }).OrThrow();

        answer.Rates[0].Cost.Should().Be(24 + 13.70m);
        answer.Warnings.Should().Contain(warning => warning.Code == "roughEstimate");
    }

    [Fact]
    public void A_mistake_in_the_request_refuses_it_all()
    {
        Compare(Member with { Periods = null }).Refusal().Should().Be(" required");
        Compare(Member with { Load = new SiteLoad() }).Refusal().Should().Be("/load conflict");
        Compare(Member with { TariffId = "nope" }).Refusal().Should().Be("/tariffId unknownTariff");
        Compare(Member with { Periods = [Month("2025-01", -1, 0)] }).Refusal().Should()
            .Be("/periods/0/usage/0/importKwh outOfRange");
        Compare(Member with { TariffId = null, Periods = [Month("2025-01", 1, 0), Month("2025-03", 1, 0)] }).Refusal()
            .Should().Be("/periods/1/firstDay periodGap");
        Compare(Member with { TariffId = null, Periods = Year(Row(1, 0, "peak")) }).Refusal().Should().Be("/tariffId required");
        Compare(Member with { TariffId = ByHour, Periods = [Month("2025-01", Row(1, 0, "peek"))] }).Refusal()
            .Should().Be("/periods/0/usage/0/timeOfUse unknownTimeOfUse");
    }

    private static Period[] Year(params UsageRow[] rows) =>
        [.. Enumerable.Range(1, 12).Select(month => Month($"2025-{month:00}", rows))];

    private static RateComparisonRequest As(CustomerClass customerClass, RateComparisonRequest request) =>
        request with { Account = request.Account with { CustomerClass = customerClass } };

    private static Outcome<RateComparison> Compare(RateComparisonRequest request) =>
        RateComparer.Compare(request, ShippedCatalog.Snapshot, Now);
}
