using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Clock;

/// <summary>Places daily, weekly and monthly reads on whole local days.</summary>
internal static class DatedReads
{
    private const int ShortestMonth = 20;
    private const int Week = 7;
    private const int LongestYear = 366;

    /// <summary>Whether rows are reads of days, given by their dates, rather than intervals.</summary>
    public static bool Are(List<Row> rows, TimeStyle style, MeterDataOptions options)
    {
        bool isExact = style.IsFeed && rows.TrueForAll(row => row.Seconds > 0);
        if (isExact || style.IsNumbered || rows.Exists(row => row.Seconds is > 0 and <= Reading.LongestInterval))
        {
            return false;
        }

        if (options.Minutes is { } minutes)
        {
            return minutes == Reading.MinutesInDay;
        }

        // A local midnight that is written in UTC moves by an hour with summer time.
        bool shareTimeOfDay =
            rows.TrueForAll(row => Math.Abs(row.Second - rows[0].Second) <= (row.Offset == 0 ? Reading.Hour : 0))
            && rows[0].Day != rows[^1].Day && (rows[0].Second == rows[^1].Second || rows.Count > 2);
        bool haveNoTimes = !style.HasClock && rows.TrueForAll(row => row.Second == 0);

        // Two lone rows on different days are as likely to be intervals with a gap between them.
        bool areDaysApart = rows.Count > 2
            && rows.Zip(rows.Skip(1)).All(pair => Math.Abs(pair.Second.At - pair.First.At) > Reading.LongestInterval);
        return rows.Exists(row => row.Seconds > 0) || shareTimeOfDay || haveNoTimes || areDaysApart;
    }

    /// <summary>A reading for each row, in order of their dates. A blank row gives a blank value.</summary>
    public static List<Reading> Place(List<Row> rows, ChannelRows channel, MeterImport import)
    {
        (LocalClock clock, TimeStyle style) = (import.Clock, channel.Style);
        TimeMark? mark = style.MarkWith(import.Options);
        rows.ForEach(clock.NoteOffset);

        // A read that ends at 0:00 ends with the day before.
        int DayOf(Row row) => (row.Offset == 0 && row.Second != 0 ? (int)clock.DayOf(row.At + Reading.Hour) : row.Day)
            - (mark == TimeMark.End && style.HasClock && row.Second == 0 ? 1 : 0);
        List<Read> reads = [.. rows
            .Select(row => new Read(DayOf(row), (row.Seconds + Reading.LongestInterval) / Stamp.DaySeconds, row.Value))
            .OrderBy(read => read.Day)];
        IEnumerable<Read> placed = style.HasEnd && !style.IsMonth
            ? WithEnds(reads, style)
            : WithoutEnds(reads, channel, import.Options);
        return [.. from read in placed
                   let start = clock.StartOf(read.Day)
                   select new Reading(
                       start, (int)Math.Max(clock.StartOf(read.Day + read.Days) - start, Reading.Hour), read.Value)];
    }

    /// <summary>An end is included if the next read starts the day after it, and excluded if it starts on that day.</summary>
    private static IEnumerable<Read> WithEnds(List<Read> reads, TimeStyle style)
    {
        int votes = reads.Zip(reads.Skip(1)).Sum(pair => (pair.Second.Day - pair.First.Day - pair.First.Days) switch
        {
            0 when pair.First.Days > 0 => -1,
            1 => 1,
            _ => 0,
        });
        int lastDay = votes > 0 || (votes == 0 && !style.HasClock) ? 1 : 0;
        return reads.Select(read => read with { Days = Math.Max(1, read.Days + lastDay) });
    }

    private static IEnumerable<Read> WithoutEnds(List<Read> reads, ChannelRows channel, MeterDataOptions options)
    {
        (TimeStyle style, TimeMark? mark) = (channel.Style, channel.Style.MarkWith(options));
        int[] days = [.. reads.Select(read => read.Day).Distinct()];
        int[] steps = [.. days.Zip(days.Skip(1), (day, next) => next - day)];
        int usual = steps is [] || options.Minutes is not null
            ? 1
            : (int)Math.Min(Spacing.Median(steps.Select(step => (long)step)), LongestYear);
        bool hasLengths = reads.TrueForAll(read => read.Days > 0 || read.Value == Row.Blank);
        bool mayBeStarts = mark == TimeMark.Start || (mark is null && !style.IsReadDate);
        bool areFirstsOfMonths = usual >= ShortestMonth && mayBeStarts
            && reads.TrueForAll(read => Stamp.DateOf(read.Day).Day == 1);
        if (style.IsMonth || areFirstsOfMonths)
        {
            return reads.Select(read => read with { Days = Stamp.DayOf(Stamp.DateOf(read.Day).AddMonths(1)) - read.Day });
        }

        bool areWeeks = usual == Week && steps.Length >= 2;
        if (!hasLengths && usual < ShortestMonth && !areWeeks)
        {
            return reads.Select(read => read with { Days = 1 });
        }

        // A week is named by its first day, and a month by the day on which it was read.
        bool areEnds = mark == TimeMark.End || (mark is null && (usual != Week || style.IsReadDate));
        if (!hasLengths || (mark is null && !style.IsReadDate && reads.Exists(read => read.Days > 1)))
        {
            channel.Channel.Findings.Warn(
                MeterWarningCodes.TimesAssumed,
                $"Each date was taken as the {(areEnds ? "last" : "first")} day of its read; timeMarks says otherwise."
                + (hasLengths ? "" : $" A read with no neighbour to bound it was taken as {usual} days."));
        }

        return reads.Select(read =>
        {
            // A step half as long again as the usual one has a read missing.
            int step = Array.BinarySearch(days, read.Day) - (areEnds ? 1 : 0);
            int length = read.Days > 0 ? read.Days
                : step >= 0 && step < steps.Length && steps[step] * 2 < usual * 3 ? steps[step]
                : usual;
            return read with { Day = areEnds ? read.Day + 1 - length : read.Day, Days = length };
        });
    }

    private readonly record struct Read(int Day, int Days, long Value);
}
