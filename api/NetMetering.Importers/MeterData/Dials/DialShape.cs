using NetMetering.Importers.MeterData.Channels;

namespace NetMetering.Importers.MeterData.Dials;

/// <summary>How a channel's numbers move from one row to the next. It is evidence, and decides nothing by itself.</summary>
internal sealed class DialShape
{
    private const int SampledSteps = 1_001;

    // As usage, a dial's number would be the draw of several homes.
    private const long UnlikelyAverageKw = 5;

    private readonly long _typicalStep;
    private readonly long _typicalSeconds;

    public DialShape(IEnumerable<Row> rows)
    {
        (List<long> steps, List<long> seconds, Row? previous) = ([], [], null);
        foreach (Row row in rows.Where(row => !row.IsBlank))
        {
            (Reads, Highest) = (Reads + 1, Math.Max(Highest, Math.Abs(row.Value)));
            if (previous is { } last)
            {
                long step = row.Value - last.Value;
                Rises += step > 0 ? 1 : 0;
                Falls += step < 0 ? 1 : 0;
                Dips += step < 0 && !IsRestart(last.Value, row.Value) ? 1 : 0;
                Advance += Math.Max(0, step);
                Sample(steps, Math.Abs(step));
                Sample(seconds, Math.Abs(row.At - last.At));
            }

            previous = row;
        }

        (_typicalStep, _typicalSeconds) = (Median(steps), seconds is [] ? 30 * 24 * Reading.Hour : Median(seconds));
    }

    public int Reads { get; }

    public int Rises { get; }

    public int Falls { get; }

    /// <summary>The falls that cannot be a rollover or a new meter.</summary>
    public int Dips { get; }

    public long Highest { get; }

    /// <summary>The sum of the rises.</summary>
    public Int128 Advance { get; }

    public bool IsFlat => Rises + Falls == 0;

    /// <summary>A dial that counts one way falls only when it rolls over, is replaced or is misread.</summary>
    public bool FallsLikeUsage => Falls >= 2 && Falls * 4 > Rises && (Dips >= 2 || !IsFarAboveSteps(10));

    public bool IsDaysApart => _typicalSeconds > Reading.LongestInterval;

    public bool IsHighForUsage => (Int128)Highest * Reading.Hour >= (Int128)UnlikelyAverageKw * Readings.PerKwh * _typicalSeconds;

    /// <summary>Whether a dial fell so far that it rolled over or was replaced.</summary>
    public static bool IsRestart(long previous, long next) => next >= 0 && next < previous / 2;

    /// <summary>Whether the numbers are high for usage, and many times what they move by, as a dial's are.</summary>
    public bool IsFarAboveSteps(int times) => !IsFlat && IsHighForUsage && Highest / times >= _typicalStep;

    private static void Sample(List<long> sample, long value)
    {
        if (value > 0 && sample.Count < SampledSteps)
        {
            sample.Add(value);
        }
    }

    private static long Median(List<long> sample) => sample.Order().ElementAtOrDefault((sample.Count - 1) / 2);
}
