using NetMetering.Importers.MeterData.Channels;

namespace NetMetering.Importers.MeterData.Roles;

/// <summary>Decides whether "generation" is exports, as utilities mean it, or all that was produced.</summary>
internal static class Generation
{
    /// <summary>Whether a channel often stops while the other generates, as imports do and a home's whole use does not.</summary>
    public static bool StopsWhileGenerating(ReadingList incoming, ReadingList generation)
    {
        (int generating, int stops) = (0, 0);
        foreach ((_, long? taken) in generation.Beside(incoming).Where(one => one.Reading.Value > 0))
        {
            generating++;
            stops += taken > 0 ? 0 : 1;
        }

        // A home's use stops too, but only in an outage.
        return !Tolerance.IsSlight(stops, generating);
    }

    /// <summary>The channel of generation that stands for the exports, if any does. The others are left out.</summary>
    public static Candidate? AsExports(List<Candidate> generation, FlowChannels others, MeterImport import)
    {
        Candidate? exports = (others, generation) switch
        {
            (_, []) or ({ Exports: not null }, _) => null,
            ({ Imports: null, Net: { } net }, [var only]) => BesideNet(only, net, import),
            ({ Imports: null, Net: not null }, _) => null,
            (_, [var only]) => only,
            _ => throw UnsettledChannelsException.Between(generation[0], generation[1]),
        };
        if (exports is null)
        {
            generation.ForEach(one => one.LeaveOut(
                LeftOutReason.BehindMeter, "It is all that was produced, and the flows at the meter were counted."));
        }

        if (generation is [var first, ..] && others is { Imports: { } imports, Net: null })
        {
            WarnOfOwnUse(first, imports, others.Exports, import);
        }

        return exports;
    }

    /// <summary>What a home uses of its own generation never crosses the meter, yet a file may count it.</summary>
    private static void WarnOfOwnUse(Candidate generation, Candidate imports, Candidate? exports, MeterImport import)
    {
        string netted = $"netChannels={imports.Numbers},{generation.Numbers}";
        if (exports is null)
        {
            import.Warn(
                MeterWarningCodes.ChannelsInferred,
                $"The generation in channel {generation.Number} was taken as energy sent to the grid. If it is all that the "
                + $"system produced, it overstates the flows at the meter. To net it against the home's use, give {netted}.");
        }
        else if (imports.Flow == Flow.Unstated)
        {
            import.Warn(
                MeterWarningCodes.ChannelsInferred,
                "Usage was taken as energy from the grid. If it includes what the home used of its own generation, imports are "
                + $"overstated. To net it against generation, give {netted} and exportChannels={exports.Numbers}.");
        }
    }

    /// <summary>The net and the generation add up to the imports if that is exports, and else to the home's whole use.</summary>
    private static Candidate? BesideNet(Candidate generation, Candidate net, MeterImport import)
    {
        var sum = new ReadingList(
            net.Readings.Beside(generation.Readings).Where(one => one.Other is not null)
                .Select(one => one.Reading with { Value = one.Reading.Value + one.Other.GetValueOrDefault() }));
        bool fits = generation.HasEnergy && sum.Count == generation.Readings.Count && sum.Lowest >= -Tolerance.Rounding
            && !generation.Readings.IsCoarserThan(net.Readings);
        bool keepsPeriods = net.ByTimeOfUse.Keys.All(generation.ByTimeOfUse.ContainsKey);
        if (fits && keepsPeriods && StopsWhileGenerating(sum, generation.Readings))
        {
            return generation;
        }

        // Intervals have now shown that it is production. Days cannot, so its heading decides.
        if (!fits || !net.Readings.AreDays)
        {
            return null;
        }

        bool isExports = keepsPeriods && !generation.Label.SaysAny(Says.Production);
        import.Warn(
            MeterWarningCodes.ChannelsInferred,
            isExports
                ? $"The generation in channel {generation.Number} was taken as energy sent to the grid. If it is all that the "
                    + $"system produced, both flows are overstated: give netChannels={net.Numbers} to read the net alone."
                : $"Channel {generation.Number} was taken as all that the system produced. If it is the energy sent to the "
                    + $"grid, give netChannels={net.Numbers} and exportChannels={generation.Numbers}.");
        return isExports ? generation : null;
    }
}
