using NetMetering.Engine.Reports;
using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Reports;

/// <summary>A member has a surplus of 500 kWh from April to September, and is 100 kWh short in the other months.</summary>
public sealed class AnnualReportTests
{
    // Excess kWh and their cost, retail credit, payout, credit and kWh forfeited, fees, amount due, and the cap.
    [Theory]
    [InlineData("surprise-valley-or", "3000 120.00 0.00 0.00 0.00 0 240.00 630.00 50")]
    [InlineData("surprise-valley-nv", "3000 120.00 0.00 0.00 0.00 0 240.00 630.00 50")]
    [InlineData("surprise-valley-ca", "3000 120.00 0.00 0.00 0.00 0 240.00 630.00 500")]
    [InlineData("scenic-rivers", "6600 264.00 0.00 0.00 0.00 0 478.15 994.15 ")]
    [InlineData("anza", "0 0.00 300.00 0.00 240.00 2400 0.00 360.00 250")]
    [InlineData("district", "2400 136.08 300.00 136.08 240.00 0 0.00 360.00 500")]
    [InlineData("highline", "2700 108.00 0.00 108.00 0.00 0 0.00 390.00 ")]
    public void Each_program_reports_what_it_bought_paid_and_kept(string program, string expected)
    {
        AnnualReport report = Report(program, Year(Member("A", "2025-01", 12))).OrThrow();
        ReportFigures sum = report.Totals;

        (sum.Bills, sum.ImportKwh, sum.ExportKwh).Should().Be((12, 4200m, 6600m));
        ($"{sum.ExcessKwh:0} {sum.ExcessCost} {sum.RetailCredit} {sum.Payout} {sum.CreditForfeited} {sum.KwhForfeited:0} "
            + $"{sum.ProgramFees} {sum.AmountDue} {report.Capacity.CapKw:0}").Should().Be(expected);
    }

    [Fact]
    public void Bills_before_the_year_build_the_credit_that_it_pays_and_are_not_counted()
    {
        ReportFigures sum = Report("surprise-valley-or", Year(Member("A", "2024-04", 24))).OrThrow().Totals;

        (sum.Bills, sum.ExcessCost, sum.Payout).Should().Be((12, 120m, 60m));
    }

    [Fact]
    public void Capacity_counts_those_in_the_program_on_the_last_day()
    {
        ReportAccount joined = Member("joined", "2025-07", 6), left = Member("left", "2025-01", 6);
        joined = joined with { CapacityKw = 5.5m, Account = joined.Account with { InterconnectedOn = Day("2025-07-01") } };
        left = left with { Periods = [.. left.Periods.SkipLast(1), left.Periods[^1].Final()] };

        AnnualReport report = Report("surprise-valley-or", Year(Member("stayed", "2025-01", 12), joined, left)).OrThrow();

        report.Capacity.Should().BeEquivalentTo(
            new { Accounts = 2, NameplateKw = 13.5m, AddedKw = 5.5m, CapKw = 50m, PercentOfCap = 27m, RemainingKw = 36.5m });
        report.Accounts.Select(account => (account.Enrolled, account.Figures.ExcessCost, account.Figures.Payout))
            .Should().Equal((true, 120m, 0m), (true, 60m, 0m), (false, 60m, 60m));
        report.Totals.ExcessCost.Should().Be(240);
        report.Warnings.Select(warning => warning.Code).Should().NotContain("shortYear");
    }

    [Fact]
    public void A_board_is_told_of_missing_bills_and_of_kwh_without_a_price()
    {
        AnnualReport report =
            Report("highline", Year(Member("A", "2025-01", 12), Member("B", "2025-01", 10)) with { AvoidedCosts = [] }).OrThrow();

        (report.Totals.ExcessKwh, report.Totals.PendingKwh, report.Totals.ExcessCost).Should().Be((2700m, 2700m, 0m));
        report.Warnings.Select(warning => warning.Code).Should().Contain(["settlementPending", "shortYear"]);
    }

    [Fact]
    public void Aggregated_meters_forfeit_their_bank_and_sell_nothing()
    {
        ReportAccount member = Member("A", "2024-04", 21);
        member = member with { Account = member.Account with { Aggregated = true } };

        ReportFigures sum = Report("surprise-valley-ca", Year(member)).OrThrow().Totals;

        (sum.ExcessKwh, sum.ExcessCost, sum.KwhForfeited).Should().Be((0m, 0m, 2400m));
    }

    [Fact]
    public void A_fault_points_into_its_account()
    {
        ReportAccount good = Member("A", "2025-01", 12), other = Member("B", "2025-04", 1);
        static string Refusal(AnnualReportRequest request) => Report("surprise-valley-or", request).Refusal();

        Refusal(Year(good, good)).Should().Be("/accounts/1/account/id conflict");
        Refusal(Year(good with { Account = good.Account with { Id = null } })).Should().Be("/accounts/0/account/id required");
        Refusal(Year(good, other with { Periods = [Month("2025-01", -1, 0)] }))
            .Should().Be("/accounts/1/periods/0/usage/0/importKwh outOfRange");
        Refusal(Year(other with { Periods = [] })).Should().Be("/accounts/0/periods required");
        Refusal(Year(Member("A", "2020-01", 61))).Should().Be("/accounts/0/periods tooLarge");
        Refusal(Year(other) with { AvoidedCosts = [] }).Should().Be("/avoidedCosts missingAvoidedCost");
        Refusal(Year(good) with { LastDay = Day("2026-12-31") }).Should().Be("/lastDay periodLength");
    }

    private static Outcome<AnnualReport> Report(string program, AnnualReportRequest request) =>
        Reporter.Report(program, request, ShippedCatalog.Snapshot);

    private static AnnualReportRequest Year(params ReportAccount[] accounts) => new()
    {
        FirstDay = Day("2025-01-01"),
        LastDay = Day("2025-12-31"),
        Accounts = accounts,
        PeakLoadKw = 10_000,
        AvoidedCosts = Under("").AvoidedCosts,
    };

    private static ReportAccount Member(string id, string firstMonth, int months) => new()
    {
        Account = Under("").Account with { Id = id, SurplusElection = SurplusElection.Payout },
        CapacityKw = 8,
        Tariff = Under("").Tariff,
        Periods = [.. Enumerable.Range(0, months).Select(Day($"{firstMonth}-01").AddMonths).Select(day =>
            Month($"{day:yyyy-MM}", day.Month is >= 4 and <= 9 ? Row(200, 700) : Row(500, 400)))],
    };
}
