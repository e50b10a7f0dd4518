using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Tabular;

/// <summary>Places daily, weekly and monthly reads on whole local days.</summary>
internal static class DatedReads
{
    private const int ShortestMonth = 20;

    /// <summary>Whether a series holds reads of days rather than intervals.</summary>
    public static bool Are(RowSeries series, MeterImport import)
    {
        List<Row> rows = series.Rows;
        if (series.Labelling.IsNumbered || rows.Exists(row => row.Seconds is > 0 and <= Reading.LongestInterval))
        {
            return false;
        }

        if (import.Options.Minutes is { } minutes)
        {
            return minutes == 1440;
        }

        // With a time of day, two lone rows on different days are as likely to be intervals with a gap between them.
        return rows.Exists(row => row.Seconds > 0)
            || (rows.TrueForAll(row => Math.Abs(row.Second - rows[0].Second) <= (row.Offset == 0 ? 3600 : 0))
                && rows[0].Day != rows[^1].Day
                && (rows[0].Second == rows[^1].Second || rows.Count > 2))
            || (!series.Labelling.HasClock && rows.TrueForAll(row => row.Second == 0))
            || (rows.Count > 2
                && rows.Zip(rows.Skip(1)).All(pair => Math.Abs(pair.Second.At - pair.First.At) > Reading.LongestInterval));
    }

    public static void Place(RowSeries series, MeterImport import)
    {
        LocalClock clock = import.Clock;
        Labelling labelling = series.Labelling;
        TimeMark? mark = labelling.HasEnd ? TimeMark.Start : import.Options.TimeMarks ?? labelling.Mark;
        foreach (Row row in series.Rows.Where(row => row.Offset != Row.NoOffset))
        {
            clock.Note(row.At, row.Offset);
        }

        // A read that ends at 0:00 ends with the day before.
        int DayOf(Row row) => (row.Offset == 0 && row.Second != 0 ? (int)clock.DayOf(row.At + 3600) : row.Day)
            - (mark == TimeMark.End && labelling.HasClock && row.Second == 0 ? 1 : 0);
        List<Read> reads = [.. series.Rows.Select(
            row => new Read(DayOf(row), (row.Seconds + Reading.LongestInterval) / Stamp.DaySeconds, row.Value))
            .OrderBy(read => read.Day)];
        IEnumerable<Read> placed = labelling.HasEnd && !labelling.IsMonth ? WithEnds(reads, labelling)
            : WithoutEnds(reads, labelling, mark, import);
        foreach (Read read in placed.Where(read => read.Value != Row.Blank))
        {
            long start = clock.StartOf(read.Day);
            series.Series.Readings.Add(
                new Reading(start, (int)Math.Max(clock.StartOf(read.Day + read.Days) - start, 3600), read.Value));
        }
    }

    /// <summary>An end is included if the next read starts the day after it, and excluded if it starts on that day.</summary>
    private static IEnumerable<Read> WithEnds(List<Read> reads, Labelling labelling)
    {
        int votes = reads.Zip(reads.Skip(1)).Sum(pair => (pair.Second.Day - pair.First.Day - pair.First.Days) switch
        {
            0 when pair.First.Days > 0 => -1,
            1 => 1,
            _ => 0,
        });
        int lastDay = votes > 0 || (votes == 0 && !labelling.HasClock) ? 1 : 0;
        return reads.Select(read => read with { Days = Math.Max(1, read.Days + lastDay) });
    }

    private static IEnumerable<Read> WithoutEnds(List<Read> reads, Labelling labelling, TimeMark? mark, MeterImport import)
    {
        long[] days = Spacing.Distinct(reads.Select(read => (long)read.Day));
        long[] steps = Spacing.Steps(days);
        int usual = steps.Length == 0 || import.Options.Minutes is not null
            ? 1
            : (int)Math.Min(steps.Order().ElementAt((steps.Length - 1) / 2), 366);
        bool hasLengths = reads.TrueForAll(read => read.Days > 0 || read.Value == Row.Blank);
        if (labelling.IsMonth || (usual >= ShortestMonth && mark != TimeMark.End && (mark is not null || !labelling.IsReadDate)
            && reads.TrueForAll(read => Stamp.DateOf(read.Day).Day == 1)))
        {
            return reads.Select(read => read with { Days = Stamp.DayOf(Stamp.DateOf(read.Day).AddMonths(1)) - read.Day });
        }

        if (!hasLengths && usual < ShortestMonth && (usual != 7 || steps.Length < 2))
        {
            return reads.Select(read => read with { Days = 1 });
        }

        bool areEnds = mark == TimeMark.End || (mark is null && (usual != 7 || labelling.IsReadDate));
        if (!hasLengths || (mark is null && !labelling.IsReadDate && reads.Exists(read => read.Days > 1)))
        {
            import.Warnings.Add(
                MeterWarningCodes.TimesAssumed,
                $"Each date was taken as the {(areEnds ? "last" : "first")} day of its read; timeMarks says otherwise."
                + (hasLengths ? "" : $" A read with no neighbour to bound it was taken as {usual} days."));
        }

        return reads.Select(read =>
        {
            // A step half as long again as the usual one has a read missing.
            int step = Array.BinarySearch(days, read.Day) - (areEnds ? 1 : 0);
            int length = read.Days > 0 ? read.Days
                : step >= 0 && step < steps.Length && steps[step] * 2 < usual * 3 ? (int)steps[step]
                : usual;
            return read with { Day = areEnds ? read.Day + 1 - length : read.Day, Days = length };
        });
    }

    private readonly record struct Read(int Day, int Days, long Value);
}
