using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Roles;

/// <summary>
/// Power is the demand of daily and monthly reads, or stands in for energy that the file lacks, or is left out.
/// </summary>
internal static class PowerChannels
{
    public static (List<Candidate> Energy, List<Candidate> Power) Separate(
        List<Candidate> all, ChosenChannels chosen, MeterImport import)
    {
        (List<Candidate> energy, List<Candidate> power) = ([], []);
        foreach (Candidate one in all)
        {
            bool isAsked = chosen.Has(one.Channels[0]);
            if (!one.Label.IsPower)
            {
                energy.Add(one);
            }
            else if (isAsked ? MayBeAverage(one) : !chosen.Any && IsAverage(one) && !HasEnergyBeside(one, all))
            {
                energy.Add(AsEnergy(one));
            }
            else
            {
                power.Add(isAsked ? throw OnlyDemand($"Channel {one.Number}") : one);
            }
        }

        if (energy.Count == 0)
        {
            throw OnlyDemand("The file");
        }

        // Power for times that the energy lacks is energy that is not counted.
        (long start, long end) = (energy.Min(one => one.Readings.Start), energy.Max(one => one.Readings.End));
        foreach (Candidate one in power.Where(one => !chosen.Any && IsAverage(one)))
        {
            IEnumerable<Reading> beyond = one.Readings.Where(reading => reading.End <= start || reading.Start >= end);
            Copies.NoteUncounted(one, new ReadingList(beyond.Select(EnergyOf)), import);
        }

        return (energy, power);
    }

    /// <summary>Intervals give their own demand, so power is kept only beside reads of days.</summary>
    public static List<Demand> AsDemand(List<Candidate> power, List<MeterFlows> flows)
    {
        bool areDays = flows.Exists(meter => meter.Imports.AreDays || meter.Exports.AreDays);
        List<Candidate> peaks = power.FindAll(one => areDays && one.Label.IsIncoming && !one.Label.SaysAny(Says.NotDemand));

        // Billed demand may hold a ratchet, which the tariff applies by itself.
        List<Candidate> metered = peaks.FindAll(one => !one.Label.SaysAny(Says.Derived));
        peaks = metered.Count > 0 ? metered : peaks;
        peaks.ForEach(one => one.CountAs(ChannelFate.Demand, "Its highest value in each period is that period's demand."));
        power.ForEach(one => one.LeaveOut(LeftOutReason.Power, "It is the power of energy that was counted."));

        // "Peak demand" is the highest of all hours, unless another period's demand stands beside it.
        bool hasSeveralPeriods = peaks.Select(one => one.Label.Part?.TimeOfUse).OfType<string>().Distinct().Count() > 1;
        string? PeriodOf(Part? part) =>
            part is { NeedsSibling: false } && (hasSeveralPeriods || !part.MayMeanHighest) ? part.TimeOfUse : null;
        return peaks.ConvertAll(one => new Demand(PeriodOf(one.Label.Part), one.Readings));
    }

    /// <summary>The power of a day or a month is its peak.</summary>
    public static bool MayBeAverage(Candidate power) => power.Readings.All(reading => reading.Seconds <= Reading.Hour);

    private static bool IsAverage(Candidate power) => !power.Label.SaysAny(Says.Extreme) && MayBeAverage(power);

    private static bool HasEnergyBeside(Candidate power, List<Candidate> all) => all.Exists(energy =>
        energy.Label is { IsPower: false, IsVague: false } && energy.Label.SharesSideWith(power.Label)
        && (energy.Meter == power.Meter || energy.Meter == "" || power.Meter == "")
        && energy.Readings.Overlap(power.Readings) > 0)
        || (power.Flow == Flow.Unstated && all.Exists(energy => energy.Label is { IsPower: false, IsVague: true }));

    private static Reading EnergyOf(Reading power) =>
        power with { Value = Units.Whole((decimal)power.Value * power.Seconds / Reading.Hour) };

    private static Candidate AsEnergy(Candidate power)
    {
        Channel channel = power.Channels[0];
        var energy = new Candidate(
            power.Label with { Unit = ReadingUnit.Kwh }, new ReadingList(power.Readings.Select(EnergyOf)), [channel]);
        (channel.Label, channel.Total) = (energy.Label, energy.Readings.Total);
        channel.Findings.Warn(
            MeterWarningCodes.UnitAssumed, "The file holds power, not energy. Each value was taken as its interval's average.");
        return energy;
    }

    private static RefusalException OnlyDemand(string what) =>
        new(MeterFaultCodes.NoElectricity, $"{what} holds peaks of demand in kW and no energy. Download the usage in kWh.");
}
