using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Metering;

namespace NetMetering.Engine.Stages;

/// <summary>The hours of one time-of-use period on some days, and their weight in a quantity of kWh.</summary>
/// <param name="Days">A segment, or the whole period.</param>
/// <param name="TimeOfUse">The period's index in the tariff, or <see cref="AllHours"/>.</param>
/// <param name="Weight">Above zero.</param>
internal readonly record struct KwhShare(DaySpan Days, int TimeOfUse, decimal Weight)
{
    public const int AllHours = -1;
}

/// <summary>kWh that are priced together. Tiers fill on the total, and each share takes its part of every tier.</summary>
internal sealed record SharedKwh(decimal Kwh, KwhShare[] Shares, decimal TotalWeight)
{
    public static SharedKwh None { get; } = new(0, [], 0);

    /// <summary>
    /// Shares kWh among the usage's cells that have a weight above zero. Without <paramref name="kwh"/> they are the weights'
    /// own sum.
    /// </summary>
    public static SharedKwh Of(PeriodUsage usage, ReadOnlySpan<decimal> weightOfCell, decimal? kwh = null)
    {
        var shares = new KwhShare[CountAboveZero(weightOfCell)];
        decimal total = 0;
        for (int cell = 0, count = 0; count < shares.Length; cell++)
        {
            if (decimal.Sign(weightOfCell[cell]) > 0)
            {
                (int segment, int timeOfUse) = Math.DivRem(cell, usage.CellsPerSegment);
                shares[count] = new KwhShare(usage.Segments[segment], timeOfUse, weightOfCell[cell]);
                total = count++ == 0 ? weightOfCell[cell] : total.Plus(weightOfCell[cell]);
            }
        }

        return new SharedKwh(kwh ?? total, shares, total);
    }

    /// <summary>The weights' own sum, shared among runs of days.</summary>
    public static SharedKwh Of(IEnumerable<(DaySpan Days, decimal Weight)> weights)
    {
        KwhShare[] shares =
            [.. from run in weights where run.Weight > 0 select new KwhShare(run.Days, KwhShare.AllHours, run.Weight)];
        decimal total = shares.Sum(share => share.Weight);
        return new SharedKwh(total, shares, total);
    }

    /// <summary>The same kWh with one share for each segment.</summary>
    public SharedKwh AcrossTimeOfUse() => Merge(static (share, _) => share with { TimeOfUse = KwhShare.AllHours }, default);

    /// <summary>The same kWh with one share for each time-of-use period.</summary>
    public SharedKwh AcrossSegments(DaySpan period) => Merge(static (share, period) => share with { Days = period }, period);

    /// <summary>The same kWh as one share.</summary>
    public SharedKwh AsOne(DaySpan period) => this with { Shares = [new KwhShare(period, KwhShare.AllHours, TotalWeight)] };

    private static int CountAboveZero(ReadOnlySpan<decimal> weights)
    {
        int count = 0;
        foreach (decimal weight in weights)
        {
            count += decimal.Sign(weight) > 0 ? 1 : 0;
        }

        return count;
    }

    private SharedKwh Merge(Func<KwhShare, DaySpan, KwhShare> widen, DaySpan period)
    {
        if (Shares is [])
        {
            return this;
        }

        var merged = new KwhShare[Shares.Length];
        int count = 0;
        foreach (KwhShare share in Shares)
        {
            KwhShare wide = widen(share, period);
            int same = count - 1;
            while (same >= 0 && (merged[same].Days, merged[same].TimeOfUse) != (wide.Days, wide.TimeOfUse))
            {
                same--;
            }

            merged[same < 0 ? count++ : same] = same < 0 ? wide : wide with { Weight = merged[same].Weight + wide.Weight };
        }

        return this with { Shares = count == merged.Length ? merged : merged[..count] };
    }
}

/// <summary>What is left to charge and to credit after netting and the bank.</summary>
internal readonly record struct NettedKwh(SharedKwh Charged, SharedKwh Surplus);
