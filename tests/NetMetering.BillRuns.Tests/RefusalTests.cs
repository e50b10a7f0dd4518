namespace NetMetering.BillRuns.Tests;

public class RefusalTests : Office
{
    private const string GoodRead = $"{ReadHeadings}\n007,{January},300,200";

    [Theory]
    [InlineData($"008,{January},abc,0", "3 unreadableValue")]
    [InlineData($"008,{January},1,200,0", "3 unreadableValue")]
    [InlineData($"008,{January},-5,0", "3 outOfRange")]
    [InlineData($"008,{January},100,", "3 required")]
    [InlineData("008,2025-02-30,2025-03-31,1,0", "3 unreadableValue")]
    [InlineData("008,2025-01-01,9999-12-31,1,0", "3 unreadableValue")]
    [InlineData($"008,{January},1,0\n008,{January},1,0", "4 repeatedRow")]
    [InlineData($"008,{January},1,0\n008,2025-01-31,2025-02-28,1,0", "4 periodOverlap")]
    [InlineData($"008,2025-03-01,2025-03-31,1,0\n008,{January},1,0", "3 periodGap")]
    public async Task A_bad_read_refuses_its_account_alone(string rows, string rowAndCode)
    {
        Results run = await RunAsync(TwoHomes, $"{GoodRead}\n{rows}");

        run.Rows("refused.csv", "account file row code").Should().Equal($"008 reads.csv {rowAndCode}");
        run.Rows("bills.csv", "account amountDue").Should().Equal("007 37.60");
        run.Summary.HasRefusals.Should().BeTrue();
    }

    [Theory]
    [InlineData("008,hiline,highline-residential,residential,2025-01-01", "3 unknownProgram")]
    [InlineData("008,highline,flat,residential,2025-01-01", "3 unknownTariff")]
    [InlineData("008,highline,,residential,2025-01-01", "3 required")]
    [InlineData("008,highline,highline-residential,house,2025-01-01", "3 unreadableValue")]
    [InlineData($"008,{Home}\n008,{Home}", "4 repeatedRow")]
    public async Task A_bad_account_row_refuses_that_account_alone(string rows, string rowAndCode)
    {
        Results run = await RunAsync($"{AccountHeadings}\n007,{Home}\n{rows}", TwoReads);

        run.Rows("refused.csv", "account file row code").Should().Equal($"008 accounts.csv {rowAndCode}");
        run.Rows("bills.csv", "account").Should().Equal("007");
    }

    [Theory]
    [InlineData("", "008 accounts.csv 3 noReads")]
    [InlineData($"8,{January},1,0", "8 reads.csv 3 unknownAccount", "008 accounts.csv 3 accountSpelling")]
    [InlineData($",{January},1,0", " reads.csv 3 required", "008 accounts.csv 3 noReads")]
    public async Task Rows_that_do_not_join_are_refused(string read, params string[] refusals)
    {
        Results run = await RunAsync(TwoHomes, $"{GoodRead}\n{read}");

        run.Rows("refused.csv", "account file row code").Should().Equal(refusals);
    }

    [Fact]
    public async Task Numbers_that_differ_only_in_zeros_are_two_accounts()
    {
        Results run = await RunAsync(TwoHomes.Replace("008", "7"), TwoReads.Replace("008", "7"));

        run.Rows("bills.csv", "account amountDue").Should().Equal("7 26.50", "007 37.60");
    }

    [Fact]
    public async Task Dials_that_contradict_their_kwh_are_refused_and_dials_that_jump_are_warned_of()
    {
        Results run = await RunAsync(TwoHomes, $"""
            {ReadHeadings},importPrevious,importPresent
            007,{January},,0,100,200
            007,{February},100,0,250,350
            008,{January},99,0,100,200
            """);

        run.Rows("refused.csv", "account row code").Should().Equal("008 4 conflict");
        run.Rows("warnings.csv", "account lastDay code").Should().Equal("007 2025-02-28 dialJumped");
    }

    [Fact]
    public async Task Adjustments_stand_or_go_on_the_bill_of_their_date_and_a_bad_one_names_its_row()
    {
        Results run = await RunAsync(TwoHomes, $"{TwoReads}\n007,{February},0,0", """
            account,name,amount,perMonth,percent,appliesTo,date
            007,Light,,$9.50,,,
            007,Refund,(5.00),,,,2025-02-10
            007,Next month,70,,,,2025-03-10
            008,Discount,,,-10%,fixd,
            """);

        run.Rows("bills.csv", "account adjustments").Should().Equal("007 9.50", "007 4.50");
        run.Rows("refused.csv", "account file row code").Should().Equal("008 adjustments.csv 5 unknownComponent");
        run.Notices.Should().Contain("1 one-time adjustment fell outside");
    }

    [Fact]
    public async Task Opening_balances_are_used()
    {
        Results run = await RunAsync($"{AccountHeadings},Opening banked kWh,Account credit\n007,{Home},60,$10.00", GoodRead);

        run.Rows("bills.csv", "billedKwh amountDue").Should().Equal("40 20.94");
    }
}
