using System.Text;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Reviews;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;
using NetMetering.Serialization.Json;

namespace NetMetering.CatalogFiles.Reviews;

/// <summary>Looks for an author's mistakes in a catalog that loads, and finds the file and line of each.</summary>
internal sealed class CatalogReview(CatalogFileSet files, Horizon horizon)
{
    /// <summary>On a line of a file, these words say that what the line is warned of is meant.</summary>
    public const string Waiver = "check: ignore";

    private readonly CatalogFindings _findings = new();
    private readonly HashSet<string> _usedTables = [];
    private readonly Dictionary<string, string[]> _lines = [];

    /// <summary>Its faults are those that refuse every bill on some tariff. The rest of the catalog can still be used.</summary>
    public static CatalogFindings Run(CatalogFileSet files, CatalogSnapshot catalog, Horizon horizon) =>
        new CatalogReview(files, horizon).Of(catalog);

    private static IEnumerable<CatalogFinding> InOrder(IEnumerable<CatalogFinding> findings) =>
        findings.Distinct().OrderBy(finding => finding.File, StringComparer.Ordinal).ThenBy(finding => finding.Line);

    private CatalogFindings Of(CatalogSnapshot catalog)
    {
        foreach (UtilityProgram program in catalog.Programs.Values.OrderBy(program => program.Id, StringComparer.Ordinal))
        {
            Review(program);
        }

        foreach (string path in files.ByPath.Keys.Except(_usedTables))
        {
            if (path.Split('/') is [_, TableUse.RateTables or TableUse.HourlyPrices, var name] && CatalogReader.IsCsv(name))
            {
                _findings.Warn(path, 1, "No tariff or credit names this table, so it is on no bill. Name it, or remove it.");
            }
        }

        var sorted = new CatalogFindings();
        sorted.Faults.AddRange(InOrder(_findings.Faults));
        sorted.Warnings.AddRange(InOrder(_findings.Warnings.Where(warning => !IsWaived(warning))));
        sorted.Notices.AddRange(InOrder(_findings.Notices));
        return sorted;
    }

    private void Review(UtilityProgram program)
    {
        // Read again for the lines, which a snapshot does not keep.
        YamlDocument document = ProgramFiles.Read(program.Id, files, new CatalogFindings())!.Value.Document;
        Report(document, ProgramReview.Of(program, horizon));
        ILookup<string?, TableUse> uses = TableUse.In(program).ToLookup(use => use.TariffId);
        Report(document, MissingTables(program, uses[null]));
        foreach ((string id, RateSchedule tariff) in program.Tariffs)
        {
            Report(document, FitReview.InProgram(program, id, tariff, horizon));
            IEnumerable<Doubt> missing = MissingTables(program, uses[id]);
            ReportInTariff(id, [.. TariffReview.Of(tariff, horizon), .. FitReview.InTariff(program, tariff), .. missing]);
        }

        foreach (IGrouping<string, TableUse> table in uses.SelectMany(some => some).GroupBy(use => use.Table))
        {
            string[] paths = [.. PathsOf(program.Id, table.Key), .. PathsOf(program.File.Extends, table.Key)];
            _usedTables.UnionWith(paths);
            if (paths is [var path, ..])
            {
                new TableReview(path, [.. table], horizon, _findings).Run(files.ByPath[path], program);
            }
        }
    }

    private static IEnumerable<Doubt> MissingTables(UtilityProgram program, IEnumerable<TableUse> uses) =>
        from use in uses
        where TableUse.DaysOf(program, use.Table).Length == 0
        let name = use.Table.Split('/', 2)[^1]
        select new Doubt(use.When.Pointer,
            $"This needs the table {program.Id}/{use.Table}.csv, which is missing or has no rows. "
            + (use.IsByPastYear ? "Payouts stay pending" : "Bills are refused") + " unless each request brings the rates."
            + (use.Table != name && !program.Tables.Named.ContainsKey(name) && program.Tables.Named.Count > 0
                ? $" {Hints.Nearest(name, program.Tables.Named.Keys)}"
                : ""));

    private IEnumerable<string> PathsOf(string? folder, string table) =>
        files.ByPath.Keys.Where(path => CatalogReader.IsCsv(path) && Path.ChangeExtension(path, null) == $"{folder}/{table}");

    private void ReportInTariff(string id, Doubt[] doubts)
    {
        if (doubts.Length == 0)
        {
            return;
        }

        string path = files.ByPath.Keys.First(path => CatalogReader.TariffIdOf(path) == id);
        if (!TariffFiles.IsUrdb(files.ByPath[path]))
        {
            Report(YamlDocument.Parse(path, files.ByPath[path], new CatalogFindings())!, doubts);
            return;
        }

        // The pointers are those of the tariff that was made from the file, so they have no line.
        foreach (Doubt doubt in doubts)
        {
            Add(doubt, new CatalogFinding(path, 0, doubt.Cause));
        }
    }

    private void Report(YamlDocument document, IEnumerable<Doubt> doubts)
    {
        foreach (Doubt doubt in doubts)
        {
            Add(doubt, document.Locate(doubt.Pointer, doubt.Cause));
        }
    }

    private void Add(Doubt doubt, CatalogFinding finding) => (doubt.IsFault ? _findings.Faults : _findings.Warnings).Add(finding);

    private bool IsWaived(CatalogFinding warning)
    {
        if (!_lines.TryGetValue(warning.File, out string[]? lines))
        {
            string text = Encoding.UTF8.GetString(Utf8Text.From(files.ByPath[warning.File]).Span);
            _lines[warning.File] = lines = text.Split(["\r\n", "\n", "\r"], StringSplitOptions.None);
        }

        return lines.ElementAtOrDefault(warning.Line - 1)?.Contains(Waiver, StringComparison.OrdinalIgnoreCase) == true;
    }
}
