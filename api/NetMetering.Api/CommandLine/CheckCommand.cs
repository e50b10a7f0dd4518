using System.CommandLine;
using System.CommandLine.Parsing;
using NetMetering.Api.Catalog;
using NetMetering.Api.Settings;
using NetMetering.CatalogFiles;
using NetMetering.CatalogFiles.Reviews;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Reviews;
using NetMetering.Engine.Validation;

namespace NetMetering.Api.CommandLine;

/// <summary>Reads a catalog as the service would, looks for its author's mistakes and runs its examples.</summary>
internal static class CheckCommand
{
    private const int MostDaysAhead = 3_650;

    public static Command Create()
    {
        var catalog = new Argument<string>("CATALOG") { Description = "A folder, a zip file or an http(s) address." };
        var strict = new Option<bool>("--strict") { Description = "Exit with 1 on a warning too." };
        var samples = new Option<bool>("--sample-bills") { Description = "Print a month's bills on each tariff." };
        var asOf = new Option<DateOnly?>("--as-of")
        {
            Description = "Check, and bill the samples, as on this day. Today by default.",
            HelpName = "yyyy-mm-dd",
            CustomParser = ParseDay,
        };
        var daysAhead = new Option<int>("--days-ahead")
        {
            Description = "Warn of prices that run out within this many days.",
            HelpName = "days",
            DefaultValueFactory = _ => Horizon.UsualDays,
            CustomParser = ParseDaysAhead,
        };
        var command = new Command("check", "Check a catalog, and run its programs' examples.")
        {
            catalog, strict, samples, asOf, daysAhead,
        };
        command.SetAction(parsed => RunAsync(
            parsed.GetRequiredValue(catalog),
            new Options(
                new Horizon(parsed.GetValue(asOf) ?? DateOnly.FromDateTime(DateTime.Now), parsed.GetValue(daysAhead)),
                parsed.GetValue(strict), parsed.GetValue(samples)),
            parsed.InvocationConfiguration.Output));
        return command;
    }

    private static DateOnly? ParseDay(ArgumentResult given)
    {
        if (!DateOnly.TryParseExact(given.Tokens[0].Value, "O", out DateOnly day) || day < Limits.FirstDate
            || day > Limits.LastDate)
        {
            given.AddError("--as-of takes a day, written like 2026-03-01.");
        }

        return day;
    }

    private static int ParseDaysAhead(ArgumentResult given)
    {
        if (!int.TryParse(given.Tokens[0].Value, out int days) || days is < 0 or > MostDaysAhead)
        {
            given.AddError($"--days-ahead takes a number from 0 to {MostDaysAhead}.");
        }

        return days;
    }

    private static async Task<int> RunAsync(string address, Options options, TextWriter output)
    {
        StampedFiles files;
        try
        {
            using var source =
                CatalogSource.At(address, CatalogSettings.From(new ConfigurationBuilder().AddEnvironmentVariables().Build()));
            files = await source.ReadAsync(CancellationToken.None);
        }
        catch (Exception error) when (error is CatalogSourceException or StartUpException)
        {
            output.WriteLine(error.Message);
            return 1;
        }

        CatalogResult result = files.Validate();
        Print(output, "notice", result.Notices);
        Print(output, "fault", result.Faults);
        if (result.Snapshot is not { } catalog)
        {
            output.WriteLine($"The catalog cannot be used. Faults: {result.Faults.Count}.");
            return 1;
        }

        return Review(files.Files, catalog, options, output) ? 0 : 1;
    }

    private static bool Review(CatalogFileSet files, CatalogSnapshot catalog, Options options, TextWriter output)
    {
        CheckCommandSamples.Print(output, options.PrintsSamples ? SampleBills.Of(catalog, options.Horizon.Today) : []);
        CatalogFindings found = CatalogReview.Run(files, catalog, options.Horizon);
        (int examples, IReadOnlyList<CatalogFinding> failures) = ProgramExamples.Run(files, catalog);
        Print(output, "notice", found.Notices);
        Print(output, "warning", found.Warnings);
        Print(output, "fault", [.. found.Faults, .. failures]);

        (int faults, int warnings) = (found.Faults.Count + failures.Count, found.Warnings.Count);
        string counts = $"Programs: {catalog.Programs.Count}. Examples: {examples}.";
        output.WriteLine(
            failures.Count > 0 ? $"The catalog loads, but its examples do not hold. Faults: {faults}."
            : faults > 0 ? $"The catalog loads, but some of its tariffs cannot be billed. Faults: {faults}."
            : warnings > 0 ? $"Catalog {catalog.Version} can be used, but may bill wrongly. Warnings: {warnings}. {counts}"
            : $"Catalog {catalog.Version} is sound. {counts}");
        return faults == 0 && (warnings == 0 || !options.IsStrict);
    }

    private static void Print(TextWriter output, string kind, IEnumerable<CatalogFinding> findings)
    {
        foreach (CatalogFinding finding in findings)
        {
            output.WriteLine($"{kind}: {OneLine.Of(finding.ToString())}");
        }
    }

    private sealed record Options(Horizon Horizon, bool IsStrict, bool PrintsSamples);
}
