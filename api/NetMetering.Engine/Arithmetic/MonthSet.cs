namespace NetMetering.Engine.Arithmetic;

/// <summary>Some of the twelve months, such as those in which a time-of-use period can occur.</summary>
internal readonly record struct MonthSet(int Bits)
{
    public static MonthSet All => new(0b1_1111_1111_1110);

    public bool IsAll => this == All;

    public bool IsEmpty => Bits == 0;

    /// <summary>All twelve when no list is given.</summary>
    public static MonthSet Of(IReadOnlyList<int>? months) =>
        months?.Aggregate(default(MonthSet), (set, month) => set.With(month)) ?? All;

    public static MonthSet operator |(MonthSet left, MonthSet right) => new(left.Bits | right.Bits);

    public MonthSet With(int month) => new(Bits | (1 << month));

    public MonthSet Without(MonthSet others) => new(Bits & ~others.Bits);

    public bool Contains(int month) => (Bits & (1 << month)) != 0;

    /// <summary>The last of the days that lies in one of these months, if any does.</summary>
    public DateOnly? LastDayIn(DaySpan days)
    {
        for (DateOnly day = days.Last; day >= days.First; day = day.AddDays(-day.Day))
        {
            if (IsAll || Contains(day.Month))
            {
                return day;
            }
        }

        return null;
    }

    public bool Overlaps(DaySpan days) => LastDayIn(days) is not null;
}
