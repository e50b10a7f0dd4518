using System.Text.Json;
using System.Text.Json.Nodes;
using Google.Protobuf.Reflection;

namespace NetMetering.Api.Tests.Hostile;

/// <summary>A field that a request has or could have, or an item of a list or channel in it.</summary>
internal sealed record Place(string Pointer, FieldDescriptor Field, bool IsItem, bool IsGiven)
{
    // Entries of one list that are priced in different ways have different fields.
    private const int RecordsOfAList = 3;

    /// <summary>The same wherever its message occurs.</summary>
    public string Kind => Field.FullName + (IsItem ? "[]" : "");

    /// <summary>Whether the only required fields of its message are lists, which protobuf reads as empty when absent.</summary>
    public bool NeedsOnlyLists => IsRecord(Field) && Field.MessageType == V1.DemandHistory.Descriptor;

    /// <summary>The fields come from the protobuf contract, so a new one is tried without a word here.</summary>
    public static IEnumerable<Place> In(Call call) =>
        In(call.Body, call.Method.InputType, "").Where(place => call.Id is null || place.Pointer != "/id");

    /// <summary>Every field that can occur in a message or below it.</summary>
    public static IEnumerable<FieldDescriptor> FieldsOf(MessageDescriptor type) => type.Fields.InFieldNumberOrder()
        .SelectMany(field => IsRecord(field) ? FieldsOf(field.MessageType).Append(field) : [field]);

    /// <summary>Whether the place could hold a value of this JSON type. Any number may be sent as text.</summary>
    public bool Takes(JsonValueKind kind) => kind switch
    {
        JsonValueKind.Null => !IsItem || IsChannel(Field),
        _ when !IsItem && (Field.IsRepeated || IsChannel(Field)) => kind == JsonValueKind.Array,
        _ when IsRecord(Field) => kind == JsonValueKind.Object,
        _ when Field.FieldType == FieldType.Bool => kind is JsonValueKind.True or JsonValueKind.False,
        _ when Field.FieldType == FieldType.Enum => kind == JsonValueKind.String,
        _ => kind is JsonValueKind.String or JsonValueKind.Number,
    };

    /// <summary>The request's text before and after this place, so that any text at all can be put between.</summary>
    public (string Before, string After) Around(JsonNode request)
    {
        JsonNode copy = request.DeepClone();
        string[] steps = Pointer.Split('/')[1..];
        JsonNode parent = steps[..^1]
            .Aggregate(copy, (node, step) => (int.TryParse(step, out int at) ? node[at] : node[step])!);
        _ = IsItem ? parent[0] = "@here" : parent[steps[^1]] = "@here";
        string[] halves = copy.ToJsonString().Split("\"@here\"");
        return (halves[0], halves[1]);
    }

    private static bool IsChannel(FieldDescriptor field) =>
        field.FieldType == FieldType.Message && field.MessageType == V1.Readings.Descriptor;

    private static bool IsRecord(FieldDescriptor field) => field.FieldType == FieldType.Message && !IsChannel(field);

    private static IEnumerable<Place> In(JsonNode node, MessageDescriptor type, string pointer)
    {
        foreach (FieldDescriptor field in type.Fields.InFieldNumberOrder())
        {
            (JsonNode? value, string at) = (node[field.JsonName], $"{pointer}/{field.JsonName}");
            yield return new Place(at, field, IsItem: false, IsGiven: value is not null);
            if (value is JsonArray { Count: > 0 })
            {
                yield return new Place($"{at}/0", field, IsItem: true, IsGiven: true);
            }

            foreach (Place inner in value switch
            {
                JsonObject => In(value, field.MessageType, at),
                JsonArray items when IsRecord(field) =>
                    items.Take(RecordsOfAList).SelectMany((item, index) => In(item!, field.MessageType, $"{at}/{index}")),
                _ => [],
            })
            {
                yield return inner;
            }
        }
    }
}
