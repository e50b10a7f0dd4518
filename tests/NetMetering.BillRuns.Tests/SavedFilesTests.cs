using System.Text;
using ClosedXML.Excel;
using NetMetering.BillRuns.Inputs;
using NetMetering.BillRuns.Sheets;

namespace NetMetering.BillRuns.Tests;

public class SavedFilesTests : Office
{
    private const string OneHome = $"{AccountHeadings}\n007,{Home}";

    // 1,200.5 kWh less 1,100.5 are 100, which cost $11.10.
    private const string Bill = "007 2025-01-01 2025-01-31 37.60";

    [Theory]
    [InlineData($"{ReadHeadings}\r\n007,{January},\"1,200.5\",1100.5\r\n")]
    [InlineData("Export kWh,IMPORT_KWH,Last Day,first-day, Account \n1100.5,1200.5,1/31/2025,1/1/2025,007")]
    [InlineData("account;firstDay;lastDay;importKwh;exportKwh\n007;01.01.2025;31.01.2025;1.200,5;1100,5")]
    [InlineData("account\tfirstDay\tlastDay\timportKwh\texportKwh\n'007\t1-Jan-25\tJan 31, 2025\t1200.5\t1100.5")]
    [InlineData($"{ReadHeadings}\n=\"007\",45658,45688,1200.5,1100.5")]
    [InlineData($"{ReadHeadings}\n007,20250101,2025-01-31 00:00:00,1200.5,1100.5")]
    [InlineData($"{ReadHeadings}\n,mm/dd/yyyy,,(kWh),kWh\n007,{January},1200.5,1100.5")]
    [InlineData($"January reads,,,,\n,,,,\n{ReadHeadings}\n\n007,{January},1200.5,1100.5\n,,,,\nTotal,,,1200.5,1100.5")]
    [InlineData($"{ReadHeadings},meter\n007,{January},1000,1100.5,A\n{ReadHeadings},meter\n007,{January},200.5,0,B")]
    [InlineData("Account,Previous Read Date,Present Read Date,Import Previous,Import Present,Export Previous,Export Present,"
        + "Multiplier,Digits\n007,12/31/2024,1/31/2025,9990,10,500,510,10,4")]
    public async Task Reads_give_the_same_bill_however_they_were_saved(string reads)
    {
        foreach (Encoding encoding in (Encoding[])[Encoding.ASCII, Encoding.UTF8, Encoding.Unicode])
        {
            Results run =
                await RunAsync(new InputFiles(Save("accounts.csv", OneHome), Save("reads.txt", Saved.Text(reads, encoding))));

            run.Rows("refused.csv", "cause").Should().BeEmpty();
            run.Rows("bills.csv", "account firstDay lastDay amountDue").Should().Equal(Bill);
        }
    }

    [Fact]
    public async Task One_workbook_may_hold_every_file_with_formatted_zeros_dates_and_percentages()
    {
        using var book = new XLWorkbook();
        IXLWorksheet Sheet(string name, string headings, params object[] row)
        {
            IXLWorksheet sheet = book.AddWorksheet(name);
            sheet.Cell(1, 1).InsertData((object[][])[headings.Split(','), row]);
            sheet.Cell(2, 1).Style.NumberFormat.Format = "000";
            return sheet;
        }

        Sheet("Members", AccountHeadings, 7, "Highline", "Highline Residential", "RESIDENTIAL", new DateTime(2025, 1, 1));
        Sheet("Reads", ReadHeadings, 7, new DateTime(2025, 1, 1), new DateTime(2025, 1, 31), 0.1 + 0.2, 0.3);
        Sheet("Extras", "account,name,percent,appliesTo", 7, "Discount", -0.1, "fixed")
            .Cell(2, 3).Style.NumberFormat.Format = "0%";
        string path = Save("office.xlsx", "");
        book.SaveAs(path);

        Results run = await RunAsync(new InputFiles(path, path) { Adjustments = path });

        run.Rows("bills.csv", "account importKwh amountDue").Should().Equal("007 0.3 23.85");
        run.Notices.Should().NotContain("not used");
    }

