using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static NetMetering.Serialization.Protobuf.PackedReadings;

namespace NetMetering.Serialization.Protobuf;

/// <summary>
/// The quick way through packed readings that take at most four bytes each. That is up to 134 kWh, and so nearly all of them.
/// </summary>
internal static class SmallReadings
{
    private const int Group = 8;
    private const int BlocksInBatch = 16;

    // For each set of ends in a group of bytes, two shuffles that bring the four bytes after each end together.
    private static readonly byte[] Shuffles =
    [
        .. from ends in Enumerable.Range(0, 1 << Group)
           let places = Enumerable.Range(0, Group).OrderBy(place => ((ends >> place) & 1) == 0)
           from place in places
           from offset in Enumerable.Range(1, sizeof(uint))
           select (byte)(place + offset),
    ];

    /// <summary>Says how far it got. It stops short of a longer value, and of the last few.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (int Bytes, int Values) Read(ReadOnlySpan<byte> packed, Span<long> readings)
    {
        Span<uint> words = stackalloc uint[(BlocksInBatch + 1) * Block];
        (int bytes, int values) = (0, 0);
        while (Math.Min(BlocksInBatch, (packed.Length - bytes - Group) / Block) is > 0 and var blocks)
        {
            // The word after the last end belongs to the next batch.
            ReadOnlySpan<byte> batch = packed.Slice(bytes, (blocks * Block) + Group);
            int count = Gather(batch, words);
            if (count == 0 || values + count + Vector<uint>.Count > readings.Length
                || !TryDecode(words, count, readings[values..]))
            {
                break;
            }

            (bytes, values) = (bytes + batch[..^Group].LastIndexOfAnyInRange<byte>(0, 0x7F) + 1, values + count);
        }

        return (bytes, values);
    }

    /// <summary>Copies the first four bytes of each value to its word, and counts the values that end in the blocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Gather(ReadOnlySpan<byte> batch, Span<uint> words)
    {
        words[0] = MemoryMarshal.Read<uint>(batch);
        ref byte shuffles = ref MemoryMarshal.GetArrayDataReference(Shuffles);
        nuint count = 0;
        for (; batch.Length >= Block + Group; batch = batch[Block..])
        {
            // These two cuts check every place that is read or written below.
            ref byte block = ref MemoryMarshal.GetReference(batch[..(Block + Group)]);
            ref uint first = ref MemoryMarshal.GetReference(words[..((int)count + 1 + Block)]);
            ulong ends = EndsIn(batch);
            for (nuint group = 0; group < Block; group += Group, ends >>= Group)
            {
                var bytes = Vector128.LoadUnsafe(ref block, group);
                nuint shuffle = (nuint)(byte)ends * 32;
                Vector128.ShuffleNative(bytes, Vector128.LoadUnsafe(ref shuffles, shuffle)).AsUInt32()
                    .StoreUnsafe(ref first, count + 1);
                Vector128.ShuffleNative(bytes, Vector128.LoadUnsafe(ref shuffles, shuffle + 16)).AsUInt32()
                    .StoreUnsafe(ref first, count + 5);
                count += (uint)BitOperations.PopCount((byte)ends);
            }
        }

        return (int)count;
    }

    /// <summary>False if a value is longer than its word. It may write a few readings too many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool TryDecode(Span<uint> words, int count, Span<long> readings)
    {
        words.Slice(count, Vector<uint>.Count).Clear();
        Span<Vector<uint>> lanes = MemoryMarshal.Cast<uint, Vector<uint>>(words[..(count + Vector<uint>.Count - 1)]);
        ref Vector<long> next =
            ref MemoryMarshal.GetReference(MemoryMarshal.Cast<long, Vector<long>>(readings)[..(2 * lanes.Length)]);
        Vector<uint> one = Vector<uint>.One, fewestEnds = one;
        foreach (Vector<uint> bytes in lanes)
        {
            // As in PackedReadings: cut at the first end, close up the seven-bit groups, and take the sign from the lowest bit.
            Vector<uint> ends = ~bytes & Each(0x80808080), bits = bytes & (ends ^ (ends - one));
            fewestEnds = Vector.Min(fewestEnds, ends);
            bits = (bits & Each(0x007F007F)) | ((bits & Each(0x7F007F00)) >>> 1);
            bits = (bits & Each(0x00003FFF)) | ((bits & Each(0x3FFF0000)) >>> 2);
            var values = Vector.AsVectorInt32((bits >>> 1) ^ -(bits & one));
            (next, Unsafe.Add(ref next, 1)) = (Vector.WidenLower(values), Vector.WidenUpper(values));
            next = ref Unsafe.Add(ref next, 2);
        }

        return fewestEnds == one;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector<uint> Each(uint bits) => new(bits);
    }
}
