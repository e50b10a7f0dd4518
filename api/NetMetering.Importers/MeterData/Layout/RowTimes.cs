using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.Tables;
using static NetMetering.Importers.MeterData.Layout.TimeColumns;

namespace NetMetering.Importers.MeterData.Layout;

/// <summary>Reads the time of each row of a section.</summary>
internal sealed class RowTimes(TimeColumns columns, Table table, CellTimes times)
{
    private const int Noon = Stamp.DaySeconds / 2;

    // Some tables write the date on the day's first row only.
    private int? _dayAbove;

    public TimeColumns Columns => columns;

    /// <summary>Reads a date or time, also as a bare number, which is how a spreadsheet without its formats shows one.</summary>
    public static bool TryReadCell(Table table, int column, CellTimes times, bool isClock, out Stamp start, out Stamp end)
    {
        ReadOnlySpan<char> cell = table[column];
        if (times.TryRead(cell, out start, out end))
        {
            return true;
        }

        (start, end) = (default, default);
        if (table.Numbers.TryRead(cell, out decimal number) && cell is not ['0', >= '0' and <= '9', ..])
        {
            bool isFractionOfDay = isClock ? number is >= 0 and <= 1 : number is > 0 and < 1;
            start = isFractionOfDay
                ? new Stamp { Second = (int)decimal.Round(number * Reading.MinutesInDay) * 60 }
                : CellTimes.OfNumber(number);
        }

        return start != default;
    }

    /// <summary>An hour may be written HE02, and the second pass of the repeated one 2* or 02X.</summary>
    public static int? WholeIn(Table table, int column, int max) =>
        table.Numbers.TryRead(table[column].TrimStart("HE ").TrimEnd("*xX"), out decimal number)
        && decimal.IsInteger(number) && number >= 0 && number <= max
            ? (int)number
            : null;

    /// <summary>Reads the current row's time into a row with no value yet.</summary>
    public bool TryRead(int? titledDay, out Row row)
    {
        row = default;
        if (!TryReadDate(titledDay, out Stamp start, out Stamp end) || !TryReadClock(ref start, ref end) || !TryReadEnd(ref end)
            || (start.Day ?? (start.Second is null ? null : _dayAbove)) is not { } day)
        {
            return false;
        }

        _dayAbove = day;
        int offset = start.Offset ?? (columns.IsUtc && start.Second is not null ? 0 : Row.NoOffset);
        long seconds = (start with { Day = day }).SecondsUntil(end);
        int length = (int)Math.Clamp(seconds, -Reading.LongestRead, Reading.LongestRead);
        row = new Row(day, start.Second ?? 0, offset, length, Row.Blank);

        // Across the autumn change, an end can be a little before its start.
        return seconds is >= -Noon and <= Reading.LongestRead;
    }

    private bool TryReadDate(int? titledDay, out Stamp start, out Stamp end)
    {
        (start, end) = (default, default);
        if (columns.Date != None)
        {
            return table[columns.Date].IsEmpty || TryReadCell(table, columns.Date, times, isClock: false, out start, out end);
        }

        // In a table with a column for each date, the column supplies the day later.
        start = new Stamp { Day = columns.Style.HasDateColumns ? 0 : columns.HasDateParts ? DayFromParts() : titledDay };
        return start.Day is not null;
    }

    private int? DayFromParts() => Stamp.DayOf(
        WholeIn(table, columns.Year, 9999) ?? 0,
        CellDates.MonthOf(table[columns.Month]),
        columns.Day == None ? 1 : WholeIn(table, columns.Day, 31) ?? 0);

    private bool TryReadClock(ref Stamp start, ref Stamp end)
    {
        if (columns.Clock != None)
        {
            bool isRead = TryReadCell(table, columns.Clock, times, isClock: true, out Stamp clock, out end);
            int? second = columns.HalfOfDay == None
                ? clock.Second
                : (clock.Second % Noon) + (table[columns.HalfOfDay] is ['p' or 'P', ..] ? Noon : 0);
            start = start with { Second = second, Offset = clock.Offset ?? start.Offset };
            return isRead && second is not null;
        }

        if (columns.Number != None)
        {
            start = start with { Second = SecondFromNumbers() };
            return start.Second is >= 0 and <= (TimeStyle.MostHours + 1) * Reading.Hour;
        }

        return true;
    }

    /// <summary>
    /// Markets count the hours from 1, and the quarters of each from 1 to 4. A lone number is left for the clock step.
    /// </summary>
    private int? SecondFromNumbers()
    {
        int? number = WholeIn(table, columns.Number, TimeStyle.LatestHhmm);
        int? quarter = columns.HasQuarters ? WholeIn(table, columns.Quarter, 4) : null;
        return columns.HasQuarters ? ((number - 1) * Reading.Hour) + ((quarter - 1) * Reading.QuarterHour)
            : columns.Minute != None ? (number * Reading.Hour) + (WholeIn(table, columns.Minute, 60) * 60)
            : number;
    }

    private bool TryReadEnd(ref Stamp end)
    {
        if (!table[columns.EndDate].IsEmpty && !TryReadCell(table, columns.EndDate, times, isClock: false, out end, out _))
        {
            return false;
        }

        Stamp clock = default;
        bool isRead = table[columns.EndClock].IsEmpty
            || TryReadCell(table, columns.EndClock, times, isClock: true, out clock, out _);
        end = clock.Second is null ? end : end with { Second = clock.Second, Offset = clock.Offset };
        return isRead;
    }
}
