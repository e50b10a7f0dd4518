using System.IO.Compression;
using System.Xml;
using NetMetering.Importers.Tables;

namespace NetMetering.BillRuns.Sheets;

/// <summary>
/// Finds the cells of an xlsx workbook that show an error such as #N/A. The workbook reader gives them as blanks, and a failed
/// look-up of a balance or a multiplier must not pass for one that was left empty.
/// </summary>
internal static class FailedFormulas
{
    public const string Text = "#N/A";

    private const int Letters = 26;

    /// <summary>Sheets and columns are counted from 0, and rows from 1, as a <see cref="Table"/> counts them.</summary>
    public static HashSet<(int Sheet, int Row, int Column)> In(SavedFile file) => Archive.RefusingDamage(() =>
    {
        HashSet<(int, int, int)> cells = [];
        using Archive? archive = file.Kind == FileKind.Zip ? Archive.Open(file) : null;
        IEnumerable<XmlReader> Elements(string? path) => archive?.Entries
            .Where(entry => entry.FullName.Equals(path, StringComparison.OrdinalIgnoreCase)).SelectMany(ElementsOf) ?? [];
        ILookup<string?, string?> parts = Elements("xl/_rels/workbook.xml.rels")
            .ToLookup(link => link.GetAttribute("Id"), link => link.GetAttribute("Target"));
        string?[] links = [.. Elements("xl/workbook.xml").Where(node => node.LocalName == "sheet").Select(LinkOf)];
        foreach ((int sheet, string? link) in links.Index())
        {
            string? part = parts[link].FirstOrDefault();
            Add(cells, sheet, Elements(part is ['/', .. var fromRoot] ? fromRoot : $"xl/{part}"));
        }

        return cells;
    });

    private static void Add(HashSet<(int, int, int)> cells, int sheet, IEnumerable<XmlReader> elements)
    {
        (int row, int column) = (0, 0);
        foreach (XmlReader node in elements)
        {
            // A row or a cell without an address follows the one before.
            if (node.LocalName == "row")
            {
                (row, column) = (int.TryParse(node.GetAttribute("r"), out int number) ? number : row + 1, 0);
            }
            else if (node.LocalName == "c")
            {
                column = node.GetAttribute("r") is { } address ? ColumnOf(address) : column + 1;
                if (node.GetAttribute("t") == "e")
                {
                    cells.Add((sheet, row, column - 1));
                }
            }
        }
    }

    private static int ColumnOf(string address) =>
        address.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (number, letter) => (number * Letters) + letter - 'A' + 1);

    private static string? LinkOf(XmlReader sheet)
    {
        while (sheet.MoveToNextAttribute())
        {
            if (sheet.LocalName == "id")
            {
                return sheet.Value;
            }
        }

        return null;
    }

    private static IEnumerable<XmlReader> ElementsOf(ZipArchiveEntry entry)
    {
        using var xml = new BoundedXml(new SavedFile(entry.Open));
        while (xml.Read())
        {
            if (xml.Node.NodeType == XmlNodeType.Element)
            {
                yield return xml.Node;
            }
        }
    }
}
