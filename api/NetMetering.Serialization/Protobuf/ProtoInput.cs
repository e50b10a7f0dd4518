using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using Google.Protobuf;
using NetMetering.Serialization.Input;
using NetMetering.Serialization.Json;
using NetMetering.Serialization.Output;

namespace NetMetering.Serialization.Protobuf;

/// <summary>Reads protobuf values as the contracts' types. Whatever it cannot take is a <see cref="JsonException"/>.</summary>
/// <remarks>A copy of these methods for each field would not fit the processor's cache, so they are not inlined.</remarks>
internal sealed class ProtoInput(ReadOnlyMemory<byte> message) : WireInput(message)
{
    private static readonly UTF8Encoding StrictUtf8 = new(false, throwOnInvalidBytes: true);
    private static readonly TariffCache Tariffs = new(TariffCache.DefaultBytes);

    private int _objects;

    public static ValueException Malformed() =>
        new(FaultCodes.MalformedMessage,
            "This is not a valid protobuf message of the call's type. Generate the client from proto/.");

    /// <summary>The next field's tag, or 0 at the end of the message.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public uint Tag()
    {
        const uint Lowest = 8;
        if (AtEnd)
        {
            return 0;
        }

        ulong tag = Varint();
        return tag - Lowest <= uint.MaxValue - Lowest ? (uint)tag : throw Malformed();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Varint() => At < End && Buffer[At] < 0x80 ? Buffer[At++] : LongVarint();

    /// <summary>The bytes of a field's value, without their length.</summary>
    public ReadOnlyMemory<byte> Value(uint tag)
    {
        int start = At;
        switch (WireFormat.GetTagWireType(tag))
        {
            case WireFormat.WireType.Varint:
                Varint();
                return Buffer.AsMemory(start..At);
            case WireFormat.WireType.LengthDelimited:
                int length = Length();
                return Buffer.AsMemory(Skip(length), length);
            case var type and (WireFormat.WireType.Fixed32 or WireFormat.WireType.Fixed64):
                Skip(type == WireFormat.WireType.Fixed32 ? 4 : 8);
                return Buffer.AsMemory(start..At);
            default:
                throw Malformed();
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public int Int32() => (long)Varint() is var number && number == (int)number ? (int)number : throw new JsonException();

    public bool Boolean() => Varint() != 0;

    public int Choice(int count) => Varint() - 1 is var index && index < (ulong)count ? (int)index : throw new JsonException();

    /// <summary>Whether empty text counts as given depends on the field, so that is left to the library.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public string String() => Delimited() is not { IsEmpty: false } utf8 ? throw new JsonException()
        : Ascii.IsValid(utf8) ? PlainText.Read(utf8)
        : Text(utf8);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public decimal Decimal() => ExactNumber.Parse(Delimited());

    [MethodImpl(MethodImplOptions.NoInlining)]
    public DateOnly DateOnly() => DateConverter.TryParse(Delimited(), out DateOnly day) ? day : throw new JsonException();

    public DateTimeOffset DateTimeOffset() =>
        Delimited() is var text && !text.Contains((byte)'\\')
            ? JsonSerializer.Deserialize<DateTimeOffset>([(byte)'"', .. text, (byte)'"'], WireJson.Reading)
            : throw new JsonException();

    public byte[] Bytes() => Delimited().ToArray();

    public Readings Readings()
    {
        int outer = Enter();
        ReadOnlySpan<byte> packed = Tag() switch
        {
            0 => [],
            PackedReadings.Tag => Delimited(),
            _ => throw new JsonException(),
        };
        Leave(outer);
        Memory<long> readings = RentReadings(PackedReadings.CountOf(packed));
        PackedReadings.Read(packed, readings.Span);
        return Contracts.Readings.FromMicroKwh(readings);
    }

    public Tariff Tariff(Func<ProtoInput, Tariff> read)
    {
        int start = At;
        ReadOnlySpan<byte> message = Delimited();
        if (Tariffs.Find(message) is { } known)
        {
            return known;
        }

        At = start;
        int outer = EnterRecord();
        Tariff tariff = read(this);
        Leave(outer);
        return Tariffs.Keep(message, tariff);
    }

    /// <summary>Reads on inside a length-delimited value, and gives what <see cref="Leave"/> needs.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public int Enter()
    {
        (int length, int outer) = (Length(), End);
        End = At + length;
        return outer;
    }

    public int EnterRecord() => ++_objects <= WireJson.MaxObjects ? Enter() : throw new JsonException();

    public void Leave(int outer) => End = AtEnd ? outer : throw new JsonException();

    /// <summary>Whether a packed list goes on after <paramref name="count"/> values.</summary>
    public bool NextPacked(int count) => !AtEnd && HasRoomAfter(count);

    /// <summary>Moves to a repeated field's next value, if that follows at once.</summary>
    public bool NextRepeated(uint tag, int count)
    {
        int before = At;
        if (Tag() == tag)
        {
            return HasRoomAfter(count);
        }

        At = before;
        return false;
    }

    private static bool HasRoomAfter(int count) => count < WireJson.MaxListItems ? true : throw new JsonException();

    private static string Text(ReadOnlySpan<byte> utf8)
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<byte> Delimited()
    {
        int length = Length();
        return Buffer.AsSpan(Skip(length), length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Length() => Varint() is var length && length <= (ulong)(End - At) ? (int)length : throw Malformed();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Skip(int count) => count <= End - At ? (At += count) - count : throw Malformed();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private ulong LongVarint()
    {
        ulong value = 0;
        for (int shift = 0; shift < 64 && At < End; shift += 7)
        {
            byte next = Buffer[At++];
            value |= (next & 0x7FUL) << shift;
            if (next < 0x80)
            {
                return value;
            }
        }

        throw Malformed();
    }
}
