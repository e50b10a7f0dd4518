using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.MeterData.Roles;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Series;

/// <summary>Closes the account of a file's channels: every one has a fate, and most of the energy was counted.</summary>
internal static class ChannelReport
{
    /// <summary>Reports what was found in the channels that were counted, and what the file holds beside electricity.</summary>
    public static void GatherFindings(List<Channel> channels, MeterImport import)
    {
        foreach (Channel channel in channels.Where(one => one.Verdict?.Fate is not (ChannelFate.Demand or ChannelFate.LeftOut)))
        {
            import.Findings.Add(channel.Findings);
        }

        string[] others =
            [.. channels.Select(channel => channel.Label.OtherQuantity).Where(Label.Commodities.Contains).Distinct()!];
        if (others.Length > 0)
        {
            import.Warn(MeterWarningCodes.LeftOut,
                $"The file also holds readings of {string.Join(" and ", others)}, which were left out.");
        }

        foreach (Channel faulty in channels.Where(channel => channel is { Fault: not null, Total: var total } && total != 0))
        {
            import.Warn(MeterWarningCodes.LeftOut, $"Channel {faulty.Number} was left out. {faulty.Fault!.Message}");
        }
    }

    /// <summary>Refuses an answer that drops more energy, with nothing counted in its place, than it keeps.</summary>
    public static void CheckLoss(decimal countedKwh, List<Channel> channels, MeterImport import)
    {
        decimal lostKwh = (decimal)import.Findings.LostEnergy / Readings.PerKwh;
        if (lostKwh > countedKwh)
        {
            IEnumerable<string> causes = import.Findings.Warnings.Found
                .Where(warning => warning.Code is MeterWarningCodes.LeftOut or MeterWarningCodes.ConflictingReadings).Take(2)
                .Select(warning => $" {warning.Message}");
            string cause = $"Only {countedKwh:#,0.###} kWh could be counted, and {lostKwh:#,0.###} kWh would be "
                + $"lost.{string.Concat(causes)}";
            bool hasOtherChannel = channels.Exists(
                one => one.IsPlaced && one.Verdict?.Reason is LeftOutReason.Repeats or LeftOutReason.Nets or LeftOutReason.Power);
            throw hasOtherChannel
                ? ChannelQuestion.Refusal(cause, channels)
                : new RefusalException(MeterFaultCodes.IrregularReadings, $"{cause} Correct the file, or download it again.");
        }
    }

    public static List<MeterChannel> List(List<Channel> channels)
    {
        List<string> meters = Meters.Of(channels);
        return channels.ConvertAll(channel =>
        {
            Verdict verdict = channel.Verdict ?? throw new InvalidOperationException($"Channel {channel.Number} has no fate.");
            return new MeterChannel
            {
                Number = channel.Number,
                Source = channel.Source.ToString(),
                Description = channel.Label.Describe() + (channel.IsDial ? ", dial" : ""),
                Meter = channel.IsPlaced ? meters.IndexOf(channel.Meter) + 1 : null,
                Total = Readings.ToKwh((long)Int128.Clamp(channel.Total, -long.MaxValue, long.MaxValue)),
                Unit = channel.Label.OtherQuantity is not null ? null : channel.Label.IsPower ? ReadingUnit.Kw : ReadingUnit.Kwh,
                Fate = verdict.Fate,
                Reason = verdict.Reason,
                Explanation = verdict.Explanation,
            };
        });
    }
}