    [Fact]
    public async Task A_formula_that_failed_is_not_taken_for_an_empty_balance()
    {
        using var book = new XLWorkbook();
        IXLWorksheet sheet = book.AddWorksheet("Members");
        sheet.Cell(1, 1).InsertData(Saved.Cells($"{AccountHeadings},bankedKwh\n007,{Home}\n008,{Home}"));
        sheet.Cell(2, 6).Value = XLError.NoValueAvailable;
        string path = Save("accounts.xlsx", "");
        book.SaveAs(path);

        Results run = await RunAsync(new InputFiles(path, Save("reads.csv", TwoReads)));

        run.Rows("refused.csv", "account sheet row code").Should().Equal("007 Members 2 unreadableValue");
    }

    [Fact]
    public async Task The_order_of_the_rows_changes_nothing()
    {
        string Reversed(string path) =>
            string.Join('\n', [File.ReadLines(path).First(), .. File.ReadLines(path).Skip(1).Reverse()]);

        Results reversed =
            await RunAsync(Files(Reversed(Sample.Accounts), Reversed(Sample.Reads), Reversed(Sample.Adjustments!)));

        reversed.Text("lines.csv").Should().Be((await RunAsync(Sample)).Text("lines.csv"));
    }

    [Fact]
    public void Numbers_wait_in_memory_without_losing_a_digit()
    {
        decimal?[] numbers = [0, null, 1.50m, 16_777_215, 16_777_216, -0.01m, decimal.MaxValue, 1e-28m, null, 4_294_967_295];

        PackedNumbers.Reader packed = new PackedNumbers(numbers).Read();

        numbers.Select(_ => $"{packed.Next()}").ToArray().Should().Equal(numbers.Select(number => $"{number}"));
    }

    [Fact]
    public async Task A_column_that_is_not_used_is_named()
    {
        Results run = await RunAsync($"{AccountHeadings},Route,bankdKwh\n007,{Home},4,50\n008,{Home},4,0", TwoReads);

        run.Notices.Should().Contain("accounts.csv: these columns are not used: 'Route', 'bankdKwh' (did you mean bankedKwh?).");
    }

    [Fact]
    public async Task A_date_that_could_be_either_way_round_stops_the_run_until_the_order_is_given()
    {
        InputFiles files = Files(OneHome.Replace("2025-01-01", "3/4/2024"), $"{ReadHeadings}\n007,{January},1200.5,1100.5");

        await FluentActions.Awaiting(() => RunAsync(files)).Should().ThrowAsync<BillRunException>()
            .WithMessage("accounts.csv, row 2: interconnectedOn is '3/4/2024'*--date-order*");
        (await RunAsync(files with { DateOrder = DateOrder.DayFirst })).Rows("bills.csv", "amountDue").Should().Equal("37.60");
    }

    [Theory]
    [InlineData(
        $"{ReadHeadings}\n007,1/1/2025,1/31/2025,1,1\n008,1/2/2025,28/2/2025,1,1", "*month first and dates with the day first*")]
    [InlineData(
        "account,firstDay,lastDay,importKwh,exprtKwh\n007,2025-01-01,2025-01-31,1,1", "*lacks a column: exportKwh*'exprtKwh'*")]
    [InlineData($"{ReadHeadings},Import kWh\n007,{January},1,1,2", "*both stand for importKwh*")]
    [InlineData($"{ReadHeadings}\n,,,MWh,MWh\n007,{January},1,1", "reads.csv, row 2 gives the unit 'MWh'*")]
    [InlineData(ReadHeadings, "*has headings but no reads*")]
    [InlineData("", "*The file is empty*")]
    public async Task A_file_that_cannot_be_understood_stops_the_run_and_leaves_no_folder(string reads, string message)
    {
        BillRun run = Plan(Files(TwoHomes, reads));

        await FluentActions.Awaiting(() => RunAsync(run)).Should().ThrowAsync<BillRunException>().WithMessage(message);
        Directory.Exists(run.Folder).Should().BeFalse();
    }

    [Fact]
    public async Task A_number_with_two_meanings_is_refused()
    {
        Results run = await RunAsync(TwoHomes, TwoReads.Replace(',', ';').Replace("300", "1.300"));

        run.Rows("refused.csv", "account row cause")
            .Should().ContainSingle().Which.Should().Match("007 2 importKwh is '1.300'*separator*");
    }
}
