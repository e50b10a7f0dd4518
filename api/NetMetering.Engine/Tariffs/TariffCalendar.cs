using NetMetering.Engine.Arithmetic;

namespace NetMetering.Engine.Tariffs;

/// <summary>Knows each day's month and day type under one tariff's holidays. A year is worked out once and kept.</summary>
internal sealed class TariffCalendar(Tariff tariff)
{
    private const int YearsKept = 32;
    private const int BytesPerYear = 450;

    public const int MostBytes = YearsKept * BytesPerYear;

    private Year?[]? _years;

    /// <summary>Writes the schedule's pattern of each day from <paramref name="first"/> on.</summary>
    public void FindPatterns(WindowSchedule schedule, DateOnly first, Span<byte> patterns)
    {
        while (!patterns.IsEmpty)
        {
            Year year = YearOf(first);
            ReadOnlySpan<byte> kinds = year.KindOfDay.AsSpan(first.DayNumber - year.First.DayNumber);
            int count = Math.Min(kinds.Length, patterns.Length);
            schedule.PatternsOf(kinds[..count], patterns);
            patterns = patterns[count..];
            first = first.AddDays(count);
        }
    }

    private Year YearOf(DateOnly day)
    {
        int number = day.Year;
        ref Year? kept = ref (_years ??= new Year?[YearsKept])[number % YearsKept];
        return kept is { } known && known.Number == number ? known : kept = WorkOut(number);
    }

    private Year WorkOut(int number)
    {
        var days = new DaySpan(new DateOnly(number, 1, 1), new DateOnly(number, 12, 31));
        Span<DayType> types = stackalloc DayType[days.Count];
        Holidays.Classify(tariff, days, types);
        byte[] kinds = new byte[days.Count];
        for (int month = 1, day = 0; month <= 12; month++)
        {
            for (int end = day + DateTime.DaysInMonth(number, month); day < end; day++)
            {
                kinds[day] = WindowSchedule.KindOfDay(month, types[day]);
            }
        }

        return new Year(number, days.First, kinds);
    }

    private sealed record Year(int Number, DateOnly First, byte[] KindOfDay);
}
