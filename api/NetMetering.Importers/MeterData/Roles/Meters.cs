using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Roles;

/// <summary>Sorts channels by meter. A second meter may be a barn or the solar array, so none is added unasked.</summary>
internal static class Meters
{
    private const int MostListed = 10;

    // Reads vary in length, so the one that an old and a new meter share may be this many times the usual one.
    private const decimal LongestSharedRead = 1.5m;

    /// <summary>The file's meters, in the order that the option <c>meter</c> counts them.</summary>
    public static List<string> Of(List<Channel> all) =>
        [.. all.Where(channel => channel.IsPlaced).OrderBy(channel => channel.Label.IsPower).Select(channel => channel.Meter)
            .Distinct()];

    public static List<Candidate> KeepChosen(List<Candidate> candidates, List<Channel> all, MeterDataOptions options)
    {
        if (options.Meter is not { } chosen)
        {
            return candidates;
        }

        List<string> meters = Of(all);
        ILookup<bool, Candidate> isChosen = candidates.ToLookup(one => one.Meter == meters.ElementAtOrDefault(chosen - 1));
        foreach (Candidate other in isChosen[false])
        {
            other.LeaveOut(LeftOutReason.NotChosen, $"Meter {chosen} was chosen.");
        }

        return isChosen[true].Any()
            ? [.. isChosen[true]]
            : throw new RefusalException(
                FaultCodes.OutOfRange, $"Give a meter with readings, from 1 to {meters.Count}.", "/meter");
    }

    /// <summary>
    /// A meter that was exchanged, or one for each direction, makes a single service. Others are added up if asked.
    /// </summary>
    public static List<List<Candidate>> IntoServices(List<Candidate> energy, List<Channel> all, MeterImport import)
    {
        if (!energy.Exists(one => energy.Exists(other => one.Meter != other.Meter && RunSideBySide(one, other))))
        {
            return [energy];
        }

        List<List<Candidate>> byMeter = [.. energy.GroupBy(one => one.Meter).Select(meter => meter.ToList())];
        if (import.Options.SumMeters == true)
        {
            return byMeter;
        }

        List<string> meters = Of(all);
        Candidate example = energy.Find(one => !GoesOut(one)) ?? energy.Find(one => one.Label.IsIncoming)
            ?? throw Flows.NoImports();
        IEnumerable<Candidate> largestOfEach = byMeter.Take(MostListed).Select(meter => meter.MaxBy(one => one.Readings.Energy)!);
        IEnumerable<string> listed = largestOfEach.Select(largest =>
            $"meter {meters.IndexOf(largest.Meter) + 1} has {(decimal)largest.Readings.Energy / Readings.PerKwh:N0} kWh "
            + $"({largest.Label.Describe()}) from {import.Clock.Show(largest.Readings.Start)}");
        throw new RefusalException(
            MeterFaultCodes.SeveralMeters,
            $"The file holds {byMeter.Count} meters for the same time: {string.Join("; ", listed)}. "
            + $"Choose one with meter={meters.IndexOf(example.Meter) + 1}, or add them up with sumMeters=true.",
            "/meter");
    }

    private static bool GoesOut(Candidate one) =>
        one.Flow is Flow.Export or Flow.Generation || one is { Flow: Flow.Unstated, Readings.HasPositive: false };

    /// <summary>Whether two channels go the same way for longer than the day, or the one bill, of an exchange.</summary>
    private static bool RunSideBySide(Candidate one, Candidate other)
    {
        (ReadingList first, ReadingList second) = (one.Readings, other.Readings);
        long shorterSpan = Math.Min(first.End - first.Start, second.End - second.Start);
        bool followEachOther = first.Count > 1 && second.Count > 1
            && Math.Sign(first.Start - second.Start) * Math.Sign(first.End - second.End) > 0;
        bool shareOneRead =
            followEachOther && first.Overlap(second) <= LongestSharedRead * Math.Max(first.MeanSeconds, second.MeanSeconds);
        return GoesOut(one) == GoesOut(other) && !shareOneRead
            && first.Overlap(second) > Math.Min(Stamp.DaySeconds, shorterSpan / 2);
    }
}
