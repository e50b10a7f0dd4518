namespace NetMetering.Engine.Arithmetic;

/// <summary>A run of local days. Both ends are included.</summary>
internal readonly record struct DaySpan(DateOnly First, DateOnly Last)
{
    public static DaySpan Always => new(DateOnly.MinValue, DateOnly.MaxValue);

    /// <summary>Zero or less for a run that ends before it starts.</summary>
    public int Count => Last.DayNumber - First.DayNumber + 1;

    public static DateOnly EndOfMonth(DateOnly day)
    {
        (int year, int month, int dayOfMonth) = day;
        return day.AddDays(DateTime.DaysInMonth(year, month) - dayOfMonth);
    }

    public static DateOnly Earlier(DateOnly left, DateOnly? right) => right < left ? right.Value : left;

    public static DateOnly Later(DateOnly left, DateOnly? right) => right > left ? right.Value : left;

    public bool Contains(DateOnly day) => First <= day && day <= Last;

    /// <summary>The days that are in both runs, which may be none.</summary>
    public DaySpan Within(DaySpan other) => new(Later(First, other.First), Earlier(Last, other.Last));

    /// <summary>These days cut into runs, with a new one starting on each of the given days that falls inside.</summary>
    public DaySpan[] CutAt(IEnumerable<DateOnly> days)
    {
        List<int> starts = [];
        foreach (DateOnly day in days)
        {
            if (First < day && day <= Last)
            {
                starts.Add(day.DayNumber);
            }
        }

        starts.Sort();
        List<DaySpan> runs = new(starts.Count + 1) { this };
        foreach (int start in starts)
        {
            if (start > runs[^1].First.DayNumber)
            {
                runs[^1] = runs[^1] with { Last = DateOnly.FromDayNumber(start - 1) };
                runs.Add(new DaySpan(DateOnly.FromDayNumber(start), Last));
            }
        }

        return [.. runs];
    }

    /// <summary>
    /// As <see cref="DaysOf(DatedEntry)"/>; or <paramref name="byLastDay"/>, all or none, by whether the entry applies on the
    /// last day that lies in <paramref name="months"/>.
    /// </summary>
    public int DaysOf(DatedEntry entry, bool byLastDay, MonthSet? months = null)
    {
        DateOnly deciding = byLastDay ? months?.LastDayIn(this) ?? Last : default;
        return byLastDay ? Count * new DaySpan(deciding, deciding).DaysOf(entry) : DaysOf(entry);
    }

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
