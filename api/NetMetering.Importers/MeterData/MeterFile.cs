using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.MeterData.GreenButton;
using NetMetering.Importers.MeterData.Layout;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData;

/// <summary>Finds the labelled channels in a file of any kind that portals hand out, and numbers them.</summary>
internal static class MeterFile
{
    private const string GenerationSuffix = " g";

    public static List<ChannelRows> Read(SavedFile file, MeterImport import)
    {
        List<ChannelRows> channels = [];
        foreach (ChannelRows found in Archive.RefusingDamage(() => ReadAll(file, import)))
        {
            RowOrder.PutOldestFirst(found);
            if (found.Style.HasDateColumns)
            {
                RowOrder.PutDayByDay(found, import.Clock);
            }

            channels.AddRange(RowOrder.SplitSharedTimes(found, import.Clock));
            MeterImport.CheckChannelCount(channels.Count);
        }

        foreach ((int index, ChannelRows channel) in channels.Index())
        {
            channel.Channel.Number = index + 1;
        }

        CheckElectricity(channels);
        return channels;
    }

    private static List<ChannelRows> ReadAll(SavedFile file, MeterImport import)
    {
        // The first pass only unpacks, so that an archive past its limits is refused before any of it is read.
        FileKind[] kinds = [.. Unpacker.FilesOf(file, FileLimits.MeterBytes).Select(one => one.Kind)];
        var found = new ChannelCollector();
        RefusalException? refusal = null;
        foreach ((int index, SavedFile one) in Unpacker.FilesOf(file, FileLimits.MeterBytes).Index())
        {
            try
            {
                found.Add(one.Kind == FileKind.Markup
                    ? EspiChannels.Read(one, index + 1, import)
                    : TableChannels.Read(one, index + 1, import));
            }
            catch (RefusalException unread) when (kinds.Length > 1)
            {
                // A table beside Green Button XML is the same data again, so it need not be readable.
                bool isBesideFeed = one.Kind != FileKind.Markup && kinds.Contains(FileKind.Markup)
                    && unread.Fault.Code != FaultCodes.TooLarge;
                if (unread.Fault.Code != FileCodes.UnrecognisedFile && !isBesideFeed)
                {
                    throw new RefusalException(
                        unread.Fault.Code, $"File {index + 1} of the archive: {unread.Message}", unread.Fault.Pointer);
                }

                refusal ??= unread;
                import.Warn(MeterWarningCodes.LeftOut,
                    $"File {index + 1} of the archive holds no readings that could be read, and was left out.");
            }
        }

        MatchMeterNames(found.Channels);
        return found.Channels.Count > 0
            ? found.Channels
            : throw refusal
                ?? new RefusalException(FileCodes.UnrecognisedFile, $"The archive holds no data file. {MeterImport.Wanted}");
    }

    private static void CheckElectricity(List<ChannelRows> channels)
    {
        List<ChannelRows> electricity = channels.FindAll(channel => channel is { Channel.Verdict: null, Values: > 0 });
        if (electricity.Count == 0)
        {
            string others = string.Join(" and ", channels.Select(channel => channel.Label.Describe()).Distinct());
            RefusalException? fault = channels.Find(one => one.Channel.Fault is not null)?.Channel.Fault;
            throw fault ?? new RefusalException(
                MeterFaultCodes.NoElectricity,
                $"The file holds {others}, and no electricity in Wh or kWh. Download the electric service's usage.");
        }

        (long first, long last) = (electricity.Min(channel => channel.FirstAt), electricity.Max(channel => channel.LastAt));
        if (last - first > FileLimits.Years * 366L * Stamp.DaySeconds)
        {
            throw RefusalException.TooLarge(
                $"The readings run from {DateTimeOffset.FromUnixTimeSeconds(first):yyyy-MM-dd} to "
                + $"{DateTimeOffset.FromUnixTimeSeconds(last):yyyy-MM-dd}, over {FileLimits.Years} years: a date may be wrong.");
        }
    }

    /// <summary>Finds the meters that a file lists under two names.</summary>
    private static void MatchMeterNames(List<ChannelRows> all)
    {
        List<Channel> electricity = [.. all.Select(one => one.Channel).Where(channel => channel.Verdict is null)];
        MatchGeneration(electricity);
        MatchFeedAndTable(electricity);
    }

    /// <summary>Some portals list what meter 1001 sends to the grid as meter 1001g.</summary>
    private static void MatchGeneration(List<Channel> channels)
    {
        HashSet<string> meters = [.. channels.Select(channel => channel.Meter)];
        foreach (Channel channel in channels.Where(one => one.Meter.Contains(GenerationSuffix, StringComparison.Ordinal)))
        {
            string meter = channel.Meter.Remove(
                channel.Meter.LastIndexOf(GenerationSuffix, StringComparison.Ordinal), GenerationSuffix.Length);
            if (meters.Contains(meter))
            {
                (channel.Meter, channel.Label) = (meter, channel.Label.Or(new Label { Flow = Flow.Generation }));
            }
        }
    }

    /// <summary>A feed and a table write a meter's name differently. If each has only one, it is the same meter.</summary>
    private static void MatchFeedAndTable(List<Channel> channels)
    {
        if (channels.GroupBy(channel => channel.Source.IsFeed).All(kind => kind.DistinctBy(one => one.Meter).Count() == 1))
        {
            channels.ForEach(channel => channel.Meter = channels[0].Meter);
        }
    }
}
