using Google.Protobuf;
using Google.Protobuf.Reflection;
using NetMetering.Serialization.Json;

namespace NetMetering.Serialization.Protobuf;

/// <summary>
/// Looks a message over before Google.Protobuf parses it. The library has no limit on the objects that it builds, keeps a
/// value of the wrong wire type as an unknown field, and cuts a number down to 32 bits without a word.
/// </summary>
internal sealed class MessageCheck
{
    private const int MaxTexts = 4 * WireJson.MaxObjects;

    private int _objects;
    private int _texts;
    private int _numbers;

    public bool HasUnknownFields { get; private set; }

    /// <exception cref="ValueException">The message is past a limit, or is not of this type.</exception>
    public static MessageCheck Of(ReadOnlyMemory<byte> bytes, MessageDescriptor type)
    {
        var check = new MessageCheck();
        check.Message(bytes, type);
        return check;
    }

    private static void Count(ref int count, int limit, string what)
    {
        if (++count > limit)
        {
            throw new ValueException(FaultCodes.TooLarge, $"The message holds more than {limit:N0} {what}. Send fewer.");
        }
    }

    private void Message(ReadOnlyMemory<byte> bytes, MessageDescriptor type)
    {
        Count(ref _objects, WireJson.MaxObjects, "objects");
        var input = new ProtoInput(bytes);
        while (input.Tag() is not 0 and var tag)
        {
            ReadOnlyMemory<byte> value = input.Value(tag);
            if (type.FindFieldByNumber(WireFormat.GetTagFieldNumber(tag)) is { } field)
            {
                Field(field, WireFormat.GetTagWireType(tag), value);
            }
            else
            {
                Count(ref _objects, WireJson.MaxObjects, "objects and unknown fields");
                HasUnknownFields = true;
            }
        }
    }

    private void Field(FieldDescriptor field, WireFormat.WireType wireType, ReadOnlyMemory<byte> value)
    {
        bool isDelimited = wireType == WireFormat.WireType.LengthDelimited;
        switch (field.FieldType)
        {
            case FieldType.Message when isDelimited:
                Message(value, field.MessageType);
                break;
            case FieldType.String or FieldType.Bytes when isDelimited:
                Count(ref _texts, MaxTexts, "values");
                break;
            case FieldType.Int32 or FieldType.SInt64 or FieldType.Bool or FieldType.Enum
                when wireType == WireFormat.WireType.Varint || (isDelimited && field.IsRepeated):
                Numbers(field, value);
                break;
            default:
                throw ProtoInput.Malformed();
        }
    }

    private void Numbers(FieldDescriptor field, ReadOnlyMemory<byte> packed)
    {
        bool has32Bits = field.FieldType is FieldType.Int32 or FieldType.Enum;
        for (var input = new ProtoInput(packed); !input.AtEnd;)
        {
            Count(ref _numbers, WireJson.MaxValues, "values");
            if ((long)input.Varint() is < int.MinValue or > uint.MaxValue && has32Bits)
            {
                throw new ValueException(FaultCodes.OutOfRange, $"'{field.JsonName}' is far too large a number.");
            }
        }
    }
}
