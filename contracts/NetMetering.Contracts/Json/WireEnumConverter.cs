using System.Text.Json;
using System.Text.Json.Serialization;

namespace NetMetering.Contracts;

/// <summary>Reads and writes an enum by its camelCase name only: no numbers, lists or other spellings.</summary>
/// <typeparam name="T">The enum.</typeparam>
public sealed class WireEnumConverter<T> : JsonConverter<T>
    where T : struct, Enum
{
    private static readonly T[] Values = Enum.GetValues<T>();
    private static readonly JsonEncodedText[] Names = [.. Values.Select(value => JsonEncodedText.Encode(value.WireName()))];

    /// <inheritdoc/>
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        bool isText = reader.TokenType is JsonTokenType.String or JsonTokenType.PropertyName;
        for (int index = 0; isText && index < Names.Length; index++)
        {
            if (reader.ValueTextEquals(Names[index].EncodedUtf8Bytes))
            {
                return Values[index];
            }
        }

        throw new ValueException(FaultCodes.InvalidValue, $"Use one of: {string.Join(", ", Names)}.");
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        writer.WriteStringValue(Names[Array.IndexOf(Values, value)]);
}
