using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text.Json;

namespace NetMetering.Formats.Protobuf;

/// <summary>
/// Reads a channel's packed sint64 values, which are nearly all of an interval request's bytes. Each ends with the one byte
/// of it whose top bit is clear, so their ends are found a block at a time and each is read as one word, with no branch.
/// </summary>
internal static class PackedReadings
{
    /// <summary>Field 1, length-delimited.</summary>
    public const uint Tag = 10;

    private const int Block = 64;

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

    public static void Read(ReadOnlySpan<byte> packed, Span<long> readings)
    {
        int start = 0, count = 0;
        for (int block = 0; block + Block + sizeof(ulong) <= packed.Length; block += Block)
        {
            for (ulong ends = EndsIn(packed[block..]); ends != 0; ends &= ends - 1)
            {
                readings[count++] = First(BinaryPrimitives.ReadUInt64LittleEndian(packed[start..]));
                start = block + BitOperations.TrailingZeroCount(ends) + 1;
            }
        }

        // The last few are read from a copy, with room behind them for a whole word.
        Span<byte> last = stackalloc byte[Block + (3 * sizeof(ulong))];
        for (bool fits = packed[start..].TryCopyTo(last[..^sizeof(ulong)]); count < readings.Length; count++)
        {
            readings[count] = fits ? First(BinaryPrimitives.ReadUInt64LittleEndian(last)) : throw new JsonException();
            last = last[(last.IndexOfAnyInRange<byte>(0, 0x7F) + 1)..];
        }
    }

    public static long Unzigzag(ulong value) => (long)(value >> 1) ^ -(long)(value & 1);

    private static ulong EndsIn(ReadOnlySpan<byte> block) =>
        ~(Vector256.Create(block).ExtractMostSignificantBits()
            | ((ulong)Vector256.Create(block[32..]).ExtractMostSignificantBits() << 32));

    /// <summary>The value that a word starts with. Any reading in range takes at most its eight bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long First(ulong word)
    {
        ulong ends = ~word & 0x8080808080808080;
        word &= ends != 0 ? ends ^ (ends - 1) : throw new JsonException();

        // The seven-bit groups are closed up in pairs, fours and eights.
        word = (word & 0x007F007F007F007F) | ((word & 0x7F007F007F007F00) >> 1);
        word = (word & 0x00003FFF00003FFF) | ((word & 0x3FFF00003FFF0000) >> 2);
        return Unzigzag((word & 0x000000000FFFFFFF) | ((word & 0x0FFFFFFF00000000) >> 4));
    }
}
