using System.IO.Compression;
using NetMetering.Importers.MeterData.GreenButton;
using NetMetering.Importers.MeterData.Tabular;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData;

/// <summary>Finds the readings in a file of any kind that portals hand out.</summary>
internal static class MeterFile
{
    public const string Wanted =
        "Send Green Button XML, a CSV file or an xlsx workbook of electricity readings, or a zip of them.";

    public static List<Series> Read(SavedFile file, MeterImport import)
    {
        List<Series>? zipped = null;
        if (file.Kind == FileKind.Zip)
        {
            Archive.Read(file, FileLimits.MeterBytes, archive => zipped = archive.IsWorkbook ? null : ReadZip(archive, import));
        }

        return zipped ?? ReadOne(file, FileLimits.MeterBytes, import);
    }

    private static List<Series> ReadOne(SavedFile file, long maxBytes, MeterImport import) => file.Kind == FileKind.Markup
        ? EspiFeed.Read(file, import)
        : TableSeries.Read(() => Table.Open(file, maxBytes, Wanted), import);

    private static List<Series> ReadZip(Archive archive, MeterImport import)
    {
        ZipArchiveEntry[] entries = [.. archive.Entries.Where(MayHoldReadings)];
        long share = (FileLimits.MeterBytes - archive.ExpandedBytes) / Math.Max(1, entries.Length);
        RefusalException? refusal = null;
        List<Series> found = [];

        // XML states its units and directions, so a table beside it, which is the same data again, is not read.
        foreach (IGrouping<bool, ZipArchiveEntry> kind in entries.GroupBy(IsXml).OrderByDescending(kind => kind.Key))
        {
            foreach (ZipArchiveEntry entry in kind)
            {
                try
                {
                    found.AddRange(ReadOne(Archive.FileOf(entry), share, import));
                    MeterImport.CheckChannels(found.Count);
                }
                catch (RefusalException other)
                    when (other.Fault.Code is FileCodes.UnrecognisedFile or MeterFaultCodes.NoElectricity)
                {
                    refusal = refusal?.Fault.Code == MeterFaultCodes.NoElectricity ? refusal : other;
                    import.Warnings.Add(
                        MeterWarningCodes.LeftOut, "A file in the zip has no electricity readings and was left out.");
                }
            }

            if (found.Count > 0)
            {
                if (kind.Key && !entries.All(IsXml))
                {
                    import.Warnings.Add(MeterWarningCodes.LeftOut, "The zip holds XML and tables. Only the XML was read.");
                }

                return found;
            }
        }

        throw refusal ?? new RefusalException(FileCodes.UnrecognisedFile, $"The zip holds no XML, CSV or xlsx file. {Wanted}");
    }

    private static bool IsXml(ZipArchiveEntry entry) => entry.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase);

    // A Mac zips a hidden twin of each file.
    private static bool MayHoldReadings(ZipArchiveEntry entry) => entry.Name is not ("" or ['.', ..] or ['~', ..])
        && Path.GetExtension(entry.Name).ToLowerInvariant() is ".xml" or ".csv" or ".tsv" or ".txt" or ".xlsx" or "";
}
