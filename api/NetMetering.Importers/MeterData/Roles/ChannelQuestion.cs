using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Roles;

/// <summary>No rule settles what some channels are. The message says why.</summary>
internal sealed class UnsettledChannelsException(string cause) : Exception(cause)
{
    public static UnsettledChannelsException Between(Candidate one, Candidate other) => new(
        $"Nothing shows whether channels {one.Number} and {other.Number} are to be added up, whether one repeats the other, "
        + "or which is imports and which exports.");
}

/// <summary>Asks the caller which channels to count. The web page reads the list, so its form is fixed.</summary>
internal static class ChannelQuestion
{
    // A refusal must fit in gRPC's trailers.
    private const int MostListed = 24;

    public static RefusalException Refusal(string cause, List<Channel> all)
    {
        Channel[] electricity = [.. all.Where(channel => channel.IsPlaced)];
        Channel[] largestFirst =
            [.. electricity.OrderBy(channel => channel.Label.IsPower).ThenByDescending(channel => Int128.Abs(channel.Total))];
        Channel example = Array.Find(largestFirst, channel => channel.Label.IsIncoming) ?? largestFirst[0];
        IEnumerable<string> listed = largestFirst.Take(MostListed).OrderBy(channel => channel.Number)
            .Select(channel => $"[{channel.Number}] {channel.Source} ({channel.Label.Describe()}): "
                + $"{(decimal)channel.Total / Readings.PerKwh:#,0.###} {(channel.Label.IsPower ? "kW at most" : "kWh")}");
        return new RefusalException(
            MeterFaultCodes.AmbiguousChannels,
            $"{cause} The {(electricity.Length > MostListed ? "largest " : "")}channels are {string.Join("; ", listed)}. "
            + "Give the numbers of those to count as importChannels, exportChannels or netChannels, such as "
            + $"importChannels={example.Number}.",
            "/importChannels");
    }
}
