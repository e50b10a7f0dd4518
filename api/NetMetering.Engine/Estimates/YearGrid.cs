using NetMetering.Engine.Arithmetic;
using NodaTime;
using NodaTime.TimeZones;

namespace NetMetering.Engine.Estimates;

/// <summary>When an interval starts: by the clock, which loads follow, and in standard time, which the sun follows.</summary>
internal readonly record struct Slot(DateTime Clock, DateTime Standard);

/// <summary>Twelve calendar months cut into intervals.</summary>
internal sealed class YearGrid
{
    private readonly DateTimeOffset _start;
    private readonly int[] _monthStarts;

    public YearGrid(DateOnly firstDay, DateTimeZone zone, int minutes)
    {
        (Zone, Minutes) = (zone, minutes);
        Months = [.. Enumerable.Range(0, 12).Select(firstDay.AddMonths).Select(day => new DaySpan(day, DaySpan.EndOfMonth(day)))];
        long origin = Midnight(firstDay, zone).ToUnixTimeSeconds(), step = minutes * 60L;
        _start = DateTimeOffset.FromUnixTimeSeconds(origin);
        _monthStarts = [.. Enumerable.Range(0, 13)
            .Select(month => (int)((Midnight(firstDay.AddMonths(month), zone).ToUnixTimeSeconds() - origin + step - 1) / step))];
        Slots = [.. Enumerable.Range(0, _monthStarts[12]).Select(index => SlotAt(origin + (index * step), zone))];
    }

    public DateTimeZone Zone { get; }

    public int Minutes { get; }

    public DaySpan[] Months { get; }

    public Slot[] Slots { get; }

    /// <summary>Lenient, as in billing: a clock change may skip or repeat midnight.</summary>
    public static Instant Midnight(DateOnly day, DateTimeZone zone) =>
        zone.AtLeniently(LocalDate.FromDateOnly(day).AtMidnight()).ToInstant();

    public static Slot SlotAt(long unixSecond, DateTimeZone zone)
    {
        ZoneInterval offsets = zone.GetZoneInterval(Instant.FromUnixTimeSeconds(unixSecond));
        DateTime utc = DateTime.UnixEpoch.AddTicks(unixSecond * TimeSpan.TicksPerSecond);
        return new Slot(utc + offsets.WallOffset.ToTimeSpan(), utc + offsets.StandardOffset.ToTimeSpan());
    }

    /// <summary>The slots of one of the year's months, counted from 0.</summary>
    public Range SlotsOf(int month) => _monthStarts[month].._monthStarts[month + 1];

    /// <summary>Spreads each month's millionths of a kWh over its slots, by weight.</summary>
    public long[] Spread(Func<int, long> totalOfMonth, long[] weights) =>
        [.. Enumerable.Range(0, 12).SelectMany(month => Energy.Apportion(totalOfMonth(month), weights.AsSpan(SlotsOf(month))))];

    public decimal KwhIn(int month, long[] microKwh) => Readings.ToKwh(Energy.Sum(microKwh.AsSpan(SlotsOf(month))));

    public Intervals ToIntervals(long[] imports, long[] exports, long[]? generation) => new()
    {
        Start = _start,
        Minutes = Minutes,
        ImportKwh = Readings.FromMicroKwh(imports),
        ExportKwh = Readings.FromMicroKwh(exports),
        GenerationKwh = generation is null ? null : Readings.FromMicroKwh(generation),
    };
}
