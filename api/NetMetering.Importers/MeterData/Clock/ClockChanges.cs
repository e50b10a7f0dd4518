using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Clock;

/// <summary>Turns the starts of intervals into instants. Only the two days a year of a clock change need thought.</summary>
internal static class ClockChanges
{
    public static void RequireZone(IEnumerable<Row> rows, LocalClock clock)
    {
        if (clock.Zone is null && rows.Any(row => !row.HasOffset))
        {
            throw new RefusalException(
                FaultCodes.Required, "The file's times carry no offset. Give the meter's zone, such as timeZone=America/Denver.",
                "/timeZone");
        }
    }

    /// <summary>The days of a clock change among rows that give the local clock's time.</summary>
    public static List<ChangeDay> DaysIn(List<Row> rows, LocalClock clock) =>
    [
        .. rows.Where(row => !row.HasOffset && clock.GainOn(row.Day) != 0).GroupBy(row => row.Day)
            .Select(day => new ChangeDay(day.Key, [.. day], clock.ChangeOn(day.Key), clock.GainOn(day.Key))),
    ];

    /// <summary>A file keeps standard time all year if it has energy in the skipped hour, and never repeats one.</summary>
    public static bool AreIgnored(IEnumerable<ChangeDay> days) =>
        days.Any(day => day.UsesSkippedHour) && !days.Any(day => day.RepeatsHour);

    public static IEnumerable<Reading> Place(
        ChannelRows channel, List<ChangeDay> changeDays, bool isStandardTime, LocalClock clock)
    {
        Dictionary<int, ChangeDay> unplaced = changeDays.ToDictionary(day => day.Day);
        foreach (Row row in channel.Rows.Drain().Where(row => !row.IsBlank))
        {
            if (row.HasOffset)
            {
                clock.NoteOffset(row.At, row.Offset);
                yield return new Reading(row.At, row.Seconds, row.Value);
            }
            else if (isStandardTime)
            {
                yield return new Reading(row.At - clock.StandardOffsetOn(row.Day), row.Seconds, row.Value);
            }
            else if (clock.GainOn(row.Day) == 0)
            {
                yield return new Reading(clock.StartOf(row.Day) + row.Second, row.Seconds, row.Value);
            }
            else if (unplaced.Remove(row.Day, out ChangeDay? day))
            {
                foreach (Reading reading in day.Place(clock.StartOf(row.Day), channel.Channel.Findings))
                {
                    yield return reading;
                }
            }
        }
    }

    /// <summary>
    /// A utility that makes instants out of local times can give both autumn hours the stamp of one. Where a time of that hour
    /// has two rows and its other pass has none, the first row is the first pass.
    /// </summary>
    public static void PartRepeatedHour(List<Row> rows, Findings findings, LocalClock clock)
    {
        long[] autumnDays = [.. Enumerable.Range(1, Math.Max(0, rows.Count - 1))
            .Where(index => rows[index].HasOffset && rows[index].At <= rows[index - 1].At)
            .Select(index => clock.DayOf(rows[index].At)).Distinct().Where(day => clock.GainOn(day) > 0)];
        foreach (long day in autumnDays)
        {
            (long change, int gain) = (clock.StartOf(day) + clock.ChangeOn(day), clock.GainOn(day));
            ILookup<long, int> byTime = Enumerable.Range(0, rows.Count)
                .Where(index => rows[index].HasOffset && rows[index].At >= change - gain && rows[index].At < change + gain)
                .ToLookup(index => rows[index].At);
            foreach (IGrouping<long, int> twice in byTime.Where(time => time.Count() == 2))
            {
                (int moved, int shift) = twice.Key < change ? (twice.Last(), gain) : (twice.First(), -gain);
                if (!byTime.Contains(twice.Key + shift))
                {
                    rows[moved] = rows[moved] with { Offset = rows[moved].Offset - shift };
                    findings.Warn(
                        MeterWarningCodes.ClockChange,
                        $"On {Stamp.DateOf(day):O} both passes of the repeated hour have one time. They were taken in order.");
                }
            }
        }
    }
}
