using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using NetMetering.Engine.Arithmetic;

namespace NetMetering.Serialization.Output;

/// <summary>
/// Decimals and dates as UTF-8. A bill has some seventy, and the general formatter would take most of its time.
/// </summary>
internal static class ValueText
{
    /// <summary>Room enough for any of these values.</summary>
    public const int MaxLength = 40;

    private const ulong Zeros = 0x3030303030303030;

    private static readonly uint[] ThreeDigits =
        [.. Enumerable.Range(0, 1_000).Select(number => (uint)((number / 100) | (number / 10 % 10 << 8) | (number % 10 << 16)))];

    /// <summary>Writes what the invariant culture would, trailing zeros included, and returns the length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Write(Span<byte> text, decimal value)
    {
        var parts = DecimalParts.Of(value);
        int scale = parts.Scale;
        if (parts.High != 0 || parts.Low >= 100_000_000 || scale >= 8)
        {
            return WriteLong(text, value);
        }

        // About half of a bill's numbers are zero.
        if (parts.Low == 0)
        {
            BinaryPrimitives.WriteUInt64LittleEndian(text[2..], Zeros);
            (text[0], text[1]) = ((byte)'0', (byte)'.');
            return 1 + scale + Math.Min(scale, 1);
        }

        // Each part is stored as a whole word and the next one overwrites its excess, so no length is branched on.
        ulong digits = EightDigits((uint)parts.Low);
        int sign = parts.IsNegative ? 1 : 0;
        int zeros = Math.Min(BitOperations.TrailingZeroCount(digits) >> 3, 7 - scale), point = sign + 8 - zeros - scale;
        text[0] = (byte)'-';
        BinaryPrimitives.WriteUInt64LittleEndian(text[sign..], (digits | Zeros) >> (8 * zeros));
        BinaryPrimitives.WriteUInt64LittleEndian(text[point..], ((digits | Zeros) >> (8 * (8 - scale)) << 8) | '.');
        return point + scale + Math.Min(scale, 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Write(Span<byte> text, DateOnly day)
    {
        (int year, int month, int dayOfMonth) = day;
        ulong digits = EightDigits((uint)((year * 10_000) + (month * 100) + dayOfMonth)) | Zeros;
        BinaryPrimitives.WriteUInt32LittleEndian(text, (uint)digits);
        BinaryPrimitives.WriteUInt16LittleEndian(text[5..], (ushort)(digits >> 32));
        BinaryPrimitives.WriteUInt16LittleEndian(text[8..], (ushort)(digits >> 48));
        text[4] = text[7] = (byte)'-';
        return 10;
    }

    public static int Write(Span<byte> text, DateTimeOffset instant)
    {
        instant.TryFormat(text, out int length, "yyyy-MM-ddTHH:mm:ss.FFFFFFFzzz", CultureInfo.InvariantCulture);
        return length;
    }

    // Apart, because handing the value on by reference would keep it out of the registers above.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int WriteLong(Span<byte> text, decimal value)
    {
        value.TryFormat(text, out int written, default, CultureInfo.InvariantCulture);
        return written;
    }

    /// <summary>A digit to a byte, the first one lowest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong EightDigits(uint number)
    {
        uint millions = number / 1_000_000, thousands = number / 1_000;
        return (ThreeDigits[millions] >> 8)
            | ((ulong)ThreeDigits[thousands - (1_000 * millions)] << 16)
            | ((ulong)ThreeDigits[number - (1_000 * thousands)] << 40);
    }
}
