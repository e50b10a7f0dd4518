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
    public void Totals_by_component_add_up_to_what_was_billed() =>
        Report("surprise-valley-or", Year(Member("A", "2025-01", 12), Member("B", "2025-01", 12))).OrThrow().Totals.Components!
            .Select(total => (total.Component, total.Amount)).Should()
            .Equal(("energy", 120), ("exportCredit", -240), ("fixed", 720), ("programFees", 480), ("balanceTransfers", 180));

    // Banked kWh and their value, energy and account credit, payouts due, pending kWh and their value, and deferred energy.
    [Theory]
    [InlineData("highline", "2025-09-30", "3000 120.00 0.00 0.00 0.00 0 0.00 0.00")]
    [InlineData("highline", "2025-12-31", "0 0.00 0.00 0.00 108.00 0 0.00 0.00")]
    [InlineData("surprise-valley-or", "2025-12-31", "0 0.00 90.00 0.00 0.00 0 0.00 0.00")]
    [InlineData("anza", "2025-03-31", "0 0.00 0.00 0.00 0.00 0 0.00 30.00")]
    public void The_liabilities_are_the_balances_on_the_last_day(string program, string lastDay, string expected)
    {
        ReportLiabilities owed =
            Report(program, Year(Member("A", "2025-01", 14)) with { LastDay = Day(lastDay) }).OrThrow().Liabilities!;

        ($"{owed.BankedKwh} {owed.BankedKwhValue} {owed.EnergyCredit} {owed.AccountCredit} {owed.PayoutsDue} "
            + $"{owed.PendingPayoutKwh} {owed.PendingPayoutValue} {owed.DeferredEnergy}").Should().Be(expected);
    }

    [Theory]
    [InlineData(true, 81, 0)]
    [InlineData(false, 0, 2700)]
    public void A_pending_payout_is_valued_at_the_latest_avoided_cost(bool isKnown, decimal value, decimal unvalued)
    {
        AvoidedCost[] costs = isKnown ? [Avoided("2024-01-01", "2024-12-31", 0.03m)] : [];

        ReportLiabilities owed =
            Report("highline", Year(Member("A", "2025-01", 12)) with { AvoidedCosts = costs }).OrThrow().Liabilities!;

        (owed.PendingPayoutKwh, owed.PendingPayoutValue, owed.UnvaluedKwh).Should().Be((2700, value, unvalued));
    }

    [Fact]
    public void A_bank_that_is_never_paid_for_is_worth_the_retail_price()
    {
        ReportAccount member = Member("A", "2025-04", 9);
        member = member with { Account = member.Account with { Aggregated = true } };

        Report("surprise-valley-ca", Year(member)).OrThrow().Liabilities!.BankedKwhValue.Should().Be(270);
    }

    [Fact]
    public void A_system_that_is_not_yet_billed_counts_towards_nameplate()
    {
        var connected = new ReportAccount
        {
            Account = new Account { Id = "new", CustomerClass = CustomerClass.Residential, InterconnectedOn = Day("2025-12-20") },
            CapacityKw = 6,
        };

        AnnualReport report = Report("anza", Year(Member("A", "2025-01", 12), connected)).OrThrow();

        (report.Capacity.Accounts, report.Capacity.NameplateKw, report.Capacity.AddedKw, report.Totals.Bills).Should()
            .Be((2, 14, 6, 12));
        report.Warnings.Select(warning => warning.Code).Should().NotContain("shortYear");
    }

    [Fact]
    public void An_account_that_changes_tariff_counts_once()
    {
        ReportAccount whole = Member("A", "2025-01", 12), before = Member("A", "2025-01", 10), after = Member("A", "2025-11", 2);
        Period[] periods =
            [.. before.Periods, .. after.Periods.Select(period => period with { TariffId = "highline-residential" })];

        AnnualReport inOneEntry = Report("highline", Year(whole with { Periods = periods })).OrThrow();
        AnnualReport inTwo =
            Report("highline", Year(before, after with { Tariff = null, TariffId = "highline-residential" })).OrThrow();

        (inOneEntry.Capacity.NameplateKw, inOneEntry.Totals.AmountDue, inOneEntry.Totals.Payout).Should().Be((8, 383, 108));
        inTwo.Should().BeEquivalentTo(inOneEntry);
    }

    // Excess kWh and their cost, retail and generation credit, credit lost, and the credits left.
    [Theory]
    [InlineData("percent-of-retail", "0 0.00 36.00 0.00 0.00 surplus=26.00")]
    [InlineData("separate-credits", "600 98.50 0.00 0.00 0.00 delivery=2.50 supply=68.00")]
    [InlineData("capped-exports", "200 30.00 0.00 0.00 6.00 ")]
    [InlineData("expiring-dollars", "400 60.00 0.00 7.00 0.00 production=7.00 surplus=60.00")]
    public void A_programs_own_credits_are_told_apart_and_their_kwh_counted_once(string program, string expected)
    {
        UsageRow[] rows = program == "separate-credits"
            ? [Row(0, 100, "peak"), Row(200, 500, "off-peak")]
            : [Row(200, 600) with { GenerationKwh = 700 }];
        ReportAccount member = Member(
            "A", "2025-06", 1) with
        { Tariff = null, TariffId = $"{program}-residential", Periods = [Month("2025-06", rows)] };

        AnnualReport report = Reporter.Report(program, Year(member), Templates.Snapshot).OrThrow();

        ReportFigures sum = report.Totals;
        ($"{sum.ExcessKwh} {sum.ExcessCost} {sum.RetailCredit} {sum.GenerationCredit} {sum.CreditForfeited} "
            + string.Join(' ', report.Liabilities!.Credits.Select(credit => $"{credit.Id}={credit.Amount}"))).Should()
                .Be(expected);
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
        Refusal(Year(other with { Periods = [], State = new() { BankedKwh = 1 } })).Should()
            .Be("/accounts/0/state/bankedKwh balanceNotCarried");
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
        Account = Under("surprise-valley").Account with { Id = id, SurplusElection = SurplusElection.Payout },
        CapacityKw = 8,
        Tariff = Under("").Tariff,
        Periods = [.. Enumerable.Range(0, months).Select(Day($"{firstMonth}-01").AddMonths).Select(day =>
            Month($"{day:yyyy-MM}", day.Month is >= 4 and <= 9 ? Row(200, 700) : Row(500, 400)))],
    };
}
