using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using NetMetering.Serialization.Output;

namespace NetMetering.Serialization.Protobuf;

/// <summary>Writes the contracts' types as protobuf fields. A tag of 0 writes a bare value, for packed lists.</summary>
/// <remarks>A copy of these methods for each field would not fit the processor's cache, so they are not inlined.</remarks>
internal static class ProtoOutput
{
    /// <summary>A varint below this takes one byte.</summary>
    private const int OneByte = 0x80;

    /// <summary>Enough for field numbers up to <see cref="ProtoField.MaxNumber"/>.</summary>
    private const int MaxTagBytes = 2;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Int32(PooledBuffer output, uint tag, int value)
    {
        if (tag != 0)
        {
            Varint(output, tag);
        }

        Varint(output, (ulong)value);
    }

    public static void Boolean(PooledBuffer output, uint tag, bool value) => Int32(output, tag, value ? 1 : 0);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void String(PooledBuffer output, uint tag, string value)
    {
        Span<byte> text = Open(output, tag, value.Length);
        int start = output.Length;
        output.Advance(PlainText.TryWrite(value, text) ? value.Length : Encoded(output, value));
        Close(output, start);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Decimal(PooledBuffer output, uint tag, decimal value) =>
        CloseShort(output, ValueText.Write(Open(output, tag, ValueText.MaxLength), value));

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void DateOnly(PooledBuffer output, uint tag, DateOnly value) =>
        CloseShort(output, ValueText.Write(Open(output, tag, ValueText.MaxLength), value));

    public static void DateTimeOffset(PooledBuffer output, uint tag, DateTimeOffset value) =>
        CloseShort(output, ValueText.Write(Open(output, tag, ValueText.MaxLength), value));

    public static void Readings(PooledBuffer output, uint tag, Readings value)
    {
        (int message, int list) = (Open(output, tag), Open(output, PackedReadings.Tag));
        foreach (long reading in value.MicroKwh)
        {
            Varint(output, (ulong)((reading << 1) ^ (reading >> 63)));
        }

        Close(output, list);
        Close(output, message);
    }

    public static void Record<T>(PooledBuffer output, uint tag, T value, Action<PooledBuffer, T> write)
    {
        int start = Open(output, tag);
        write(output, value);
        Close(output, start);
    }

    /// <summary>Starts a field whose length is not yet known, leaving one byte for it.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Open(PooledBuffer output, uint tag)
    {
        Open(output, tag, 0);
        return output.Length;
    }

    /// <summary>Fills in the length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Close(PooledBuffer output, int start)
    {
        if (output.Length - start < OneByte)
        {
            output[start - 1] = (byte)(output.Length - start);
        }
        else
        {
            CloseLong(output, start);
        }
    }

    /// <summary>Also gives room for the value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<byte> Open(PooledBuffer output, uint tag, int room)
    {
        Span<byte> field = output.Next(MaxTagBytes + 1 + room);
        bool isShort = tag < OneByte;
        (field[0], field[1]) = ((byte)(isShort ? tag : tag | 0x80), (byte)(tag >> 7));
        int header = isShort ? 2 : 3;
        output.Advance(header);
        return MemoryMarshal.CreateSpan(ref field[header - 1], room + 1)[1..];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CloseShort(PooledBuffer output, int length)
    {
        output[output.Length - 1] = (byte)length;
        output.Advance(length);
    }

    /// <summary>Moving a long value along is cheaper than measuring every value first.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void CloseLong(PooledBuffer output, int start)
    {
        int length = output.Length - start, extra = BitOperations.Log2((uint)length) / 7;
        output.GetSpan(extra);
        output.Truncate(start);
        Span<byte> value = output.Next(length + extra);
        value[..length].CopyTo(value[extra..]);
        output.Truncate(start - 1);
        Varint(output, (ulong)length);
        output.Advance(length);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int Encoded(PooledBuffer output, string value) => Encoding.UTF8.GetBytes(value, output.Next(3 * value.Length));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Varint(PooledBuffer output, ulong value)
    {
        for (; value >= OneByte; value >>= 7)
        {
            output.Append((byte)(value | 0x80));
        }

        output.Append((byte)value);
    }
}
