using System.Globalization;
using CsCheck;

namespace NetMetering.Engine.Tests.Properties;

/// <summary>Runs a property on the same cases every time. CsCheck's own seed fixes only the first case.</summary>
internal static class Seeded
{
    private static readonly int Percent =
        int.Parse(Environment.GetEnvironmentVariable("PROPERTY_CASES_PERCENT") ?? "100", CultureInfo.InvariantCulture);

    public static int Scaled(int count) => count * Percent / 100;

    public static void ForAll<T>(this Gen<T> cases, int count, Action<T> property)
    {
        for (uint index = 0; index < Math.Max(1, Scaled(count)); index++)
        {
            // A failure prints this seed, and Sample shrinks from it when given more iterations.
            cases.Sample(property, seed: new PCG(index, 0x9E3779B97F4A7C15 * (index + 1UL)).ToString(), iter: 1, threads: 1);
        }
    }

    public static Gen<T?> Sometimes<T>(this Gen<T> values)
        where T : class => Gen.Select(Gen.Bool, values, (given, value) => given ? value : null);

    public static Gen<T?> SometimesValue<T>(this Gen<T> values)
        where T : struct => Gen.Select(Gen.Bool, values, (given, value) => given ? value : (T?)null);

    /// <summary>A number from 0 to <paramref name="max"/> with this many decimal places.</summary>
    public static Gen<decimal> UpTo(decimal max, byte places) =>
        Gen.Int.Uniform.Select(bits => new decimal((int)((uint)bits % ((max / Unit(places)) + 1)), 0, 0, false, places));

    private static decimal Unit(byte places) => new(1, 0, 0, false, places);
}
