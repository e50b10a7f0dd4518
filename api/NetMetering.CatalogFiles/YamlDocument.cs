using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;
using NetMetering.Engine;
using NetMetering.Engine.Validation;
using NetMetering.Serialization.Json;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace NetMetering.CatalogFiles;

/// <summary>
/// A YAML or JSON file as a JSON tree that remembers the line of each value. It is then read by the same strict reader as
/// a request, and each fault's pointer leads back to a file and line.
/// </summary>
internal sealed class YamlDocument
{
    private readonly Dictionary<string, (string File, int Line)> _places = [];
    private readonly List<CatalogFinding> _tabs = [];

    public JsonObject Root { get; private set; } = [];

    public static YamlDocument? Parse(string file, byte[] bytes, CatalogFindings findings)
    {
        ReadOnlySpan<byte> text = Utf8Text.From(bytes).Span;
        if (!Utf8.IsValid(text))
        {
            int line = Encoding.UTF8.GetString(text).Split('\uFFFD')[0].Count('\n') + 1;
            findings.Fault(file, line, "This is not UTF-8 text. Save the file as UTF-8.");
            return null;
        }

        string yaml = Encoding.UTF8.GetString(text);
        var document = new YamlDocument();
        document._tabs.AddRange(TabsIn(file, yaml).Take(Limits.Faults));
        var parser = new Parser(new StringReader(yaml));
        try
        {
            parser.Consume<StreamStart>();
            if (!parser.TryConsume<DocumentStart>(out _) || document.Node(parser, file, "", 0) is not JsonObject root)
            {
                findings.Fault(file, 1, "The file must hold fields, each written as 'name: value'.");
                return null;
            }

            parser.Consume<DocumentEnd>();
            document.Root = parser.Accept<StreamEnd>(out _)
                ? root
                : throw Refuse(parser.Current!, "Keep one document in a file.");
            return document;
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException && document._tabs.Count > 0)
        {
            findings.Faults.AddRange(document._tabs);
            return null;
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException)
        {
            // The scanner reports some unclosed brackets with an exception that has no position.
            findings.Fault(file, (int)((error as YamlException)?.Start ?? parser.Current?.End ?? Mark.Empty).Line,
                error is YamlException ? error.Message : "This is not valid YAML. Check the brackets and quotes from here on.");
            return null;
        }
    }

    /// <summary>
    /// Takes from a base what this document leaves out. Objects are merged; a list or value here replaces the base's.
    /// </summary>
    public void Inherit(YamlDocument parent)
    {
        Merge(Root, parent.Root);
        _tabs.AddRange(parent._tabs);
        foreach ((string pointer, (string File, int Line) place) in parent._places)
        {
            _places.TryAdd(pointer, place);
        }
    }

    /// <summary>Reads the tree as a <typeparamref name="T"/> and hands it to <paramref name="check"/>.</summary>
    public TChecked? Read<T, TChecked>(CatalogFindings findings, Func<T, Outcome<TChecked>> check)
        where T : class
        where TChecked : class
    {
        Outcome<TChecked> outcome = WireJson.Answer(JsonSerializer.SerializeToUtf8Bytes(Root), check);
        findings.Faults.AddRange(outcome.Succeeded ? [] : _tabs);
        foreach (Fault fault in outcome.Faults)
        {
            Report(findings, fault.Pointer, fault.Detail);
        }

        return outcome.Value;
    }

    public void Report(CatalogFindings findings, string pointer, string cause) => findings.Faults.Add(Locate(pointer, cause));

    /// <summary>A value that is missing is placed at the line of what should hold it.</summary>
    public CatalogFinding Locate(string pointer, string cause)
    {
        string found = pointer;
        while (!_places.ContainsKey(found))
        {
            found = found[..found.LastIndexOf('/')];
        }

        return new(_places[found].File, _places[found].Line, pointer.Length == 0 ? cause : $"{pointer[1..]}: {cause}");
    }

    /// <summary>The parser blames a tab on the line before it, or reads its line as a part of another section.</summary>
    private static IEnumerable<CatalogFinding> TabsIn(string file, string text) =>
        from line in text.TrimStart().StartsWith('{') ? [] : text.Split(["\r\n", "\n", "\r"], StringSplitOptions.None).Index()
        let content = line.Item.TrimStart(' ', '\t', '-')
        where line.Item[..^content.Length].Contains('\t')
        select new CatalogFinding(
            file, line.Index + 1, "This line is indented with a tab, which YAML does not allow. Use spaces.");

    private static void Merge(JsonObject own, JsonObject inherited)
    {
        foreach ((string name, JsonNode? value) in inherited)
        {
            if (!own.TryAdd(name, value?.DeepClone()) && own[name] is JsonObject ownPart && value is JsonObject inheritedPart)
            {
                Merge(ownPart, inheritedPart);
            }
        }
    }

    private static YamlException Refuse(ParsingEvent at, string cause) => new(at.Start, at.End, cause);

    private JsonNode? Node(Parser parser, string file, string pointer, int depth)
    {
        ParsingEvent start = parser.Consume<ParsingEvent>();
        _places.TryAdd(pointer, (file, (int)start.Start.Line));
        return start switch
        {
            _ when depth >= WireJson.MaxDepth => throw Refuse(start, $"Nesting is limited to {WireJson.MaxDepth} levels."),
            MappingStart => Mapping(parser, file, pointer, depth),
            SequenceStart => Sequence(parser, file, pointer, depth),
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" } => null,
            Scalar { Style: ScalarStyle.Plain } flag when bool.TryParse(flag.Value, out bool value) => value,

            // Numbers stay text too: the reader takes them exactly, and a clause such as 3.10 keeps its zero.
            Scalar scalar => scalar.Value,
            _ => throw Refuse(start, "Aliases are not read. Write the value out, or share it with 'extends'."),
        };
    }

    private JsonObject Mapping(Parser parser, string file, string pointer, int depth)
    {
        JsonObject fields = [];
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            Scalar key = parser.TryConsume<Scalar>(out Scalar? name)
                ? name
                : throw Refuse(parser.Current!, "A field's name must be plain text.");
            string place = $"{pointer}/{ShapeCheck.Escape(key.Value)}";
            if (!_places.TryAdd(place, (file, (int)key.Start.Line)))
            {
                throw Refuse(key, $"'{key.Value}' is given more than once. Keep one.");
            }

            fields[key.Value] = Node(parser, file, place, depth + 1);
        }

        return fields;
    }

    private JsonArray Sequence(Parser parser, string file, string pointer, int depth)
    {
        JsonArray items = [];
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(Node(parser, file, $"{pointer}/{items.Count}", depth + 1));
        }

        return items;
    }
}
