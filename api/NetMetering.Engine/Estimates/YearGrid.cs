using NetMetering.Engine.Arithmetic;
using NodaTime;
using NodaTime.TimeZones;

namespace NetMetering.Engine.Estimates;

/// <summary>Slots that follow each other on one day. A clock change cuts its day into two of these.</summary>
/// <param name="Date">The day.</param>
/// <param name="FirstMinute">The minute of the day at which the first slot starts.</param>
/// <param name="FirstSlot">That slot's place in the year.</param>
/// <param name="Count">How many slots there are.</param>
internal readonly record struct SlotRun(DateOnly Date, int FirstMinute, int FirstSlot, int Count);

/// <summary>Twelve calendar months cut into intervals.</summary>
internal sealed class YearGrid
{
    public const int MinutesPerDay = 1440;

    private readonly int[] _monthStarts;

    public YearGrid(DateOnly firstDay, DateTimeZone zone, int minutes)
    {
        (Zone, Minutes) = (zone, minutes);
        Months = [.. Enumerable.Range(0, 12).Select(firstDay.AddMonths).Select(day => new DaySpan(day, DaySpan.EndOfMonth(day)))];
        long origin = Midnight(firstDay, zone).ToUnixTimeSeconds(), step = minutes * 60L;
        Start = DateTimeOffset.FromUnixTimeSeconds(origin);
        _monthStarts = [.. Enumerable.Range(0, 13)
            .Select(month => (int)((Midnight(firstDay.AddMonths(month), zone).ToUnixTimeSeconds() - origin + step - 1) / step))];
    }

    public DateTimeZone Zone { get; }

    public int Minutes { get; }

    public DaySpan[] Months { get; }

    public DateTimeOffset Start { get; }

    public int SlotCount => _monthStarts[12];

    public DaySpan Days => new(Months[0].First, Months[^1].Last);

    /// <summary>The year's days by the clock, which loads follow.</summary>
    public IEnumerable<SlotRun> ClockDays => RunsOf(Start, Minutes, SlotCount, Zone, isStandardTime: false);

    /// <summary>The year's days in standard time, which the sun follows.</summary>
    public IEnumerable<SlotRun> StandardDays => RunsOf(Start, Minutes, SlotCount, Zone, isStandardTime: true);

    /// <summary>Lenient, as in billing: a clock change may skip or repeat midnight.</summary>
    public static Instant Midnight(DateOnly day, DateTimeZone zone) =>
        zone.AtLeniently(LocalDate.FromDateOnly(day).AtMidnight()).ToInstant();

    /// <summary>Cuts evenly spaced intervals at each local midnight and clock change.</summary>
    public static IEnumerable<SlotRun> RunsOf(
        DateTimeOffset start, int minutes, int count, DateTimeZone zone, bool isStandardTime)
    {
        long origin = start.ToUnixTimeSeconds(), step = minutes * 60L;
        for (int slot = 0; slot < count;)
        {
            long second = origin + (slot * step);
            ZoneInterval stretch = zone.GetZoneInterval(Instant.FromUnixTimeSeconds(second));
            DateTime local = DateTime.UnixEpoch.AddTicks(second * TimeSpan.TicksPerSecond)
                + (isStandardTime ? stretch.StandardOffset : stretch.WallOffset).ToTimeSpan();
            long secondOfDay = local.TimeOfDay.Ticks / TimeSpan.TicksPerSecond, left = TimeSpan.SecondsPerDay - secondOfDay;
            left = stretch.HasEnd ? Math.Min(left, stretch.End.ToUnixTimeSeconds() - second) : left;
            int slots = (int)Math.Min(count - slot, (left + step - 1) / step);
            yield return new SlotRun(DateOnly.FromDateTime(local), (int)(secondOfDay / 60), slot, slots);
            slot += slots;
        }
    }

    /// <summary>The year so many years later.</summary>
    public YearGrid After(int years) => new(Days.First.AddYears(years), Zone, Minutes);

    /// <summary>A value for each slot, from the values of its day. A day has as many as it likes, evenly spaced.</summary>
    public long[] Lay(IEnumerable<SlotRun> days, Func<DateOnly, ReadOnlyMemory<long>> valuesOf)
    {
        long[] laid = new long[SlotCount];
        foreach (SlotRun run in days)
        {
            ReadOnlySpan<long> values = valuesOf(run.Date).Span;
            for (int index = 0; index < run.Count; index++)
            {
                laid[run.FirstSlot + index] = values[(run.FirstMinute + (index * Minutes)) * values.Length / MinutesPerDay];
            }
        }

        return laid;
    }

    /// <summary>The slots of one of the year's months, counted from 0.</summary>
    public Range SlotsOf(int month) => _monthStarts[month].._monthStarts[month + 1];

    /// <summary>Spreads each month's millionths of a kWh over its slots, by weight.</summary>
    public long[] Spread(Func<int, long> totalOfMonth, long[] weights)
    {
        long[] spread = new long[SlotCount];
        for (int month = 0; month < 12; month++)
        {
            Energy.Apportion(totalOfMonth(month), weights.AsSpan(SlotsOf(month))).CopyTo(spread.AsSpan(SlotsOf(month)));
        }

        return spread;
    }

    public decimal KwhIn(int month, long[] microKwh) => Readings.ToKwh(Energy.Sum(microKwh.AsSpan(SlotsOf(month))));

    public Intervals ToIntervals(long[] imports, long[] exports, long[]? generation) => new()
    {
        Start = Start,
        Minutes = Minutes,
        ImportKwh = Readings.FromMicroKwh(imports),
        ExportKwh = Readings.FromMicroKwh(exports),
        GenerationKwh = generation is null ? null : Readings.FromMicroKwh(generation),
    };
}
