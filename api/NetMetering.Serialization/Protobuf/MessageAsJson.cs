using System.Buffers;
using System.Collections;
using System.Collections.Concurrent;
using System.Globalization;
using System.Text;
using System.Text.Json;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using NetMetering.Serialization.Json;

namespace NetMetering.Serialization.Protobuf;

/// <summary>
/// Parses a message with Google.Protobuf, and restates it as the REST request that means the same. Faulty values and unknown
/// fields are kept, for <see cref="ShapeCheck"/> to report.
/// </summary>
internal sealed class MessageAsJson(Utf8JsonWriter json, bool hasUnknownFields)
{
    // Escaping can make text six times as long.
    private const int MaxJsonBytes = 64 * 1024 * 1024;

    private static readonly ConcurrentDictionary<(MessageDescriptor, Type), ProtoField[]> Fields = new();

    /// <exception cref="ValueException">The message is past a limit, or is not of this type.</exception>
    public static ReadOnlyMemory<byte> Of(ReadOnlyMemory<byte> bytes, MessageDescriptor type, Type record)
    {
        var check = MessageCheck.Of(bytes, type);
        var output = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(output, new JsonWriterOptions { Encoder = WireJson.Encoder }))
        {
            new MessageAsJson(json, check.HasUnknownFields).Record(Parse(bytes.Span, type), record);
        }

        return output.WrittenMemory;
    }

    private static IMessage Parse(ReadOnlySpan<byte> bytes, MessageDescriptor type)
    {
        try
        {
            return type.Parser.ParseFrom(bytes);
        }
        catch (InvalidProtocolBufferException)
        {
            throw ProtoInput.Malformed();
        }
    }

    /// <summary>The library keeps unknown fields to itself, but writes them out again.</summary>
    private static IEnumerable<int> UnknownNumbersIn(IMessage message)
    {
        var input = new ProtoInput(message.ToByteArray());
        while (input.Tag() is not 0 and var tag)
        {
            input.Value(tag);
            if (message.Descriptor.FindFieldByNumber(WireFormat.GetTagFieldNumber(tag)) is null)
            {
                yield return WireFormat.GetTagFieldNumber(tag);
            }
        }
    }

    /// <summary>Whether the value is the one that protobuf gives to a field that was left out.</summary>
    private static bool IsDefault(object value) =>
        value is 0 or false or "" or ByteString { IsEmpty: true } or IList { Count: 0 }
        || (value is Enum choice && NumberOf(choice) == 0);

    private static int NumberOf(Enum choice) => Convert.ToInt32(choice, CultureInfo.InvariantCulture);

    private void Record(IMessage message, Type record)
    {
        json.WriteStartObject();
        foreach (ProtoField field in Fields.GetOrAdd((message.Descriptor, record), key => ProtoField.Of(key.Item1, key.Item2)))
        {
            IFieldAccessor accessor = field.Descriptor.Accessor;
            object value = accessor.GetValue(message);
            bool isGiven = field.Descriptor.HasPresence ? accessor.HasValue(message) : !IsDefault(value);
            if (isGiven || field is { IsRequired: true, HidesDefault: true })
            {
                json.WritePropertyName(field.Descriptor.JsonName);
                Value(field, value);
            }
        }

        foreach (int number in hasUnknownFields ? UnknownNumbersIn(message).Distinct() : [])
        {
            json.WriteNull($"field {number}");
        }

        json.WriteEndObject();
    }

    private void Value(ProtoField field, object value)
    {
        switch (value)
        {
            case IList items:
                json.WriteStartArray();
                foreach (object item in items)
                {
                    Value(field, item);
                }

                json.WriteEndArray();
                break;
            case IMessage message when field.IsRecord:
                Record(message, field.ValueType);
                break;
            case IMessage readings:
                Channel(readings);
                break;
            case string text:
                Text(text);
                break;
            case ByteString bytes:
                json.WriteBase64StringValue(bytes.Span);
                break;
            case bool flag:
                json.WriteBooleanValue(flag);
                break;
            case Enum choice:
                Choice(field.ValueType, NumberOf(choice));
                break;
            default:
                json.WriteNumberValue((int)value);
                break;
        }
    }

    private void Text(string text)
    {
        if (Encoding.UTF8.GetByteCount(text) > WireJson.MaxTextBytes)
        {
            throw WireJson.TextTooLong();
        }

        if (json.BytesCommitted + json.BytesPending > MaxJsonBytes)
        {
            throw new ValueException(FaultCodes.TooLarge, "The message holds too much text. Send less.");
        }

        json.WriteStringValue(text);
    }

    /// <summary>A number that names no choice stays a number, which is then refused in its place.</summary>
    private void Choice(Type choices, int number)
    {
        Array values = Enum.GetValues(choices);
        if (number > 0 && number <= values.Length)
        {
            json.WriteStringValue(((Enum)values.GetValue(number - 1)!).WireName());
        }
        else
        {
            json.WriteNumberValue(number);
        }
    }

    /// <summary>In JSON a channel is a bare list, which has no place to report an unknown field.</summary>
    private void Channel(IMessage readings)
    {
        if (hasUnknownFields && UnknownNumbersIn(readings).Any())
        {
            throw ProtoInput.Malformed();
        }

        json.WriteStartArray();
        foreach (long microKwh in (IEnumerable<long>)readings.Descriptor.Fields[1].Accessor.GetValue(readings))
        {
            if (microKwh == Readings.Missing)
            {
                json.WriteNullValue();
            }
            else
            {
                json.WriteNumberValue((decimal)microKwh / Readings.PerKwh);
            }
        }

        json.WriteEndArray();
    }
}
