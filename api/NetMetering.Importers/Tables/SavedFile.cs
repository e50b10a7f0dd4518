using System.Text;
using System.Text.Unicode;

namespace NetMetering.Importers.Tables;

internal enum FileKind
{
    Empty,
    Text,
    Markup,

    /// <summary>An HTML table or Excel 2003 XML.</summary>
    MarkupTable,
    Json,
    Zip,
    Gzip,
    OldWorkbook,
    Pdf,
    Binary,
}

/// <summary>A file as a person saved it. Its first bytes say what it is and how its text is encoded; names are ignored.</summary>
internal sealed class SavedFile
{
    private const int HeadBytes = 32 * 1024;

    private static readonly string[] GreenButtonMarks = ["<feed", ":feed", "naesb.org", "IntervalBlock"];

    private readonly Func<Stream> _open;
    private readonly Encoding _encoding;

    // Windows code pages are not there by default, and the workbook reader needs them too.
    static SavedFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <param name="open">Opens the file at its start, each time that it is called.</param>
    public SavedFile(Func<Stream> open)
    {
        _open = open;
        byte[] head = new byte[HeadBytes];
        using (Stream stream = open())
        {
            head = head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        }

        _encoding = EncodingOf(head);
        Head = _encoding.GetString(head).TrimStart('\uFEFF');
        Kind = KindOf(head, Head);
    }

    public FileKind Kind { get; }

    /// <summary>Called before each read of this file, and of any copy that is unpacked from it. It may rest or throw.</summary>
    public Action? Checkpoint { get; private init; }

    /// <summary>The first few pages of the text.</summary>
    public string Head { get; }

    /// <summary>What the file is, for a message that says why it is not the right one.</summary>
    public string Description => Kind switch
    {
        FileKind.Empty => "empty",
        FileKind.Markup or FileKind.MarkupTable => "XML or a web page",
        FileKind.Json => "JSON",
        FileKind.Zip => "a zip archive",
        FileKind.Gzip => "a gzip archive",
        FileKind.OldWorkbook => "an xls workbook",
        FileKind.Pdf => "a PDF",
        FileKind.Binary => "neither text nor a workbook",
        _ => "plain text",
    };

    /// <summary>Wraps a seekable stream, which stays open.</summary>
    public static SavedFile Of(Stream seekable, long maxBytes, Action? checkpoint = null) => seekable.Length > maxBytes
        ? throw RefusalException.TooLarge($"The file is over {maxBytes >> 20} MB.")
        : new SavedFile(() =>
        {
            seekable.Position = 0;
            return new BorrowedStream(seekable, checkpoint);
        })
        { Checkpoint = checkpoint };

    public Stream Open() => _open();

    public TextReader OpenText() => new StreamReader(_open(), _encoding, detectEncodingFromByteOrderMarks: true, HeadBytes);

    private static Encoding EncodingOf(ReadOnlySpan<byte> head) => head switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        // The head may end in the middle of a character.
        _ when Utf8.IsValid(head.Length < HeadBytes ? head : head[..(head.LastIndexOfAnyInRange<byte>(0, 127) + 1)]) =>
            Encoding.UTF8,
        _ => Encoding.GetEncoding(1252),
    };

    /// <summary>A Green Button feed may hold a table too, in an entry's summary.</summary>
    private static bool HoldsTable(string head) =>
        (head.Contains("<table", StringComparison.OrdinalIgnoreCase)
            || head.Contains("schemas-microsoft-com:office:spreadsheet", StringComparison.Ordinal))
        && !GreenButtonMarks.Any(mark => head.Contains(mark, StringComparison.Ordinal));

    private static FileKind KindOf(ReadOnlySpan<byte> head, string text) => head switch
    {
        [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] => FileKind.Zip,
        [0x1F, 0x8B, ..] => FileKind.Gzip,
        [0xD0, 0xCF, 0x11, 0xE0, ..] => FileKind.OldWorkbook,
        [(byte)'%', (byte)'P', (byte)'D', (byte)'F', ..] => FileKind.Pdf,
        _ when text.AsSpan().TrimEnd('\0').ContainsAnyInRange('\0', '\b') => FileKind.Binary,
        _ => text.AsSpan().TrimStart() switch
        {
            [] when head.Length < HeadBytes => FileKind.Empty,
            ['<', ..] => HoldsTable(text) ? FileKind.MarkupTable : FileKind.Markup,
            ['{', ..] or ['[', '{' or '\r' or '\n', ..] => FileKind.Json,
            _ => FileKind.Text,
        },
    };
}
