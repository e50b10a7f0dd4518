using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Roles;

/// <summary>The sun does not shine at night. That can show where headings mislead, but it never decides a direction.</summary>
internal static class Daylight
{
    // Fewer readings than this, by day or by night, show no pattern.
    private const int FewestReadings = 4;

    /// <summary>Numbers under an unknown heading that follow the sun may be the exports that the file otherwise lacks.</summary>
    public static void AskAboutUnknownColumn(List<MeterFlows> flows, List<Channel> all, MeterDataOptions options)
    {
        if (options.ImportColumn is null && flows.TrueForAll(meter => meter.Exports.Energy == 0)
            && all.Find(one => one.Label.IsUnknownNumbers && FollowsSun(one.Hours)) is { } unknown
            && all.Find(one => one.Verdict?.Fate == ChannelFate.Imports && one.Source is { Column: > 0 }) is { } imports)
        {
            throw new RefusalException(
                MeterFaultCodes.AmbiguousChannels,
                $"The numbers in {unknown.Source} are zero at night, as exports are, but their heading is not known. "
                + $"Give exportColumn={unknown.Source.Column} to count them, "
                + $"or importColumn={imports.Source.Column} to leave them out.",
                "/exportColumn");
        }
    }

    /// <summary>Some files name the flows from the member's side. Wind can look the same, so this only warns.</summary>
    public static void WarnIfReversed(MeterFlows meter, MeterImport import)
    {
        if (meter.Imports.AreDays || meter.Exports.Energy == 0)
        {
            return;
        }

        DayAndNight imports = HoursOf(meter.Imports, import.Clock), exports = HoursOf(meter.Exports, import.Clock);
        if (imports.ByDay > exports.ByDay && exports.AtNight >= FewestReadings && imports.AtNight == 0)
        {
            import.Warn(
                MeterWarningCodes.ChannelsInferred,
                "As the file is headed, energy goes to the grid all night and comes from it by day, the reverse of a solar home. "
                + "To turn it round, name the channels with importChannels and exportChannels.");
        }
    }

    private static bool FollowsSun(DayAndNight hours) =>
        hours is { ByDay: >= FewestReadings, AtNight: 0, NightReadings: >= FewestReadings };

    private static DayAndNight HoursOf(ReadingList flow, LocalClock clock)
    {
        // The first days show as much as ten years would.
        var hours = new DayAndNight();
        foreach (Reading reading in flow.TakeWhile(reading => reading.Start < flow.Start + (14 * Stamp.DaySeconds)))
        {
            hours.Note((int)clock.TimeOf(reading.Start).TimeOfDay.TotalSeconds, reading.Value);
        }

        return hours;
    }
}
