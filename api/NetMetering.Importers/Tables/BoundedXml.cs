using System.Xml;

namespace NetMetering.Importers.Tables;

/// <summary>Streams XML with DTDs and entities off, and with bounds on all that the parser would otherwise pile up.</summary>
internal sealed class BoundedXml : IDisposable
{
    public const int MaxDepth = 64;

    private readonly BoundedText _text;

    public BoundedXml(SavedFile file)
    {
        // The text is decoded from its bytes, not its declaration, which an editor does not update when it saves.
        _text = new BoundedText(file.OpenText());
        for (int blanks = 0; blanks < FileLimits.RowCharacters && char.IsWhiteSpace((char)_text.Peek()); blanks++)
        {
            _text.Read();
        }

        Node = XmlReader.Create(_text, new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
            IgnoreWhitespace = true,
            CheckCharacters = false,
            NameTable = new BoundedNames(),
        });
    }

    public XmlReader Node { get; }

    public int Line => ((IXmlLineInfo)Node).LineNumber;

    public bool Read()
    {
        _text.Advance();
        try
        {
            return Node.Read()
                && (Node.Depth <= MaxDepth ? true : throw RefusalException.TooLarge($"The XML nests over {MaxDepth} deep."));
        }
        catch (XmlException damage)
        {
            throw Malformed(damage);
        }
    }

    /// <summary>The current text node. The parser reads long text only when asked, so this too can meet damage.</summary>
    public string Text()
    {
        try
        {
            return Node.Value;
        }
        catch (XmlException damage)
        {
            throw Malformed(damage);
        }
    }

    public void Dispose()
    {
        Node.Dispose();
        _text.Dispose();
    }

    // The parser's own message can quote the file.
    private static RefusalException Malformed(XmlException damage) => new(
        FileCodes.MalformedFile,
        $"Line {Math.Max(1, damage.LineNumber)}: the XML is broken or cut short, or has a DOCTYPE, which is not read. "
        + "Download the file again.");

    /// <summary>The parser never frees a name, so the number of distinct names is limited.</summary>
    private sealed class BoundedNames : NameTable
    {
        private int _characters;

        public override string Add(string key) => Get(key) ?? Count(base.Add(key));

        public override string Add(char[] key, int start, int len) => Get(key, start, len) ?? Count(base.Add(key, start, len));

        private string Count(string name) => (_characters += name.Length) <= 100_000
            ? name
            : throw RefusalException.TooLarge("The XML has too many different names.");
    }
}
