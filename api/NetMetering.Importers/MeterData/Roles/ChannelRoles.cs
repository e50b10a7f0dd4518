using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Roles;

/// <summary>
/// The roles step: decides what each channel is counted as. A rule may leave a channel out only with a reason. What no rule
/// settles is put to the caller.
/// </summary>
internal static class ChannelRoles
{
    // Even a home with a battery passes a fiftieth of its use or production through the meter.
    private const int MostLeftOutPerKept = 50;

    public static Counted Assign(List<ChannelReadings> placed, List<Channel> all, MeterImport import)
    {
        try
        {
            var chosen = new ChosenChannels(import.Options, all);
            List<Candidate> candidates = Meters.KeepChosen(Readable(placed, chosen), all, import.Options);
            (List<Candidate> energy, List<Candidate> power) = PowerChannels.Separate(candidates, chosen, import);
            List<List<Candidate>> services = chosen.Any
                ? [chosen.AddUp(energy, import)]
                : Meters.IntoServices(energy, all, import).ConvertAll(service => Settle(service, import));
            List<MeterFlows> flows =
                services.ConvertAll(service => Flows.Of(service, isOneOfSeveral: services.Count > 1, import));
            if (flows.TrueForAll(meter => meter.Imports.Count == 0))
            {
                throw Flows.NoImports();
            }

            if (flows.Count > 1 && flows.TrueForAll(meter => meter.Exports.Count == 0))
            {
                import.Warn(MeterWarningCodes.NoExports, "None of the meters has a channel of exports, so they are zero.");
            }

            Doubts.AboutUnknownColumns(flows, all, mayAsk: !chosen.Any && import.Options.ImportColumn is null, import);
            if (!chosen.Any)
            {
                flows.ForEach(meter => Doubts.AboutDirections(meter, all, import));
            }

            var counted = new Counted(flows, PowerChannels.AsDemand(power, flows));
            CheckLeftOut(counted, candidates);
            return counted;
        }
        catch (UnsettledChannelsException unsettled)
        {
            throw ChannelQuestion.Refusal(unsettled.Message, all);
        }
    }

    /// <summary>Whatever their headings say, flows that are next to nothing cannot stand for a channel full of energy.</summary>
    private static void CheckLeftOut(Counted counted, List<Candidate> candidates)
    {
        Int128 kept = counted.Meters.Aggregate(Int128.Zero, (sum, meter) => sum + meter.Imports.Energy + meter.Exports.Energy);
        bool Outweighs(Candidate one) => one.Channels[0].Verdict?.Reason switch
        {
            LeftOutReason.BehindMeter or LeftOutReason.NotElectricity => one.Readings.Energy > kept * MostLeftOutPerKept,
            LeftOutReason.Power => kept == 0 && one.HasEnergy && PowerChannels.MayBeAverage(one),
            _ => false,
        };
        if (candidates.Find(Outweighs) is { } leftOut)
        {
            throw new UnsettledChannelsException(
                $"The channels that are headed as the meter's energy hold next to none, whereas channel {leftOut.Number} does.");
        }
    }

    /// <summary>Narrows a service's channels to at most one for each flow.</summary>
    private static List<Candidate> Settle(List<Candidate> service, MeterImport import)
    {
        // Imports and the net are equal all night, so the net is found before copies are. Joining copies can also reveal it.
        service = Directions.ByNet(service.ConvertAll(Directions.ByHeading), import);
        service = Copies.Remove(service, import);
        service = Parts.AddUp(service, import);
        service = Directions.ByNet(Copies.Remove(service, import), import);
        service = BehindTheMeter.Remove(service, import);
        return Copies.Remove(Directions.BySign(service, import), import);
    }

    /// <summary>
    /// A channel that could not be read refuses the file, unless sound energy in its direction stands beside it.
    /// </summary>
    private static List<Candidate> Readable(List<ChannelReadings> placed, ChosenChannels chosen)
    {
        foreach ((Channel channel, ReadingList readings) in placed)
        {
            bool isBesideEnergy =
                placed.Exists(other => other is { Channel: { Fault: null, Label.IsPower: false }, Readings.Count: > 0 }
                && other.Channel.Label.SharesSideWith(channel.Label));
            if (channel.Fault is { } fault)
            {
                channel.LeaveOut(
                    LeftOutReason.NotElectricity,
                    isBesideEnergy && !chosen.Has(channel) ? $"It is not a column of readings. {fault.Message}" : throw fault);
            }
            else if (readings.Count == 0)
            {
                channel.LeaveOut(
                    LeftOutReason.Empty, channel.IsDial ? "A dial needs two reads to show any energy." : "It has no readings.");
            }
        }

        List<Candidate> readable = [.. placed.Where(one => one.Channel.Verdict is null)
            .Select(one => new Candidate(one.Channel.Label, one.Readings, [one.Channel]))];
        return readable.Count > 0 ? readable
            : placed.Exists(one => one.Channel.IsDial) ? throw new RefusalException(
                MeterFaultCodes.RegisterReadings,
                "The numbers were taken as a dial, and no two reads of it show an advance. Send more reads, or give values=usage "
                + "if they are the energy of each reading.",
                "/values")
            : throw new RefusalException(FileCodes.UnrecognisedFile, "The only readings are in an hour that the clock skips.");
    }
}
