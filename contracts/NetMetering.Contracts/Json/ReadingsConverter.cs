using System.Buffers;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace NetMetering.Contracts;

/// <summary>Reads and writes a channel as a JSON array of kWh, with null for a missing reading.</summary>
public sealed class ReadingsConverter : JsonConverter<Readings>
{
    /// <inheritdoc/>
    public override Readings Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType != JsonTokenType.StartArray)
        {
            throw new ValueException(FaultCodes.WrongType, "Give a list of readings in kWh.");
        }

        var readings = new List<long>();
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            readings.Add(readings.Count < Readings.MaxCount ? ReadOne(ref reader) : throw Readings.TooMany());
        }

        return Readings.FromMicroKwh(readings.ToArray());
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, Readings value, JsonSerializerOptions options)
    {
        writer.WriteStartArray();
        foreach (long reading in value.MicroKwh)
        {
            if (reading == Readings.Missing)
            {
                writer.WriteNullValue();
            }
            else
            {
                writer.WriteNumberValue(Readings.ToKwh(reading));
            }
        }

        writer.WriteEndArray();
    }

    internal static long ReadOne(ref Utf8JsonReader reader) => reader.TokenType switch
    {
        JsonTokenType.Null => Readings.Missing,
        JsonTokenType.Number or JsonTokenType.String =>
            Readings.ToMicroKwh(ExactNumber.Parse(reader.HasValueSequence ? reader.ValueSequence.ToArray() : reader.ValueSpan)),
        _ => throw new ValueException(FaultCodes.WrongType, "Give a reading in kWh, or null if it is missing."),
    };
}
