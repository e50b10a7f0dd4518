using System.Text.Json;
using System.Text.Json.Serialization;
using static System.Buffers.Binary.BinaryPrimitives;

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
        date = default;
        if (text is not [_, _, _, _, (byte)'-', _, _, (byte)'-', _, _])
        {
            return false;
        }

        // All eight digits at once, the first lowest. A byte is a digit if it is now below 16, with and without 6 added.
        ulong digits = 0x3030303030303030 ^ (ReadUInt32LittleEndian(text)
            | ((ulong)ReadUInt16LittleEndian(text[5..]) << 32) | ((ulong)ReadUInt16LittleEndian(text[8..]) << 48));
        bool areDigits = ((digits | (digits + 0x0606060606060606)) & 0xF0F0F0F0F0F0F0F0) == 0;
        ulong pairs = (digits * 10) + (digits >> 8);
        (int year, int month, int day) = (((byte)pairs * 100) + (byte)(pairs >> 16), (byte)(pairs >> 32), (byte)(pairs >> 48));
        if (!areDigits || year < 1 || month is < 1 or > 12 || day < 1 || (day > 28 && day > DateTime.DaysInMonth(year, month)))
        {
            return false;
        }

        date = new DateOnly(year, month, day);
        return true;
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
