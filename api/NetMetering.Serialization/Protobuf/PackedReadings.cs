using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text.Json;

namespace NetMetering.Serialization.Protobuf;

/// <summary>
/// Reads a channel's packed sint64 values, which are nearly all of an interval request's bytes. Only a varint's last byte has
/// its top bit clear, so the ends are found a block at a time, and several values are then decoded at once.
/// </summary>
internal static class PackedReadings
{
    /// <summary>Field 1, length-delimited.</summary>
    public const uint Tag = 10;

    public const int Block = 64;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int CountOf(ReadOnlySpan<byte> packed)
    {
        int count = packed is [.., >= 0x80] ? throw new JsonException() : 0;
        for (; packed.Length >= Block; packed = packed[Block..])
        {
            count += BitOperations.PopCount(EndsIn(packed));
        }

        foreach (byte next in packed)
        {
            count += next < 0x80 ? 1 : 0;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Read(ReadOnlySpan<byte> packed, Span<long> readings)
    {
        (int bytes, int values) = SmallReadings.Read(packed, readings);
        readings = readings[values..];
        Gather(packed[bytes..], readings);
        Span<Vector<ulong>> lanes = MemoryMarshal.Cast<long, Vector<ulong>>(readings);
        foreach (ref Vector<ulong> words in lanes)
        {
            words = Decode(words);
        }

        foreach (ref long word in readings[(lanes.Length * Vector<ulong>.Count)..])
        {
            word = (long)Decode(new Vector<ulong>((ulong)word))[0];
        }
    }

    /// <summary>Copies the first eight bytes of each varint to its word. No reading in range is longer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather(ReadOnlySpan<byte> packed, Span<long> words)
    {
        int start = 0, count = 0;
        for (int block = 0; block + Block + sizeof(long) < packed.Length && count + Block < words.Length; block += Block)
        {
            // The loop's condition has checked every place that is read or written here. Going by fours spares a branch
            // for each value; what is taken past the last end is overwritten later.
            ulong ends = EndsIn(packed[block..]);
            if (ends == 0)
            {
                throw new JsonException();
            }

            ref byte after = ref Unsafe.Add(ref MemoryMarshal.GetReference(packed), block + 1);
            ref long word = ref Unsafe.Add(ref MemoryMarshal.GetReference(words), count);
            word = BinaryPrimitives.ReadInt64LittleEndian(packed[start..]);
            (start, count) = (block + Block - BitOperations.LeadingZeroCount(ends), count + BitOperations.PopCount(ends));
            for (; ends != 0; word = ref Unsafe.Add(ref word, 4))
            {
                Unsafe.Add(ref word, 1) = WordAfterEnd(ref after, ref ends);
                Unsafe.Add(ref word, 2) = WordAfterEnd(ref after, ref ends);
                Unsafe.Add(ref word, 3) = WordAfterEnd(ref after, ref ends);
                Unsafe.Add(ref word, 4) = WordAfterEnd(ref after, ref ends);
            }
        }

        for (; count < words.Length; count++)
        {
            int length = packed[start..].IndexOfAnyInRange<byte>(0, 0x7F) + 1;
            words[count] = 0;
            for (int index = 0; index < Math.Min(length, sizeof(long)); index++)
            {
                words[count] |= (long)packed[start + index] << (8 * index);
            }

            start += length;
        }
    }

    /// <summary>Takes the first end out of <paramref name="ends"/>. Without one, it reads just past the block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long WordAfterEnd(ref byte afterBlockStart, ref ulong ends)
    {
        long word = Unsafe.ReadUnaligned<long>(ref Unsafe.Add(ref afterBlockStart, (nuint)ulong.TrailingZeroCount(ends)));
        ends &= ends - 1;
        return BitConverter.IsLittleEndian ? word : BinaryPrimitives.ReverseEndianness(word);
    }

    /// <summary>A bit for each byte of a block that ends a value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong EndsIn(ReadOnlySpan<byte> block) =>
        ~(Vector256.Create(block).ExtractMostSignificantBits()
            | ((ulong)Vector256.Create(block[32..]).ExtractMostSignificantBits() << 32));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<ulong> Decode(Vector<ulong> words)
    {
        Vector<ulong> one = Vector<ulong>.One, ends = ~words & Each(0x8080808080808080);
        words &= Vector.EqualsAny(ends, Vector<ulong>.Zero) ? throw new JsonException() : ends ^ (ends - one);

        // The seven-bit groups are closed up in pairs, fours and eights, and the sign is taken from the lowest bit.
        words = (words & Each(0x007F007F007F007F)) | ((words & Each(0x7F007F007F007F00)) >>> 1);
        words = (words & Each(0x00003FFF00003FFF)) | ((words & Each(0x3FFF00003FFF0000)) >>> 2);
        words = (words & Each(0x000000000FFFFFFF)) | ((words & Each(0x0FFFFFFF00000000)) >>> 4);
        return (words >>> 1) ^ -(words & one);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector<ulong> Each(ulong bits) => new(bits);
    }
}
