namespace NetMetering.Engine.Estimates.Proposals;

/// <summary>The 366 dates of a year, whatever the year, as places on a ring.</summary>
internal static class DatesOfYear
{
    public const int Count = 366;

    /// <summary>
    /// A date without readings borrows those of a date at most this many days away, so as to stay in its season.
    /// </summary>
    public const int ReachDays = 31;

    public static int IndexOf(DateOnly day) => new DateOnly(2000, day.Month, day.Day).DayOfYear - 1;

    /// <summary>The nearest date that will do, and the earlier of two that are as near. Null if none is within reach.</summary>
    public static int? Nearest(DateOnly day, int reachDays, Func<int, bool> willDo)
    {
        int own = IndexOf(day);
        for (int step = 0; step <= 2 * reachDays; step++)
        {
            int date = (own + (step % 2 == 0 ? step / 2 : -(step + 1) / 2) + Count) % Count;
            if (willDo(date))
            {
                return date;
            }
        }

        return null;
    }
}
