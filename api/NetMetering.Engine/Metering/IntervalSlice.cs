using System.Numerics;
using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Tariffs;
using NodaTime;
using NodaTime.TimeZones;

namespace NetMetering.Engine.Metering;

/// <summary>Sums and the highest import, in millionths of a kWh.</summary>
internal record struct IntervalTotals(long Import, long Export, long Peak)
{
    public void Add(long import, long export, long peak) =>
        (Import, Export, Peak) = (Import + import, Export + export, Math.Max(Peak, peak));
}

/// <summary>
/// The readings of one billing period, none missing. Days that a schedule divides alike are first stacked on each other
/// with vector adds, so a period is looked up once for each slot of a day and not once for each reading.
/// </summary>
internal readonly ref struct IntervalSlice(
    ReadOnlySpan<long> imports, ReadOnlySpan<long> exports, long startSecond, int minutes, DateTimeZone zone, Tariff tariff)
{
    public ReadOnlySpan<long> Imports { get; } = imports;

    public ReadOnlySpan<long> Exports { get; } = exports;

    public int Minutes => minutes;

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

    public IntervalTotals[] SumBy(WindowSchedule schedule)
    {
        var totals = new IntervalTotals[schedule.Count];
        for (int from = 0; from < Imports.Length;)
        {
            // Between two clock changes every day has the same slots.
            (int to, long localSecond) = StretchFrom(from);
            SumStretch(schedule, from, to, localSecond, totals);
            from = to;
        }

        return totals;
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

    private void SumStretch(WindowSchedule schedule, int from, int to, long localSecond, IntervalTotals[] totals)
    {
        (long dayNumber, long secondOfDay) = Math.DivRem(localSecond, LocalDays.SecondsPerDay);
        int perDay = PerDay, midnight = from - (int)(secondOfDay / Step), firstMinute = (int)(secondOfDay % Step / 60);
        Span<int> patterns = stackalloc int[(to - midnight + perDay - 1) / perDay];
        FindPatterns(schedule, DateOnly.FromDayNumber((int)dayNumber), patterns);

        // A day that a clock change cuts short goes by itself.
        Span<int> dayStarts = stackalloc int[patterns.Length];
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
                    (dayStarts[count++], patterns[day]) = (midnight + (day * perDay), Done);
                }
            }

            SumDays(dayStarts[..count], fromSlot, toSlot, schedule.PeriodByMinute(pattern)[firstMinute..], totals);
        }
    }

    private void SumDays(
        ReadOnlySpan<int> dayStarts, int slot, int toSlot, ReadOnlySpan<short> periodByMinute, IntervalTotals[] totals)
    {
        ReadOnlySpan<long> imports = Imports, exports = Exports;
        for (int lanes = Vector<long>.Count; slot + lanes <= toSlot; slot += lanes)
        {
            Vector<long> imported = default, exported = default, peaks = default;
            foreach (int start in dayStarts)
            {
                var import = new Vector<long>(imports.Slice(start + slot, Vector<long>.Count));
                exported += new Vector<long>(exports.Slice(start + slot, Vector<long>.Count));
                (imported, peaks) = (imported + import, Vector.Max(peaks, import));
            }

            for (int lane = 0; lane < lanes; lane++)
            {
                totals[periodByMinute[(slot + lane) * minutes]].Add(imported[lane], exported[lane], peaks[lane]);
            }
        }

        for (; slot < toSlot; slot++)
        {
            foreach (int start in dayStarts)
            {
                totals[periodByMinute[slot * minutes]].Add(imports[start + slot], exports[start + slot], imports[start + slot]);
            }
        }
    }

    /// <summary>Writes the schedule's pattern of each day from <paramref name="first"/> on.</summary>
    public void FindPatterns(WindowSchedule schedule, DateOnly first, Span<int> patterns)
    {
        Span<DayType> types = stackalloc DayType[patterns.Length];
        Holidays.Classify(tariff, new DaySpan(first, first.AddDays(patterns.Length - 1)), types);
        for (int day = 0; day < patterns.Length;)
        {
            DateOnly date = first.AddDays(day);
            int month = date.Month, end = Math.Min(patterns.Length, DaySpan.EndOfMonth(date).DayNumber - first.DayNumber + 1);
            for (; day < end; day++)
            {
                patterns[day] = schedule.PatternOf(month, types[day]);
            }
        }
    }
}
