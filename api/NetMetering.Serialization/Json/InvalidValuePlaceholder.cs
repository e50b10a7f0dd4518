using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace NetMetering.Serialization.Json;

/// <summary>
/// Values that take the place of unreadable ones. They are out of range wherever the type allows it, so that the checks
/// which depend on them are skipped instead of reporting faults that are not there.
/// </summary>
internal static class InvalidValuePlaceholder
{
    private static readonly Dictionary<Type, string> Scalars = new()
    {
        [typeof(string)] = "\"\"",
        [typeof(bool)] = "false",
        [typeof(int)] = $"{int.MinValue}",
        [typeof(decimal)] = "-1e20",
        [typeof(DateOnly)] = "\"0001-01-01\"",
        [typeof(DateTimeOffset)] = "\"0001-01-01T00:00:00Z\"",
        [typeof(Readings)] = "[]",
    };

    public static void Write(Utf8JsonWriter writer, JsonTypeInfo info)
    {
        if (info.Kind != JsonTypeInfoKind.Object)
        {
            writer.WriteRawValue(info switch
            {
                { Kind: JsonTypeInfoKind.Enumerable } => "[]",
                { Type.IsEnum: true } => $"\"{((Enum)Enum.GetValues(info.Type).GetValue(0)!).WireName()}\"",
                _ => Scalars.GetValueOrDefault(info.Type, "{}"),
            });
            return;
        }

        writer.WriteStartObject();
        foreach (JsonPropertyInfo field in info.Properties.Where(field => field.IsRequired))
        {
            writer.WritePropertyName(field.Name);
            Write(writer, info.Options.GetTypeInfo(field.PropertyType));
        }

        writer.WriteEndObject();
    }
}
