using System.Text.Json;
using NetMetering.Engine;
using NetMetering.Engine.Billing;
using NetMetering.Engine.Programs;
using NetMetering.Serialization.Json;

namespace NetMetering.CatalogFiles;

/// <summary>Runs the worked cases that program files carry.</summary>
internal static class ProgramExamples
{
    /// <summary>How many examples there are, and each figure that differs, at its line.</summary>
    public static (int Count, IReadOnlyList<CatalogFinding> Faults) Run(CatalogFileSet files, CatalogSnapshot catalog)
    {
        var findings = new CatalogFindings();
        int count = 0;
        foreach (string id in catalog.Programs.Keys.Order(StringComparer.Ordinal))
        {
            // Read again for the lines, which a snapshot does not keep.
            (YamlDocument document, ProgramFile file) = ProgramFiles.Read(id, files, findings)!.Value;
            foreach ((int index, ProgramExample example) in (file.Examples ?? []).Index())
            {
                count++;
                foreach ((string pointer, string cause) in Failures(example, id, catalog))
                {
                    document.Report(findings, $"/examples/{index}{pointer}", $"{cause} (Example '{example.Name}' of {id}.)");
                }
            }
        }

        return (count, findings.Faults);
    }

    private static IEnumerable<(string Pointer, string Cause)> Failures(
        ProgramExample example, string id, CatalogSnapshot catalog)
    {
        if (example.Request.Program != id)
        {
            return [("/request/program", "An example tests its own program. Leave 'program' out.")];
        }

        if (example.Expect.ValueKind != JsonValueKind.Object || example.Expect.GetPropertyCount() == 0)
        {
            return [("/expect", "State at least one field of the answer, such as 'amountDue'.")];
        }

        SettlementRequest request = example.Request is { Tariff: null, TariffId: null }
            ? example.Request with { TariffId = catalog.Programs[id].DefaultTariffId }
            : example.Request;
        Outcome<SettlementRun> run = Biller.Settle(request, catalog);
        return run.Succeeded
            ? ExpectedJson.Differences(example.Expect, JsonSerializer.SerializeToElement(run.Value, WireJson.Writing), "/expect")
            : run.Faults.Select(fault => ($"/request{fault.Pointer}", fault.Detail));
    }
}
