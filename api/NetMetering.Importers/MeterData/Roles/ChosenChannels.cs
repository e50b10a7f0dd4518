using System.Globalization;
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
                + $"{Reading.Show(channel.Total)} {(channel.Label.IsPower ? "kW at most" : "kWh")}");
        return new RefusalException(
            MeterFaultCodes.AmbiguousChannels,
            $"{cause} The {(electricity.Length > MostListed ? "largest " : "")}channels are {string.Join("; ", listed)}. "
            + "Give the numbers of those to count as importChannels, exportChannels or netChannels, such as "
            + $"importChannels={example.Number}.",
            "/importChannels");
    }
}

/// <summary>The channels that the caller named by number. They replace every guess about roles.</summary>
internal sealed class ChosenChannels
{
    private readonly Dictionary<int, Flow> _flows = [];

    public ChosenChannels(MeterDataOptions options, List<Channel> all)
    {
        foreach ((string option, string numbers, Flow flow) in OptionsIn(options))
        {
            foreach (int number in NumbersIn(numbers) ?? [])
            {
                _flows[number] = all.ElementAtOrDefault(number - 1) is { IsPlaced: true } ? flow : throw new RefusalException(
                    FaultCodes.OutOfRange,
                    number > all.Count
                        ? $"Give channels from 1 to {all.Count}."
                        : $"Channel {number} was not read as electricity. If it is, "
                            + "name its column with importColumn or exportColumn.",
                    $"/{option}");
            }
        }
    }

    public bool Any => _flows.Count > 0;

    public static IEnumerable<(string Option, string Numbers, Flow Flow)> OptionsIn(MeterDataOptions options) =>
        from one in new[]
        {
            (Option: "importChannels", Numbers: options.ImportChannels, Flow: Flow.Import),
            (Option: "exportChannels", Numbers: options.ExportChannels, Flow: Flow.Export),
            (Option: "netChannels", Numbers: options.NetChannels, Flow: Flow.Net),
        }
        where one.Numbers is not null
        select (one.Option, one.Numbers, one.Flow);

    /// <summary>The numbers in a list such as 1,3. Null if it is anything else.</summary>
    public static int[]? NumbersIn(string list)
    {
        int[] numbers = [.. list.Split(',', FileLimits.Channels + 1, StringSplitOptions.TrimEntries)
            .Select(item => int.TryParse(item, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : 0)];
        return numbers.Contains(0) ? null : numbers;
    }

    public bool Has(Channel channel) => _flows.ContainsKey(channel.Number);

    /// <summary>One candidate for each flow that was named. The other channels are left out.</summary>
    public List<Candidate> AddUp(List<Candidate> energy, MeterImport import)
    {
        energy.FindAll(one => !Has(one.Channels[0]))
            .ForEach(one => one.LeaveOut(LeftOutReason.NotChosen, "Other channels were named."));
        return [.. energy.Where(one => Has(one.Channels[0])).Select(InChosenFlow).GroupBy(one => one.Flow)
            .Select(flow => Parts.Sum([.. flow], import))];
    }

    private Candidate InChosenFlow(Candidate one)
    {
        Flow flow = _flows[one.Number];
        bool hasBothSigns = one.Readings is { HasNegative: true, HasPositive: true };
        return (flow, one.Flow) switch
        {
            // Exports with both signs are a net that is positive towards the grid.
            (Flow.Net, Flow.Export) when hasBothSigns => one.Negated().As(Flow.Net),
            (Flow.Export, _) when hasBothSigns && _flows.Count == 1 => one.Negated().As(Flow.Net),
            (Flow.Net, Flow.Export or Flow.Generation) => one.WithExportsPositive().Negated().As(flow),
            _ => one.As(flow).WithExportsPositive(),
        };
    }
}
