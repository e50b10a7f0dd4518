using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text.Json;

namespace NetMetering.Formats.Json;

/// <summary>
/// Reads a channel's numbers, which are nearly all of an interval request's bytes. Commas are found a block at a time and a
/// short number is read as one word, because a loop over digits would mispredict its end for every other reading.
/// </summary>
internal static class JsonReadings
{
    private const int Block = 64;
    private const ulong EachByte = 0x0101010101010101;

    private static ReadOnlySpan<long> PowersOfTen => [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000];

    /// <summary>Fills <paramref name="readings"/> from the text between the brackets, which has one comma fewer.</summary>
    public static void Read(ReadOnlySpan<byte> items, Span<long> readings)
    {
        int start = 0, count = 0;
        var comma = Vector256.Create((byte)',');
        for (int block = 0; block + Block + sizeof(ulong) < items.Length; block += Block)
        {
            ulong commas = Vector256.Equals(Vector256.Create(items[block..]), comma).ExtractMostSignificantBits()
                | ((ulong)Vector256.Equals(Vector256.Create(items[(block + 32)..]), comma).ExtractMostSignificantBits() << 32);
            for (; commas != 0; commas &= commas - 1)
            {
                int end = block + BitOperations.TrailingZeroCount(commas);
                start += items[start] == ' ' ? 1 : 0;
                long reading = Short(BinaryPrimitives.ReadUInt64LittleEndian(items[start..]), end - start);
                readings[count++] = reading >= 0 ? reading : Any(items[start..end]);
                start = end + 1;
            }
        }

        items = items[start..];
        foreach (Range item in items.Split((byte)','))
        {
            readings[count++] = Any(items[item]);
        }
    }

    /// <summary>The millionths in a number of up to 7 characters, or 8 with a point. Negative for any other text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Short(ulong word, int length)
    {
        // What follows the number becomes zeros, and each byte that is no digit gets a mark.
        ulong digits = (word ^ (EachByte * '0')) & (ulong.MaxValue >> (64 - (8 * length)));
        ulong marks = ((digits + (EachByte * (0x80 - 10))) | digits) & (EachByte * 0x80);
        int point = Math.Min(BitOperations.TrailingZeroCount(marks) >> 3, length);

        ulong whole = digits & ~(ulong.MaxValue << (8 * point)), rest = digits >> (8 * point);
        bool isPlain = (uint)(length - 1) < 8 & (uint)(point - 1) < 7 & point != length - 1 & (point == 1 | (byte)digits != 0)
            & (marks & (marks - 1)) == 0 & (marks == 0 | (byte)rest == ('.' ^ '0'));

        // With the point taken out and a zero put in front, the eight digits are added up in pairs, fours and eights.
        digits = (whole << 8) | (digits & (ulong.MaxValue << 8 << (8 * point)));
        digits = ((digits * 10) + (digits >> 8)) & 0x00FF00FF00FF00FF;
        digits = ((digits * 100) + (digits >> 16)) & 0x0000FFFF0000FFFF;
        return isPlain ? (uint)((digits * 10_000) + (digits >> 32)) * PowersOfTen[point - 1] : -1;
    }

    private static long Any(ReadOnlySpan<byte> item)
    {
        item = item.Trim(" \t\r\n"u8);
        if (PlainNumber.At(item) is { Length: > 0, Scale: <= 6, Digits: < 1_000_000_000_000 } number
            && number.Length == item.Length)
        {
            return (long)number.Digits * PowersOfTen[6 - number.Scale];
        }

        var reader = new Utf8JsonReader(item);
        return reader.Read() && reader.BytesConsumed == item.Length
            ? ReadingsConverter.ReadOne(ref reader)
            : throw new JsonException();
    }
}
