namespace NetMetering.Engine.Estimates;

/// <summary>Arithmetic on made-up energy, which is held like readings: in whole millionths of a kWh.</summary>
internal static class Energy
{
    public static long ToMicro(decimal kwh) => (long)decimal.Round(kwh * Readings.PerKwh, MidpointRounding.AwayFromZero);

    /// <summary>A projected figure is no more exact than a watt-hour, and should not look it.</summary>
    public static decimal ToWattHours(decimal kwh) => kwh <= Validation.Limits.Balance
        ? Readings.ToKwh(ToMicro(decimal.Round(kwh, 3, MidpointRounding.AwayFromZero)))
        : decimal.Round(kwh);

    public static long Sum(ReadOnlySpan<long> microKwh)
    {
        long sum = 0;
        foreach (long one in microKwh)
        {
            sum += one;
        }

        return sum;
    }

    /// <summary>
    /// Shares out a total by weight, losing nothing. No share exceeds its weight unless the total exceeds their sum.
    /// </summary>
    public static long[] Apportion(long total, ReadOnlySpan<long> weights)
    {
        long[] shares = new long[weights.Length];
        long all = Sum(weights), passed = 0, given = 0;
        bool fitsLong = (Int128)total * all <= long.MaxValue;
        for (int index = 0; index < weights.Length; index++)
        {
            if (weights[index] > 0)
            {
                passed += weights[index];
                shares[index] = (fitsLong ? total * passed / all : (long)((Int128)total * passed / all)) - given;
                given += shares[index];
            }
        }

        return shares;
    }
}
