using NetMetering.BillRuns.Comparisons;
using NetMetering.BillRuns.Inputs;
using NetMetering.BillRuns.Pages;

namespace NetMetering.BillRuns.Tests;

public class ComparisonTests : Office
{
    [Fact]
    public async Task A_parallel_run_counts_the_bills_that_agree_and_lists_the_rest_largest_first()
    {
        Results run = await RunAsync(Sample);

        run.Text("summary.txt").Should().Contain("110 of 113 bills agree to the cent");
        run.Rows("differences.csv", "account lastDay difference payoutDifference").Should()
            .Equal("000230 2025-02-28 9.50 0.00", "000308 2025-12-31 0.00 4.23", "000117 2025-07-31 -0.01 0.00");
    }

    [Fact]
    public async Task A_payout_is_no_difference_where_the_old_payouts_were_not_given()
    {
        Results run =
            await RunAsync($"{AccountHeadings}\n007,{Home}", $"{ReadHeadings},Amount Due\n007,2025-12-01,2025-12-31,0,500,26.5");

        run.Text("summary.txt").Should().Contain("1 of 1 bills agree").And.Contain("1 payout could not be compared");
    }

    [Fact]
    public async Task A_proposed_tariff_changes_each_member_by_what_a_run_on_it_would()
    {
        const string Today = "highline-residential", Proposed = "highline-residential-pca";
        InputFiles moved =
            Sample with { Accounts = Save("a.csv", File.ReadAllText(Sample.Accounts).Replace($"{Today},", $"{Proposed},")) };

        Results today = await CompareAsync(Sample, tariff: $"{Today}={Proposed}");
        Results proposed = await RunAsync(moved);

        static decimal Net(Results run) => run.Sum("bills.csv", "amountDue") - run.Sum("bills.csv", "payout");
        decimal change = Net(proposed) - Net(today);
        today.Sum("what-if.csv", "change").Should().Be(change).And.NotBe(0);
        today.Rows("what-if.csv", "account change").Should().HaveCount(10).And.Contain("001020 0.00");
        today.Text("what-if.html")
            .Should().Contain($"Change in revenue a year</dt><dd>{Words.Change(change)}").And.Contain("<svg");
        today.Text("bills.csv").Should().Be((await RunAsync(Sample)).Text("bills.csv"));
    }

    [Fact]
    public async Task Time_of_use_reads_can_be_billed_on_a_flat_tariff_but_not_the_reverse()
    {
        Results flat = await CompareAsync(Sample, tariff: "highline-residential");
        Results timed = await CompareAsync(Sample, tariff: "highline-time-of-use");

        flat.Rows("what-if.csv", "note").Should().AllBe("");
        timed.Rows("what-if.csv", "account change").Where(row => !row.EndsWith(' ')).Should().Equal("000245 0.00");
        timed.Text("what-if.html").Should().Contain("Not compared: 9 members");
    }

    [Fact]
    public async Task A_bank_that_the_proposed_program_cannot_carry_is_left_out_on_both_sides()
    {
        InputFiles files = Files(
            $"{AccountHeadings},bankedKwh,transformerKva\n007,{Home},500,10", $"{ReadHeadings}\n007,{January},100,0");

        Results run = await CompareAsync(files, program: "scenic-rivers");

        run.Rows("bills.csv", "amountDue").Should().Equal("26.50");
        run.Rows("what-if.csv", "today note").Should().Equal("37.60 Both sides start without the opening balances.");
        run.Text("what-if.html").Should().Contain("Change in revenue over these bills").And.Contain("not scaled up");
    }

    [Theory]
    [InlineData(181, 100)]
    [InlineData(366, 100)]
    [InlineData(730, 50)]
    public void Only_several_years_are_scaled_to_one(int days, decimal yearly) =>
        new MemberChange("1", null, "flat", days, default) { Proposed = default(Cost) with { Net = 100 } }
            .YearlyChange.Should().Be(yearly);

    [Fact]
    public void The_chart_counts_every_member_in_round_bands_whatever_the_outlier() =>
        ChangeChart.Of([-15, -10, 0, 0.01m, 5, 10, 20, 25, 55, 58, 9000]).ToString().Should().Contain(
            "Pay $10 to $20 less: 1; Pay up to $10 less: 1; No change: 1; Pay up to $10 more: 3; Pay $10 to $20 more: 1; "
            + "Pay $20 to $30 more: 1; Pay $50 to $60 more: 2; Pay over $60 more: 1");

    private Task<Results> CompareAsync(InputFiles files, string? program = null, string? tariff = null) =>
        RunAsync(Plan(files) with { Proposal = new Proposal(null, program, tariff is null ? [] : [tariff]) });
}
