using NetMetering.Engine.Programs;
using static NetMetering.Engine.Tests.Estimates.Asked;
using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Estimates;

/// <summary>The proposal has a surplus of 500 kWh in six months, and is 400 kWh short in the other six.</summary>
public sealed class SavingsTests
{
    public static TheoryData<string, string, decimal, decimal> Years => new()
    {
        // $50 a month, and $240 of winter energy less the summer's $120 of credit.
        { "surprise-valley-or", "2026-04-01", 720m, 14.3m },
        { "surprise-valley-nv", "2026-04-01", 720m, 14.3m },
        { "surprise-valley-ca", "2026-04-01", 720m, 14.3m },

        // $360 and 365 days at $1.31. Summer: 375 kWh used on site, $62.50 - $45. Winter: 272.727 kWh, $72.73 - $13.09.
        { "scenic-rivers", "2026-01-01", 1300.99m, 46.3m },

        // Only the fixed $360. The District also credits 600 kWh at $0.0567.
        { "anza", "2026-01-01", 360m, 10.0m },
        { "district", "2026-01-01", 325.98m, 9.7m },

        // $360, $120 before the bank fills, and 1,800 kWh paid at 4 cents.
        { "highline", "2026-01-01", 408m, 10.4m },
    };

    public static TheoryData<string, string[]> Sweeps => new()
    {
        { "anza", ["630.00 140.00 Eligible", "1200.00 126.67 NeedsReview sizing", "1200.00 0.00 NeedsReview sizing"] },
        { "highline", ["630.00 140.00 Eligible", "1152.00 116.00 Eligible", "1728.00 64.00 Ineligible sizing"] },
        { "surprise-valley-ca", ["390.00 86.67 Eligible", "840.00 100.00 Ineligible sizing", "1488.00 72.00 Ineligible sizing"] },
        {
            "district",
            [
                "630.00 140.00 Ineligible enrollment", "1234.02 134.23 Ineligible enrollment sizing",
                "1948.44 79.38 Ineligible enrollment sizing",
            ]
        },
    };

    public static TheoryData<string, string> EveryRate
    {
        get
        {
            TheoryData<string, string> rates = [];
            foreach (UtilityProgram program in ShippedCatalog.Snapshot.Programs.Values.Concat(Templates.Snapshot.Programs.Values))
            {
                program.Tariffs.Keys.ToList().ForEach(tariff => rates.Add(program.Id, tariff));
            }

            return rates;
        }
    }

    [Theory]
    [MemberData(nameof(Years))]
    public void A_year_is_priced_with_and_without_the_system(string program, string firstDay, decimal cost, decimal payback)
    {
        Savings savings = Proposal(program).Savings();

        savings.Months.Should().HaveCount(12).And.OnlyContain(month => month.DueWithoutSolar == 130);
        (savings.Months[0].FirstDay, savings.TrueUp.LastDay).Should().Be((Day(firstDay), Day(firstDay).AddYears(1).AddDays(-1)));
        (savings.LoadKwh, savings.ProductionKwh, savings.CostWithoutSolar).Should().Be((12_000m, 12_600m, 1560m));
        (savings.CostWithSolar, savings.YearlySaving, savings.PaybackYears).Should().Be((cost, 1560 - cost, payback));
    }

    [Fact]
    public void The_bank_builds_up_and_is_settled()
    {
        Savings savings = Proposal("highline").Savings();

        savings.Months.Select(month => month.Balances.BankedKwh)
            .Should().Equal(0, 0, 0, 500, 1000, 1500, 2000, 2500, 3000, 2600, 2200, 0);
        savings.Months.Select(month => month.DueWithSolar).Should().Equal(70, 70, 70, 30, 30, 30, 30, 30, 30, 30, 30, 30);
        (savings.TrueUp.SurplusKwh, savings.TrueUp.Payout).Should().Be((1800m, 72m));
    }

    [Theory]
    [MemberData(nameof(Sweeps))]
    public void A_sweep_shows_where_panels_stop_paying_and_where_rules_stop_them(string program, string[] expected) =>
        (Proposal(program) with { SweepKw = [4.5m, 9, 18] }).Savings().Sweep
            .Select(point => string.Join(' ', [
                $"{point.YearlySaving} {point.SavingPerAddedKw} {point.Decision}",
                    .. point.Obstacles.Select(check => check.Rule).Order()]))
            .Should().Equal(expected);

