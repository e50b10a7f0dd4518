using System.IO.Compression;
using System.Xml;

namespace NetMetering.Importers.Tables;

/// <summary>Refuses an xlsx workbook on which the library would fill memory or spin, before the library sees it.</summary>
internal static class WorkbookCheck
{
    private const int MaxStylesAndMerges = 1024 * 1024;

    /// <summary>False for a zip that is no workbook.</summary>
    public static bool IsSoundWorkbook(SavedFile file, TableLimits limits) => Archive.RefusingDamage(() =>
    {
        using var archive = Archive.Open(file);
        if (!archive.IsWorkbook)
        {
            return false;
        }

        if (Archive.SizeOf(archive.Entries) > limits.UnpackedBytes)
        {
            throw Archive.UnpacksPast(limits.UnpackedBytes);
        }

        if (Archive.SizeOf(archive.Entries.Where(entry => !IsSheet(entry))) > limits.HeldBytes)
        {
            throw RefusalException.TooLarge($"The workbook's text and styles are over {limits.HeldBytes >> 20} MB.");
        }

        // Each listed sheet is read in full, so many names for one large part would multiply the work.
        int listedSheets = archive.Entries.Where(IsXml).Sum(entry => WorkbookTable.RefusingDamage(entry, CheckPart));
        return listedSheets <= Math.Min(limits.Sheets, archive.Entries.Count(IsSheet))
            ? true
            : throw RefusalException.TooLarge($"The workbook lists over {limits.Sheets} sheets, or more than it holds.");
    });

    private static bool IsXml(ZipArchiveEntry entry) => entry.FullName.EndsWith(".xml", StringComparison.OrdinalIgnoreCase);

    private static bool IsSheet(ZipArchiveEntry entry) =>
        IsXml(entry) && entry.FullName.Contains("sheets/", StringComparison.OrdinalIgnoreCase);

    /// <summary>Bounds a part's tags, depth and row widths. Returns the number of sheets that it lists.</summary>
    private static int CheckPart(ZipArchiveEntry entry)
    {
        using var xml = new BoundedXml(new SavedFile(entry.Open));
        (int sheets, int cellsInRow, int stylesAndMerges) = (0, 0, 0);
        while (xml.Read())
        {
            if (xml.Node.NodeType == XmlNodeType.Element)
            {
                string name = xml.Node.LocalName;
                sheets += name == "sheet" && xml.Node.Depth == 2 ? 1 : 0;
                cellsInRow = name == "row" ? 0 : cellsInRow + (name == "c" && xml.Node.Depth == 3 ? 1 : 0);
                stylesAndMerges += name is "mergeCell" or "col" or "xf" or "numFmt" ? 1 : 0;
                if (cellsInRow > short.MaxValue || stylesAndMerges > MaxStylesAndMerges)
                {
                    throw RefusalException.TooLarge("The workbook has too many columns, merged cells or styles.");
                }
            }
        }

        return sheets;
    }
}
