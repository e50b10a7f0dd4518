using System.Numerics;
using System.Runtime.InteropServices;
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
    private const long SecondsPerDay = 86_400;
    private static readonly int EpochDay = DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber;

    private readonly ReadOnlySpan<long> _imports = imports;
    private readonly ReadOnlySpan<long> _exports = exports;

    public int Minutes => minutes;

    private int PerDay => WindowSchedule.MinutesPerDay / minutes;

    private long Step => minutes * 60L;

    public IntervalTotals[] SumBy(WindowSchedule schedule)
    {
        var totals = new IntervalTotals[schedule.Count];
        for (int from = 0; from < _imports.Length;)
        {
            // Between two clock changes every day has the same slots.
            long second = startSecond + (from * Step);
            ZoneInterval stretch = zone.GetZoneInterval(Instant.FromUnixTimeSeconds(second));
            int to = stretch.HasEnd
                ? (int)Math.Min(_imports.Length, (stretch.End.ToUnixTimeSeconds() - startSecond + Step - 1) / Step)
                : _imports.Length;
            SumStretch(schedule, from, to, second + stretch.WallOffset.Seconds + (EpochDay * SecondsPerDay), totals);
            from = to;
        }

        return totals;
    }

    private void SumStretch(WindowSchedule schedule, int from, int to, long localSecond, IntervalTotals[] totals)
    {
        (long dayNumber, long secondOfDay) = Math.DivRem(localSecond, SecondsPerDay);
        int perDay = PerDay, midnight = from - (int)(secondOfDay / Step), firstMinute = (int)(secondOfDay % Step / 60);
        Span<int> patterns = stackalloc int[(to - midnight + perDay - 1) / perDay];
        FindPatterns(schedule, DateOnly.FromDayNumber((int)dayNumber), patterns);

        Span<long> stack = stackalloc long[3 * perDay];
        Span<long> imported = stack[..perDay], exported = stack.Slice(perDay, perDay), peaks = stack[(2 * perDay)..];
        const int Done = -1;
        for (int first; (first = patterns.IndexOfAnyExcept(Done)) >= 0; stack.Clear())
        {
            int pattern = patterns[first];
            for (int day = first; day < patterns.Length; day++)
            {
                if (patterns[day] == pattern)
                {
                    int dayStart = midnight + (day * perDay), start = Math.Max(from, dayStart), slot = start - dayStart;
                    int count = Math.Min(to, dayStart + perDay) - start;
                    Stack(_imports.Slice(start, count), _exports.Slice(start, count), imported[slot..], exported[slot..],
                        peaks[slot..]);
                    patterns[day] = Done;
                }
            }

            ReadOnlySpan<short> periodByMinute = schedule.PeriodByMinute(pattern);
            for (int slot = 0; slot < perDay; slot++)
            {
                totals[periodByMinute[firstMinute + (slot * minutes)]].Add(imported[slot], exported[slot], peaks[slot]);
            }
        }
    }

    private void FindPatterns(WindowSchedule schedule, DateOnly first, Span<int> patterns)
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

    private static void Stack(
        ReadOnlySpan<long> imports, ReadOnlySpan<long> exports, Span<long> imported, Span<long> exported, Span<long> peaks)
    {
        ReadOnlySpan<Vector<long>> importLanes = MemoryMarshal.Cast<long, Vector<long>>(imports);
        ReadOnlySpan<Vector<long>> exportLanes = MemoryMarshal.Cast<long, Vector<long>>(exports)[..importLanes.Length];
        Span<Vector<long>> importedLanes = MemoryMarshal.Cast<long, Vector<long>>(imported)[..importLanes.Length];
        Span<Vector<long>> exportedLanes = MemoryMarshal.Cast<long, Vector<long>>(exported)[..importLanes.Length];
        Span<Vector<long>> peakLanes = MemoryMarshal.Cast<long, Vector<long>>(peaks)[..importLanes.Length];
        for (int index = 0; index < importLanes.Length; index++)
        {
            importedLanes[index] += importLanes[index];
            exportedLanes[index] += exportLanes[index];
            peakLanes[index] = Vector.Max(peakLanes[index], importLanes[index]);
        }

        for (int index = importLanes.Length * Vector<long>.Count; index < imports.Length; index++)
        {
            imported[index] += imports[index];
            exported[index] += exports[index];
            peaks[index] = Math.Max(peaks[index], imports[index]);
        }
    }
}