    [Fact]
    public void A_sweep_scales_the_price_and_meets_the_cap()
    {
        EstimateRequest request = Proposal("surprise-valley-or") with
        {
            SweepKw = [4.5m, 4.501m],
            Capacity = new CapacityFigures { PeakLoadKw = 10_000, EnrolledKw = 40, QueuedKw = 5.5m },
        };

        IReadOnlyList<SweepPoint> sweep = request.Savings().Sweep;

        (sweep[0].PaybackYears, sweep[0].Decision).Should()
            .Be((15.4m, Decision.Eligible), "$6,000 over $390, and 4.5 kW are left");
        sweep[1].Obstacles.Single().Rule.Should().Be("programCap");
    }

    [Fact]
    public void Without_netting_the_self_consumption_model_is_stated_and_can_be_replaced()
    {
        EstimateRequest request = Proposal("scenic-rivers");
        Estimate modelled = request.Answer();
        Estimate given = (request with { System = request.System! with { SelfConsumptionPercent = 40 } }).Answer();

        modelled.Assumptions.Single(one => one.Code == "selfConsumption").Message.Should().Contain("P × D / (P + D)");
        modelled.Warned().Should().Equal("roughEstimate");
        modelled.Savings!.SelfConsumedKwh.Should().Be(6 * (375 + 272.727m));
        given.Warned().Should().BeEmpty();
        given.Savings!.CostWithSolar.Should().Be(360 + 478.15m + (6 * (40 - 36)) + (6 * (76 - 14.40m)));
        (request with { Load = request.Load! with { DaytimePercent = 100 } }).Savings().SelfConsumedKwh.Should()
            .Be(6 * (600 + 375));
    }

    [Fact]
    public void Hourly_load_meets_hourly_production_and_a_loss_has_no_payback()
    {
        Estimate estimate = Hourly("scenic-rivers", hour => hour is >= 10 and < 14 ? 3 : 0).Answer();
        Savings savings = estimate.Savings!;

        // Each day 4 kWh are used on site and 8 sold, against a fee of $1.31.
        (savings.SelfConsumedKwh, savings.YearlySaving, savings.PaybackYears)
            .Should().Be((1460m, 365 * (0.40m + 0.32m - 1.31m), null));
        estimate.Warned().Should().BeEmpty();
    }

    [Fact]
    public void Production_keeps_standard_time_while_the_peak_follows_the_clock() =>
        (Hourly("anza", hour => hour == 15 ? 1 : 0) with { Tariff = TariffOf(PeakWindows, PeakPrices) }).Savings().YearlySaving
            .Should().Be((238 * 0.30m) + (127 * 0.10m), "2026 has 238 afternoons of daylight saving time");

    [Fact]
    public void A_size_and_a_yield_are_enough()
    {
        Estimate estimate =
            (Proposal("anza") with { System = new ProposedSystem { CapacityKw = 4, AnnualKwhPerKw = 1500 } }).Answer();

        (estimate.Savings!.ProductionKwh, estimate.Savings.YearlySaving, estimate.Savings.PaybackYears)
            .Should().Be((6000m, 600m, null));
        estimate.Assumed().Should().BeEquivalentTo(
            "wholeCycle", "loadShape", "productionShape", "prices", "selfConsumption", "withoutSolar", "screening");
    }

    [Fact]
    public void Past_bills_give_the_load_and_a_missing_month_is_filled_and_said()
    {
        Period[] bills = [.. Enumerable.Range(1, 12).Where(month => month != 6)
            .Select(month => Month($"2025-{month:00}", 10 * DateTime.DaysInMonth(2025, month), 0))];

        Estimate estimate = (Proposal("highline") with { Load = new SiteLoad { Periods = bills } }).Answer();

        estimate.Savings!.LoadKwh.Should().Be(3650);
        estimate.Assumptions.Single(one => one.Code == "loadGaps").Message.Should().Contain("on 30 of");
    }

    [Fact]
    public void Past_bills_may_be_dial_reads()
    {
        static Period[] Bills(decimal exported) =>
            [.. Enumerable.Range(1, 12).Select(month => Month($"2025-{month:00}", new UsageRow
        {
            ImportDial = new Dial { Previous = 9_990, Present = 40 },
            ExportDial = new Dial { Previous = 7, Present = 7 + exported },
            Digits = 4,
            Multiplier = 10,
        }))];

        (Proposal("highline") with { Load = new SiteLoad { Periods = Bills(0) } }).Savings().LoadKwh.Should().Be(6000);
        (Proposal("highline") with { Load = new SiteLoad { Periods = Bills(1) } }).Outcome().Refusal().Should()
            .Be("/load/periods conflict");
    }

