namespace NetMetering.Importers.Tables;

/// <summary>Converts the units of readings.</summary>
internal static class Units
{
    /// <summary>Green Button's multipliers run from pico to tera.</summary>
    public const int LargestPowerOfTen = 12;

    public static bool IsPower(this ReadingUnit unit) => unit is ReadingUnit.Kw or ReadingUnit.W;

    /// <summary>A value in millionths of a kWh or kW, not yet rounded. Null when it is beyond a billion.</summary>
    public static decimal? ToMillionths(this ReadingUnit unit, decimal value)
    {
        decimal factor = unit switch
        {
            ReadingUnit.Wh or ReadingUnit.W => 1_000,
            ReadingUnit.Mwh => 1_000_000_000,
            _ => 1_000_000,
        };
        return Math.Abs(value) <= Readings.MaxReading && value * factor is var scaled && Math.Abs(scaled) <= Readings.MaxReading
            ? scaled
            : null;
    }

    public static decimal PowerOfTen(int power) =>
        Enumerable.Repeat(power < 0 ? 0.1m : 10m, Math.Abs(power)).Aggregate(1m, decimal.Multiply);

    public static long Whole(decimal millionths) => (long)decimal.Round(millionths, MidpointRounding.AwayFromZero);
}
