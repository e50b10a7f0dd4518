using NetMetering.Importers.MeterData.Channels;

namespace NetMetering.Importers.MeterData.Dials;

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
