using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Dials;

/// <summary>
/// Decides which channels are dials. Only the file's words, usage beside the dial, or the caller can make one so. The
/// numbers alone can rule a dial out, or raise the question.
/// </summary>
internal static class DialOrUsage
{
    // A dial that also runs backwards is told from a steady load only if it is this many times its step.
    private const int NetDialMargin = 50;

    // A plant's load can be steady from hour to hour, but not to a part in this many.
    private const int IntervalNetDialMargin = 2_000;

    // Rising numbers that stay below this are usage: no dial is billed so new.
    private const long LowestDial = 100 * Readings.PerKwh;

    // An inverter's counter starts again each midnight, but passes this on some day.
    private const long LowestDailyCounter = 3 * Readings.PerKwh;

    // Usage often rises through a few months, and hardly ever through this many.
    private const int LongRun = 6;

    private enum Kind
    {
        /// <summary>Flat or short: it is whatever its neighbours are.</summary>
        NoEvidence,
        Usage,

        /// <summary>It could be a dial, unless a neighbour with the same heading is clearly usage.</summary>
        Rising,
        Either,
        Dial,
    }

    /// <summary>
    /// The dials among channels of energy. A file whose numbers could be either is refused, unless the caller says.
    /// </summary>
    public static List<ChannelRows> DialsAmong(List<ChannelRows> channels, MeterImport import)
    {
        MeterValues? asked = import.Options.Values;

        // A pair of previous and present reads is known as a dial already.
        ChannelRows[] pairs = [.. channels.Where(channel => channel.Channel.IsDial)];
        List<Judged> all =
            [.. channels.Except(pairs).Select(channel => Judge(channel, new DialShape(channel.Rows, import.Clock)))];
        HashSet<Judged> besideUsage = [.. all.Where(one => IsDialOfUsageBeside(one, all))];
        all.RemoveAll(besideUsage.Contains);

        // What stands beside its own dial is usage, whatever the caller says of the file.
        ChannelRows[] dials = [.. pairs, .. besideUsage.Select(one => one.Channel)];
        all.RemoveAll(one => MayBeUsage(one) && dials.Any(dial => AreOneFlow(one.Channel, dial)));
        all = all.ConvertAll(one => one with { Kind = WithNeighbours(one, all) });
        foreach (Judged one in all.Where(one => asked is null && one is { Kind: Kind.Usage, Words: >= Accumulation.Dial }))
        {
            one.Channel.Channel.Findings.Warn(
                MeterWarningCodes.Dials,
                $"Channel {one.Channel.Channel.Number} is labelled as a running total, but it rises and falls. "
                + "It was taken as usage.");
        }

        return [.. besideUsage.Concat(all.Where(one => IsDial(one, all, asked))).Select(one => one.Channel)];
    }

    private static Judged Judge(ChannelRows channel, DialShape shape) => new(channel, shape, channel.Label.Accumulation switch
    {
        >= Accumulation.Dial when shape.RestartsEachMidnight => Kind.Dial,
        _ when shape is { RestartsEachMidnight: true, IsHighForUsage: true } && !channel.Style.IsFeed => Kind.Either,
        >= Accumulation.Dial => WhenCalledDial(channel, shape),
        Accumulation.Reading => WhenCalledReading(channel, shape),
        _ => WhenNotCalledEither(channel, shape),
    });

    private static Kind WhenCalledDial(ChannelRows channel, DialShape shape) => shape switch
    {
        _ when shape.IsFarAboveSteps(DialShape.Margin) => Kind.Dial,
        { Falls: 0 } => MayBeMislabelledBills(channel, shape) ? Kind.Rising : Kind.Dial,
        { FallsLikeUsage: true } when channel.Label.Flow != Flow.Net => Kind.Usage,
        _ => Kind.Either,
    };

    /// <summary>Some feeds mark usage as a dial, and a few days or months of usage can happen to rise.</summary>
    private static bool MayBeMislabelledBills(ChannelRows channel, DialShape shape) =>
        channel.Style.IsFeed && shape is { IsDaysApart: true, Rises: > 0, Reads: < LongRun } && CoversPeriods(channel);

    private static Kind WhenCalledReading(ChannelRows channel, DialShape shape) => shape switch
    {
        { IsFlat: true } and ({ IsHighForUsage: true } or { Reads: > 1, Highest: >= LowestDial }) => Kind.Rising,
        { IsFlat: true } => Kind.NoEvidence,
        { Dips: 0, FallsLikeUsage: false } when shape.IsFarAboveSteps(DialShape.Margin) && !CoversPeriods(channel) => Kind.Dial,
        { IsDaysApart: true } or { FallsLikeUsage: false } when shape.IsFarAboveSteps(DialShape.Margin) => Kind.Either,
        _ when shape.IsFarAboveSteps(NetDialMargin) => Kind.Either,
        { Falls: 0 } => Kind.Rising,
        _ => Kind.Usage,
    };

