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
                clock.NoteOffset(row);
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
    /// The instant of a moment on the local clock, such as a dial's read. In the repeated hour, a time that is no later than the
    /// one before it is the second pass.
    /// </summary>
    public static long InstantOf(Row row, long previous, LocalClock clock)
    {
        (int gain, long firstPass) = (clock.GainOn(row.Day), clock.StartOf(row.Day) + row.Second);
        if (gain == 0)
        {
            return firstPass;
        }

        int change = clock.ChangeOn(row.Day);
        bool isAfterChange = gain > 0
            ? row.Second >= change || (row.Second >= change - gain && firstPass <= previous)
            : row.Second >= change - gain;
        return firstPass + (isAfterChange ? gain : 0);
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

/// <summary>One channel's rows on the day of a clock change, however the utility wrote it. No energy is lost or added.</summary>
/// <param name="day">Days since 1 January 1970.</param>
/// <param name="rows">The rows in the file's order, blank ones included.</param>
/// <param name="change">The seconds from midnight to the change.</param>
/// <param name="gain">The seconds that the day gains: negative in spring.</param>
internal sealed class ChangeDay(int day, List<Row> rows, int change, int gain)
{
    private readonly int _hour = Math.Abs(gain);

    public int Day => day;

    /// <summary>Whether a spring day has energy in every hour that a utility might have padded it to 24 with.</summary>
    public bool UsesSkippedHour => gain < 0 && Covered != Stamp.DaySeconds + gain
        && HoursAtChange.All(HasEnergy) && !PaddedHours.Any();

    public bool RepeatsHour => gain > 0 && Covered > Stamp.DaySeconds;

    private long Covered => rows.Sum(row => row.IsBlank ? 0L : row.Seconds);

    private int[] HoursAtChange => [change, change - _hour, change + _hour];

    /// <summary>
    /// Hours of blanks or zeros where a utility may have padded a spring day to 24: at the change, or at its end.
    /// </summary>
    private IEnumerable<int> PaddedHours => HoursAtChange.Append(Stamp.DaySeconds - _hour)
        .Where(hour => rows.Exists(row => IsIn(row.Second, hour)) && !HasEnergy(hour));

    public IEnumerable<Reading> Place(long midnight, Findings findings)
    {
        (List<Reading> placed, string? done) = gain > 0 ? PlaceFall() : PlaceSpring();
        if (done is not null)
        {
            findings.Warn(MeterWarningCodes.ClockChange, $"On {Stamp.DateOf(day):O} {done}");
        }

        return placed.Select(reading => reading with { Start = midnight + reading.Start });
    }

    private static bool Collide(List<Reading> readings) => readings.DistinctBy(reading => reading.Start).Count() < readings.Count;

    private (List<Reading> Placed, string? WhatWasDone) PlaceFall()
    {
        HashSet<int> seen = [];
        List<Reading> placed = [];
        bool isRepeated = false;
        foreach (Row row in rows)
        {
            bool isSecondPass = IsIn(row.Second, change - _hour) && !seen.Add(row.Second);
            isRepeated |= isSecondPass;
            if (!row.IsBlank)
            {
                placed.Add(new Reading(row.Second + (isSecondPass || row.Second >= change ? _hour : 0), row.Seconds, row.Value));
            }
        }

        if (placed.Count > 0 && (Collide(placed) || placed[^1].Start >= Stamp.DaySeconds + gain)
            && EndToEnd(placed) is { } inOrder)
        {
            return (inOrder,
                "the repeated hour is labelled as another. The day's readings were taken in the order of their rows.");
        }

        List<Reading> once = placed.FindAll(reading => IsIn(reading.Start, change - _hour));
        if (isRepeated || once.Sum(reading => (long)reading.Seconds) != _hour
            || !placed.Exists(reading => reading.Start >= change))
        {
            return (placed, null);
        }

        placed = placed.ConvertAll(
            one => IsIn(one.Start, change - _hour) ? one with { Value = one.Value - (one.Value / 2) } : one);
        placed.AddRange(
            once.Select(reading => new Reading(reading.Start + _hour, reading.Seconds, reading.Value / 2, IsSecondHalf: true)));
        placed.Sort((left, right) => left.Start.CompareTo(right.Start));
        return (placed,
            "the hour that clocks repeat is listed once. Its energy was divided between both; if the utility left one out, "
            + "that hour's energy is missing.");
    }

    private (List<Reading> Placed, string? WhatWasDone) PlaceSpring()
    {
        List<Reading> Without(int skipped, bool drop) =>
        [
            .. rows.Where(row => !row.IsBlank && !(drop && IsIn(row.Second, skipped)))
                .Select(row => new Reading(row.Second - (row.Second >= skipped + _hour ? _hour : 0), row.Seconds, row.Value)),
        ];

        List<Reading> placed = Without(change, drop: false);
        if (!rows.Exists(row => !row.IsBlank && IsIn(row.Second, change)))
        {
            return (placed, null);
        }

        if ((Collide(placed) ? EndToEnd(placed) : placed) is { } inOrder)
        {
            return (inOrder, "readings are labelled with the hour that clocks skip. They were taken in the order of their rows.");
        }

        if (PaddedHours.Any())
        {
            return (Without(PaddedHours.First(), drop: true), null);
        }

        List<Reading> folded = [.. placed.GroupBy(reading => reading.Start)
            .Select(same => same.First() with { Value = same.Aggregate(0L, (sum, one) => Reading.Capped(sum + one.Value)) })];
        return (folded, "there are readings in the hour that clocks skip. Their energy was added to the next hour.");
    }

    /// <summary>The readings laid one after another, if that fills exactly the day or the time that their labels span.</summary>
    private List<Reading>? EndToEnd(List<Reading> labelled)
    {
        long total = labelled.Sum(reading => (long)reading.Seconds);
        bool fillsDay = total == Stamp.DaySeconds + gain;
        if (!fillsDay && total != labelled[^1].End - labelled[0].Start)
        {
            return null;
        }

        List<Reading> placed = [];
        foreach (Reading reading in labelled)
        {
            placed.Add(reading with { Start = placed is [.., var last] ? last.End : fillsDay ? 0 : reading.Start });
        }

        return placed;
    }

    private bool IsIn(long second, int hour) => second >= hour && second < hour + _hour;

    private bool HasEnergy(int hour) => rows.Exists(row => IsIn(row.Second, hour) && row.Value is not (0 or Row.Blank));
}
