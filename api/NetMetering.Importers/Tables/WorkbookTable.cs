using System.Globalization;
using System.IO.Compression;
using System.Xml;
using ExcelDataReader;

namespace NetMetering.Importers.Tables;

/// <summary>The visible sheets of an xlsx workbook, one after another, with each cell as the text that CSV would hold.</summary>
internal sealed class WorkbookTable : Table
{
    private readonly IExcelDataReader _reader;
    private string?[] _cells = [];
    private long _cellsRead;

    /// <summary>Opens a workbook that passed <see cref="Check"/>.</summary>
    public WorkbookTable(SavedFile file)
    {
        _reader = Guarded(() => ExcelReaderFactory.CreateOpenXmlReader(file.Open()));
    }

    protected override int Width => _cells.Length;

    /// <summary>Whether an archive is a workbook. One that the library would fill memory or spin on is refused.</summary>
    public static bool Check(Archive archive)
    {
        if (!archive.IsWorkbook)
        {
            return false;
        }

        if (Archive.SizeOf(archive.Entries.Where(entry => !IsSheet(entry))) > FileLimits.WorkbookTextBytes)
        {
            throw RefusalException.TooLarge($"The workbook's text and styles are over {FileLimits.WorkbookTextBytes >> 20} MB.");
        }

        int sheets = 0;
        foreach (ZipArchiveEntry entry in archive.Entries.Where(IsXml))
        {
            sheets += Guarded(() => Scan(entry));
        }

        // Each listed sheet is read in full, so many names for one large part would multiply the work.
        return sheets <= Math.Min(FileLimits.Sheets, archive.Entries.Count(IsSheet))
            ? true
            : throw RefusalException.TooLarge($"The workbook lists over {FileLimits.Sheets} sheets, or more than it holds.");
    }

    public override void Dispose() => _reader.Dispose();

    protected override bool Next() => Guarded(() =>
    {
        while (_reader.FieldCount == 0 || _reader.VisibleState is "hidden" or "veryhidden" || !ReadRow())
        {
            if (!_reader.NextResult())
            {
                return false;
            }

            (Sheet, Line) = (Sheet + 1, 0);
        }

        return true;
    });

    protected override ReadOnlySpan<char> Cell(int column) => _cells[column];

    private static bool IsXml(ZipArchiveEntry entry) => entry.FullName.EndsWith(".xml", StringComparison.OrdinalIgnoreCase);

    private static bool IsSheet(ZipArchiveEntry entry) =>
        IsXml(entry) && entry.FullName.Contains("sheets/", StringComparison.OrdinalIgnoreCase);

    /// <summary>Bounds a part's tags, depth and row widths, which the library does not. Counts the sheets it lists.</summary>
    private static int Scan(ZipArchiveEntry entry)
    {
        using var xml = new BoundedXml(new SavedFile(entry.Open));
        (int sheets, int cells, int held) = (0, 0, 0);
        while (xml.Read())
        {
            if (xml.Node.NodeType == XmlNodeType.Element)
            {
                string name = xml.Node.LocalName;
                sheets += name == "sheet" && xml.Node.Depth == 2 ? 1 : 0;
                cells = name == "row" ? 0 : cells + (name == "c" && xml.Node.Depth == 3 ? 1 : 0);
                held += name is "mergeCell" or "col" or "xf" or "numFmt" ? 1 : 0;
                if (cells > short.MaxValue || held > FileLimits.RunLength)
                {
                    throw RefusalException.TooLarge("The workbook has too many columns, merged cells or styles.");
                }
            }
        }

        return sheets;
    }

    /// <summary>The library answers a damaged workbook with whichever exception its code runs into.</summary>
    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception damage) when (damage is not (RefusalException or OutOfMemoryException or OperationCanceledException))
        {
            throw new RefusalException(FileCodes.MalformedFile, "The workbook is damaged. Save it again, or save it as CSV.");
        }
    }

    private bool ReadRow()
    {
        if (_reader.FieldCount is < 0 or > FileLimits.Columns || (_cellsRead += _reader.FieldCount) > FileLimits.WorkbookCells)
        {
            throw RefusalException.TooLarge(
                $"The workbook has over {FileLimits.Columns:N0} columns or {FileLimits.WorkbookCells:N0} cells.");
        }

        if (!_reader.Read())
        {
            return false;
        }

        (Line, SheetName) = (Line + 1, _reader.Name ?? "");
        Array.Resize(ref _cells, _reader.FieldCount);
        for (int column = 0; column < _cells.Length; column++)
        {
            _cells[column] = TextOf(column);
        }

        return true;
    }

    private string? TextOf(int column) => _reader.GetValue(column) switch
    {
        null => null,
        // Fifteen digits are what a spreadsheet shows and a person typed; the rest is binary noise.
        double number => number.ToString("G15", CultureInfo.InvariantCulture),
        DateTime time => TextOf(time.AddMilliseconds(500), _reader.GetNumberFormatString(column) ?? ""),
        TimeSpan span => $"{(int)span.Add(TimeSpan.FromSeconds(30)).TotalHours}:{span.Add(TimeSpan.FromSeconds(30)).Minutes:00}",
        var other => Convert.ToString(other, CultureInfo.InvariantCulture),
    };

    private static string TextOf(DateTime time, string format)
    {
        bool showsTime = format.AsSpan().ContainsAny("hH") || time.TimeOfDay.TotalSeconds >= 1;
        string pattern = time.Year <= 1900 ? "HH:mm:ss" : showsTime ? "yyyy-MM-dd HH:mm:ss" : "yyyy-MM-dd";
        return time.ToString(pattern, CultureInfo.InvariantCulture);
    }
}
