using NetMetering.Importers.Tables;

namespace NetMetering.Importers.Urdb;

/// <summary>URDB's schedules: for each month, the period of 24 weekday hours and then of 24 weekend hours.</summary>
internal static class YearPlan
{
    public const int Hours = 24;

    private static readonly DayType[] Weekdays = [DayType.Mon, DayType.Tue, DayType.Wed, DayType.Thu, DayType.Fri];

    // URDB has no holidays. If someone adds them to the tariff, they are priced like Sundays.
    private static readonly DayType[] Weekend = [DayType.Sat, DayType.Sun, DayType.Holiday];

    public static IEnumerable<int> Months => Enumerable.Range(1, 12);

    /// <summary>Reads the two schedules of "energy" or "demand". A structure of one period needs none.</summary>
    public static int[][] Read(Field rate, string kind, int periods, Warnings warnings)
    {
        Field weekday = rate.Get($"{kind}weekdayschedule", $"{kind}weekdaysched");
        Field weekend = rate.Get($"{kind}weekendschedule", $"{kind}weekendsched");
        if (!weekday.Exists && !weekend.Exists)
        {
            return periods == 1 ? [.. Months.Select(_ => new int[2 * Hours])] : throw new RefusalException(
                FaultCodes.Required, $"The rate has {periods} {kind} periods and no schedule that says when each applies.",
                weekday.Pointer);
        }

        if (weekday.Exists != weekend.Exists)
        {
            weekday = weekend = weekday.Exists ? weekday : weekend;
            if (periods > 1)
            {
                warnings.Add(
                    UrdbCodes.RateMended, $"{weekday.Pointer[1..]} is the only {kind} schedule, and was used for every day.");
            }
        }

        return [.. weekday.Exactly(12, "months").Zip(weekend.Exactly(12, "months"), (working, free) =>
            Array.ConvertAll([.. working.Exactly(Hours, "hours"), .. free.Exactly(Hours, "hours")], PeriodOf))];
    }

    public static int PeriodOf(Field cell) => cell.Number() is { } number && decimal.IsInteger(number) && number >= 0
        ? (int)number
        : throw cell.Wrong("a period's number, counted from 0");

    /// <summary>A dated entry's months: null when it applies all year.</summary>
    public static int[]? Season(IEnumerable<int> months) => months.Order().ToArray() is { Length: < 12 } some ? some : null;

    /// <summary>
    /// A short list of windows that covers exactly the named hours, joined across midnight, day types and months.
    /// </summary>
    public static IEnumerable<TimeWindow> Windows(string?[][] names, string name) =>
        from month in Months
        let weekdays = Runs(names[month - 1][..Hours], name)
        let weekends = Runs(names[month - 1][Hours..], name)
        from run in weekdays.Union(weekends)
        group month by (Run: run, OnWeekdays: weekdays.Contains(run), OnWeekends: weekends.Contains(run)) into season
        let isAllDay = season.Key.Run == (0, Hours)
        select new TimeWindow
        {
            Name = name,
            Months = Season(season),
            Days = !season.Key.OnWeekends ? Weekdays : !season.Key.OnWeekdays ? Weekend : null,
            From = isAllDay ? null : $"{season.Key.Run.From:00}:00",
            To = isAllDay ? null : $"{season.Key.Run.To:00}:00",
        };

    private static List<(int From, int To)> Runs(string?[] day, string name)
    {
        List<(int From, int To)> runs = [];
        foreach (int hour in Enumerable.Range(0, Hours).Where(hour => day[hour] == name))
        {
            if (runs is [.., var last] && last.To == hour)
            {
                runs[^1] = (last.From, hour + 1);
            }
            else
            {
                runs.Add((hour, hour + 1));
            }
        }

        return runs is [(0, var morning), .. var between, (var evening, Hours)] ? [.. between, (evening, morning)] : runs;
    }
}
