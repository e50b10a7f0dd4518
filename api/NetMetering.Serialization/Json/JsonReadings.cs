using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text.Json;

namespace NetMetering.Serialization.Json;

/// <summary>
/// Reads a channel's numbers, which are nearly all of an interval request's bytes. Commas are found a block at a time and a
/// short number is read as one word, because a loop over digits would mispredict its end for every other reading.
/// </summary>
internal static class JsonReadings
{
    private const int Block = 64;
    private const ulong EachByte = 0x0101010101010101;
    private const ulong ZeroWithPoint = (EachByte * '0') ^ (('.' ^ '0') << 8);

    private static ReadOnlySpan<long> PowersOfTen => [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000];

    /// <summary>Fills <paramref name="readings"/> from the text between the brackets, which has one comma fewer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
        // What follows the number becomes zeros, and so does a point in second place.
        ulong inNumber = ulong.MaxValue >> (64 - (8 * length)), digits = (word ^ ZeroWithPoint) & inNumber;
        if ((NonDigits(digits) | (digits & 0xFF00)) == 0 & (uint)(length - 1) < 8 & length != 2)
        {
            // Under 10 kWh, as nearly all of a home's readings are: the first digit only has to move onto the point.
            return Sum(digits + (0xFFUL * (byte)digits));
        }

        digits = (word ^ (EachByte * '0')) & inNumber;
        ulong marks = NonDigits(digits);
        int point = Math.Min(BitOperations.TrailingZeroCount(marks) >> 3, length);
        ulong whole = digits & ~(ulong.MaxValue << (8 * point)), rest = digits >> (8 * point);
        bool isPlain = (uint)(length - 1) < 8 & (uint)(point - 2) < 6 & point != length - 1 & (byte)digits != 0
            & (marks & (marks - 1)) == 0 & (marks == 0 | (byte)rest == ('.' ^ '0'));

        // The point is taken out, and a zero put in front.
        return isPlain ? Sum((whole << 8) | (digits & (ulong.MaxValue << 8 << (8 * point)))) * PowersOfTen[point - 1] : -1;
    }

    private static ulong NonDigits(ulong digits) => ((digits + (EachByte * (0x80 - 10))) | digits) & (EachByte * 0x80);

    /// <summary>Eight digits, the first in the lowest byte, added up in pairs, fours and eights.</summary>
    private static uint Sum(ulong digits)
    {
        digits = ((digits * ((10 << 8) + 1)) >> 8) & 0x00FF00FF00FF00FF;
        digits = ((digits * ((100 << 16) + 1)) >> 16) & 0x0000FFFF0000FFFF;
        return (uint)((digits * ((10_000UL << 32) + 1)) >> 32);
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
