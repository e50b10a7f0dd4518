using NetMetering.Engine.Arithmetic;

namespace NetMetering.Engine.Tariffs;

/// <summary>Finds a tariff's holidays, by date and by yearly rule.</summary>
internal static class Holidays
{
    /// <summary>Writes the day type of each of <paramref name="days"/> into <paramref name="types"/>.</summary>
    public static void Classify(Tariff tariff, DaySpan days, Span<DayType> types)
    {
        for (int index = 0, weekday = (int)days.First.DayOfWeek; index < types.Length; index++)
        {
            types[index] = (DayType)weekday;
            weekday = weekday == 6 ? 0 : weekday + 1;
        }

        for (int index = 0; index < tariff.Holidays?.Count; index++)
        {
            Mark(tariff.Holidays[index], days, types);
        }

        for (int index = 0; index < tariff.HolidayRules?.Count; index++)
        {
            // An observed day can fall in the year before or after its holiday.
            HolidayRule rule = tariff.HolidayRules[index];
            for (int year = days.First.AddDays(-2).Year; year <= days.Last.AddDays(1).Year; year++)
            {
                if (DateOf(rule, year) is { } date)
                {
                    Mark(date, days, types);
                    Mark(date.AddDays(ObservedShift(rule.Observed, date.DayOfWeek)), days, types);
                }
            }
        }
    }

    private static void Mark(DateOnly date, DaySpan days, Span<DayType> types)
    {
        if (date >= days.First && date <= days.Last)
        {
            types[date.DayNumber - days.First.DayNumber] = DayType.Holiday;
        }
    }

    private static DateOnly? DateOf(HolidayRule rule, int year)
    {
        int length = DateTime.DaysInMonth(year, rule.Month);
        if (rule.Day is { } day)
        {
            return day <= length ? new DateOnly(year, rule.Month, day) : null;
        }

        var weekStart = new DateOnly(year, rule.Month, rule.Week == -1 ? length - 6 : (7 * rule.Week!.Value) - 6);
        return weekStart.AddDays(((int)rule.Weekday!.Value - (int)weekStart.DayOfWeek + 7) % 7);
    }

    private static int ObservedShift(Observance? observance, DayOfWeek weekday) => (observance, weekday) switch
    {
        (not null, DayOfWeek.Sunday) => 1,
        (Observance.NearestWeekday, DayOfWeek.Saturday) => -1,
        (Observance.NextMonday, DayOfWeek.Saturday) => 2,
        _ => 0,
    };
}
