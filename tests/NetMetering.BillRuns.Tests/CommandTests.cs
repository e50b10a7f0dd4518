using NetMetering.Api.CommandLine;

namespace NetMetering.BillRuns.Tests;

public class CommandTests : Office
{
    [Fact]
    public async Task The_sample_is_billed_with_a_plain_summary_and_no_progress()
    {
        (int? code, string output, string errors) =
            await CommandAsync(Sample.Accounts, Sample.Reads, "--adjustments", Sample.Adjustments!);

        (code, errors).Should().Be((0, ""));
        output.Should().Match("Period*Accounts billed*10*Amount due*$9,557.01*The files are in *").And.NotContain("\e");
    }

    [Fact]
    public async Task A_refused_account_gives_the_exit_code_1_and_its_cause_cannot_drive_the_terminal()
    {
        (int? code, string output, _) =
            await CommandAsync(Save("a.csv", TwoHomes), Save("r.csv", TwoReads.Replace("400", "\e[2J")));

        code.Should().Be(1);
        output.Should().Contain("Refused 008 (r.csv, row 3): exportKwh").And.NotContain("\e");
    }

    [Theory]
    [InlineData("--states", "nowhere", "There is no file nowhere")]
    [InlineData("--states", "", "Option '--states' is empty")]
    [InlineData("--catalog", "nowhere", "cannot be read")]
    [InlineData("--compare-program", "highlne", "Did you mean 'highline'?")]
    [InlineData("--date-order", "sideways", "month-first")]
    public async Task A_run_that_cannot_start_gives_the_exit_code_2(string option, string value, string cause)
    {
        (int? code, string output, string errors) = await CommandAsync(Sample.Accounts, Sample.Reads, option, value);

        (code, output).Should().Be((2, ""));
        errors.Should().Contain(cause);
    }

    [Fact]
    public async Task Another_catalog_can_be_billed_on_or_compared_with()
    {
        string catalog = NewPath();
        foreach (string file in Directory.GetFiles(Repository.PathOf("api/catalog/highline"), "*", SearchOption.AllDirectories))
        {
            string copy = Path.Combine(catalog, Path.GetRelativePath(Repository.PathOf("api/catalog"), file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.WriteAllText(copy, File.ReadAllText(file).Replace("perMonth: 26.50", "perMonth: 30"));
        }

        (string accounts, string reads) = (Save("a.csv", TwoHomes), Save("r.csv", TwoReads));

        (await CommandAsync(accounts, reads, "--catalog", catalog)).Output.Should().MatchRegex(@"Amount due +\$71\.10");
        (await CommandAsync(accounts, reads, "--compare-catalog", catalog)).Output.Should()
            .MatchRegex(@"Amount due +\$64\.10").And.MatchRegex(@"Change in revenue over these bills +\$7\.00");
    }

    private async Task<(int? Code, string Output, string Errors)> CommandAsync(
        string accounts, string reads, params string[] more)
    {
        using StringWriter output = new(), errors = new();
        int? code = await Commands.RunAsync(
            ["run", "--accounts", accounts, "--reads", reads, "--out", NewPath(), .. more], output, errors);
        return (code, output.ToString(), errors.ToString());
    }
}
