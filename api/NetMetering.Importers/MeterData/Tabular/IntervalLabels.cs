using System.Runtime.InteropServices;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Tabular;

/// <summary>Gives each row of intervals a length, and a label that is its start.</summary>
internal static class IntervalLabels
{
    /// <summary>
    /// Turns a newest-first series round. It is not sorted: only their order tells a repeated hour's rows apart.
    /// </summary>
    public static void Order(List<Row> rows)
    {
        int balance = 0;
        for (int index = 1; index < rows.Count; index++)
        {
            balance += Math.Sign(rows[index].At - rows[index - 1].At);
        }

        if (balance < 0)
        {
            rows.Reverse();
        }
    }

    public static void ToStarts(RowSeries series, MeterImport import)
    {
        TimeMark? mark = series.Labelling.HasEnd ? TimeMark.Start : import.Options.TimeMarks ?? series.Labelling.Mark;
        if (series.Rows.Exists(row => row.Seconds > 0))
        {
            // Where a column of hours stands beside one of quarters, its blanks are not readings.
            series.Rows.RemoveAll(row => row is { IsBlank: true, Seconds: 0 });
        }

        Span<Row> rows = CollectionsMarshal.AsSpan(series.Rows);
        mark = series.Labelling.IsNumbered ? FromNumbers(series.Rows, mark, import) : mark;
        foreach (ref Row row in rows)
        {
            // Meters stamp a second early or late.
            row = row.Second % 60 is <= 2 or >= 58 ? row with { Second = (row.Second + 30) / 60 * 60 } : row;
        }

        if ((mark ?? Guess(series.Rows, import)) == TimeMark.End)
        {
            MoveClosingMidnights(rows);
            MoveEndsAtSpringChange(rows, import.Clock);
            SetLengths(series.Rows, TimeMark.End, import);
            foreach (ref Row row in rows)
            {
                int days = (row.Seconds - row.Second + Stamp.DaySeconds - 1) / Stamp.DaySeconds;
                row = row with { Day = row.Day - days, Second = row.Second - row.Seconds + (days * Stamp.DaySeconds) };
            }
        }
        else
        {
            MoveLateStarts(series.Rows);
            MendLengthsAtClockChange(rows, import.Clock);
            SetLengths(series.Rows, TimeMark.Start, import);
        }
    }

    /// <summary>Numbers count hours or intervals from 0 or from 1, or are times without their colon.</summary>
    private static TimeMark? FromNumbers(List<Row> rows, TimeMark? mark, MeterImport import)
    {
        (int min, int max) = (rows.Min(row => row.Second), rows.Max(row => row.Second));
        bool isClock = max >= 100 && rows.TrueForAll(row => row.Second % 100 < 60);
        int length = import.Options.Minutes * 60 ?? DaySlots.LengthFor(max);
        if (!isClock && (long)max * length > 25 * 3600)
        {
            throw new RefusalException(
                MeterFaultCodes.IrregularReadings,
                "The column of times holds numbers that are neither hours nor intervals of a day.");
        }

        foreach (ref Row row in CollectionsMarshal.AsSpan(rows))
        {
            row = isClock
                ? row with { Second = (row.Second / 100 * 3600) + (row.Second % 100 * 60) }
                : row with { Second = row.Second * length, Seconds = length };
        }

        return mark ?? (isClock ? null : min == 0 ? TimeMark.Start : TimeMark.End);
    }

    /// <summary>Labels are ends if they reach 24:00, are all like 0:59, or run from just after midnight to a midnight.</summary>
    private static TimeMark Guess(List<Row> rows, MeterImport import)
    {
        bool areEnds = rows.Exists(row => row.Second >= Stamp.DaySeconds)
            || (rows.Count > 2 && rows.TrueForAll(row => row.Second % 900 == 840))
            || (rows.Count > 2 && rows[0].Second > 0 && rows[0].Second == rows[1].At - rows[0].At && rows[^1].Second == 0
                && (rows[0].Offset != 0 || import.Clock.Zone is null));
        if (areEnds)
        {
            import.Warnings.Add(
                MeterWarningCodes.TimesAssumed,
                "Each day's times run up to midnight, so they were taken as the ends of intervals. Give "
                + "timeMarks=start if they are not.");
        }

        return areEnds ? TimeMark.End : TimeMark.Start;
    }

    /// <summary>A day's last end may be written as 0:00 or 23:59 of that same day.</summary>
    private static void MoveClosingMidnights(Span<Row> rows)
    {
        for (int index = 0; index < rows.Length; index++)
        {
            ref Row row = ref rows[index];
            if (index > 0 && row.Second == 0 && rows[index - 1].Day == row.Day
                && rows[index - 1].Second > Reading.LongestInterval)
            {
                row = row with { Second = Stamp.DaySeconds };
            }
            else if (row.Second % 300 == 240 && (index == 0 || row.At - rows[index - 1].At > 60)
                && (index + 1 == rows.Length || rows[index + 1].At - row.At != 60))
            {
                row = row with { Second = row.Second + 60 };
            }
        }
    }

    /// <summary>The reading before the change in spring ends at 2:00, when the clock already shows 3:00.</summary>
    private static void MoveEndsAtSpringChange(Span<Row> rows, LocalClock clock)
    {
        for (int index = 1; index < rows.Length; index++)
        {
            (Row before, Row row) = (rows[index - 1], rows[index]);
            if (row is { Offset: Row.NoOffset, Second: <= 4 * 3600 } && row.Second % 3600 == 0 && before.Day == row.Day
                && clock.GainOn(row.Day) is < 0 and var gain && clock.ChangeOn(row.Day) is var change
                && row.Second == change - gain && before.Second < change)
            {
                rows[index] = row with { Second = change };
            }
        }
    }

    /// <summary>An interval may be labelled by its first whole minute, as 0:01 to 0:15.</summary>
    private static void MoveLateStarts(List<Row> rows)
    {
        if (rows.TrueForAll(row => row.Second % 300 == 60 && row.Seconds >= 300))
        {
            foreach (ref Row row in CollectionsMarshal.AsSpan(rows))
            {
                row = row with { Second = row.Second - 60 };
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
            if (excess is 3600 or Stamp.DaySeconds - 3600 && usual is > 0 and <= 3600 && clock.GainOn(rows[index].Day) != 0)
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
