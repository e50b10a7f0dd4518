using NetMetering.Engine.Arithmetic;
using NodaTime;
using NodaTime.TimeZones;

namespace NetMetering.Engine.Metering;

/// <summary>Where local days lie in absolute time, as seconds since 1970.</summary>
internal static class LocalDays
{
    public const long SecondsPerDay = 86_400;

    /// <summary>Added to a local time since 1970, it gives one whose whole days are a <see cref="DateOnly.DayNumber"/>.</summary>
    public static readonly long EpochSecond = DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber * SecondsPerDay;

    public static long StartOf(DateOnly day, DateTimeZone zone)
    {
        // No offset is as long as a day, so where no clock changes within a day of this time, one offset serves.
        long local = (day.DayNumber * SecondsPerDay) - EpochSecond;
        ZoneInterval stretch = zone.GetZoneInterval(Instant.FromUnixTimeSeconds(local - SecondsPerDay));
        bool isSteady = !stretch.HasEnd || stretch.End.ToUnixTimeSeconds() > local + SecondsPerDay;

        // Lenient, because in some zones a clock change skips or repeats midnight.
        return isSteady
            ? local - stretch.WallOffset.Seconds
            : zone.AtLeniently(LocalDate.FromDateOnly(day).AtMidnight()).ToInstant().ToUnixTimeSeconds();
    }

    public static decimal HoursIn(DaySpan days, DateTimeZone zone) =>
        (StartOf(days.Last.AddDays(1), zone) - StartOf(days.First, zone)) / 3600m;
}
