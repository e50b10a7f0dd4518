using System.Buffers;
using System.Collections.Concurrent;
using System.Text.Json;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using NetMetering.Engine;
using NetMetering.Serialization.Json;

namespace NetMetering.Serialization.Protobuf;

/// <summary>Restates a message as the REST request that means the same, faulty values and unknown fields included.</summary>
internal sealed class ProtoAsJson(Utf8JsonWriter json)
{
    // Escaping can make text six times as long.
    private const int MaxJsonBytes = 64 * 1024 * 1024;

    private static readonly ConcurrentDictionary<(MessageDescriptor, Type), ProtoField[]> Fields = new();

    private int _entries;
    private int _numbers;

    public static Outcome<byte[]> Of(ReadOnlyMemory<byte> bytes, MessageDescriptor message, Type record)
    {
        var output = new ArrayBufferWriter<byte>();
        try
        {
            using var json = new Utf8JsonWriter(output);
            new ProtoAsJson(json).Record(bytes, message, record);
        }
        catch (ValueException refusal)
        {
            return new Fault("", refusal.Code, refusal.Detail);
        }

        return output.WrittenSpan.ToArray();
    }

    private static bool IsVarint(Entry entry) => WireFormat.GetTagWireType(entry.Tag) == WireFormat.WireType.Varint;

    private static bool IsDelimited(Entry entry) => WireFormat.GetTagWireType(entry.Tag) == WireFormat.WireType.LengthDelimited;

    private static void Count(ref int count, int limit)
    {
        if (++count > limit)
        {
            throw new ValueException(FaultCodes.TooLarge, $"The message holds more than {limit:N0} values. Send fewer.");
        }
    }

    private void Record(ReadOnlyMemory<byte> bytes, MessageDescriptor message, Type record)
    {
        json.WriteStartObject();
        ILookup<int, Entry> entries = EntriesOf(bytes);
        foreach (ProtoField field in Fields.GetOrAdd((message, record), static key => ProtoField.Of(key.Item1, key.Item2)))
        {
            Field(field, entries[field.Descriptor.FieldNumber]);
        }

        foreach (IGrouping<int, Entry> unknown in entries.Where(group => message.FindFieldByNumber(group.Key) is null))
        {
            json.WriteNull($"field {unknown.Key}");
        }

        json.WriteEndObject();
    }

    private ILookup<int, Entry> EntriesOf(ReadOnlyMemory<byte> bytes)
    {
        List<Entry> entries = [];
        var input = new ProtoInput(bytes);
        while (input.Tag() is not 0 and var tag)
        {
            Count(ref _entries, WireJson.MaxObjects * 4);
            entries.Add(new Entry(tag, input.Value(tag)));
        }

        return entries.ToLookup(entry => WireFormat.GetTagFieldNumber(entry.Tag));
    }

    private void Field(ProtoField field, IEnumerable<Entry> entries)
    {
        string name = field.Descriptor.JsonName;
        if (field.Descriptor.IsRepeated)
        {
            if (field.IsRequired || entries.Any(entry => !field.IsVarint || !entry.Value.IsEmpty))
            {
                json.WriteStartArray(name);
                Items(field, entries);
                json.WriteEndArray();
            }

            return;
        }

        // Some encoders write out an empty string or a zero, which protobuf defines as the same as leaving it out.
        // Beside another value it is a repeat, which other readers may let win.
        bool repeats = entries.Skip(1).Any();
        Entry[] given = [.. entries.Where(entry => field.Descriptor.HasPresence || repeats
            || !(field.IsVarint ? IsVarint(entry) && entry.Value.Span is [0] : IsDelimited(entry) && entry.Value.IsEmpty))];
        if (given.Length == 0 && field is { IsRequired: true, HidesDefault: true })
        {
            json.WritePropertyName(name);
            Number(field, 0);
        }

        foreach (Entry entry in given)
        {
            json.WritePropertyName(name);
            Value(field, entry);
        }
    }

    private void Items(ProtoField field, IEnumerable<Entry> entries)
    {
        if (field.IsVarint)
        {
            EachNumber(entries, number => Number(field, (long)number));
            return;
        }

        foreach (Entry entry in entries)
        {
            Value(field, entry);
        }
    }

    private void Value(ProtoField field, Entry entry)
    {
        if (field.IsVarint ? !IsVarint(entry) : !IsDelimited(entry))
        {
            throw ProtoInput.Malformed();
        }

        switch (field.Descriptor.FieldType)
        {
            case FieldType.Message when field.IsRecord:
                Record(entry.Value, field.Descriptor.MessageType, field.ValueType);
                break;
            case FieldType.Message:
                Channel(entry.Value);
                break;
            case FieldType.String when entry.Value.Length > WireJson.MaxTextBytes:
                throw WireJson.TextTooLong();
            case FieldType.String when json.BytesCommitted + json.BytesPending > MaxJsonBytes:
                throw new ValueException(FaultCodes.TooLarge, "The message holds too much text. Send less.");
            case FieldType.String:
                json.WriteStringValue(ProtoInput.Text(entry.Value.Span));
                break;
            case FieldType.Bytes:
                json.WriteBase64StringValue(entry.Value.Span);
                break;
            default:
                Number(field, (long)new ProtoInput(entry.Value).Varint());
                break;
        }
    }

    private void Number(ProtoField field, long number)
    {
        if (field.ValueType == typeof(bool))
        {
            json.WriteBooleanValue(number != 0);
        }
        else if (field.ValueType.IsEnum && Enum.GetValues(field.ValueType) is var values && number > 0 && number <= values.Length)
        {
            json.WriteStringValue(((Enum)values.GetValue(number - 1)!).WireName());
        }
        else
        {
            json.WriteNumberValue(number);
        }
    }

    private void Channel(ReadOnlyMemory<byte> bytes)
    {
        json.WriteStartArray();
        foreach (IGrouping<int, Entry> entries in EntriesOf(bytes))
        {
            EachNumber(entries.Key == 1 ? entries : throw ProtoInput.Malformed(), number =>
            {
                if (PackedReadings.Unzigzag(number) is not Readings.Missing and var microKwh)
                {
                    json.WriteNumberValue((decimal)microKwh / Readings.PerKwh);
                }
                else
                {
                    json.WriteNullValue();
                }
            });
        }

        json.WriteEndArray();
    }

    /// <summary>A list of numbers may come packed, unpacked or in several parts.</summary>
    private void EachNumber(IEnumerable<Entry> entries, Action<ulong> write)
    {
        foreach (Entry entry in entries)
        {
            var input = new ProtoInput(IsVarint(entry) || IsDelimited(entry) ? entry.Value : throw ProtoInput.Malformed());
            while (!input.AtEnd)
            {
                Count(ref _numbers, WireJson.MaxValues);
                write(input.Varint());
            }
        }
    }

    private readonly record struct Entry(uint Tag, ReadOnlyMemory<byte> Value);
}
