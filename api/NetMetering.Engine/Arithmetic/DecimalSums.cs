using System.Runtime.CompilerServices;

namespace NetMetering.Engine.Arithmetic;

/// <summary>
/// The same sums as a decimal's own operators give, places and all. Numbers of a meter's size are added as whole ones, which
/// takes a fraction of the time.
/// </summary>
internal static class DecimalSums
{
    // Digits of this many bits still fit a long with room to spare when they have been given nine more places.
    private const int MostBits = 31;

    private static ReadOnlySpan<int> PowersOfTen =>
        [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000];

    public static decimal Plus(this decimal left, decimal right) => Sum(left, right, 1);

    public static decimal Minus(this decimal left, decimal right) => Sum(left, right, -1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static decimal Sum(decimal left, decimal right, int signOfRight)
    {
        DecimalParts a = DecimalParts.Of(left), b = DecimalParts.Of(right);
        int scale = Math.Max(a.Scale, b.Scale);
        if ((a.High | b.High | ((a.Low | b.Low) >> MostBits)) != 0 || scale >= PowersOfTen.Length)
        {
            return signOfRight > 0 ? left + right : left - right;
        }

        long sum = Digits(a, scale) + (signOfRight * Digits(b, scale)), sign = sum >> 63, size = (sum ^ sign) - sign;
        return new decimal((int)size, (int)(size >> 32), 0, sum < 0, (byte)scale);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Digits(DecimalParts number, int scale) =>
        (long)number.Low * (PowersOfTen[scale - number.Scale] * ((number.Flags >> 31) | 1));
}
