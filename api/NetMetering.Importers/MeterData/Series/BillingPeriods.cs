using NetMetering.Engine.Validation;
using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Series;

/// <summary>Cuts a file's days into periods that bill as they are.</summary>
internal static class BillingPeriods
{
    // A read up to this long is no bill of its own, and a month that ends with one still fits in 45 days.
    private const int ShortRead = 14;

    /// <summary>The whole local days that intervals span, by calendar month.</summary>
    public static List<Period> OfIntervals(Grid grid, MeterImport import)
    {
        LocalClock clock = import.Clock;
        (long start, long end) = (grid.StartOf(0), grid.StartOf(grid.Count));
        (long firstDay, long endDay) = (clock.DayOf(start - 1) + 1, clock.DayOf(end));
        if (!clock.IsKnown)
        {
            import.Warn(
                MeterWarningCodes.TimesAssumed, "The file names no time zone, so its periods are UTC days. Give timeZone.");
        }

        if (clock.DayOf(start) != firstDay || clock.DayOf(end - 1) == endDay)
        {
            import.Warn(
                MeterWarningCodes.PartialDays,
                "The readings start or end in mid-day. Bills cover whole days, so the periods leave that part out.");
        }

        List<Period> periods = [];
        for (DateOnly first = Stamp.DateOf(firstDay); first < Stamp.DateOf(endDay); first = periods[^1].LastDay.AddDays(1))
        {
            long nextMonth = Stamp.DayOf(first.AddDays(1 - first.Day).AddMonths(1));
            periods.Add(new Period { FirstDay = first, LastDay = Stamp.DateOf(Math.Min(nextMonth, endDay) - 1) });
        }

        return periods;
    }

    /// <summary>A monthly read is a period. Shorter ones are added up by calendar month, and a gap ends a period.</summary>
    public static List<Period> OfReads(Grid grid, UsageRows usage, MeterImport import)
    {
        List<Period> periods = [];
        for (int first = 0, end; first < grid.Count; first = end)
        {
            end = first + Math.Max(1, grid.Spans[first]);
            if (grid.IsMissing(first))
            {
                end = first + 1;
                continue;
            }

            while (grid.Spans[first] <= ShortRead && end < grid.Count && grid.Spans[end] <= ShortRead
                && Continues(grid, first, end))
            {
                end += Math.Max(1, grid.Spans[end]);
            }

            end = Enumerable.Range(first, end - first).FirstOrDefault(grid.IsMissing, end);
            int parts = ((end - first - 1) / Limits.UnproratedDays) + 1;
            if (parts > 1)
            {
                import.Warn(
                    MeterWarningCodes.LongReadSplit,
                    $"The read of {end - first} days from {grid.DateOf(first):O} is too long for one bill. "
                    + $"It was divided by days into {parts} periods.");
            }

            for (int part = 0; part < parts; part++)
            {
                (int from, int to) = (first + ((end - first) * part / parts), first + ((end - first) * (part + 1) / parts));
                periods.Add(
                    new Period { FirstDay = grid.DateOf(from), LastDay = grid.DateOf(to - 1), Usage = usage.Of(from..to) });
            }
        }

        return periods;
    }

    /// <summary>Estimated days between monthly reads stand for one missing bill, whatever months they fall in.</summary>
    private static bool Continues(Grid grid, int first, int day)
    {
        bool areEstimated = day - first < Limits.UnproratedDays && !grid.Spans.AsSpan(first..(day + 1)).ContainsAnyExcept(0);
        return !grid.IsMissing(day) && (grid.DateOf(day).Month == grid.DateOf(first).Month || areEstimated);
    }
}
