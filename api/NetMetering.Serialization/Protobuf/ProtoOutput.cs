using System.Runtime.CompilerServices;
using System.Text;
using Google.Protobuf;
using NetMetering.Serialization.Output;

namespace NetMetering.Serialization.Protobuf;

/// <summary>Writes the contracts' types as protobuf fields. A tag of 0 writes a bare value, for packed lists.</summary>
internal static class ProtoOutput
{
    /// <summary>A varint below this takes one byte.</summary>
    private const int OneByte = 0x80;

    public static void Int32(PooledBuffer output, uint tag, int value)
    {
        if (tag != 0)
        {
            Varint(output, tag);
        }

        Varint(output, (ulong)value);
    }

    public static void Boolean(PooledBuffer output, uint tag, bool value) => Int32(output, tag, value ? 1 : 0);

    public static void String(PooledBuffer output, uint tag, string value)
    {
        if (tag < OneByte && value.Length < OneByte && output.GetSpan(2 + value.Length) is var field
            && PlainText.TryWrite(value, field[2..]))
        {
            (field[0], field[1]) = ((byte)tag, (byte)value.Length);
            output.Advance(2 + value.Length);
            return;
        }

        int start = Open(output, tag);
        output.Advance(Encoding.UTF8.GetBytes(value, output.GetSpan(3 * value.Length)));
        Close(output, start);
    }

    public static void Decimal(PooledBuffer output, uint tag, decimal value)
    {
        Span<byte> field = ShortField(output, tag);
        output.Advance(1 + (field[0] = (byte)ValueText.Write(field[1..], value)));
    }

    public static void DateOnly(PooledBuffer output, uint tag, DateOnly value)
    {
        Span<byte> field = ShortField(output, tag);
        output.Advance(1 + (field[0] = (byte)ValueText.Write(field[1..], value)));
    }

    public static void DateTimeOffset(PooledBuffer output, uint tag, DateTimeOffset value)
    {
        Span<byte> field = ShortField(output, tag);
        output.Advance(1 + (field[0] = (byte)ValueText.Write(field[1..], value)));
    }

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

    public static void List<T>(PooledBuffer output, IReadOnlyList<T> items, Action<PooledBuffer, T> write)
    {
        for (int index = 0, count = items.Count; index < count; index++)
        {
            write(output, items[index]);
        }
    }

    public static void Packed<T>(PooledBuffer output, uint tag, IReadOnlyList<T> items, Action<PooledBuffer, T> write)
    {
        int start = Open(output, tag);
        List(output, items, write);
        Close(output, start);
    }

    /// <summary>Starts a field whose length is not yet known, leaving one byte for it.</summary>
    public static int Open(PooledBuffer output, uint tag)
    {
        Varint(output, tag);
        output.Append(0);
        return output.Length;
    }

    /// <summary>Fills in the length. Moving a long value along is cheaper than measuring every value first.</summary>
    public static void Close(PooledBuffer output, int start)
    {
        int length = output.Length - start;
        if (length < OneByte)
        {
            output[start - 1] = (byte)length;
            return;
        }

        int extra = CodedOutputStream.ComputeLengthSize(length) - 1;
        output.GetSpan(extra);
        output.Advance(extra);
        output.Written.Span.Slice(start, length).CopyTo(output.Written.Span[(start + extra)..]);
        output.Truncate(start - 1);
        Varint(output, (ulong)length);
        output.Advance(length);
    }

    private static Span<byte> ShortField(PooledBuffer output, uint tag)
    {
        Varint(output, tag);
        return output.GetSpan(1 + ValueText.MaxLength);
    }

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
