using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.Tables;
using NodaTime.TimeZones;

namespace NetMetering.Importers.MeterData.Roles;

/// <summary>
/// Holds the flows that were counted against what a solar home does. That can show where headings mislead, so it asks or
/// warns. It never decides a direction, since wind or a battery can look the same.
/// </summary>
internal static class Doubts
{
    // Fewer readings than this show no pattern.
    private const int FewestReadings = 4;

    // The first days of intervals show as much as ten years would.
    private const int SampledDays = 14;

    // One season outweighs another when it is at least half as large again.
    private const decimal SeasonMargin = 1.5m;

    /// <summary>Numbers that no heading calls energy may be the exports that the file otherwise lacks.</summary>
    public static void AboutUnknownColumns(List<MeterFlows> flows, List<Channel> all, bool mayAsk, MeterImport import)
    {
        List<Channel> unknown = all.FindAll(one => one.Label.IsUnknownNumbers && one.Total != 0);
        if (mayAsk && flows.TrueForAll(meter => meter.Exports.Energy == 0)
            && unknown.Find(one => FollowsSun(one.Hours) || one.Label.SaysAny(Says.Credit)) is { } likely
            && all.Find(one => one.Verdict?.Fate == ChannelFate.Imports && one.Source is { Column: > 0 }) is { } imports)
        {
            string doubt = likely.Label.SaysAny(Says.Credit)
                ? "are headed as a credit, which may be money or exported energy"
                : "are zero at night, as exports are, but their heading is not known";
            throw new RefusalException(
                MeterFaultCodes.AmbiguousChannels,
                $"The numbers in {likely.Source} {doubt}. Give exportColumn={likely.Source.Column} to count them, "
                + $"or importColumn={imports.Source.Column} to leave them out.",
                "/exportColumn");
        }

        if (unknown is [var first, ..] && !all.Exists(one => one.Verdict?.Fate is ChannelFate.Exports or ChannelFate.Net))
        {
            import.Warn(
                MeterWarningCodes.LeftOut,
                $"No heading calls the numbers in {first.Source} energy, so they were left out. "
                + $"If they are exports, give exportColumn={first.Source.Column}.");
        }
    }

    /// <summary>Some files name the flows from the member's side, so that "received" is what came from the grid.</summary>
    public static void AboutDirections(MeterFlows meter, List<Channel> all, MeterImport import)
    {
        if (meter.Exports.Energy > 0 && SignOfReversal(meter, all, import.Clock) is { } sign)
        {
            import.Warn(
                MeterWarningCodes.ChannelsInferred,
                $"{sign} The flows may be named from the member's side. To turn it round, name the channels with "
                + "importChannels and exportChannels.");
        }
    }

    private static string? SignOfReversal(MeterFlows meter, List<Channel> all, LocalClock clock)
    {
        const string AsHeaded = "As the file is headed, ";
        if (!meter.Imports.AreDays)
        {
            return ExportsAllNight(meter, clock)
                ? AsHeaded + "energy goes to the grid all night and comes from it by day, the reverse of a solar home."
                : null;
        }

        bool namesUnknownParty = all.Exists(
            one => one.Verdict?.Fate is ChannelFate.Imports or ChannelFate.Exports && one.Label.SaysAny(Says.UnknownParty));
        return namesUnknownParty ? "A heading names a party that was taken as the member, and may be the utility."
            : OnlyImportsStop(meter) ? AsHeaded + "some days have no imports and none is without exports."
            : ExportsMostInWinter(meter, clock) ? AsHeaded + "exports are highest in midwinter and imports in spring."
            : null;
    }

    private static bool FollowsSun(DayAndNight hours) =>
        hours is { ByDay: >= FewestReadings, AtNight: 0, NightReadings: >= FewestReadings };

    private static bool ExportsAllNight(MeterFlows meter, LocalClock clock)
    {
        DayAndNight imports = HoursOf(meter.Imports, clock), exports = HoursOf(meter.Exports, clock);
        return imports.ByDay > exports.ByDay && exports.AtNight >= FewestReadings && imports.AtNight == 0;
    }

    /// <summary>A dull day can pass without exports, but every night brings imports.</summary>
    private static bool OnlyImportsStop(MeterFlows meter) => meter.Imports is { Count: >= FewestReadings, Lowest: 0 }
        && meter.Exports.Lowest > 0 && meter.Imports.HasPositive;

    /// <summary>Spring is compared and not summer, in which air conditioning can take all that a home produces.</summary>
    private static bool ExportsMostInWinter(MeterFlows meter, LocalClock clock)
    {
        bool isSouthern =
            TzdbDateTimeZoneSource.Default.ZoneLocations?.FirstOrDefault(place => place.ZoneId == clock.Zone?.Id)?.Latitude < 0;
        int[] midwinter = isSouthern ? [6, 7] : [12, 1], spring = isSouthern ? [10, 11] : [4, 5];
        decimal? RateIn(int[] months, ReadingList flow) => flow
            .Where(read => months.Contains(clock.TimeOf(read.Start + (read.Seconds / 2)).Month))
            .Average(read => (decimal?)read.Value / read.Seconds);
        return RateIn(midwinter, meter.Exports) > SeasonMargin * RateIn(spring, meter.Exports)
            && RateIn(spring, meter.Imports) > SeasonMargin * RateIn(midwinter, meter.Imports);
    }

    private static DayAndNight HoursOf(ReadingList flow, LocalClock clock)
    {
        var hours = new DayAndNight();
        foreach (Reading reading in flow.TakeWhile(reading => reading.Start < flow.Start + (SampledDays * Stamp.DaySeconds)))
        {
            hours.Note((int)clock.TimeOf(reading.Start).TimeOfDay.TotalSeconds, reading.Value);
        }

        return hours;
    }
}