    [Theory]
    [InlineData("highline")]
    [InlineData("scenic-rivers")]
    [InlineData("surprise-valley-or")]
    public void The_latest_avoided_cost_is_carried_forward_and_said(string program)
    {
        Estimate known = Proposal(program).Answer();
        Estimate carried = (Proposal(program) with
        {
            AvoidedCosts = [Avoided("2025-01-01", "2025-12-31", 0.04m), Avoided("2024-01-01", "2024-12-31", 0.09m)],
        }).Answer();

        carried.Savings!.YearlySaving.Should().Be(known.Savings!.YearlySaving);
        carried.Assumed().Except(known.Assumed()).Should().Equal("avoidedCostCarried");
    }

    [Theory]
    [MemberData(nameof(EveryRate))]
    public void Every_shipped_rate_and_template_gives_a_year_that_adds_up(string program, string tariff)
    {
        EstimateRequest request = Hourly(program, hour => hour is >= 9 and < 16 ? 3.3m : 0);
        request = request with { Tariff = null, TariffId = tariff, Account = request.Account with { Horsepower = 10 } };

        Savings savings = request.Savings();

        savings.Months.Should().OnlyContain(month => month.Energy.NetKwh == month.LoadKwh - month.ProductionKwh);
        savings.Months.Sum(month => month.DueWithoutSolar).Should().Be(savings.CostWithoutSolar);
        savings.TrueUp.LastDay.Should().Be(savings.Months[^1].LastDay);
    }

    [Fact]
    public void What_cannot_be_estimated_is_refused_at_its_field()
    {
        EstimateRequest good = Proposal("highline");
        static string Refusal(EstimateRequest request) => request.Outcome().Refusal();

        Refusal(good with { System = null, Load = null }).Should().Be(" required");
        Refusal(good with { Load = null }).Should().Be("/load required");
        Refusal(good with { State = new AccountState() }).Should().Be("/state conflict");
        Refusal(good with { Load = new SiteLoad { MonthlyKwh = [1, 2] } }).Should().Be("/load/monthlyKwh invalidValue");
        Refusal(good with { Load = new SiteLoad { Periods = [Month("2025-06", 5, 1)] } }).Should().Be("/load/periods conflict");
        Refusal(good with { Load = new SiteLoad { Periods = [Month("2025-06", 5, 0)] } })
            .Should().Be("/load/periods missingReadings");
        Refusal(good with { System = good.System! with { AnnualKwhPerKw = 1500 } }).Should().Be("/system conflict");
        Refusal(good with { System = good.System! with { CapacityKw = 0 } }).Should().Be("/system/capacityKw outOfRange");
        Refusal(good with { SweepKw = [5, 5, 6.0001m] }).Should().Be("/sweepKw/1 conflict; /sweepKw/2 tooPrecise");
        Refusal(good with { SweepKw = [1_000_000_000] }).Should().Be("/sweepKw/0 outOfRange");
        Refusal(good with { SweepKw = [.. Enumerable.Range(1, 51).Select(kw => (decimal)kw)] }).Should().Be("/sweepKw tooLarge");
        Refusal(good with { Tariff = null, TariffId = "highline-commercial" }).Should().Be("/load missingDemand");
        Refusal(Proposal("scenic-rivers") with { AvoidedCosts = [] }).Should().StartWith("/avoidedCosts missingAvoidedCost");
        Refusal(good with { AsOf = Day("2199-12-31") }).Should().EndWith("outOfRange");
    }

    /// <summary>A steady load of 1 kW, and the same production on every day.</summary>
    private static EstimateRequest Hourly(string program, Func<int, decimal> kwhAtHour) => Proposal(program) with
    {
        Load = new SiteLoad { Intervals = Under(program).Reading("2024-12-31T00:00Z", 60, 8808, _ => 1).Intervals },
        System = new ProposedSystem
        {
            CapacityKw = 4,
            Price = 10_000,
            HourlyKwh = Readings.FromKwh(Enumerable.Range(0, 8760).Select(hour => (decimal?)kwhAtHour(hour % 24))),
        },
    };
}
