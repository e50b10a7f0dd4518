using System.CommandLine;
using NetMetering.Api.Catalog;
using NetMetering.Api.Settings;
using NetMetering.CatalogFiles;

namespace NetMetering.Api.CommandLine;

/// <summary>Reads a catalog as the service would and runs its examples, for a clerk or a pipeline.</summary>
internal static class CheckCommand
{
    public static Command Create()
    {
        var catalog = new Argument<string>("CATALOG") { Description = "A folder, a zip file or an http(s) address." };
        var command = new Command("check", "Check a catalog, and run its programs' examples.") { catalog };
        command.SetAction(parsed => RunAsync(parsed.GetRequiredValue(catalog), parsed.InvocationConfiguration.Output));
        return command;
    }

    private static async Task<int> RunAsync(string address, TextWriter output)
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

        (int examples, IReadOnlyList<CatalogFinding> failures) = ProgramExamples.Run(files.Files, catalog);
        Print(output, "fault", failures);
        if (failures.Count > 0)
        {
            output.WriteLine($"The catalog loads, but its examples do not hold. Faults: {failures.Count}.");
            return 1;
        }

        output.WriteLine($"Catalog {catalog.Version} is sound. Programs: {catalog.Programs.Count}. Examples: {examples}.");
        return 0;
    }

    private static void Print(TextWriter output, string kind, IEnumerable<CatalogFinding> findings)
    {
        foreach (CatalogFinding finding in findings)
        {
            output.WriteLine($"{kind}: {OneLine.Of(finding.ToString())}");
        }
    }
}
