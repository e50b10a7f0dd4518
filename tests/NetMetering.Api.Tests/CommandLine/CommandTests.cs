using NetMetering.Api.CommandLine;
using NetMetering.Api.Settings;

namespace NetMetering.Api.Tests.CommandLine;

public sealed class CommandTests : IDisposable
{
    private readonly SmallCatalog _catalog = new();

    public void Dispose() => _catalog.Dispose();

    [Fact]
    public async Task Check_gives_a_sound_folder_and_its_zip_the_same_version()
    {
        File.WriteAllBytes(_catalog.Beside("catalog.zip"), _catalog.Zip);
        foreach (string source in new[] { _catalog.Folder, _catalog.Beside("catalog.zip") })
        {
            (int? code, string text) = await RunAsync("check", source, "--as-of", "2025-01-01");

            code.Should().Be(0);
            text.Should().Contain($"Catalog {_catalog.Version} is sound");
        }
    }

    [Fact]
    public async Task Check_names_each_fault_by_file_and_line_and_fails_a_pipeline()
    {
        _catalog.SetJuneRate("five cents");
        _catalog.Write("town/tariffs/farm.yaml", "name: Farm\nenergyCharges: [{ tiers: [{ rate: 0.1 }] }]\nfixedCharge: []\n");

        using var check = ServiceProcess.Launch(["check", _catalog.Folder]);

        (await check.ExitCodeAsync()).Should().Be(1);
        check.Output.Should().Contain("fault: town/avoided-costs.csv:2:").And.Contain("fault: town/tariffs/farm.yaml:3:");
    }

    [Theory]
    [InlineData("--as-of 2025-04-30 --strict", 0, "is sound.")]
    [InlineData("--as-of 2025-05-01", 0, "warning: town/avoided-costs.csv:2: The table ends on 2025-06-30.")]
    [InlineData("--as-of 2025-05-01 --strict", 1, "Warnings: 1.")]
    [InlineData("--as-of 2025-06-29 --strict --days-ahead 0", 0, "is sound.")]
    [InlineData("--strict", 1, "The table ended on 2025-06-30.")]
    [InlineData("--as-of 5/1/2025", 2, "written like 2026-03-01")]
    [InlineData("--days-ahead soon", 2, "a number from 0")]
    [InlineData("--as-of 2025-06-10 --sample-bills", 0, "town-home*1,000 kWh x 0.10 *100.00*200 kWh x -0.03 *Amount due *114.00")]
    [InlineData("--as-of 2025-07-10 --sample-bills", 0, "Refused: There is no avoided cost for 2025-07-01.")]
    public async Task Check_warns_and_fails_on_that_only_when_strict(string options, int exitCode, string words)
    {
        (int? code, string text) = await RunAsync(["check", _catalog.Folder, .. options.Split(' ')]);

        code.Should().Be(exitCode);
        text.Should().Match($"*{words}*");
    }

    [Fact]
    public async Task Check_fails_on_a_tariff_that_can_never_be_billed()
    {
        _catalog.Write("town/tariffs/farm.yaml",
            "name: Farm\nenergyCharges: [{ tiers: [{ rate: 0.1 }] }]\ntaxes: [{ name: Tax, percent: 5, appliesTo: [suply] }]\n");

        (int? code, string text) = await RunAsync("check", _catalog.Folder);

        code.Should().Be(1);
        text.Should().Contain("fault: town/tariffs/farm.yaml:3: taxes/0/appliesTo/0: 'suply' is no kind of line");
    }

    [Theory]
    [InlineData("missing", "There is no such folder or file.")]
    [InlineData("catalog/town/program.yaml", "cannot be read")]
    public async Task Check_says_when_there_is_no_catalog(string path, string reason)
    {
        (int? code, string text) = await RunAsync("check", _catalog.Beside(path));

        code.Should().Be(1);
        text.Should().Contain(reason);
    }

    [Fact]
    public async Task Key_prints_a_new_key_and_the_settings_that_admit_it()
    {
        (int? code, string text) = await RunAsync("key", "office", "billing", "metrics");
        string[] lines = text.Split('\n', StringSplitOptions.TrimEntries);
        string key = lines.Single(line => line.StartsWith("nm_", StringComparison.Ordinal));
        string[] settings =
            [.. lines.Where(line => line.Contains('=')).Select(line => line.Replace("__", ":", StringComparison.Ordinal))];
        await using var replica = new Replica([_catalog.Setting, .. settings]);

        code.Should().Be(0);
        settings.Should().NotContainMatch($"*{key}*");
        (await replica.Client.VerdictAsync("/v1/bills", SmallCatalog.June, $"X-Api-Key: {key}")).Should().Be("200");
        (await replica.Client.VerdictAsync("/v1/programs", null, $"X-Api-Key: {key}")).Should().Be("403 scopeRequired");
        (await RunAsync("key", "office", "billing")).Text.Should().NotContain(key);
    }

    [Theory]
    [InlineData("key office", 2, "Usage:")]
    [InlineData("key front_office billing", 2, "letters and digits")]
    [InlineData("key office none", 2, "The scopes must be")]
    [InlineData("check", 2, "Usage:")]
    [InlineData("chek catalog", 2, "There is no command 'chek'")]
    [InlineData("--help", 0, "Usage:")]
    [InlineData("-h", 0, "netmetering [command]")]
    [InlineData("help", 0, "--Section:Name=VALUE")]
    [InlineData("help key", 0, "netmetering key <NAME> <SCOPE>...")]
    [InlineData("check --help", 0, "netmetering check <CATALOG>")]
    [InlineData("check one two", 2, "'two'")]
    [InlineData("check @catalog", 1, "There is no such folder or file.")]
    [InlineData("-x", 2, "Usage:")]
    [InlineData("--Catalog:Source=here", null, "")]
    [InlineData("--Catalog:Source check", null, "")]
    [InlineData("Catalog:Source=here", null, "")]
    public async Task Arguments_are_a_command_or_settings_or_refused(string arguments, int? exitCode, string words)
    {
        (int? code, string text) = await RunAsync(arguments.Split(' '));

        code.Should().Be(exitCode);
        text.Should().Match($"*{words}*");
    }

    [Fact]
    public async Task Version_prints_the_release_alone() =>
        (await RunAsync("--version")).Should().Be((0, Release.Version + Environment.NewLine));

    private static async Task<(int? Code, string Text)> RunAsync(params string[] arguments)
    {
        using var text = new StringWriter();
        return (await Commands.RunAsync(arguments, text, text), text.ToString());
    }
}
