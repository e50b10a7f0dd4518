using System.Globalization;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;

namespace NetMetering.Importers.Tables;

/// <summary>
/// What many portals save under the name .xls: an HTML table, or Excel 2003's XML. Such HTML is seldom well formed, so only
/// the tags of rows and cells are heeded.
/// </summary>
internal sealed partial class MarkupTable : Table
{
    // Excel writes a time of day as a time on the day before its calendar starts.
    private const string DayOfBareTimes = "1899-12-31T";

    private readonly TextReader _text;
    private readonly List<string> _cells = [];
    private readonly StringBuilder _cell = new(), _tag = new();
    private int _rowCharacters;
    private int _sheets;

    public MarkupTable(SavedFile file, TableLimits limits)
        : base(limits)
    {
        _text = file.OpenText();
        Numbers = CellNumbers.For(AnyTag().Split(file.Head).Select(text => text.Trim()), '.');
    }

    protected override int Width => _cells.Count;

    public override void Dispose() => _text.Dispose();

    protected override ReadOnlySpan<char> Cell(int column) => _cells[column];

    protected override bool Next()
    {
        _cells.Clear();
        _rowCharacters = 0;
        int openColumns = 0;
        while (ReadToNextTag(keepsText: openColumns > 0) is { } tag)
        {
            string name = NameOf(tag);
            if (openColumns > 0 && name.TrimStart('/') is "td" or "th" or "cell" or "tr" or "row" or "table" or "comment")
            {
                CloseCell(openColumns);
                openColumns = 0;
            }

            switch (name)
            {
                case "td" or "th" or "cell":
                    PadTo(NumberIn(tag, "index") - 1);
                    openColumns = Math.Max(NumberIn(tag, "colspan"), NumberIn(tag, "mergeacross") + 1);
                    break;
                case "tr" or "row" or "/tr" or "/row" or "/table" when _cells.Count > 0:
                    Line++;
                    return true;
                case "worksheet":
                    (Sheet, SheetName, Line) = (_sheets++, WebUtility.HtmlDecode(AttributeIn(tag, "name")), 0);
                    break;
                case "br" when openColumns > 0:
                    _cell.Append(' ');
                    break;
            }
        }

        return _cells.Count == 0 && openColumns == 0 ? false : throw new RefusalException(
            FileCodes.MalformedFile, $"The table is cut short after row {Line}. Download it again.");
    }

    /// <summary>A tag's name in lower case and without its prefix. That of a closing tag starts with a slash.</summary>
    private static string NameOf(string tag)
    {
        ReadOnlySpan<char> name = tag.AsSpan().Trim('/');
        name = name.IndexOfAny(" \t\r\n") is >= 0 and var end ? name[..end] : name;
        return string.Concat(tag is ['/', ..] ? "/" : "", name[(name.IndexOf(':') + 1)..]).ToLowerInvariant();
    }

    private static string AttributeIn(string tag, string name) => !tag.Contains(name, StringComparison.OrdinalIgnoreCase) ? ""
        : Attribute().Matches(tag).FirstOrDefault(one => one.Groups[1].Value.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?.Groups[2].Value.Trim('"', '\'') ?? "";

    private static int NumberIn(string tag, string name) =>
        int.TryParse(AttributeIn(tag, name), NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : 0;

    [GeneratedRegex("<[^<>]*>")]
    private static partial Regex AnyTag();

    [GeneratedRegex("""\b(\w{1,20})=("[^"]{0,200}"|'[^']{0,200}'|\w{1,200})""")]
    private static partial Regex Attribute();

    private void CloseCell(int columns)
    {
        string text = WebUtility.HtmlDecode(_cell.ToString()).Trim();
        _cell.Clear();
        _cells.Add(text.StartsWith(DayOfBareTimes, StringComparison.Ordinal) ? text[DayOfBareTimes.Length..] : text);
        PadTo(_cells.Count + (long)columns - 1);
    }

    private void PadTo(long count)
    {
        if (count > Limits.Columns)
        {
            throw RefusalException.TooLarge($"The table has over {Limits.Columns:N0} columns.");
        }

        _cells.AddRange(Enumerable.Repeat("", (int)Math.Max(0, count - _cells.Count)));
    }

    /// <summary>What stands between the brackets of the next tag. Null at the end of the file.</summary>
    private string? ReadToNextTag(bool keepsText) =>
        ReadTo('<', keepsText ? _cell : null) && ReadTo('>', _tag.Clear()) ? _tag.ToString() : null;

    private bool ReadTo(char end, StringBuilder? kept)
    {
        for (int next; (next = _text.Read()) >= 0; kept?.Append((char)next))
        {
            if (++_rowCharacters > FileLimits.RowCharacters)
            {
                throw RefusalException.TooLarge("A row runs on for over a million characters.");
            }

            if (next == end)
            {
                return true;
            }
        }

        return false;
    }
}
