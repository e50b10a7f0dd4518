using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Tariffs;

/// <summary>Checks the time windows and holidays of a tariff or program.</summary>
internal static class WindowCheck
{
    public static void Window(Faults faults, TimeWindow window)
    {
        faults.Name("name", window.Name);
        faults.Months(window.Months);
        faults.Size("days", window.Days, 8, mayBeEmpty: false);
        int? from = Time(faults, "from", window.From ?? "00:00"), to = Time(faults, "to", window.To ?? "24:00");
        if (from == WindowSchedule.MinutesPerDay)
        {
            faults.Add("from", FaultCodes.InvalidValue, "A window cannot start at 24:00. Write 00:00.");
        }
        else if (from > 0 && from == to)
        {
            faults.Add("to", FaultCodes.Conflict, "'from' and 'to' are equal. For the whole day leave both out.");
        }
    }

    /// <summary>Checks the <c>minutes</c> of a reading or of a block of readings.</summary>
    public static void Length(Faults faults, int? minutes)
    {
        if (minutes < 1 || WindowSchedule.MinutesPerDay % minutes > 0)
        {
            faults.Add("minutes", FaultCodes.OutOfRange, "Give a length that divides a day, such as 5, 15, 30 or 60.");
        }
    }

    public static void Holiday(Faults faults, HolidayRule rule)
    {
        faults.Name("name", rule.Name);
        bool hasMonth = faults.Range("month", rule.Month, 1, 12);
        faults.Range("day", rule.Day, 1, hasMonth ? DateTime.DaysInMonth(2000, rule.Month) : 31);
        bool byWeek = rule.Weekday is not null || rule.Week is not null;
        if (!faults.OneOf("'day', or 'weekday' with 'week'", rule.Day is not null, byWeek) || rule.Day is not null)
        {
            return;
        }

        if (rule.Weekday is null or DayType.Holiday)
        {
            faults.Add("weekday", FaultCodes.InvalidValue, "Give a day of the week, from 'mon' to 'sun'.");
        }

        if (rule.Week is not (-1 or (>= 1 and <= 4)))
        {
            faults.Add("week", FaultCodes.OutOfRange, "Give 1 to 4, or -1 for the month's last such weekday.");
        }
    }

    private static int? Time(Faults faults, string field, string time)
    {
        int? minute = WindowSchedule.MinuteOf(time);
        if (minute is null)
        {
            faults.Add(field, FaultCodes.InvalidValue,
                $"{Hints.Quote(time)} is not a time. Write it like 16:00, from 00:00 to 24:00.");
        }

        return minute;
    }
}
