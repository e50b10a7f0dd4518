using System.Runtime.InteropServices;
using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Clock;

/// <summary>The clock step: places each channel's rows in absolute time. One channel at a time is unpacked.</summary>
internal static class ChannelClock
{
    public static List<ChannelReadings> Place(List<ChannelRows> channels, MeterImport import)
    {
        List<Prepared> prepared = channels.ConvertAll(
            channel => KeepingFault(channel, () => Prepare(channel, import)) ?? new Prepared(channel, [], []));
        bool isStandardTime = ClockChanges.AreIgnored(
            prepared.Where(one => !one.Channel.Label.SaysAny(Says.Extreme)).SelectMany(one => one.ChangeDays));
        if (isStandardTime)
        {
            import.Warn(
                MeterWarningCodes.ClockChange,
                "The file has readings all through the hour that clocks skip in spring, so its times were "
                + "read as standard time all year.");
        }

        return prepared.ConvertAll(one => new ChannelReadings(one.Channel.Channel, KeepingFault(one.Channel, () =>
        {
            IEnumerable<Reading> placed = one.DatedReads
                ?? ClockChanges.Place(one.Channel, one.ChangeDays, isStandardTime, import.Clock);
            return SeriesCleaner.Clean(placed, one.Channel.Channel.Findings, import.Clock);
        }) ?? ReadingList.Empty));
    }

    /// <summary>
    /// Places reads of days at once. Intervals get their starts and lengths, and wait for the file's clock changes.
    /// </summary>
    private static Prepared Prepare(ChannelRows channel, MeterImport import)
    {
        List<Row> rows = channel.Rows.DrainToList();
        if (channel.Style is { HasEnd: false, IsNumbered: false } && Spacing.ContradictsLengths(rows))
        {
            channel.Channel.Findings.Warn(
                MeterWarningCodes.TimesAssumed,
                "The stated durations do not fit the times. The steps between the times were used.");
            foreach (ref Row row in CollectionsMarshal.AsSpan(rows))
            {
                row = row with { Seconds = 0 };
            }
        }

        if (DatedReads.Are(rows, channel.Style, import.Options))
        {
            return new Prepared(channel, DatedReads.Place(rows, channel, import).FindAll(read => read.Value != Row.Blank), []);
        }

        IntervalLabels.ToStarts(rows, channel, import);
        ClockChanges.RequireZone(rows, import.Clock);
        ClockChanges.PartRepeatedHour(rows, channel.Channel.Findings, import.Clock);
        channel.Replace(rows);
        return new Prepared(channel, null, ClockChanges.DaysIn(rows, import.Clock));
    }

    /// <summary>A channel that may not be needed keeps its fault for the roles step.</summary>
    private static T? KeepingFault<T>(ChannelRows channel, Func<T> step)
        where T : class
    {
        try
        {
            return step();
        }
        catch (RefusalException fault) when (!channel.Label.IsSurelyNeeded)
        {
            channel.Channel.Fault ??= fault;
            return null;
        }
    }

    private sealed record Prepared(ChannelRows Channel, List<Reading>? DatedReads, List<ChangeDay> ChangeDays);
}
