using System.IO.Compression;
using System.Security;
using System.Text;

namespace NetMetering.Tests;

/// <summary>Makes files as portals and spreadsheets save them.</summary>
internal static class Saved
{
    public static byte[] Sample(string name) => File.ReadAllBytes(Repository.PathOf($"samples/{name}"));

    public static string SampleText(string name) => Encoding.UTF8.GetString(Sample(name));

    public static byte[] Text(string text) => Encoding.UTF8.GetBytes(text);

    public static byte[] Text(string text, Encoding encoding) => [.. encoding.GetPreamble(), .. encoding.GetBytes(text)];

    public static byte[] Zip(params (string Name, byte[] Bytes)[] files)
    {
        var output = new MemoryStream();
        using (var zip = new ZipArchive(output, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] bytes) in files)
            {
                ZipArchiveEntry entry = zip.CreateEntry(name);
                entry.LastWriteTime = new DateTimeOffset(2025, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using Stream stream = entry.Open();
                stream.Write(bytes);
            }
        }

        return output.ToArray();
    }

    public static byte[] Gzip(byte[] bytes)
    {
        var output = new MemoryStream();
        using (var gzip = new GZipStream(output, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return output.ToArray();
    }

    /// <summary>The rows of a sheet, from CSV without quotes.</summary>
    public static object[][] Cells(string csv) => [.. csv.Split('\n').Select(line => line.Split(',').ToArray<object>())];

    public static byte[] Workbook(params (string Name, object[][] Rows)[] sheets) => Zip(WorkbookParts(sheets));

    public static (string Name, byte[] Bytes)[] WorkbookParts(params (string Name, object[][] Rows)[] sheets)
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        string Each(Func<int, string> write) => string.Concat(Enumerable.Range(1, sheets.Length).Select(write));
        return
        [
            ("xl/workbook.xml", Text($"<workbook {Main} xmlns:r='{Links}'><sheets>"
                + Each(n => $"<sheet name='{sheets[n - 1].Name}' sheetId='{n}' r:id='s{n}'/>") + "</sheets></workbook>")),
            ("xl/_rels/workbook.xml.rels",
                Text("<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + Each(n => $"<Relationship Id='s{n}' Type='{Links}/worksheet' Target='worksheets/sheet{n}.xml'/>")
                + $"<Relationship Id='styles' Type='{Links}/styles' Target='styles.xml'/></Relationships>")),
            ("xl/styles.xml", Text($"<styleSheet {Main}><cellXfs><xf numFmtId='0'/><xf numFmtId='22'/></cellXfs></styleSheet>")),
            .. sheets.Select((sheet, index) => ($"xl/worksheets/sheet{index + 1}.xml", Text($"<worksheet {Main}><sheetData>"
                + string.Concat(sheet.Rows.Select(row => $"<row>{string.Concat(row.Select(Cell))}</row>"))
                + "</sheetData></worksheet>"))),
        ];
    }

    private static string Cell(object value) => value switch
    {
        string text => $"<c t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
        DateTime time => $"<c s='1'><v>{time.ToOADate()}</v></c>",
        _ => $"<c><v>{value}</v></c>",
    };
}
