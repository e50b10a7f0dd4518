using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Tariffs;

namespace NetMetering.Engine.Metering;

/// <summary>
/// Demand from readings that are first summed into blocks on the clock. A block belongs to the day and the window in which
/// it starts, and a clock change ends one.
/// </summary>
internal static class BlockDemand
{
    private const long NotInWindow = -1;

    public static Fraction Of(IntervalSlice slice, DaySpan days, DemandMeasure measure, WindowSchedule schedule, int window)
    {
        int blockMinutes = Math.Max(measure.Minutes ?? 0, slice.Minutes);
        (decimal highest, decimal sum, int count) = (0, 0, 0);
        foreach (long high in DailyHighs(slice, days, blockMinutes, measure.CountsExports, schedule, window))
        {
            decimal kwh = Readings.ToKwh(Math.Max(high, 0));
            (highest, sum, count) = (Math.Max(highest, kwh), sum + kwh, high == NotInWindow ? count : count + 1);
        }

        (decimal kwhInBlocks, int blocks) = measure.IsDailyAverage && count > 0 ? (sum, count) : (highest, 1);
        return new Fraction(kwhInBlocks * 60, (long)blockMinutes * blocks);
    }

    /// <summary>For each day, the most millionths of a kWh in any block of the window.</summary>
    private static long[] DailyHighs(
        IntervalSlice slice, DaySpan days, int blockMinutes, bool countsExports, WindowSchedule schedule, int window)
    {
        long[] highs = new long[days.Count];
        Array.Fill(highs, NotInWindow);
        Span<byte> patterns = stackalloc byte[days.Count];
        slice.Calendar.FindPatterns(schedule, days.First, patterns);
        for (int index = 0; index < slice.Imports.Length;)
        {
            (int end, long localSecond) = slice.StretchFrom(index);
            while (index < end)
            {
                (long dayNumber, long secondOfDay) = Math.DivRem(localSecond, LocalDays.SecondsPerDay);
                int minute = (int)(secondOfDay / 60), day = Math.Clamp((int)dayNumber - days.First.DayNumber, 0, days.Count - 1);
                int minutesLeft = blockMinutes - (minute % blockMinutes);
                int readings = Math.Min(end - index, (minutesLeft + slice.Minutes - 1) / slice.Minutes);
                if (schedule.TimeOfUseByMinute(patterns[day])[minute] == window)
                {
                    long imported = IntervalSlice.Sum(slice.Imports.Slice(index, readings));
                    long exported = countsExports ? IntervalSlice.Sum(slice.Exports.Slice(index, readings)) : 0;
                    highs[day] = Math.Max(highs[day], Math.Max(imported, exported));
                }

                index += readings;
                localSecond += readings * 60L * slice.Minutes;
            }
        }

        return highs;
    }
}
