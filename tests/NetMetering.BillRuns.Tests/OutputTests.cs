using ClosedXML.Excel;
using NetMetering.BillRuns.Comparisons;
using NetMetering.BillRuns.Output;
using NetMetering.BillRuns.Sheets;
using NetMetering.BillRuns.Tables;

namespace NetMetering.BillRuns.Tests;

public class OutputTests : Office
{
    [Fact]
    public async Task The_workbook_holds_the_same_as_the_csv_files_in_cells_of_the_right_types()
    {
        Results run = await RunAsync(Plan(Sample) with { Formats = Formats.Automatic });

        using var book = new XLWorkbook(Path.Combine(run.Folder, "bill-run.xlsx"));
        book.Worksheets.Select(sheet => sheet.Name).Should()
            .Equal("Summary", "Bills", "Lines", "Journal", "Payouts", "Refused", "Warnings", "Differences");
        IXLRow[] bills = [.. book.Worksheet("Bills").RowsUsed().Skip(1)];
        bills.Select(
            row => $"{row.Cell(1).GetText()} {row.Cell(4).GetDateTime():yyyy-MM-dd} {row.Cell(5).Value.GetNumber():0.00}")
            .Should().Equal(run.Rows("bills.csv", "account lastDay amountDue"));
        book.Worksheet("Lines").RowsUsed().Count().Should().Be(1 + run.Rows("lines.csv", "account").Length);
    }

    [Fact]
    public async Task A_table_too_long_for_a_sheet_goes_on_in_the_next()
    {
        Results run = await RunAsync(Sample);
        using var bytes = new MemoryStream();

        await Workbook.WriteAsync(bytes, [], [], [(RunTables.Bills, Path.Combine(run.Folder, "bills.csv"))], 100, default);

        using var book = new XLWorkbook(bytes);
        book.Worksheets.Skip(1).Select(sheet => (sheet.Name, sheet.RowsUsed().Count()))
            .Should().Equal(("Bills", 101), ("Bills 2", 14));
    }

    [Fact]
    public async Task A_statement_shows_the_dials_the_lines_the_bank_and_the_true_up()
    {
        Results run = await RunAsync(Plan(Sample) with { Formats = Formats.All });

        string[] statements = run.Text("statements.html").Split("<article>")[1..];
        statements.Should().HaveCount(113);
        statements.Single(page => page.Contains("<dd>000102<") && page.Contains("December 1, 2025 to")).Should().ContainAll(
            "Sample Home 2", "<th class=\"n\">Previous", "Customer charge", "Highline Policy 6-5", "Banked energy",
            "Your true-up",
            "$259.51, paid apart from this bill", "These rates are illustrative");
    }

