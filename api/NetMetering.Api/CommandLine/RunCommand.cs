using System.CommandLine;
using NetMetering.Api.Catalog;
using NetMetering.Api.Settings;
using NetMetering.BillRuns;
using NetMetering.BillRuns.Comparisons;
using NetMetering.BillRuns.Inputs;
using NetMetering.BillRuns.Output;
using NetMetering.BillRuns.Sheets;
using NetMetering.CatalogFiles;
using NetMetering.Engine.Programs;

namespace NetMetering.Api.CommandLine;

/// <summary>Bills a cooperative from its spreadsheets, with no server. docs/bill-runs.md is its manual.</summary>
internal sealed class RunCommand
{
    private const int SomeRefused = 1;
    private const int NothingWritten = Commands.Misused;
    private const int Interrupted = 130;
    private const int CatalogFaultsShown = 10;

    private readonly Option<string> _accounts =
        Text("--accounts", "FILE", "The accounts, as CSV or a workbook.", isRequired: true);
    private readonly Option<string> _reads = Text("--reads", "FILE", "The reads, as CSV or a workbook.", isRequired: true);
    private readonly Option<string> _out = Text("--out", "DIR", "The folder to write to.", isRequired: true);
    private readonly Option<string> _adjustments = Text("--adjustments", "FILE", "The accounts' own charges and discounts.");
    private readonly Option<string> _states = Text("--states", "PATH", "The last run's folder, or its states.json.");
    private readonly Option<string> _catalog =
        Text("--catalog", "CATALOG", "A folder, zip file or http(s) address. The default is the service's catalog.");

    private readonly Option<string> _compareCatalog = Text("--compare-catalog", "CATALOG", "What if this catalog were in force?");
    private readonly Option<string> _compareProgram = Text("--compare-program", "ID", "What if every account had this program?");
    private readonly Option<string[]> _compareTariffs = new("--compare-tariff")
    {
        HelpName = "[OLD=]NEW",
        Description = "What if every account, or each one on OLD, had this tariff? It may be repeated.",
    };

    private readonly Option<string> _dateOrder =
        new Option<string>("--date-order") { Description = "How to read 3/1/2026, where the files do not show it." }
            .AcceptOnlyFromAmong("month-first", "day-first");

    private readonly Option<string> _formats = new Option<string>("--formats")
    {
        Description = $"csv omits the workbook and statements. The default over {BillRun.MostBillsInAllFormats:N0} bills.",
    }.AcceptOnlyFromAmong("csv", "all");

    private readonly Option<bool> _overwrite = new("--overwrite") { Description = "Replace an earlier run in the folder." };

    public static Command Create()
    {
        var run = new RunCommand();
        var command = new Command("run", "Bill a cooperative from its spreadsheets.")
        {
            run._accounts, run._reads, run._out, run._adjustments, run._states, run._catalog, run._compareCatalog,
            run._compareProgram, run._compareTariffs, run._dateOrder, run._formats, run._overwrite,
        };

        // On another thread, so that the parser is free to handle Ctrl+C from the start.
        command.SetAction((parsed, stopping) => Task.Run(() => run.RunAsync(parsed, stopping), CancellationToken.None));
        return command;
    }

    private static Option<string> Text(string name, string value, string description, bool isRequired = false)
    {
        var option = new Option<string>(name) { HelpName = value, Description = description, Required = isRequired };

        // A script's unset variable must not pass for an option that was left out.
        option.Validators.Add(result =>
        {
            if (result.Tokens.Any(token => string.IsNullOrWhiteSpace(token.Value)))
            {
                result.AddError($"Option '{name}' is empty.");
            }
        });
        return option;
    }

    private static async Task<CatalogSnapshot> LoadAsync(string? address, CancellationToken stopping)
    {
        var settings = CatalogSettings.From(new ConfigurationBuilder()
            .AddJsonFile(Path.Combine(AppContext.BaseDirectory, "appsettings.json"), optional: true)
            .AddEnvironmentVariables().Build());
        using var source = CatalogSource.At(address ?? settings.Source, settings);
        CatalogResult result = (await source.ReadAsync(stopping)).Validate();
        return result.Snapshot ?? throw new BillRunException(
            $"The catalog at {source.Name} cannot be used. {string.Join(' ', result.Faults.Take(CatalogFaultsShown))}");
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken stopping)
    {
        (TextWriter output, TextWriter errors) = (parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error);
        try
        {
            BillRun run = await PlanAsync(parsed, stopping);
            RunSummary summary = await RunCommandProgress.ShowAsync(
                output, progress => (run with { Progress = progress }).RunAsync(stopping));
            foreach (string line in summary.Lines.Append($"The files are in {OneLine.Of(run.Folder)}."))
            {
                output.WriteLine(line);
            }

            return summary.HasRefusals ? SomeRefused : 0;
        }
        catch (Exception error) when (error is BillRunException or CatalogSourceException or StartUpException)
        {
            errors.WriteLine($"{OneLine.Of(error.Message)}\nNothing was billed.");
            return NothingWritten;
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            errors.WriteLine("The run was stopped. Nothing was billed.");
            return Interrupted;
        }
    }

    private async Task<BillRun> PlanAsync(ParseResult parsed, CancellationToken stopping)
    {
        var inputs = new InputFiles(parsed.GetRequiredValue(_accounts), parsed.GetRequiredValue(_reads))
        {
            Adjustments = parsed.GetValue(_adjustments),
            States = parsed.GetValue(_states),
            DateOrder =
                parsed.GetValue(_dateOrder) switch { null => null, "day-first" => DateOrder.DayFirst, _ => DateOrder.MonthFirst },
        };
        var proposal = new Proposal(
            parsed.GetValue(_compareCatalog) is { } other ? await LoadAsync(other, stopping) : null,
            parsed.GetValue(_compareProgram),
            parsed.GetValue(_compareTariffs) ?? []);
        return new BillRun(inputs, parsed.GetRequiredValue(_out), await LoadAsync(parsed.GetValue(_catalog), stopping))
        {
            Overwrite = parsed.GetValue(_overwrite),
            Formats = parsed.GetValue(_formats) switch { null => Formats.Automatic, "csv" => Formats.Csv, _ => Formats.All },
            Proposal = proposal is (null, null, []) ? null : proposal,
        };
    }
}
