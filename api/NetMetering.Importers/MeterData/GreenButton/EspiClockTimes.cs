using NetMetering.Importers.MeterData.Tabular;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.GreenButton;

/// <summary>
/// Some utilities write the local clock's time as if it were UTC, which moves every reading by hours. Such a feed states
/// no offset from UTC, and its readings run from one UTC midnight to another.
/// </summary>
internal static class EspiClockTimes
{
    public static void Mend(List<Series> feed, (int? Standard, int Summer) stated, MeterImport import)
    {
        List<Series> intervals = stated.Standard is null or 0
            ? feed.FindAll(series => series.Readings.TrueForAll(reading => reading.Seconds <= Reading.LongestInterval))
            : [];
        if (intervals.Count == 0)
        {
            return;
        }

        long start = intervals.Min(series => series.Readings.Min(reading => reading.Start));
        long end = intervals.Max(series => series.Readings.Max(reading => reading.End));
        if (start < 0 || start % Stamp.DaySeconds != 0 || end % Stamp.DaySeconds != 0)
        {
            return;
        }

        // UTC has no summer time, so a feed that states some is not in UTC.
        bool isClockTime = stated is { Standard: 0, Summer: not 0 };
        bool isAwayFromUtc = import.Clock.StandardOffsetOn(start / Stamp.DaySeconds) != 0;
        if (isClockTime && isAwayFromUtc && import.Options.TimeZone is not null)
        {
            import.Warnings.Add(
                MeterWarningCodes.TimesAssumed,
                "The file states summer time but no offset from UTC, and holds whole UTC days. Its times were read as the "
                + "local clock's.");
            ClockChanges.Place(intervals.ConvertAll(AsRows), import);
        }
        else if (isClockTime || isAwayFromUtc)
        {
            import.Warnings.Add(
                MeterWarningCodes.TimesAssumed,
                "The readings run from one UTC midnight to another, and were read as UTC. Some utilities write local times "
                + (isClockTime
                    ? "that way. Give the meter's timeZone to have them read so."
                    : "that way. If the hours of use look shifted, download the readings as CSV."));
        }
    }

    /// <summary>Takes the readings out of a series, for them to be placed again.</summary>
    private static RowSeries AsRows(Series series)
    {
        var rows = new RowSeries(series, new Labelling { Mark = TimeMark.Start, HasClock = true });
        rows.Rows.AddRange(series.Readings.Select(reading => new Row(
            (int)(reading.Start / Stamp.DaySeconds), (int)(reading.Start % Stamp.DaySeconds), Row.NoOffset, reading.Seconds,
            reading.Value)));
        series.Readings.Clear();
        IntervalLabels.Order(rows.Rows);
        return rows;
    }
}
