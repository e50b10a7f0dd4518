using System.Text.RegularExpressions;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Reviews;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;

namespace NetMetering.CatalogFiles;

/// <summary>A catalog as read. The snapshot is null unless every file is sound.</summary>
internal sealed record CatalogResult(
    CatalogSnapshot? Snapshot, IReadOnlyList<CatalogFinding> Faults, IReadOnlyList<CatalogFinding> Notices);

/// <summary>Turns a catalog's files into a snapshot: a folder for each program, and folders that programs extend.</summary>
internal sealed partial class CatalogReader(CatalogFileSet files)
{
    private const string AvoidedCostsName = $"{TableUse.AvoidedCosts}.csv";
    private const string CapacityName = "capacity.csv";

    private readonly CatalogFindings _findings = new();
    private readonly Dictionary<string, string> _fileOfTariff = [];

    public static CatalogResult Read(CatalogFileSet files) => new CatalogReader(files).ReadAll();

    [GeneratedRegex("^[a-z0-9][a-z0-9-]{0,63}$")]
    private static partial Regex FolderName { get; }

    private CatalogResult ReadAll()
    {
        Dictionary<string, Folder> folders = files.ByPath.Keys.GroupBy(path => path[..path.IndexOf('/')])
            .ToDictionary(paths => paths.Key, ReadFolder);
        UtilityProgram[] programs = [.. folders.Keys.Where(folder => Has(folder, ProgramFiles.Name))
            .Select(folder => ReadProgram(folder, folders)).OfType<UtilityProgram>()];
        if (programs.Length == 0 && _findings.Faults.Count == 0)
        {
            _findings.Fault(".", 0, $"The catalog has no program. Give it a folder that holds a {ProgramFiles.Name}.");
        }

        return new CatalogResult(
            _findings.Faults.Count == 0 ? new CatalogSnapshot(files.Version, programs) : null,
            [.. _findings.Faults.Distinct()],
            _findings.Notices);
    }

    private bool Has(string folder, string name) => files.ByPath.ContainsKey($"{folder}/{name}");

    private Folder ReadFolder(IGrouping<string, string> paths)
    {
        if (!FolderName.IsMatch(paths.Key))
        {
            _findings.Fault(paths.Key, 0, "A folder's name is an id. Use up to 64 small letters, digits and hyphens.");
        }

        if (!Has(paths.Key, ProgramFiles.Name) && !Has(paths.Key, ProgramFiles.BaseName))
        {
            _findings.Fault(paths.Key, 0,
                $"The folder has no {ProgramFiles.Name}. Add one, or move the folder out of the catalog.");
        }

        var folder = new Folder();
        foreach (string path in paths)
        {
            byte[] bytes = files.ByPath[path];
            switch (path.Split('/')[1..])
            {
                case [AvoidedCostsName]:
                    folder.AvoidedCosts = CatalogTables.AvoidedCosts(path, bytes, _findings);
                    break;
                case [CapacityName]:
                    folder.Capacity = CatalogTables.Capacity(path, bytes, _findings);
                    break;
                case not null when TariffIdOf(path) is { } id:
                    AddTariff(folder, id, path);
                    break;
                case [TableUse.RateTables, var name] when IsCsv(name):
                    AddTable(folder.RateTables, path, CatalogTables.RateTable(path, bytes, _findings) ?? DatedRates.Empty);
                    break;
                case [TableUse.HourlyPrices, var name] when IsCsv(name):
                    AddTable(folder.HourlyTables, path, HourlyPriceTable.Read(path, bytes, _findings) ?? new HourlyPrices([]));
                    break;
                case not [ProgramFiles.Name or ProgramFiles.BaseName]:
                    _findings.Notice(path, 0, "This file is not read. "
                        + $"A folder holds {ProgramFiles.Name}, {AvoidedCostsName}, {CapacityName}, tariffs/, "
                        + $"and CSV files in {TableUse.RateTables}/ and {TableUse.HourlyPrices}/.");
                    break;
            }
        }

        return folder;
    }

    /// <summary>Null for a file that is no tariff.</summary>
    public static string? TariffIdOf(string path) => path.Split('/') is [var folder, "tariffs", var name] && !IsCsv(name)
        ? TariffId(folder, Path.GetFileNameWithoutExtension(name))
        : null;

    private static string TariffId(string folder, string name) => $"{folder}-{name}";

    public static bool IsCsv(string name) => name.EndsWith(".csv", StringComparison.OrdinalIgnoreCase);

    /// <summary>A program's own tables replace those of the same name in the folder that it extends.</summary>
    private static Dictionary<string, T> Overlay<T>(Dictionary<string, T> own, Dictionary<string, T> inherited) =>
        own.UnionBy(inherited, table => table.Key).ToDictionary();

    private void AddTable<T>(Dictionary<string, T> tables, string path, T table)
    {
        if (!tables.TryAdd(Path.GetFileNameWithoutExtension(path), table))
        {
            _findings.Fault(path, 0, "Another file in this folder has the same name. Keep one.");
        }
    }

    private void AddTariff(Folder folder, string id, string path)
    {
        if (!_fileOfTariff.TryAdd(id, path))
        {
            _findings.Fault(path, 0, $"Its id '{id}' is also that of {_fileOfTariff[id]}. Rename one of them.");
        }
        else if (TariffFiles.Read(path, files.ByPath[path], _findings) is { } tariff)
        {
            folder.Tariffs[id] = tariff;
        }
    }

    private UtilityProgram? ReadProgram(string id, Dictionary<string, Folder> folders)
    {
        if (ProgramFiles.Read(id, files, _findings) is not var (document, file))
        {
            return null;
        }

        Folder own = folders[id], inherited = folders.GetValueOrDefault(file.Extends ?? id, own);
        string? defaultTariff = new[] { id, file.Extends ?? id }.Select(folder => TariffId(folder, file.DefaultTariff ?? ""))
            .FirstOrDefault(_fileOfTariff.ContainsKey);
        if (file.DefaultTariff is not null && defaultTariff is null)
        {
            document.Report(_findings, "/defaultTariff",
                $"There is no file {Hints.Quote(file.DefaultTariff)} in the tariffs folder.");
        }

        return new UtilityProgram(id, file, Overlay(own.HourlyTables, inherited.HourlyTables))
        {
            Tariffs = own.Tariffs.Union(inherited.Tariffs).ToDictionary(),
            Tables = new RateTables(
                own.AvoidedCosts ?? inherited.AvoidedCosts ?? DatedRates.Empty, Overlay(own.RateTables, inherited.RateTables)),
            Capacity = own.Capacity ?? inherited.Capacity ?? [],
            DefaultTariffId = defaultTariff,
        };
    }

    private sealed class Folder
    {
        public Dictionary<string, RateSchedule> Tariffs { get; } = [];

        public Dictionary<string, DatedRates> RateTables { get; } = [];

        public Dictionary<string, HourlyPrices> HourlyTables { get; } = [];

        public DatedRates? AvoidedCosts { get; set; }

        public IReadOnlyList<CapacityRow>? Capacity { get; set; }
    }
}
