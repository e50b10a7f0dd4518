using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.MeterData.Clock;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Dials;

/// <summary>The number on a dial at an instant.</summary>
internal readonly record struct DialRead(long At, long Value);

/// <summary>Places a dial's rows in time. Each is a moment, so a clock change neither halves nor doubles one.</summary>
internal static class DialReads
{
    // A misread is put right within a few reads.
    private const int LongestMisread = 3;

    /// <summary>The reads in order of time.</summary>
    public static List<DialRead> Of(ChannelRows channel, MeterImport import)
    {
        List<Row> rows = channel.Rows.DrainToList();
        rows.RemoveAll(row => row.IsBlank);
        if (channel.Style.IsNumbered)
        {
            IntervalLabels.NumbersToTimes(rows, null, import);
        }

        bool areDays = DatedReads.Are(rows, channel.Style with { IsFeed = false }, import.Options);
        List<DialRead> reads = [.. areDays ? OfDays(rows, channel, import) : OfTimes(rows, channel.Style, import)];
        bool isSorted = reads.Zip(reads.Skip(1)).All(pair => pair.First.At <= pair.Second.At);
        return isSorted ? reads : [.. reads.OrderBy(read => read.At)];
    }

    public static IEnumerable<(long Start, DialStep Step)> StepsBetween(List<DialRead> reads) =>
        reads.Zip(reads.Skip(1), (from, to) => (from.At, new DialStep(from.Value, to.Value, to.At - from.At)));

    /// <summary>
    /// A dial stands for the end of its row's period. A bare date closes that day, unless dates are firsts of months.
    /// </summary>
    private static IEnumerable<DialRead> OfDays(List<Row> rows, ChannelRows channel, MeterImport import)
    {
        (LocalClock clock, TimeStyle style) = (import.Clock, channel.Style);
        if (style.IsMonth || (!style.IsFeed && rows.Exists(row => row.Seconds > 0)))
        {
            bool isOpening = channel.Label.Accumulation == Accumulation.OpeningDial;
            return DatedReads.Place(rows, channel, import)
                .Select(read => new DialRead(isOpening ? read.Start : read.End, read.Value));
        }

        TimeMark? mark = style.MarkWith(import.Options);
        bool areFirsts = !style.IsReadDate && rows.TrueForAll(row => Stamp.DateOf(row.Day).Day == 1);
        bool opensDay = mark == TimeMark.Start || (mark is null && areFirsts);
        long DayOf(Row row) => row.HasOffset ? clock.NearestDay(row.At + row.Seconds)
            : style.HasClock ? row.Day + (row.Second > Reading.LongestInterval ? 1 : 0)
            : row.Day + (opensDay ? 0 : 1);
        rows.ForEach(clock.NoteOffset);
        return rows.Select(row => new DialRead(clock.StartOf(DayOf(row)), row.Value));
    }

    private static IEnumerable<DialRead> OfTimes(List<Row> rows, TimeStyle style, MeterImport import)
    {
        LocalClock clock = import.Clock;
        ClockChanges.RequireZone(rows, clock);
        bool isAtStart = style.IsNumbered || style.MarkWith(import.Options) == TimeMark.End;
        long previous = long.MinValue;
        foreach (Row row in rows)
        {
            clock.NoteOffset(row);
            long start = row.HasOffset ? row.At : ClockChanges.InstantOf(row, previous, clock);
            previous = start;
            int length = isAtStart ? 0 : Math.Max(0, row.Seconds);
            yield return new DialRead(Reading.NearestMinute(start + length), row.Value);
        }
    }

    /// <summary>
    /// Drops reads that the dial later climbs back from: zeros, or a few low reads of a dial that counts one way.
    /// </summary>
    public static List<DialRead> WithoutMisreads(List<DialRead> reads, ChannelRows channel, LocalClock clock)
    {
        bool countsOneWay = !channel.Label.MayRunBothWays;
        bool MayBeMisread(long value, long level, int lowReadsBefore) => value < level
            && (value == 0 || (countsOneWay && lowReadsBefore < LongestMisread && !DialShape.IsRestart(level, value)));
        List<DialRead> kept = new(reads.Count);
        for (int index = 0, lookedAhead = 0; index < reads.Count; index++)
        {
            long level = kept is [.., var last] ? last.Value : long.MinValue;
            int back = index;
            while (index >= lookedAhead && back < reads.Count && MayBeMisread(reads[back].Value, level, back - index))
            {
                back++;
            }

            lookedAhead = Math.Max(lookedAhead, back);
            if (back > index && back < reads.Count && reads[back].Value >= level)
            {
                channel.Channel.Findings.Warn(
                    MeterWarningCodes.Dials,
                    $"The read at {clock.Show(reads[index].At)} is below those around it, and was passed over.");
                index = back;
            }

            kept.Add(reads[index]);
        }

        return kept;
    }
}
