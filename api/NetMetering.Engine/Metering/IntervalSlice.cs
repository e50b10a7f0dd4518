using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NetMetering.Engine.Tariffs;
using NodaTime;
using NodaTime.TimeZones;

namespace NetMetering.Engine.Metering;

/// <summary>Sums and the highest import, in millionths of a kWh.</summary>
internal record struct IntervalTotals(long Import, long Export, long Peak)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(long import, long export, long peak)
    {
        // Which of two readings is higher cannot be foreseen, so the peak is found without a branch.
        long rise = peak - Peak;
        (Import, Export, Peak) = (Import + import, Export + export, peak - (rise & (rise >> 63)));
    }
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

    /// <summary>
    /// Brings the readings into the processor's cache in their own order, as memory is far slower when it is read across the
    /// days. The result only keeps the reads from being left out.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public long Prefetch()
    {
        const int InCacheLine = 8;
        long bits = 0;
        for (int index = 0; index < Imports.Length; index += InCacheLine)
        {
            bits |= Imports[index] | Exports[index];
        }

        return bits;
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

    // The stack is filled before it is read, and clearing it first would take as long as a short month's sums.
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumStretch(WindowSchedule schedule, int from, int to, long localSecond, scoped Span<IntervalTotals> totals)
    {
        (long dayNumber, long secondOfDay) = Math.DivRem(localSecond, LocalDays.SecondsPerDay);
        int perDay = PerDay, minute = (int)secondOfDay / 60;
        Span<long> room = stackalloc long[StackedDays.Rows * perDay];
        Span<byte> patterns = stackalloc byte[StackedDays.MostDays];
        while (from < to)
        {
            // A day that a clock change cuts short is summed by itself.
            int slots = Math.Min(perDay - (minute / minutes), to - from);
            int days = slots < perDay ? 1 : Math.Min(StackedDays.MostDays, (to - from) / perDay);
            calendar.FindPatterns(schedule, DateOnly.FromDayNumber((int)dayNumber), patterns[..days]);
            var stack = new StackedDays(room, slots);
            for (uint left = uint.MaxValue >> (StackedDays.MostDays - days), alike; left != 0; left &= ~alike)
            {
                byte pattern = patterns[BitOperations.TrailingZeroCount(left)];
                alike = left & Vector256.Equals(Vector256.Create<byte>(patterns), Vector256.Create(pattern))
                    .ExtractMostSignificantBits();
                stack.Fill(Imports[from..], Exports[from..], alike);
                stack.AddTo(totals, schedule.RunsOf(pattern), minute, minutes);
            }

            (from, dayNumber, minute) = (from + (days * slots), dayNumber + days, minute % minutes);
        }
    }
}
