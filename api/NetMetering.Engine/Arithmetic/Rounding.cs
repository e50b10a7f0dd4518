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

    private static readonly ulong[] PowersOfTen = [.. Enumerable.Range(0, 19).Select(power => (ulong)BigInteger.Pow(10, power))];

    public static Money ToCents(Fraction quantity, decimal rate) => ToCents(quantity, rate, Proportion.Whole);

    public static Money ToCents(Fraction quantity, decimal rate, Proportion share) => new(Round(quantity, rate, share, 2));

    /// <summary>For showing a quantity; amounts never start from it.</summary>
    public static decimal ToMillionths(Fraction quantity, Proportion share)
    {
        Int128 millionths = Round(quantity, 1, share, 6);
        return Int128.Abs(millionths) < long.MaxValue ? Readings.ToKwh((long)millionths) : (decimal)millionths / Readings.PerKwh;
    }

    /// <summary>Whole cents, written with exactly two places.</summary>
    public static decimal AsMoney(decimal cents) => cents.Scale == 2 ? cents : decimal.Round(cents, 2) + NoMoney;

    /// <summary>The product as a whole number of units of its last place.</summary>
    private static Int128 Round(Fraction quantity, decimal rate, Proportion share, byte places)
    {
        DecimalParts a = DecimalParts.Of(quantity.Numerator), b = DecimalParts.Of(rate);
        DecimalParts part = DecimalParts.Of(share.Part), total = DecimalParts.Of(share.Total);
        ulong divisor = (ulong)quantity.Denominator;
        int shift = places + share.Total.Scale - quantity.Numerator.Scale - rate.Scale - share.Part.Scale;
        (int up, int down) = (Math.Max(shift, 0), Math.Max(-shift, 0));

        // The narrowest type that is sure to hold both sides, with a bit to spare for the half that is added.
        int bits = (a.High | b.High | part.High | total.High) != 0 || up + down >= PowersOfTen.Length ? int.MaxValue : Math.Max(
            Bits(a.Low) + Bits(b.Low) + Bits(part.Low) + Bits(PowersOfTen[up]),
            Bits(total.Low) + Bits(divisor) + Bits(PowersOfTen[down]));
        UInt128 result = bits switch
        {
            < 64 => Divide(a.Low * b.Low * part.Low * PowersOfTen[up], total.Low * divisor * PowersOfTen[down]),
            < 128 => Divide(a.Whole * b.Low * part.Low * PowersOfTen[up], total.Whole * divisor * PowersOfTen[down]),
            _ => (UInt128)Divide(
                BigInteger.Pow(10, up) * a.Whole * b.Whole * part.Whole, BigInteger.Pow(10, down) * total.Whole * divisor),
        };

        bool signsDiffer = decimal.IsNegative(quantity.Numerator) != decimal.IsNegative(rate);
        return signsDiffer ? -(Int128)result : (Int128)result;
    }

    private static T Divide<T>(T dividend, T divisor)
        where T : IBinaryInteger<T> => (dividend + (divisor >> 1)) / divisor;

    private static int Bits(ulong value) => 64 - BitOperations.LeadingZeroCount(value);
}
