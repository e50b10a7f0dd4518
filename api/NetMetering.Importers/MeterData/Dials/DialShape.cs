using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.MeterData.Clock;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Dials;

/// <summary>How a channel's numbers move from one row to the next. It is evidence, and decides nothing by itself.</summary>
internal sealed class DialShape
{
    /// <summary>A dial is at least this many times its usual step.</summary>
    public const int Margin = 10;

    /// <summary>A dial is misread now and then, but no more often than once in this many reads.</summary>
    public const int ReadsPerMisread = 50;

    private const int SampledSteps = 1_001;

    // Usage falls more than once for this many rises.
    private const int RisesPerFallOfUsage = 4;

    // As usage, a dial's number would be the draw of several homes.
    private const long UnlikelyAverageKw = 5;

    private readonly long _typicalStep;
    private readonly long _typicalSeconds;
    private readonly long _first;

    // The midnights that the numbers reach above zero, and those at which they start again.
    private readonly int _midnights;
    private readonly int _midnightRestarts;

    public DialShape(IEnumerable<Row> rows, LocalClock clock)
    {
        (List<long> steps, List<long> seconds, Row? previous) = ([], [], null);
        (long from, long to) = (0, 0);
        foreach (Row row in rows.Where(row => !row.IsBlank))
        {
            (from, to) = (to, clock.LocalSecondsOf(row));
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
                bool isNewDay = from / Stamp.DaySeconds != to / Stamp.DaySeconds;
                _midnights += isNewDay && last.Value > 0 ? 1 : 0;
                _midnightRestarts += (isNewDay || from % Stamp.DaySeconds == 0) && IsRestart(last.Value, row.Value) ? 1 : 0;
            }

            _first = previous is null ? row.Value : _first;
            previous = row;
        }

        _typicalStep = Spacing.Median(steps);
        _typicalSeconds = seconds is [] ? Reading.UsualBill : Spacing.Median(seconds);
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
    public bool FallsLikeUsage => Falls >= 2 && Falls * RisesPerFallOfUsage > Rises && (Dips >= 2 || !IsFarAboveSteps(Margin));

    /// <summary>
    /// Whether it counts each day from zero, as an inverter does. The file may end before the last restart. One restart alone
    /// may be a rollover, unless the numbers also began low.
    /// </summary>
    public bool RestartsEachMidnight => !IsDaysApart && _midnightRestarts >= Math.Max(1, _midnights - 1)
        && (Falls - _midnightRestarts) * ReadsPerMisread <= Reads && (_midnightRestarts > 1 || IsRestart(Highest, _first));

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
}
