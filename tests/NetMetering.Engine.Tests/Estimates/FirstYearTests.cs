using static NetMetering.Engine.Tests.Estimates.Asked;
using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Estimates;

/// <summary>
/// A system was connected on 1 September 2025, and October is read. A year before, the home used 900 kWh a month.
/// </summary>
public sealed class FirstYearTests
{
    private static readonly ProposedSystem System = new() { CapacityKw = 5, MonthlyKwh = [.. Enumerable.Repeat(450m, 12)] };

    private static readonly EstimateRequest Member = Like(Under("highline", Month("2025-10", 500, 200)).Since("2025-09-01")) with
    {
        LastYear = [Month("2024-11", 900, 0), Month("2024-12", 900, 0)],
    };

    [Fact]
    public void The_systems_production_is_added_to_months_from_before_it()
    {
        Estimate estimate = (Member with { System = System }).Answer();

        // 450 × 450 / (450 + 450) kWh are used on site.
        estimate.Outlook!.Bills.Skip(1).Should()
            .OnlyContain(bill => bill.Energy.ImportKwh == 675 && bill.Energy.ExportKwh == 225);
        estimate.Assumed().Should().Contain("systemAdded");
        estimate.Warnings.Should().BeEmpty();
    }

    [Fact]
    public void Its_size_alone_takes_a_stated_yield()
    {
        Estimate estimate = (Member with { Account = Member.Account with { SystemKw = 5 } }).Answer();

        // November has 5.8% of 7,000 kWh.
        estimate.Outlook!.Bills[1].Energy.NetKwh.Should().Be(900 - 406);
        estimate.Assumptions.Single(one => one.Code == "systemAdded").Message.Should().Contain("1,400 kWh");
        (Member with { System = new ProposedSystem { CapacityKw = 5 } }).Outlook().Bills[1].Energy.NetKwh.Should().Be(900 - 406);
    }

    [Fact]
    public void Without_either_the_outlook_is_called_rough() =>
        Member.Answer().Warnings.Single(one => one.Code == "roughEstimate").Message.Should().Contain("September 1, 2025");

    [Fact]
    public void Months_that_had_the_system_are_left_alone()
    {
        EstimateRequest request =
            Member with { System = System, Account = Member.Account with { InterconnectedOn = Day("2024-11-01") } };

        request.Outlook().Bills[1].Energy.NetKwh.Should().Be(900);
        request.Answer().Warned().Should().Equal("notApplicable");
    }

    [Fact]
    public void The_month_of_interconnection_gets_only_the_production_that_it_lacked() =>
        (Member with
        {
            System = System,
            Account = Member.Account with { InterconnectedOn = Day("2024-11-16") },
            LastYear = [Month("2024-11", 775, 100), Month("2024-12", 675, 225)],
        }).Outlook().Bills.Skip(1).Select(bill => bill.Energy.NetKwh).Should().Equal(450, 450);

    [Fact]
    public void Production_falls_in_its_own_time_of_use_periods()
    {
        static Period Split(string month) => Month(month, Row(300, 0, "peak"), Row(600, 0, "off-peak"));
        EstimateRequest request = Member with
        {
            Tariff = TariffOf(PeakWindows, PeakPrices),
            Period = Split("2025-11"),
            LastYear = [Split("2024-12")],
            System = Hourly(hour => hour switch { 12 => 4, 16 => 1, _ => 0 }),
        };

        request.Outlook().Bills[1].AmountDue.Should().Be(((300 - 31) * 0.3m) + ((600 - 124) * 0.1m));
    }

    [Fact]
    public void Intervals_from_before_the_system_meet_its_production_hour_by_hour()
    {
        EstimateRequest request = Like(Under("highline", Month("2025-11")).Since("2025-09-01")
            .Reading("2024-11-01T00:00-07:00", 30, 396 * 48, _ => 0.5m));

        BillEnergy december = (request with { System = Hourly(hour => hour == 12 ? 4 : 0) }).Outlook().Bills[1].Energy;

        (december.ImportKwh, december.ExportKwh).Should().Be((31 * 23m, 31 * 3m));
        request.Answer().Warned().Should().Equal("roughEstimate");
    }

    [Fact]
    public void A_program_that_buys_all_generation_gets_the_modelled_kwh()
    {
        EstimateRequest request = Member with
        {
            Program = "buy-all-sell-all",
            Period = Month("2025-10", Row(500, 200) with { GenerationKwh = 400 }),
        };

        (request with { System = System }).Outlook().Bills[1].AmountDue.Should().Be(30 + 90 - 18);
        (request with { Account = Member.Account with { InterconnectedOn = Day("2020-01-01") } }).Outcome().Refusal()
            .Should().Be("/lastYear/0/usage required; /lastYear/1/usage required");
    }

    private static ProposedSystem Hourly(Func<int, decimal> kwhAtHour) => new()
    {
        CapacityKw = 5,
        HourlyKwh = Readings.FromKwh(Enumerable.Range(0, 8760).Select(hour => (decimal?)kwhAtHour(hour % 24))),
    };
}
