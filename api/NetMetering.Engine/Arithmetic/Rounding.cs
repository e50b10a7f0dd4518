using System.Numerics;
using System.Runtime.CompilerServices;

namespace NetMetering.Engine.Arithmetic;

/// <summary>
/// The engine's only rounding: half away from zero, once, at the end. It works on whole numbers, because a product of
/// several decimals can pass their 28 digits and would be rounded twice.
/// </summary>
internal static class Rounding
{
    /// <summary>Zero dollars. It has two places, and so has every sum that starts from it.</summary>
    public const decimal NoMoney = 0.00m;

    private static ReadOnlySpan<ulong> PowersOfTen =>
    [
        1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000, 10_000_000_000, 100_000_000_000,
        1_000_000_000_000, 10_000_000_000_000, 100_000_000_000_000, 1_000_000_000_000_000, 10_000_000_000_000_000,
    ];

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Money ToCents(in Fraction quantity, decimal rate) =>
        new(Round(quantity, DecimalParts.Of(rate), DecimalParts.One, DecimalParts.One, 2));

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Money ToCents(in Fraction quantity, decimal rate, in Proportion share) =>
        new(Round(quantity, DecimalParts.Of(rate), DecimalParts.Of(share.Part), DecimalParts.Of(share.Total), 2));

    /// <summary>For showing a quantity; amounts never start from it.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static decimal ToMillionths(in Fraction quantity, in Proportion share)
    {
        Int128 millionths = Round(quantity, DecimalParts.One, DecimalParts.Of(share.Part), DecimalParts.Of(share.Total), 6);
        return Int128.Abs(millionths) < long.MaxValue ? Readings.ToKwh((long)millionths) : (decimal)millionths / Readings.PerKwh;
    }

    /// <summary>Whole cents, written with exactly two places.</summary>
    public static decimal AsMoney(decimal cents) => cents.Scale == 2 ? cents : decimal.Round(cents, 2) + NoMoney;

    /// <summary>The product as a whole number of units of its last place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Int128 Round(in Fraction quantity, DecimalParts rate, DecimalParts part, DecimalParts total, byte places)
    {
        (DecimalParts count, ulong divisor) = (DecimalParts.Of(quantity.Numerator), (ulong)quantity.Denominator);
        int shift = places + total.Scale - count.Scale - rate.Scale - part.Scale;
        (int up, int down) = (Math.Max(shift, 0), Math.Max(-shift, 0));

        // Nearly every line fits 64 bits, with one to spare for the half that is added.
        bool isNarrow = (count.High | rate.High | part.High | total.High) == 0 && up + down < PowersOfTen.Length
            && Bits(count.Low) + Bits(rate.Low) + Bits(part.Low) + Bits(PowersOfTen[up]) < 64
            && Bits(total.Low) + Bits(divisor) + Bits(PowersOfTen[down]) < 64;
        Int128 size = isNarrow
            ? Divide(count.Low * rate.Low * part.Low * PowersOfTen[up], total.Low * divisor * PowersOfTen[down])
            : DivideWide(quantity, rate, part, total, up, down);
        return count.IsNegative != rate.IsNegative ? -size : size;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Int128 DivideWide(
        in Fraction quantity, DecimalParts rate, DecimalParts part, DecimalParts total, int tensAbove, int tensBelow)
    {
        ReadOnlySpan<UInt128> above = [DecimalParts.Of(quantity.Numerator).Whole, rate.Whole, part.Whole];
        ReadOnlySpan<UInt128> below = [total.Whole, (ulong)quantity.Denominator];
        return Fits128Bits(above, tensAbove) && Fits128Bits(below, tensBelow)
            ? (Int128)Divide(Product<UInt128>(above, tensAbove), Product<UInt128>(below, tensBelow))
            : (Int128)Divide(Product<BigInteger>(above, tensAbove), Product<BigInteger>(below, tensBelow));
    }

    private static bool Fits128Bits(ReadOnlySpan<UInt128> factors, int tens)
    {
        const int MostBitsInTen = 4;
        int bits = MostBitsInTen * tens;
        foreach (UInt128 factor in factors)
        {
            bits += (int)UInt128.Log2(factor) + 1;
        }

        return bits < 128;
    }

    private static T Product<T>(ReadOnlySpan<UInt128> factors, int tens)
        where T : IBinaryInteger<T>
    {
        T product = T.One;
        foreach (UInt128 factor in factors)
        {
            product *= T.CreateChecked(factor);
        }

        for (int most = PowersOfTen.Length - 1; tens > 0; tens -= most)
        {
            product *= T.CreateChecked(PowersOfTen[Math.Min(tens, most)]);
        }

        return product;
    }

    private static T Divide<T>(T dividend, T divisor)
        where T : IBinaryInteger<T> => (dividend + (divisor >> 1)) / divisor;

    private static int Bits(ulong value) => 64 - BitOperations.LeadingZeroCount(value);
}
