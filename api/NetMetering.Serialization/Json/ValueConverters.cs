using System.Text.Json;
using System.Text.Json.Serialization;

namespace NetMetering.Serialization.Json;

/// <summary>A number, or a number in a string, read exactly.</summary>
internal sealed class DecimalConverter : JsonConverter<decimal>
{
    public static decimal ReadExact(ref Utf8JsonReader reader) => reader.TokenType is JsonTokenType.Number or JsonTokenType.String
        ? ExactNumber.Parse(reader.ValueSpan)
        : throw new ValueException(FaultCodes.WrongType, "Give a number.");

    public override decimal Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        ReadExact(ref reader);

    public override void Write(Utf8JsonWriter writer, decimal value, JsonSerializerOptions options) =>
        writer.WriteNumberValue(value);
}

/// <summary>A whole number, however it is written: some languages send 3 as 3.0.</summary>
internal sealed class WholeNumberConverter : JsonConverter<int>
{
    public override int Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        DecimalConverter.ReadExact(ref reader) switch
        {
            < int.MinValue or > int.MaxValue =>
                throw new ValueException(FaultCodes.OutOfRange, "This is far too large a number."),
            var number when decimal.IsInteger(number) => (int)number,
            _ => throw new ValueException(FaultCodes.WrongType, "Give a whole number."),
        };

    public override void Write(Utf8JsonWriter writer, int value, JsonSerializerOptions options) => writer.WriteNumberValue(value);
}

/// <summary>A calendar date with no time.</summary>
internal sealed class DateConverter : JsonConverter<DateOnly>
{
    public static bool TryParse(ReadOnlySpan<byte> text, out DateOnly date)
    {
        (int year, int month, int day) = text is [_, _, _, _, (byte)'-', _, _, (byte)'-', _, _]
            ? (Digits(text[..4]), Digits(text[5..7]), Digits(text[8..]))
            : default;
        bool exists = year > 0 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        date = exists ? new DateOnly(year, month, day) : default;
        return exists;

        static int Digits(ReadOnlySpan<byte> text)
        {
            int number = 0;
            foreach (byte digit in text)
            {
                number = char.IsAsciiDigit((char)digit) && number >= 0 ? (number * 10) + digit - '0' : -1;
            }

            return number;
        }
    }

    public override DateOnly Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TokenType == JsonTokenType.String && TryParse(reader.ValueSpan, out DateOnly day)
            ? day
            : throw new ValueException(FaultCodes.InvalidValue, "Give a date that exists, written like 2025-06-30.");

    public override void Write(Utf8JsonWriter writer, DateOnly value, JsonSerializerOptions options) =>
        writer.WriteStringValue($"{value:O}");
}

/// <summary>A time with its offset. Without one the serializer would assume the machine's zone.</summary>
internal sealed class InstantConverter : JsonConverter<DateTimeOffset>
{
    public override DateTimeOffset Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TokenType == JsonTokenType.String && reader.TryGetDateTimeOffset(out DateTimeOffset instant)
        && reader.GetString().AsSpan(10).ContainsAny("Z+-")
            ? instant
            : throw new ValueException(
                FaultCodes.InvalidValue, "Give a time with its UTC offset, like 2025-06-01T00:00:00-06:00.");

    public override void Write(Utf8JsonWriter writer, DateTimeOffset value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value);
}
