using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Metering;

/// <summary>One period's reads, which have passed their checks: usage rows or a part of the request's intervals.</summary>
internal abstract class PeriodReads
{
    /// <summary>Whether the reads show the kWh of each of these runs of days.</summary>
    public abstract bool CanBeCutInto(DaySpan[] segments);

    /// <summary>Null when the reads contradict each other or the tariff, which is reported.</summary>
    public abstract PeriodUsage? Sum(DaySpan[] segments, Faults faults);

    /// <summary>A channel's kWh in each run of days, or null when the reads do not show them.</summary>
    public abstract decimal[]? KwhIn(DaySpan[] segments, Channel channel);

    /// <summary>Each time-of-use period in which a channel has kWh on some days. Null when the reads do not show hours.</summary>
    public abstract List<(int TimeOfUse, long MicroKwh)>? MicroKwhBy(WindowSchedule schedule, DaySpan days, Channel channel);

    /// <summary>Reports that something is priced on the generation meter, which the reads lack. Always false.</summary>
    public abstract bool ReportMissingGeneration(Faults faults, string reason);

    /// <summary>Reports a fault of the reads as a whole. Always false.</summary>
    public abstract bool Report(Faults faults, string code, string detail);
}
