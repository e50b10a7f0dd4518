using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Google.Protobuf;
using NetMetering.Formats.Json;

namespace NetMetering.Formats.Protobuf;

/// <summary>Reads protobuf values as the contracts' types. Whatever it cannot take is a <see cref="JsonException"/>.</summary>
internal sealed class ProtoInput
{
    private static readonly UTF8Encoding StrictUtf8 = new(false, throwOnInvalidBytes: true);

    private readonly byte[] _bytes;
    private int _at;
    private int _end;
    private int _objects;

    public ProtoInput(ReadOnlyMemory<byte> message)
    {
        MemoryMarshal.TryGetArray(message, out ArraySegment<byte> segment);
        (_bytes, _at, _end) = (segment.Array ?? [], segment.Offset, segment.Offset + segment.Count);
    }

    public bool AtEnd => _at == _end;

    public int Remaining => _end - _at;

    public static ValueException Malformed() =>
        new(FaultCodes.MalformedMessage, "This is not a valid protobuf message of the call's type. Generate the client from proto/.");

    /// <summary>The next field's tag, or 0 at the end of the message.</summary>
    public uint Tag() => AtEnd ? 0 : Varint() is >= 8 and <= uint.MaxValue and var tag ? (uint)tag : throw Malformed();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Varint() => _at < _end && _bytes[_at] < 0x80 ? _bytes[_at++] : LongVarint();

    /// <summary>The bytes of a field's value, without their length.</summary>
    public ReadOnlyMemory<byte> Value(uint tag)
    {
        int start = _at;
        switch (WireFormat.GetTagWireType(tag))
        {
            case WireFormat.WireType.Varint:
                Varint();
                return _bytes.AsMemory(start.._at);
            case WireFormat.WireType.LengthDelimited:
                int length = Length();
                return _bytes.AsMemory(Skip(length), length);
            case var type and (WireFormat.WireType.Fixed32 or WireFormat.WireType.Fixed64):
                Skip(type == WireFormat.WireType.Fixed32 ? 4 : 8);
                return _bytes.AsMemory(start.._at);
            default:
                throw Malformed();
        }
    }

    public int Int32() => (long)Varint() is var number && number == (int)number ? (int)number : throw new JsonException();

    public bool Boolean() => Varint() != 0;

    public int Choice(int count) => Varint() - 1 is var index && index < (ulong)count ? (int)index : throw new JsonException();

    public string String() => Text(Delimited());

    public decimal Decimal() => ExactNumber.Parse(Delimited());

    public DateOnly DateOnly() => DateConverter.TryParse(Delimited(), out DateOnly day) ? day : throw new JsonException();

    public DateTimeOffset DateTimeOffset() =>
        JsonSerializer.Deserialize<DateTimeOffset>([(byte)'"', .. Delimited(), (byte)'"'], WireJson.Reading);

    public byte[] Bytes() => Delimited().ToArray();

    public Readings Readings()
    {
        int outer = Enter();
        long[] readings = Tag() switch
        {
            0 => [],
            PackedReadings.Tag => PackedReadings.Read(Delimited()),
            _ => throw new JsonException(),
        };
        Leave(outer);
        return Contracts.Readings.FromMicroKwh(readings);
    }

    public T Record<T>(Func<ProtoInput, T> read)
    {
        if (++_objects > WireJson.MaxObjects)
        {
            throw new JsonException();
        }

        int outer = Enter();
        T record = read(this);
        Leave(outer);
        return record;
    }

    /// <summary>The values of a repeated field, as long as they follow each other.</summary>
    public List<T> List<T>(uint tag, Func<ProtoInput, T> read)
    {
        List<T> items = [];
        int before;
        do
        {
            items.Add(items.Count < WireJson.MaxListItems ? read(this) : throw new JsonException());
            before = _at;
        }
        while (Tag() == tag);
        _at = before;
        return items;
    }

    public List<T> Packed<T>(Func<ProtoInput, T> read)
    {
        int outer = Enter();
        List<T> items = [];
        do
        {
            items.Add(items.Count < WireJson.MaxListItems ? read(this) : throw new JsonException());
        }
        while (!AtEnd);
        Leave(outer);
        return items;
    }

    public static string Text(ReadOnlySpan<byte> utf8)
    {
        try
        {
            return StrictUtf8.GetString(utf8);
        }
        catch (DecoderFallbackException)
        {
            throw Malformed();
        }
    }

    private ReadOnlySpan<byte> Delimited()
    {
        int length = Length();
        return _bytes.AsSpan(Skip(length), length);
    }

    private int Length() => Varint() is var length && length <= (ulong)(_end - _at) ? (int)length : throw Malformed();

    private int Skip(int count) => count <= _end - _at ? (_at += count) - count : throw Malformed();

    private int Enter()
    {
        (int length, int outer) = (Length(), _end);
        _end = _at + length;
        return outer;
    }

    private void Leave(int outer) => _end = AtEnd ? outer : throw new JsonException();

    private ulong LongVarint()
    {
        ulong value = 0;
        for (int shift = 0; shift < 64 && _at < _end; shift += 7)
        {
            byte next = _bytes[_at++];
            value |= (next & 0x7FUL) << shift;
            if (next < 0x80)
            {
                return value;
            }
        }

        throw Malformed();
    }
}
