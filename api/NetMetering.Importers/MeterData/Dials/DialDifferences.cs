using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Dials;

/// <summary>Turns dials into the energy between their reads.</summary>
internal static class DialDifferences
{
    /// <summary>
    /// Where each row has a previous and a present read, the present one becomes a channel of their differences, and the
    /// previous one is left out.
    /// </summary>
    public static void SubtractPairs(List<ChannelRows> channels)
    {
        foreach (ChannelRows closing in channels.Where(channel => channel.Label.Accumulation == Accumulation.ClosingDial))
        {
            ChannelRows? opening = channels.Find(other => other is { Label.Accumulation: Accumulation.OpeningDial }
                && other.Channel.Verdict is null && RegisterOf(other) == RegisterOf(closing)
                && other.Rows.Select(row => row.At).SequenceEqual(closing.Rows.Select(row => row.At)));
            if (opening is null)
            {
                continue;
            }

            // Rows are about as long as each other, so each step is given the same time.
            int seconds = closing.Style.HasClock ? Reading.Hour : Reading.UsualBill;
            List<(Row Row, DialStep? Step)> rows = [.. closing.Rows.Zip(opening.Rows, (present, previous) =>
                (present, present.IsBlank || previous.IsBlank
                    ? (DialStep?)null
                    : new DialStep(previous.Value, present.Value, seconds)))];
            var steps = new DialSteps(rows.Select(one => one.Step).OfType<DialStep>(), closing.Label);
            closing.Replace(rows.Select(one => one.Row with
            {
                Value = (one.Step is { } step ? EnergyOf(step, steps, closing, () => $"{Stamp.DateOf(one.Row.Day):O}") : null)
                    ?? Row.Blank,
            }));
            MarkAsDial(closing.Channel);
            closing.Channel.Label = closing.Label with { Accumulation = Accumulation.Usage };
            opening.Channel.Total = 0;
            opening.Channel.LeaveOut(
                LeftOutReason.Repeats, $"It is where the dial of channel {closing.Channel.Number} starts from.");
        }
    }

    public static List<ChannelReadings> Of(List<ChannelRows> dials, MeterImport import)
    {
        var counters = new DailyCounters(dials, import.Clock);
        return dials.ConvertAll(dial =>
        {
            List<DialRead> reads = DialReads.Of(dial, import);
            IEnumerable<(long Start, DialStep Step)> steps = counters.Has(dial)
                ? counters.StepsOf(reads, dial)
                : DialReads.StepsBetween(DialReads.WithoutMisreads(reads, dial, import.Clock));
            MarkAsDial(dial.Channel);
            return new ChannelReadings(dial.Channel, new ReadingList(Differences(steps, dial, import.Clock)));
        });
    }

    /// <summary>What the previous and the present read of one dial have in common.</summary>
    private static ChannelKind RegisterOf(ChannelRows dial) =>
        dial.Kind with { Column = 0, Label = new Label { Flow = dial.Label.Flow, Part = dial.Label.Part } };

    private static void MarkAsDial(Channel channel)
    {
        channel.IsDial = true;
        channel.Findings.Warn(
            MeterWarningCodes.Dials, "The numbers were taken as dial reads, so the energy is the difference between them.");
    }

    private static IEnumerable<Reading> Differences(
        IEnumerable<(long Start, DialStep Step)> all, ChannelRows channel, LocalClock clock)
    {
        var steps = new DialSteps(all.Select(one => one.Step), channel.Label);
        (Reading? held, long carried) = (null, 0);
        foreach ((long start, DialStep step) in all)
        {
            long? energy = EnergyOf(step, steps, channel, () => clock.Show(start + step.Seconds));
            if (step.Seconds == 0)
            {
                // What lies between two reads at one time goes with the next reading, or else with the last.
                carried += energy ?? 0;
            }
            else if (energy is not null && step.Seconds <= int.MaxValue)
            {
                if (held is { } earlier)
                {
                    yield return earlier;
                }

                (held, carried) = (new Reading(start, (int)step.Seconds, energy.Value + carried), 0);
            }
        }

        if (held is { } last)
        {
            yield return last with { Value = last.Value + carried };
        }
    }

