using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using NetMetering.Engine.Programs;
using NetMetering.Serialization.Json;

namespace NetMetering.CatalogFiles.Tests;

/// <summary>
/// Writes a JSON Schema from the records that the catalog reader fills, with their comments as descriptions. The framework's
/// exporter knows neither the reader's converters nor that a file which extends another may leave required fields out.
/// </summary>
internal sealed class SchemaWriter
{
    private static readonly Dictionary<string, string> Summaries = new[] { typeof(Tariff), typeof(ProgramFile) }
        .SelectMany(type => XDocument.Load(Path.ChangeExtension(type.Assembly.Location, "xml")).Descendants("member"))
        .Where(member => member.Element("summary") is not null)
        .DistinctBy(member => member.Attribute("name")!.Value)
        .ToDictionary(
            member => member.Attribute("name")!.Value[2..],
            member => Regex.Replace(member.Element("summary")!.Value.Trim(), @"\s+", " "));

    private readonly JsonObject _definitions = [];

    public static JsonObject OfTariff()
    {
        var writer = new SchemaWriter();
        return writer.Root("NetMetering tariff", new() { ["allOf"] = new JsonArray(writer.Of(typeof(Tariff), partial: false)) });
    }

    public static JsonObject OfProgram()
    {
        var writer = new SchemaWriter();
        return writer.Root("NetMetering program", new()
        {
            ["if"] = new JsonObject { ["required"] = new JsonArray("extends") },
            ["then"] = writer.Of(typeof(ProgramFile), partial: true),
            ["else"] = writer.Of(typeof(ProgramFile), partial: false),
        });
    }

    private static JsonObject Typed(string type, string? pattern = null) => pattern is null
        ? new() { ["type"] = new JsonArray(type) }
        : new() { ["type"] = new JsonArray([.. new[] { type, "string" }.Distinct()]), ["pattern"] = pattern };

    private static JsonObject OrNull(JsonObject schema)
    {
        if ((schema["type"] ?? schema["enum"]) is not JsonArray choices)
        {
            return new() { ["anyOf"] = new JsonArray(schema, new JsonObject { ["type"] = "null" }) };
        }

        choices.Add(schema.ContainsKey("type") ? (JsonNode)"null" : null);
        return schema;
    }

    private JsonObject Root(string title, JsonObject body)
    {
        body.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        body.Insert(1, "title", title);
        body["definitions"] = _definitions;
        return body;
    }

    private JsonObject Of(Type declared, bool partial)
    {
        Type type = Nullable.GetUnderlyingType(declared) ?? declared;
        JsonTypeInfo info = WireJson.Reading.GetTypeInfo(type);
        return type switch
        {
            { IsEnum: true } => new() { ["enum"] = JsonSerializer.SerializeToNode(Enum.GetValues(type), WireJson.Writing) },
            _ when type == typeof(string) => Typed("string"),
            _ when type == typeof(bool) => Typed("boolean"),
            _ when type == typeof(int) => Typed("integer", "^-?[0-9]+$"),
            _ when type == typeof(decimal) => Typed("number", "^[-+]?[0-9.]+([eE][-+]?[0-9]+)?$"),
            _ when type == typeof(DateOnly) => Typed("string", "^[0-9]{4}-[0-9]{2}-[0-9]{2}$"),
            _ when type == typeof(DateTimeOffset) => Typed("string", "^[0-9-]{10}T[0-9:.]+(Z|[-+][0-9:]+)$"),
            _ when type == typeof(JsonElement) => Typed("object"),
            _ when type == typeof(Readings) => ListOf(OrNull(Of(typeof(decimal), partial))),

            // A list replaces the base's, so its items are always whole.
            _ when info.Kind == JsonTypeInfoKind.Enumerable => ListOf(Of(info.ElementType!, partial: false)),
            _ => new() { ["$ref"] = $"#/definitions/{Define(info, partial)}" },
        };
    }

    private static JsonObject ListOf(JsonObject item) => new() { ["type"] = new JsonArray("array"), ["items"] = item };

    private string Define(JsonTypeInfo info, bool partial)
    {
        string name = (partial ? "Partial" : "") + info.Type.Name;
        JsonObject fields = [], schema = new() { ["type"] = "object", ["additionalProperties"] = false };
        if (!_definitions.TryAdd(name, schema))
        {
            return name;
        }

        JsonArray required = [];
        foreach (JsonPropertyInfo field in info.Properties)
        {
            var member = (MemberInfo)field.AttributeProvider!;
            JsonObject value = Of(field.PropertyType, partial);
            fields[field.Name] = value = field.IsSetNullable ? OrNull(value) : value;
            value.Insert(0, "description", Summaries[$"{member.DeclaringType!.FullName}.{member.Name}"]);

            // The reader fills in an example's program.
            if (field.IsRequired && !partial && !(info.Type == typeof(SettlementRequest) && field.Name == "program"))
            {
                required.Add((JsonNode)field.Name);
            }
        }

        if (required.Count > 0)
        {
            schema["required"] = required;
        }

        schema["properties"] = fields;
        return name;
    }
}