    [Theory]
    [InlineData("=1+1")]
    [InlineData("+1")]
    [InlineData("-2;=3")]
    [InlineData("@SUM(A1) <b>\"Ñ\" & co</b>")]
    public async Task Text_stays_text_in_every_file(string text)
    {
        string cell = $"\"{text.Replace("\"", "\"\"")}\"";
        BillRun plan = Plan(Files(
            $"{AccountHeadings},name,address\n{cell},{Home},{cell},{cell}", $"{ReadHeadings},meter\n{cell},{January},1,0,{cell}",
            $"account,name,perMonth\n{cell},{cell},-1"));

        Results run = await RunAsync(plan with { Formats = Formats.All, Proposal = new Proposal(null, "highline", []) });

        run.Rows("bills.csv", "account name adjustments").Should().Equal($"'{text} '{text} -1.00");
        run.Rows("lines.csv", "description").Should().Contain($"'{text}");
        using var book = new XLWorkbook(Path.Combine(run.Folder, "bill-run.xlsx"));
        book.Worksheet("Bills").Cell("B2").Should().Match<IXLCell>(name => !name.HasFormula && name.GetText() == text);
        foreach (string page in (string[])["statements.html", "what-if.html"])
        {
            run.Text(page).Should().Contain(System.Net.WebUtility.HtmlEncode(text)).And.NotContain("<b>");
        }
    }

    [Fact]
    public async Task An_earlier_run_is_replaced_only_when_asked_and_then_wholly()
    {
        Results first = await RunAsync(Plan(Sample) with { Formats = Formats.All });
        File.WriteAllText(Path.Combine(first.Folder, "notes.txt"), "Mine");
        BillRun second = Plan(Files(TwoHomes, TwoReads)) with { Folder = first.Folder };

        await FluentActions.Awaiting(() => RunAsync(second)).Should().ThrowAsync<BillRunException>().WithMessage("*--overwrite*");
        first.Rows("bills.csv", "account").Should().HaveCount(113);
        await RunAsync(second with { Overwrite = true });

        first.Rows("bills.csv", "account").Should().Equal("007", "008");
        Directory.GetFileSystemEntries(first.Folder).Select(Path.GetFileName).Should().BeEquivalentTo(
            "bills.csv", "lines.csv", "journal.csv", "payouts.csv", "refused.csv", "warnings.csv", "states.json", "summary.txt",
            "notes.txt");
    }

    [Fact]
    public async Task An_input_is_never_written_over()
    {
        string reads = Save("bills.csv", TwoReads);
        BillRun run =
            Plan(Files(TwoHomes, "") with { Reads = reads }) with { Folder = Path.GetDirectoryName(reads)!, Overwrite = true };

        await FluentActions.Awaiting(() => RunAsync(run)).Should().ThrowAsync<BillRunException>().WithMessage("*its own input*");
        File.ReadAllText(reads).Should().Be(TwoReads);
    }

    [Fact]
    public async Task A_run_that_is_stopped_leaves_the_earlier_one_as_it_was()
    {
        Results first = await RunAsync(TwoHomes, TwoReads);
        string[] Contents() => [.. Directory.GetFiles(first.Folder).Order().Select(File.ReadAllText)];
        (string[] before, string[]? meanwhile) = (Contents(), null);
        using var stop = new CancellationTokenSource();
        BillRun second = Plan(Sample) with
        {
            Folder = first.Folder,
            Overwrite = true,
            Progress = (_, share) =>
            {
                if (share > 0)
                {
                    meanwhile = Contents();
                    stop.Cancel();
                }
            },
        };

        await second.Awaiting(run => run.RunAsync(stop.Token)).Should().ThrowAsync<OperationCanceledException>();

        meanwhile.Should().Equal(before, "a run that is killed has no chance to tidy up");
        Contents().Should().Equal(before);
        Directory.GetDirectories(first.Folder).Should().BeEmpty();
    }

    [Fact]
    public async Task Two_runs_cannot_write_to_one_folder()
    {
        BillRun run = Plan(Files(TwoHomes, TwoReads));
        using var other = new OutputFolder(run.Folder, overwrite: false, []);

        await FluentActions.Awaiting(() => RunAsync(run)).Should().ThrowAsync<BillRunException>().WithMessage("Another run*");
    }

    [Fact]
    public async Task States_that_were_cut_short_stop_the_run()
    {
        string states = (await RunAsync(TwoHomes, TwoReads)).Text("states.json");
        string cut = Save("states.json", states[..(states.IndexOf("},\n", StringComparison.Ordinal) + 1)]);

        await FluentActions.Awaiting(() => RunAsync(Files(TwoHomes, TwoReads) with { States = cut }))
            .Should().ThrowAsync<BillRunException>().WithMessage("*damaged*");
    }

    [Fact]
    public async Task A_run_of_many_parts_keeps_the_order_and_splits_its_statements()
    {
        string[] ids = [.. Enumerable.Range(1, 2_100).Select(number => $"{number}")];
        string Rows(string headings, string cells) => string.Join('\n', ids.Select(id => $"{id},{cells}").Prepend(headings));

        Results run = await RunAsync(
            Plan(Files(Rows(AccountHeadings, Home), Rows(ReadHeadings, $"{January},0,0"))) with { Formats = Formats.All });

        run.Rows("bills.csv", "account").Should().Equal(ids);
        run.Rows("journal.csv", "component debit credit")
            .Should().Equal("accountsReceivable 55650.00 0.00", "fixed 0.00 55650.00");
        run.Text("statements-2.html").Split("<article>").Should().HaveCount(101);
        Inputs.StatesFile.Read(Path.Combine(run.Folder, "states.json"), default).Keys.Should().Equal(ids);
    }
}
