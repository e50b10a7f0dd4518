namespace NetMetering.Engine.Arithmetic;

/// <summary>A run of local days. Both ends are included.</summary>
internal readonly record struct DaySpan(DateOnly First, DateOnly Last)
{
    public int Count => Last.DayNumber - First.DayNumber + 1;

    public static DateOnly EndOfMonth(DateOnly day)
    {
        (int year, int month, int dayOfMonth) = day;
        return day.AddDays(DateTime.DaysInMonth(year, month) - dayOfMonth);
    }

    public static DateOnly Earlier(DateOnly left, DateOnly? right) => right < left ? right.Value : left;

    public static DateOnly Later(DateOnly left, DateOnly? right) => right > left ? right.Value : left;

    /// <summary>How many of these days an entry applies on.</summary>
    public int DaysOf(DatedEntry entry)
    {
        DateOnly first = Later(First, entry.FirstDay), last = Earlier(Last, entry.LastDay);
        if (entry.Months is null)
        {
            return Math.Max(0, new DaySpan(first, last).Count);
        }

        int days = 0;
        while (first <= last)
        {
            DateOnly end = Earlier(last, EndOfMonth(first));
            days += entry.Months.Contains(first.Month) ? new DaySpan(first, end).Count : 0;
            first = end.AddDays(1);
        }

        return days;
    }
}
