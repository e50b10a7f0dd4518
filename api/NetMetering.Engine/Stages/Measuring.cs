using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Metering;
using NetMetering.Engine.Requests;

namespace NetMetering.Engine.Stages;

/// <summary>The first stage: from reads to the kWh of each segment and time-of-use period, and to demand.</summary>
internal static class Measuring
{
    private const int HoursInShortestDay = 23;

    /// <summary>Null when the reads have faults.</summary>
    public static MeasuredPeriod? Measure(BillingPeriod period)
    {
        (DaySpan[] segments, DateSplit split) =
            period.Tariff.Split == DateSplit.Usage ? SegmentsByUsage(period) : ([period.Days], period.Tariff.Split);
        return period.Reads.Sum(segments, period.Faults) is { } usage && FitsTheSystem(period, usage)
            ? new MeasuredPeriod(period, usage, split)
            : null;
    }

    /// <summary>Under the split <c>usage</c>, a new segment starts wherever any energy price changes.</summary>
    private static (DaySpan[] Segments, DateSplit Split) SegmentsByUsage(BillingPeriod period)
    {
        DaySpan[] segments =
            period.Days.CutAt(period.Tariff.Energy.SelectMany(component => component.ChangesIn(period.Days, period.Tables)));
        return period.Reads.CanBeCutInto(segments) ? (segments, DateSplit.Usage) : ([period.Days], DateSplit.Days);
    }

    private static bool FitsTheSystem(BillingPeriod period, PeriodUsage usage)
    {
        // Only exports near the limit are worth asking the time zone how long the period is.
        if (period.Account.SystemKw is not { } kw || usage.MeteredExportKwh <= kw * (HoursInShortestDay * period.Days.Count))
        {
            return true;
        }

        decimal mostKwh = kw * LocalDays.HoursIn(period.Days, period.Tariff.Zone ?? period.Program.Zone);
        return usage.MeteredExportKwh <= mostKwh || period.Reads.Report(period.Faults, FaultCodes.ExportsAboveSystem,
            $"Exports of {usage.MeteredExportKwh} kWh are more than a system of {kw} kW can make in this period, which is "
            + $"{mostKwh:0.###} kWh. Check the read and the account's 'systemKw'.");
    }
}
