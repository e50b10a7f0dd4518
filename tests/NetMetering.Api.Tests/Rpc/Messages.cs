using System.Collections;
using System.Collections.Concurrent;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace NetMetering.Api.Tests.Rpc;

/// <summary>Builds generated messages from REST JSON, with the protobuf library alone and none of the service's code.</summary>
internal static class Messages
{
    private static readonly ConcurrentDictionary<MessageDescriptor, Dictionary<string, FieldDescriptor>> FieldsByName = new();

    public static T From<T>(JsonNode json)
        where T : IMessage, new() => (T)From(new T().Descriptor, json);

    /// <summary>Null where protobuf cannot say the same: an unknown name, or a value of another type.</summary>
    public static IMessage? TryFrom(MessageDescriptor type, JsonNode json)
    {
        try
        {
            return From(type, json);
        }
        catch (Exception error) when (error is InvalidOperationException or FormatException or OverflowException)
        {
            return null;
        }
    }

    public static IMessage From(MessageDescriptor type, JsonNode json)
    {
        IMessage message = type.Parser.ParseFrom([]);
        if (message is V1.Readings readings)
        {
            readings.MicroKwh.AddRange(json.AsArray().Select(MicroKwh));
            return readings;
        }

        foreach ((string name, JsonNode? value) in json.AsObject().Where(field => field.Value is not null))
        {
            FieldDescriptor field = FieldsByName.GetOrAdd(type, ByJsonName).GetValueOrDefault(name)
                ?? throw new FormatException();
            if (field.IsRepeated)
            {
                value!.AsArray().ToList().ForEach(item => ((IList)field.Accessor.GetValue(message)).Add(Value(field, item)));
            }
            else
            {
                field.Accessor.SetValue(message, Value(field, value));
            }
        }

        return message;
    }

    public static byte[] Field(int number, byte[] value) => Encode(output =>
    {
        output.WriteTag(number, WireFormat.WireType.LengthDelimited);
        output.WriteBytes(ByteString.CopyFrom(value));
    });

    public static byte[] Encode(Action<CodedOutputStream> write)
    {
        var bytes = new MemoryStream();
        using (var output = new CodedOutputStream(bytes))
        {
            write(output);
        }

        return bytes.ToArray();
    }

    private static Dictionary<string, FieldDescriptor> ByJsonName(MessageDescriptor type) =>
        type.Fields.InDeclarationOrder().ToDictionary(field => field.JsonName);

    private static long MicroKwh(JsonNode? kwh) => kwh is null ? -1
        : decimal.Parse(kwh.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture) * 1_000_000 is var micro
            && decimal.IsInteger(micro) ? (long)micro : throw new FormatException();

    private static object Value(FieldDescriptor field, JsonNode? value) => field.FieldType switch
    {
        _ when value is null => throw new FormatException(),
        FieldType.Message => From(field.MessageType, value),
        FieldType.String when value.GetValueKind() is JsonValueKind.String or JsonValueKind.Number => value.ToString(),
        FieldType.Int32 => int.Parse(value.ToJsonString(), CultureInfo.InvariantCulture),
        FieldType.Bool => value.GetValue<bool>(),
        FieldType.Enum => Enum.ToObject(field.EnumType.ClrType, field.EnumType.Values.Single(known => known.Name.Replace("_", "")
            .Equals(field.EnumType.Name + value.GetValue<string>(), StringComparison.OrdinalIgnoreCase)).Number),
        _ => throw new FormatException(),
    };
}
