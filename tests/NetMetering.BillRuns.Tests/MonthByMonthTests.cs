using System.Text;
using NetMetering.BillRuns.Inputs;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Tariffs;

namespace NetMetering.BillRuns.Tests;

public class MonthByMonthTests : Office
{
    [Fact]
    public async Task The_sample_billed_a_month_at_a_time_equals_one_run()
    {
        Results year = await HoldMonthsAgainstOneRunAsync(Plan(Sample), months: 12);

        year.Rows("bills.csv", "account").Should().HaveCount(113);
        year.Rows("payouts.csv", "account payout payBy").Should().Contain("000101 26.69 2026-03-01", "631 kWh earn $0.0423 each");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Every_program_and_tariff_balances_and_gives_the_same_a_month_at_a_time(bool ofTemplates)
    {
        const int Months = 15;
        CatalogSnapshot catalog = ofTemplates ? Templates.Snapshot : ShippedCatalog.Snapshot;

        Results all = await HoldMonthsAgainstOneRunAsync(Plan(Invent(catalog, Months)) with { Catalog = catalog }, Months);

        all.Sum("payouts.csv", "payout").Should().BePositive().And.Be(all.Sum("bills.csv", "payout"));
        all.Sum("lines.csv", "amount").Should().Be(all.Sum("bills.csv", "amountDue"));
        (string Month, string Component, decimal Debit)[] journal = [.. all.Rows("journal.csv", "month component debit credit")
            .Select(row => row.Split(' ')).Select(row => (row[0], row[1], decimal.Parse(row[2]) - decimal.Parse(row[3])))];
        journal.GroupBy(row => row.Month, row => row.Debit).Select(month => month.Sum())
            .Should().HaveCount(Months).And.AllBeEquivalentTo(0m);
        journal.Where(row => row.Component == "accountsReceivable").Sum(row => row.Debit)
            .Should().Be(all.Sum("bills.csv", "amountDue"));
        journal.Where(row => row.Component == "payoutsPayable").Sum(row => -row.Debit)
            .Should().Be(all.Sum("bills.csv", "payout"));
    }

    [Fact]
    public async Task A_refused_account_keeps_its_state_and_can_be_billed_afterwards()
    {
        Results january = await RunAsync(TwoHomes, TwoReads);
        Results february = await RunAsync(
            Files(TwoHomes, $"{ReadHeadings}\n007,{February},0,0\n008,{February},4oo,0") with { States = january.Folder });
        Results mended =
            await RunAsync(Files(TwoHomes, $"{ReadHeadings}\n008,{February},400,0") with { States = february.Folder });

        february.Rows("refused.csv", "account").Should().Equal("008");
        mended.Summary.HasRefusals.Should().BeFalse();
        mended.Rows("bills.csv", "account amountDue").Should().Equal(["008 37.60"], "300 of the 400 kWh come from the bank");
        mended.Text("states.json").Should().Contain("\"accountId\":\"007\",\"billedThrough\":\"2025-02-28\"");
    }

    [Theory]
    [InlineData(January, "periodOverlap")]
    [InlineData("2025-03-01,2025-03-31", "periodGap")]
    public async Task A_month_that_is_repeated_or_skipped_is_refused(string days, string code)
    {
        Results january = await RunAsync(TwoHomes, TwoReads);

        Results next = await RunAsync(Files(TwoHomes, TwoReads.Replace(January, days)) with { States = january.Folder });

        next.Rows("refused.csv", "account row code").Should().Equal($"007 2 {code}", $"008 3 {code}");
        next.Text("states.json").Should().Be(january.Text("states.json"));
    }

    [Fact]
    public async Task A_payout_without_a_rate_is_listed_as_pending()
    {
        Results run = await RunAsync(
            $"{AccountHeadings},accountCredit\n007,{Home},100", $"{ReadHeadings},final\n007,2040-12-01,2040-12-31,0,500,yes");

        run.Rows("payouts.csv", "account payout status surplusKwh").Should().Equal("007  pending 500");
        run.Sum("journal.csv", "debit").Should().Be(26.50m).And.Be(run.Sum("journal.csv", "credit"));
        run.Notices.Should().Contain("1 payout cannot be priced yet");
    }

    private async Task<Results> HoldMonthsAgainstOneRunAsync(BillRun plan, int months)
    {
        Results whole = await RunAsync(plan);
        string[] reads = File.ReadAllLines(plan.Inputs.Reads);
        List<Results> runs = [];
        foreach (IGrouping<string, string> month in reads.Skip(1).GroupBy(row => row.Split(',')[1]).OrderBy(month => month.Key))
        {
            InputFiles inputs = plan.Inputs with
            {
                Reads = Save("reads.csv", string.Join('\n', month.Prepend(reads[0]))),
                States = runs.LastOrDefault()?.Folder,
            };
            runs.Add(await RunAsync(plan with { Inputs = inputs, Folder = NewPath() }));
        }

        runs.Should().HaveCount(months);
        runs.Prepend(whole).SelectMany(run => run.Rows("refused.csv", "account cause")).Should().BeEmpty();
        runs[^1].Text("states.json").Should().Be(whole.Text("states.json"));
        foreach (string file in (string[])["bills.csv", "lines.csv", "journal.csv", "payouts.csv"])
        {
            IEnumerable<string> Rows(Results run) => File.ReadLines(Path.Combine(run.Folder, file)).Skip(1);
            runs.SelectMany(Rows).Order(StringComparer.Ordinal).Should().Equal(Rows(whole).Order(StringComparer.Ordinal));
        }

        return whole;
    }

    /// <summary>Accounts on every tariff, from heavy users to heavy exporters, all of whom leave in the last month.</summary>
    private InputFiles Invent(CatalogSnapshot catalog, int months)
    {
        var random = new Random(1);
        var accounts = new StringBuilder($"{AccountHeadings},transformerKva,horsepower,systemKw,accountCredit\n");
        var reads = new StringBuilder($"{ReadHeadings},timeOfUse,generationKwh,demandKw,final\n");
        var adjustments = new StringBuilder("account,name,perMonth\n");
        int account = 0;
        foreach ((UtilityProgram program, string id, RateSchedule tariff, int exports) in
            from program in catalog.Programs.Values.OrderBy(program => program.Id, StringComparer.Ordinal)
            where !program.AllRules.Any(rules => rules.Needs.HourlyReadings)
            from tariff in program.Tariffs
            from exports in (int[])[50, 700, 1000, 2000]
            select (program, tariff.Key, tariff.Value, exports))
        {
            string customerClass = random.Next(4) == 0 ? "commercial" : "residential";
            accounts.AppendLine($"{++account},{program.Id},{id},{customerClass},2023-06-15,15,10,20,{random.Next(2) * 40}");
            adjustments.AppendLine($"{account},Own charge,{random.Next(-40, 20)}");
            for (int month = 0; month < months; month++)
            {
                (DateOnly first, bool isFinal) = (new DateOnly(2025, 1, 1).AddMonths(month), month == months - 1);
                string[] names = [.. tariff.TimeOfUse.Names.Where((_, index) => tariff.TimeOfUse.CanOccur(index, first.Month))];
                foreach (string name in names.DefaultIfEmpty(""))
                {
                    int exported = random.Next(exports);
                    reads.AppendLine($"{account},{first:O},{first.AddMonths(1).AddDays(-1):O},{random.Next(9000) / 10m},"
                        + $"{exported},{name},{exported + 100},{random.Next(19)},{isFinal}");
                }
            }
        }

        return Files(accounts.ToString(), reads.ToString(), adjustments.ToString());
    }
}