    private static Kind WhenNotCalledEither(ChannelRows channel, DialShape shape)
    {
        bool isCalledUsage = channel.Label.Accumulation == Accumulation.Usage;
        bool isStatedUsage = isCalledUsage && channel.Style.IsFeed;
        bool runsLong = shape.Reads >= LongRun;
        bool hardlyFalls = shape.Rises > 0 && shape.Dips * DialShape.ReadsPerMisread <= shape.Reads && !shape.FallsLikeUsage;
        bool mayBeDial = channel.Style.IsFeed
            ? shape.Highest >= LowestDial && (runsLong || !isStatedUsage)
            : shape.Highest >= LowestDailyCounter;
        bool looksLikeDial = mayBeDial && hardlyFalls && shape.IsFarAboveSteps(DialShape.Margin);
        bool looksLikeNetDial = !isCalledUsage && shape.Reads > 2
            && shape.IsFarAboveSteps(shape.IsDaysApart ? NetDialMargin : IntervalNetDialMargin);

        // A long rise takes both a heading of usage and periods of its own to pass as usage. A short one takes either.
        bool isDescribedAsUsage = runsLong ? isCalledUsage && CoversPeriods(channel) : isCalledUsage || CoversPeriods(channel);
        bool risesAllAlong = shape is { Falls: 0, Rises: > 0, Highest: >= LowestDial } && !isStatedUsage && !isDescribedAsUsage;
        return looksLikeDial || looksLikeNetDial ? Kind.Either
            : risesAllAlong ? Kind.Rising
            : shape.Falls > 0 || isCalledUsage ? Kind.Usage
            : Kind.NoEvidence;
    }

    /// <summary>A dial is read at a moment, whereas usage has a start and an end, a length or a month.</summary>
    private static bool CoversPeriods(ChannelRows channel) =>
        channel.Style.HasEnd || channel.Style.IsMonth || channel.Rows.Any(row => row.Seconds > 0);

    /// <summary>
    /// Beside usage in the same direction, a channel is its dial if it is called a reading or advances by as much.
    /// </summary>
    private static bool IsDialOfUsageBeside(Judged one, List<Judged> all) => one.Kind >= Kind.Rising && all.Exists(usage =>
    {
        bool isBeside = usage != one && MayBeUsage(usage) && AreOneFlow(usage.Channel, one.Channel);
        Int128 AfterFirst() => usage.Channel.Channel.Total - usage.Channel.Rows.First(row => !row.IsBlank).Value;
        bool AdvancesAlike() => Tolerance.IsSlight(Int128.Abs(one.Shape.Advance - AfterFirst()), one.Shape.Advance);
        return isBeside && (one.Words >= Accumulation.Reading || AdvancesAlike());
    });

    private static bool MayBeUsage(Judged one) => one is { Kind: <= Kind.Rising, Words: <= Accumulation.Usage };

    private static bool AreOneFlow(ChannelRows one, ChannelRows other) =>
        one.Channel.Meter == other.Channel.Meter && one.Label.SharesSideWith(other.Label);

    /// <summary>Channels that the file describes alike are alike.</summary>
    private static Kind WithNeighbours(Judged one, List<Judged> all)
    {
        Kind[] alike = [.. all.Where(other => other.Words == one.Words).Select(other => other.Kind)];

        // Some feeds call everything a dial. One that also has channels of usage means it.
        bool isUnproven = all.TrueForAll(other => other.Shape.IsFlat && other.Words != Accumulation.Usage);
        return one.Kind switch
        {
            Kind.NoEvidence or Kind.Rising when alike.Contains(Kind.Usage) => Kind.Usage,
            Kind.NoEvidence or Kind.Rising when alike.Contains(Kind.Dial) => Kind.Dial,
            Kind.Rising => Kind.Either,
            Kind.Dial when isUnproven && one.Shape.Highest > 0 => Kind.Either,
            _ => one.Kind,
        };
    }

    private static bool IsDial(Judged one, List<Judged> all, MeterValues? asked) => asked switch
    {
        MeterValues.Usage => false,
        MeterValues.Dials => !IsUsageBesideDials(one, all),
        _ when one.Kind == Kind.Either => throw new RefusalException(
            MeterFaultCodes.RegisterReadings,
            $"The numbers in {one.Channel.Channel.Source} could be the energy of each reading, or the meter's running total. "
            + "Give values=usage to take them as they are"
            + (one.Shape.Reads > 1 ? ", or values=dials to take their differences." : ". A running total needs a second read."),
            "/values"),
        _ => one.Kind == Kind.Dial,
    };

    /// <summary>In a file that holds both kinds, values=dials does not mean the channels that cannot be dials.</summary>
    private static bool IsUsageBesideDials(Judged one, List<Judged> all) => one.Kind == Kind.Usage
        && all.Exists(other => other.Kind >= Kind.Either && (one.Shape.FallsLikeUsage || other.Words != one.Words));

    private sealed record Judged(ChannelRows Channel, DialShape Shape, Kind Kind)
    {
        /// <summary>What the file calls the numbers.</summary>
        public Accumulation Words => Channel.Label.Accumulation;
    }
}
