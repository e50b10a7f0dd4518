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

    private static readonly ulong[] PowersOfTen = [.. Enumerable.Range(0, 19).Select(power => (ulong)BigInteger.Pow(10, power))];

    public static Money ToCents(in Fraction quantity, decimal rate) => new(Round(quantity, rate, Proportion.Whole, 2));

    public static Money ToCents(in Fraction quantity, decimal rate, in Proportion share) => new(Round(quantity, rate, share, 2));

    /// <summary>For showing a quantity; amounts never start from it.</summary>
    public static decimal ToMillionths(in Fraction quantity, in Proportion share)
    {
        Int128 millionths = Round(quantity, 1, share, 6);
        return Int128.Abs(millionths) < long.MaxValue ? Readings.ToKwh((long)millionths) : (decimal)millionths / Readings.PerKwh;
    }

    /// <summary>Whole cents, written with exactly two places.</summary>
    public static decimal AsMoney(decimal cents) => cents.Scale == 2 ? cents : decimal.Round(cents, 2) + NoMoney;

    /// <summary>The product as a whole number of units of its last place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Int128 Round(Fraction quantity, decimal rate, Proportion share, byte places)
    {
        DecimalParts a = DecimalParts.Of(quantity.Numerator), b = DecimalParts.Of(rate);
        DecimalParts part = DecimalParts.Of(share.Part), total = DecimalParts.Of(share.Total);
        ulong divisor = (ulong)quantity.Denominator;
        int shift = places + total.Scale - a.Scale - b.Scale - part.Scale;
        (int up, int down) = (Math.Max(shift, 0), Math.Max(-shift, 0));

        // Nearly every line fits 64 bits, with one to spare for the half that is added.
        bool isNarrow = (a.High | b.High | part.High | total.High) == 0 && up + down < PowersOfTen.Length
            && Bits(a.Low) + Bits(b.Low) + Bits(part.Low) + Bits(PowersOfTen[up]) < 64
            && Bits(total.Low) + Bits(divisor) + Bits(PowersOfTen[down]) < 64;
        Int128 size = isNarrow
            ? Divide(a.Low * b.Low * part.Low * PowersOfTen[up], total.Low * divisor * PowersOfTen[down])
            : DivideWide([a.Whole, b.Whole, part.Whole], up, [total.Whole, divisor], down);
        return a.IsNegative != b.IsNegative ? -size : size;
    }

    private static Int128 DivideWide(ReadOnlySpan<UInt128> above, int tensAbove, ReadOnlySpan<UInt128> below, int tensBelow) =>
        Fits128Bits(above, tensAbove) && Fits128Bits(below, tensBelow)
            ? (Int128)Divide(Product<UInt128>(above, tensAbove), Product<UInt128>(below, tensBelow))
            : (Int128)Divide(Product<BigInteger>(above, tensAbove), Product<BigInteger>(below, tensBelow));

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
