using System.Numerics;

namespace NetMetering.Engine.Arithmetic;

/// <summary>
/// The engine's only rounding: half away from zero, once, at the end. It works on whole numbers, because a product of
/// several decimals can pass their 28 digits and would be rounded twice.
/// </summary>
internal static class Rounding
{
    /// <summary>Zero dollars. It has two places, and so has every sum that starts from it.</summary>
    public const decimal NoMoney = 0.00m;

    private static readonly UInt128[] PowersOfTen =
        [.. Enumerable.Range(0, 39).Select(power => (UInt128)BigInteger.Pow(10, power))];

    public static decimal ToCents(Fraction quantity, decimal rate) => Round(quantity, rate, Proportion.Whole, 2);

    public static decimal ToCents(Fraction quantity, decimal rate, Proportion share) => Round(quantity, rate, share, 2);

    /// <summary>For showing a quantity; amounts never start from it.</summary>
    public static decimal ToMillionths(Fraction quantity, Proportion share)
    {
        decimal rounded = Round(quantity, 1, share, 6);
        return Math.Abs(rounded) < 1e12m ? Readings.ToKwh((long)(rounded * Readings.PerKwh)) : rounded;
    }

    /// <summary>Whole cents, written with exactly two places.</summary>
    public static decimal AsMoney(decimal cents) => cents.Scale == 2 ? cents : decimal.Round(cents, 2) + NoMoney;

    private static decimal Round(Fraction quantity, decimal rate, Proportion share, byte places)
    {
        UInt128 a = Digits(quantity.Numerator), b = Digits(rate), part = Digits(share.Part), total = Digits(share.Total);
        UInt128 divisor = (ulong)quantity.Denominator;
        int shift = places + share.Total.Scale - quantity.Numerator.Scale - rate.Scale - share.Part.Scale;
        (int up, int down) = (Math.Max(shift, 0), Math.Max(-shift, 0));

        // A power of ten takes under 4 bits; the margin leaves room for the half that is added.
        bool fits = Bits(a) + Bits(b) + Bits(part) + (4 * up) < 126 && Bits(total) + Bits(divisor) + (4 * down) < 126;
        UInt128 result = fits
            ? Divide(a * b * part * PowersOfTen[up], total * divisor * PowersOfTen[down])
            : (UInt128)Divide(
                (BigInteger)a * b * part * BigInteger.Pow(10, up), (BigInteger)total * divisor * BigInteger.Pow(10, down));

        bool negative = result != 0 && decimal.IsNegative(quantity.Numerator) != decimal.IsNegative(rate);
        return new decimal((int)result, (int)(result >> 32), (int)checked((uint)(result >> 64)), negative, places);
    }

    private static T Divide<T>(T dividend, T divisor)
        where T : IBinaryInteger<T> => (dividend + (divisor >> 1)) / divisor;

    private static int Bits(UInt128 value) => 128 - (int)UInt128.LeadingZeroCount(value);

    private static UInt128 Digits(decimal value)
    {
        Span<int> bits = stackalloc int[4];
        decimal.GetBits(value, bits);
        return new UInt128((uint)bits[2], ((ulong)(uint)bits[1] << 32) | (uint)bits[0]);
    }
}
