using NetMetering.Engine.Metering;
using NodaTime;

namespace NetMetering.Engine.Tests.Metering;

public class LocalDaysTests
{
    [Theory]
    [InlineData("America/Denver")]
    [InlineData("America/Havana")] // Its clocks change at midnight.
    [InlineData("Pacific/Apia")] // It skipped December 30, 2011.
    [InlineData("Australia/Lord_Howe")]
    [InlineData("UTC")]
    public void A_day_starts_when_the_time_zone_library_says(string name)
    {
        DateTimeZone zone = DateTimeZoneProviders.Tzdb[name];
        DateOnly[] days = [.. Enumerable.Range(0, 1100).Select(new DateOnly(2010, 1, 1).AddDays)];

        days.Select(day => LocalDays.StartOf(day, zone)).Should().Equal(days.Select(day =>
            zone.AtLeniently(LocalDate.FromDateOnly(day).AtMidnight()).ToInstant().ToUnixTimeSeconds()));
    }
}
