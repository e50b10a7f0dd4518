namespace NetMetering.Importers.MeterData.Channels;

/// <summary>Finds the meters that a file lists under two names.</summary>
internal static class MeterNames
{
    private const string GenerationSuffix = " g";

    public static void Match(List<ChannelRows> all)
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
