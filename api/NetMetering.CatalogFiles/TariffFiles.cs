using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;
using NetMetering.Importers.Tables;
using NetMetering.Importers.Urdb;

namespace NetMetering.CatalogFiles;

/// <summary>Reads one file of a program's tariffs folder: a tariff in YAML or JSON, or a rate as OpenEI gives it.</summary>
internal static class TariffFiles
{
    public static RateSchedule? Read(string file, byte[] bytes, CatalogFindings findings) => RatesIn(bytes) is [_, ..] rates
        ? ReadUrdb(file, rates, findings)
        : YamlDocument.Parse(file, bytes, findings)?.Read<Tariff, RateSchedule>(findings, tariff =>
        {
            var faults = new Faults();
            return RateSchedule.From(tariff, faults) is { } schedule ? schedule : faults;
        });

    public static bool IsUrdb(byte[] bytes) => RatesIn(bytes) is [_, ..];

    /// <summary>Empty for a file that is not valid JSON. The YAML reader then reads it, or names the line at fault.</summary>
    private static List<Field>? RatesIn(byte[] bytes) =>
        RefusalException.Catch(() => UrdbFile.Rates(SavedFile.Of(new MemoryStream(bytes), FileLimits.RateBytes))).Value;

    private static RateSchedule? ReadUrdb(string file, List<Field> rates, CatalogFindings findings)
    {
        if (rates.Count > 1)
        {
            findings.Fault(file, 0, $"The file holds {rates.Count} URDB rates. Keep one in each file.");
            return null;
        }

        var import = RefusalException.Catch(() => UrdbReader.Convert(rates[0], UrdbUse.Catalog));
        foreach (Fault fault in import.Faults)
        {
            findings.Fault(file, 0, fault.Pointer.Length == 0 ? fault.Detail : $"{fault.Pointer[1..]}: {fault.Detail}");
        }

        foreach (Warning warning in import.Value?.Warnings ?? [])
        {
            findings.Notice(file, 0, warning.Message);
        }

        return import.Succeeded ? RateSchedule.From(import.Value.Tariff, new Faults()) : null;
    }
}
