using System.Runtime.CompilerServices;
using NetMetering.Engine.Tariffs;
using NodaTime;
using NodaTime.TimeZones;

namespace NetMetering.Engine.Metering;

/// <summary>Sums and the highest import, in millionths of a kWh.</summary>
internal record struct IntervalTotals(long Import, long Export, long Peak)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(long import, long export, long peak) =>
        (Import, Export, Peak) = (Import + import, Export + export, Math.Max(Peak, peak));
}

/// <summary>
/// The readings of one billing period, none missing. Days that a schedule divides alike are first stacked on each other,
/// so the time of use is looked up once for each slot of a day and not once for each reading.
/// </summary>
internal readonly ref struct IntervalSlice(
    ReadOnlySpan<long> imports, ReadOnlySpan<long> exports, long startSecond, int minutes, DateTimeZone zone,
    TariffCalendar calendar)
{
    public ReadOnlySpan<long> Imports { get; } = imports;

    public ReadOnlySpan<long> Exports { get; } = exports;

    public int Minutes => minutes;

    public TariffCalendar Calendar => calendar;

    private int PerDay => WindowSchedule.MinutesPerDay / minutes;

    private long Step => minutes * 60L;

    public static long Sum(ReadOnlySpan<long> readings)
    {
        long sum = 0;
        foreach (long reading in readings)
        {
            sum += reading;
        }

        return sum;
    }

    /// <summary>Writes the totals of each of the schedule's time-of-use periods.</summary>
    public void SumBy(WindowSchedule schedule, scoped Span<IntervalTotals> totals)
    {
        totals.Clear();
        for (int from = 0; from < Imports.Length;)
        {
            // Between two clock changes every day has the same slots.
            (int to, long localSecond) = StretchFrom(from);
            SumStretch(schedule, from, to, localSecond, totals);
            from = to;
        }
    }

    /// <summary>The first reading after the next clock change, and the local time at which the reading here starts.</summary>
    public (int End, long LocalSecond) StretchFrom(int index)
    {
        long second = startSecond + (index * Step);
        ZoneInterval stretch = zone.GetZoneInterval(Instant.FromUnixTimeSeconds(second));
        int end = stretch.HasEnd
            ? (int)Math.Min(Imports.Length, (stretch.End.ToUnixTimeSeconds() - startSecond + Step - 1) / Step)
            : Imports.Length;
        return (end, second + stretch.WallOffset.Seconds + LocalDays.EpochSecond);
    }

    private void SumStretch(WindowSchedule schedule, int from, int to, long localSecond, scoped Span<IntervalTotals> totals)
    {
        (long dayNumber, long secondOfDay) = Math.DivRem(localSecond, LocalDays.SecondsPerDay);
        int perDay = PerDay, midnight = from - (int)(secondOfDay / Step), firstMinute = (int)(secondOfDay % Step / 60);
        Span<int> patterns = stackalloc int[(to - midnight + perDay - 1) / perDay];
        calendar.FindPatterns(schedule, DateOnly.FromDayNumber((int)dayNumber), patterns);

        // A day that a clock change cuts short is summed separately.
        Span<int> dayStarts = stackalloc int[patterns.Length];
        var stack = new StackedDays(stackalloc long[StackedDays.Rows * perDay]);
        const int Done = -1;
        for (int first; (first = patterns.IndexOfAnyExcept(Done)) >= 0;)
        {
            int pattern = patterns[first], start = midnight + (first * perDay), count = 0;
            (int fromSlot, int toSlot) = (Math.Max(0, from - start), Math.Min(perDay, to - start));
            int endDay = toSlot - fromSlot < perDay ? first + 1 : (to - midnight) / perDay;
            for (int day = first; day < endDay; day++)
            {
                if (patterns[day] == pattern)
                {
                    (dayStarts[count++], patterns[day]) = (midnight + (day * perDay) + fromSlot, Done);
                }
            }

            stack.Fill(Imports, Exports, dayStarts[..count], toSlot - fromSlot);
            stack.AddTo(
                totals, schedule.TimeOfUseByMinute(pattern)[(firstMinute + (fromSlot * minutes))..], minutes, toSlot - fromSlot);
        }
    }
}