    private static long? EnergyOf(DialStep step, DialSteps steps, ChannelRows channel, Func<string> when)
    {
        long? energy = steps.EnergyOf(step);
        if (energy is null)
        {
            channel.Channel.Findings.Warn(
                MeterWarningCodes.MeterChange,
                $"The dial jumps at {when()}, as when a meter is changed."
                + (step.Seconds > 0 ? " The energy since the read before is unknown, so that time is a gap." : ""));
            return null;
        }

        if (energy != step.Change)
        {
            channel.Channel.Findings.Warn(MeterWarningCodes.Dials, $"The dial was taken to have rolled over by {when()}.");
        }
        else if (steps.IsUnusual(step))
        {
            channel.Channel.Findings.Warn(
                MeterWarningCodes.Dials,
                $"The dial advances far more than usual by {when()}. That was counted: check that the meter was not changed.");
        }

        decimal multiplied = energy.Value * channel.Multiplier;
        return Math.Abs(multiplied) <= Readings.MaxReading
            ? Units.Whole(multiplied)
            : throw new RefusalException(
                FaultCodes.OutOfRange, $"The dial advances by over a billion kWh by {when()}. Check its multiplier.");
    }
}

/// <summary>Two reads of a dial, in millionths, and the time between them.</summary>
internal readonly record struct DialStep(long Previous, long Next, long Seconds)
{
    public long Change => Next - Previous;

    public bool IsRestart => Change < 0 && DialShape.IsRestart(Previous, Next);

    /// <summary>Millionths an hour.</summary>
    public decimal RateOf(long energy) => Math.Abs((decimal)energy) * Reading.Hour / Math.Max(Seconds, 60);
}

/// <summary>Tells a dial's advance from a rollover and from a change of meter, by the dial's other steps.</summary>
internal sealed class DialSteps
{
    // A rollover passes at up to this many times the dial's quickest other step.
    private const int RolloverMargin = 3;

    // It also passes if it is under a fiftieth of the dial's range, or a fifth with no other step to go by.
    private const int SureRolloverShare = 50;
    private const int LoneRolloverShare = 5;

    // A lone step that is this large, and this many times quicker than any other, is unusual.
    private const long SmallestJump = 2_000 * Readings.PerKwh;
    private const int JumpMargin = 10;

    // Heating or irrigation can make an unusual rise. One that averages more than this is another meter's number.
    private const long MostSeasonalRate = 25 * Readings.PerKwh;

    private readonly bool _mayRunBackwards;
    private readonly decimal _quickest;
    private readonly decimal _secondQuickest;

    public DialSteps(IEnumerable<DialStep> steps, Label label)
    {
        _mayRunBackwards = label.MayRunBothWays;
        foreach (DialStep step in steps.Where(step => step.Change != 0 && !step.IsRestart))
        {
            decimal rate = step.RateOf(step.Change);
            (_quickest, _secondQuickest) = (Math.Max(_quickest, rate), Math.Max(_secondQuickest, Math.Min(_quickest, rate)));
        }
    }

    public bool IsUnusual(DialStep step) => !step.IsRestart && Math.Abs(step.Change) >= SmallestJump
        && (step.Seconds == 0 || (_secondQuickest > 0 && step.RateOf(step.Change) > JumpMargin * _secondQuickest));

    /// <summary>The energy of a step. Null where the meter was changed, since nothing says what was used in that time.</summary>
    public long? EnergyOf(DialStep step)
    {
        bool isJump = IsUnusual(step) && (step.Change < 0 || step.RateOf(step.Change) > MostSeasonalRate);
        if (step.IsRestart || isJump)
        {
            return AcrossRollover(step, usualRate: isJump ? _secondQuickest : _quickest);
        }

        return step.Change >= 0 || (_mayRunBackwards && step.Seconds > 0) ? step.Change : null;
    }

    /// <summary>A dial rolls over at the next power of ten, and a net one can also roll back under zero.</summary>
    private long? AcrossRollover(DialStep step, decimal usualRate)
    {
        long range = 1;
        while (range <= Math.Max(step.Previous, step.Next))
        {
            range *= 10;
        }

        long turn = step.Change - (Math.Sign(step.Change) * range);
        bool isUsual = usualRate > 0
            ? step.RateOf(turn) <= RolloverMargin * usualRate || Math.Abs(turn) < range / SureRolloverShare
            : Math.Abs(turn) < range / LoneRolloverShare;
        return isUsual && step.Seconds > 0 && Math.Abs(turn) < range / 2 && (turn >= 0 || _mayRunBackwards) ? turn : null;
    }
}
