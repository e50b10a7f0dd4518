using System.Runtime.InteropServices;
using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Clock;

/// <summary>Gives each row of intervals a length, and a label that is its start.</summary>
internal static class IntervalLabels
{
    private const int Minute = 60;

    // A meter's stamp may be this many seconds early or late.
    private const int Jitter = 2;

    // By this time of day the clocks have gone forward.
    private const int LatestSpringChange = 4 * Reading.Hour;

    public static void ToStarts(List<Row> list, ChannelRows channel, MeterImport import)
    {
        if (list.Exists(row => row.Seconds > 0))
        {
            // Where a column of hours stands beside one of quarters, its blanks are not readings.
            list.RemoveAll(row => row is { IsBlank: true, Seconds: 0 });
        }

        Span<Row> rows = CollectionsMarshal.AsSpan(list);
        TimeMark? mark = channel.Style.MarkWith(import.Options);
        mark = channel.Style.IsNumbered ? NumbersToTimes(list, mark, import) : mark;
        foreach (ref Row row in rows)
        {
            bool isJittered = row.Second % Minute is (> 0 and <= Jitter) or >= Minute - Jitter;
            row = isJittered ? row with { Second = (int)Reading.NearestMinute(row.Second) } : row;
        }

        if (mark is null && LookLikeEnds(list, import.Clock))
        {
            mark = TimeMark.End;
            channel.Channel.Findings.Warn(
                MeterWarningCodes.TimesAssumed,
                "Each day's times run up to midnight, so they were taken as the ends of intervals. Give "
                + "timeMarks=start if they are not.");
        }

        if (mark == TimeMark.End)
        {
            MoveClosingMidnights(rows);
            MoveEndsAtSpringChange(rows, import.Clock);
            SetLengths(list, TimeMark.End, import);
            foreach (ref Row row in rows)
            {
                int days = (row.Seconds - row.Second + Stamp.DaySeconds - 1) / Stamp.DaySeconds;
                row = row with { Day = row.Day - days, Second = row.Second - row.Seconds + (days * Stamp.DaySeconds) };
            }
        }
        else
        {
            MoveLateStarts(list);
            MendLengthsAtClockChange(channel.Style.HasEnd ? rows : [], import.Clock);
            SetLengths(list, TimeMark.Start, import);
        }
    }

    /// <summary>Numbers count hours or intervals from 0 or from 1, or are times without their colon.</summary>
    public static TimeMark? NumbersToTimes(List<Row> rows, TimeMark? mark, MeterImport import)
    {
        (int min, int max) = (rows.Min(row => row.Second), rows.Max(row => row.Second));
        bool isClock = max >= 100 && rows.TrueForAll(row => row.Second % 100 < 60);
        int length = import.Options.Minutes * 60 ?? TimeStyle.IntervalOfDayWith(max);
        if (!isClock && (long)max * length > TimeStyle.MostHours * Reading.Hour)
        {
            throw new RefusalException(
                MeterFaultCodes.IrregularReadings,
                "The column of times holds numbers that are neither hours nor intervals of a day.");
        }

        foreach (ref Row row in CollectionsMarshal.AsSpan(rows))
        {
            row = isClock
                ? row with { Second = TimeStyle.SecondOfHhmm(row.Second) }
                : row with { Second = row.Second * length, Seconds = length };
        }

        return mark ?? (isClock ? null : min == 0 ? TimeMark.Start : TimeMark.End);
    }

    private static bool LookLikeEnds(List<Row> rows, LocalClock clock)
    {
        bool reachMidnight = rows.Exists(row => row.Second >= Stamp.DaySeconds);
        bool areLastMinutes = rows.Count > 2
            && rows.TrueForAll(row => row.Second % Reading.QuarterHour == Reading.QuarterHour - Minute);

        // From one step after a midnight up to a midnight. Times in UTC say nothing of the local one.
        bool fillWholeDays = rows.Count > 2 && rows[0].Second > 0 && rows[0].Second == rows[1].At - rows[0].At
            && rows[^1].Second == 0 && (rows[0].Offset != 0 || clock.Zone is null);
        return reachMidnight || areLastMinutes || fillWholeDays;
    }

    /// <summary>A day's last end may be written as 0:00 or 23:59 of that same day.</summary>
    private static void MoveClosingMidnights(Span<Row> rows)
    {
        for (int index = 0; index < rows.Length; index++)
        {
            ref Row row = ref rows[index];
            bool closesItsOwnDay = index > 0 && row.Second == 0 && rows[index - 1].Day == row.Day
                && rows[index - 1].Second > Reading.LongestInterval;
            bool isAmongMinutes = (index > 0 && row.At - rows[index - 1].At <= Minute)
                || (index + 1 < rows.Length && rows[index + 1].At - row.At == Minute);
            bool isMinuteShort = row.Second % Reading.FiveMinutes == Reading.FiveMinutes - Minute && !isAmongMinutes;
            row = row with { Second = closesItsOwnDay ? Stamp.DaySeconds : row.Second + (isMinuteShort ? Minute : 0) };
        }
    }

    /// <summary>The reading before the change in spring ends at 2:00, when the clock already shows 3:00.</summary>
    private static void MoveEndsAtSpringChange(Span<Row> rows, LocalClock clock)
    {
        for (int index = 1; index < rows.Length; index++)
        {
            (Row before, Row row) = (rows[index - 1], rows[index]);
            if (row is { Offset: Row.NoOffset, Second: <= LatestSpringChange } && row.Second % Reading.Hour == 0
                && before.Day == row.Day && clock.GainOn(row.Day) is < 0 and var gain && clock.ChangeOn(row.Day) is var change
                && row.Second == change - gain && before.Second < change)
            {
                rows[index] = row with { Second = change };
            }
        }
    }

    /// <summary>An interval may be labelled by its first whole minute, as 0:01 to 0:15.</summary>
    private static void MoveLateStarts(List<Row> rows)
    {
        if (rows.TrueForAll(row => row.Second % Reading.FiveMinutes == Minute && row.Seconds >= Reading.FiveMinutes))
        {
            foreach (ref Row row in CollectionsMarshal.AsSpan(rows))
            {
                row = row with { Second = row.Second - Minute };
            }
        }
    }

    /// <summary>A row that starts on one side of a clock change and ends on the other looks an hour too long or short.</summary>
    private static void MendLengthsAtClockChange(Span<Row> rows, LocalClock clock)
    {
        for (int index = 0; index < rows.Length && rows.Length > 1; index++)
        {
            int usual = rows[index == 0 ? 1 : index - 1].Seconds;
            int excess = Math.Abs(rows[index].Seconds - usual);
            bool isAnHourOff = excess is Reading.Hour or Stamp.DaySeconds - Reading.Hour;
            if (isAnHourOff && usual is > 0 and <= Reading.Hour && clock.GainOn(rows[index].Day) != 0)
            {
                rows[index] = rows[index] with { Seconds = usual };
            }
        }
    }

    private static void SetLengths(List<Row> rows, TimeMark mark, MeterImport import)
    {
        if (rows.TrueForAll(row => row.Seconds > 0))
        {
            return;
        }

        int? given = import.Options.Minutes * 60;
        Spacing? spacing = given is null ? new Spacing(rows, mark) : null;
        foreach (ref Row row in CollectionsMarshal.AsSpan(rows))
        {
            row = row.Seconds > 0 ? row : row with { Seconds = given ?? spacing!.LengthAt(row.At) };
        }
    }
}
