using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.GreenButton;

/// <summary>What a feed's LocalTimeParameters say.</summary>
/// <param name="StandardOffset">Seconds ahead of UTC.</param>
/// <param name="SummerOffset">The seconds that summer time adds.</param>
/// <param name="IsSummerTimeOff">Whether the rule for its start is FFFFFFFF, which switches it off.</param>
internal sealed record EspiZone(int? StandardOffset = null, int SummerOffset = 0, bool IsSummerTimeOff = false)
{
    private bool HasSummerTime => SummerOffset != 0 && !IsSummerTimeOff;

    /// <summary>
    /// Gives the clock the feed's zone. Some utilities write the local clock's time as if it were UTC, which moves every reading
    /// by hours: such a feed states no offset from UTC, and its readings run from one UTC midnight to another.
    /// </summary>
    public void Apply(List<ChannelRows> channels, MeterImport import)
    {
        if (StandardOffset is { } standard)
        {
            import.Clock.UseStatedZone(standard, HasSummerTime);
        }

        List<ChannelRows> intervals = StandardOffset is null or 0 ? channels.FindAll(AreIntervals) : [];
        if (intervals.Count == 0 || !AreWholeUtcDays(intervals))
        {
            return;
        }

        // UTC has no summer time, so a feed that states some is not in UTC.
        bool isClockTime = StandardOffset == 0 && HasSummerTime;
        bool isAwayFromUtc = import.Clock.StandardOffsetOn(intervals[0].FirstAt / Stamp.DaySeconds) != 0;
        if (isClockTime && isAwayFromUtc && import.Options.TimeZone is not null)
        {
            import.Warn(
                MeterWarningCodes.TimesAssumed,
                "The file states summer time but no offset from UTC, and holds whole UTC days. Its times were read as the "
                + "local clock's.");
            intervals.ForEach(channel => channel.Replace(channel.Rows.Drain().Select(row => row with { Offset = Row.NoOffset })));
        }
        else if (isClockTime || isAwayFromUtc)
        {
            import.Warn(
                MeterWarningCodes.TimesAssumed,
                "The readings run from one UTC midnight to another, and were read as UTC. Some utilities write local times "
                + (isClockTime
                    ? "that way. Give the meter's timeZone to have them read so."
                    : "that way. If the hours of use look shifted, download the readings as CSV."));
        }
    }

    private static bool AreIntervals(ChannelRows channel) =>
        channel.Rows.Count > 0 && channel.Rows.All(row => row.Seconds <= Reading.LongestInterval);

    private static bool AreWholeUtcDays(List<ChannelRows> channels) =>
        channels.Min(channel => channel.FirstAt) % Stamp.DaySeconds == 0
        && channels.Max(channel => channel.Rows.Max(row => row.At + row.Seconds)) % Stamp.DaySeconds == 0;
}
