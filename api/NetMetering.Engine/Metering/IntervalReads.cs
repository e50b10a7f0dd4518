using System.Buffers;
using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;
using NodaTime;

namespace NetMetering.Engine.Metering;

/// <summary>A billing period cut out of a request's intervals. An interval belongs to the day on which it starts.</summary>
internal sealed class IntervalReads : PeriodReads
{
    // Two channels of this many readings take a megabyte, which is about what one core keeps at hand.
    private const int MostReadingsInCache = 65_536;

    private readonly Intervals _intervals;
    private readonly RateSchedule _tariff;
    private readonly DateTimeZone _zone;
    private readonly DaySpan _days;
    private readonly long _origin;
    private readonly Range _range;
    private readonly Readings? _generation;

    // Where all generation is sold: what the site used in each interval of the period.
    private readonly long[]? _consumption;

    private IntervalReads(
        Intervals intervals, RateSchedule tariff, DateTimeZone zone, DaySpan days, Range range, Readings? generation,
        long[]? consumption)
    {
        (_intervals, _tariff, _zone, _days, _range) = (intervals, tariff, zone, days, range);
        (_origin, _generation, _consumption) = (intervals.Start.ToUnixTimeSeconds(), generation, consumption);
    }

    /// <summary>Null when readings are missing or contradict each other, which is reported.</summary>
    public static IntervalReads? Cut(
        Faults faults, Intervals intervals, RateSchedule tariff, RuleSet rules, DateTimeZone zone, DaySpan days)
    {
        long origin = intervals.Start.ToUnixTimeSeconds(), step = intervals.Minutes * 60L;
        long start = LocalDays.StartOf(days.First, zone), end = LocalDays.StartOf(days.Last.AddDays(1), zone);
        long covered = origin + (step * intervals.ImportKwh.Count);
        if (origin > start || covered < end)
        {
            return Missing(faults, origin > start ? start : Math.Max(start, covered), zone, days);
        }

        int from = IndexFrom(start, origin, step), to = IndexFrom(end, origin, step);
        Readings? generation = rules.Needs.Generation || tariff.UsesGeneration ? intervals.GenerationKwh : null;
        int missing = Math.Min(FirstMissing(generation, from, to),
            Math.Min(FirstMissing(intervals.ImportKwh, from, to), FirstMissing(intervals.ExportKwh, from, to)));
        if (missing < to)
        {
            return Missing(faults, origin + (missing * step), zone, days);
        }

        long[]? consumption = rules.BuysAllGeneration ? Consumption(faults, intervals, from, to) : null;
        return rules.BuysAllGeneration && consumption is null
            ? null
            : new IntervalReads(intervals, tariff, zone, days, from..to, generation, consumption);
    }

    public override bool CanBeCutInto(DaySpan[] segments) => true;

    public override PeriodUsage? Sum(DaySpan[] segments, Faults faults)
    {
        if (_intervals.ImportKwh.Count > MostReadingsInCache)
        {
            Slice(_days).Prefetch();
        }

        WindowSchedule schedule = _tariff.TimeOfUse;
        var cells = new Flows[segments.Length * schedule.Count];
        Span<IntervalTotals> totals = stackalloc IntervalTotals[schedule.Count];
        Span<IntervalTotals> generated = stackalloc IntervalTotals[schedule.Count];
        Span<long> peaks = stackalloc long[schedule.Count];
        IntervalTotals all = default;
        long allGenerated = 0;
        for (int segment = 0; segment < segments.Length; segment++)
        {
            Slice(segments[segment]).SumBy(schedule, totals);
            if (_generation is not null)
            {
                Slice(segments[segment], Channel.Generation).SumBy(schedule, generated);
            }

            for (int timeOfUse = 0; timeOfUse < totals.Length; timeOfUse++)
            {
                (long import, long export, long peak) = totals[timeOfUse];
                cells[(segment * totals.Length) + timeOfUse] = ToKwh(import, export, generated[timeOfUse].Export);
                peaks[timeOfUse] = Math.Max(peaks[timeOfUse], peak);
                all.Add(import, export, peak);
                allGenerated += generated[timeOfUse].Export;
            }
        }

        Flows total = ToKwh(all.Import, all.Export, allGenerated);
        return MeasureDemand(faults, peaks, all.Peak) is not { } demand ? null : new PeriodUsage
        {
            Segments = segments,
            Cells = cells,
            Total = total,
            MeteredExportKwh = _consumption is null ? total.ExportKwh : SumOf(_intervals.ExportKwh.MicroKwh[_range]),
            HasGeneration = _generation is not null,
            PeakKw = Kw(all.Peak),
            DemandKw = demand,
        };
    }

    public override decimal[] KwhIn(DaySpan[] segments, Channel channel) =>
        Array.ConvertAll(segments, days => SumOf(ReadingsOf(channel).MicroKwh[RangeOf(days)]));

    public override List<(int TimeOfUse, long MicroKwh)> MicroKwhBy(WindowSchedule schedule, DaySpan days, Channel channel)
    {
        // A table of hourly prices has hundreds of periods, of which a bill meets few.
        IntervalTotals[] totals = ArrayPool<IntervalTotals>.Shared.Rent(schedule.Count);
        Slice(days, channel).SumBy(schedule, totals.AsSpan(0, schedule.Count));
        List<(int, long)> found = [];
        for (int timeOfUse = 0, count = schedule.Count; timeOfUse < count; timeOfUse++)
        {
            if (totals[timeOfUse].Export > 0)
            {
                found.Add((timeOfUse, totals[timeOfUse].Export));
            }
        }

        ArrayPool<IntervalTotals>.Shared.Return(totals);
        return found;
    }

    public override bool ReportMissingGeneration(Faults faults, string reason) => RequireGeneration(faults, reason);

    public override bool Report(Faults faults, string code, string detail) => faults.AddAt("/intervals", code, detail);

    private static bool RequireGeneration(Faults faults, string reason) =>
        faults.AddAt("/intervals/generationKwh", FaultCodes.Required, $"{reason} Add its meter's readings.");

    private static Flows ToKwh(long import, long export, long generation) =>
        new(Readings.ToKwh(import), Readings.ToKwh(export), generation == 0 ? 0 : Readings.ToKwh(generation));

    private static decimal SumOf(ReadOnlySpan<long> microKwh) => Readings.ToKwh(IntervalSlice.Sum(microKwh));

    /// <summary>The first interval that starts at or after a moment.</summary>
    private static int IndexFrom(long second, long origin, long step) => (int)((second - origin + step - 1) / step);

    private static long[]? Consumption(Faults faults, Intervals intervals, int from, int to)
    {
        if (intervals.GenerationKwh is not { } generation)
        {
            RequireGeneration(faults, "This program buys all generation.");
            return null;
        }

        long[] consumption = new long[to - from];
        for (int index = from; index < to; index++)
        {
            consumption[index - from] =
                intervals.ImportKwh.MicroKwh[index] - intervals.ExportKwh.MicroKwh[index] + generation.MicroKwh[index];
            if (consumption[index - from] < 0)
            {
                faults.AddAt($"/intervals/generationKwh/{index}", FaultCodes.Conflict,
                    "Net exports are above generation. Check the readings.");
                return null;
            }
        }

        return consumption;
    }

    private static int FirstMissing(Readings? channel, int from, int to) =>
        channel is { HasMissing: true } && channel.MicroKwh[from..to].IndexOf(Readings.Missing) is >= 0 and var index
            ? from + index
            : to;

    private static IntervalReads? Missing(Faults faults, long second, DateTimeZone zone, DaySpan days)
    {
        DateTimeOffset time = Instant.FromUnixTimeSeconds(second).InZone(zone).ToDateTimeOffset();
        faults.AddAt("/intervals", FaultCodes.MissingReadings,
            $"The period from {days.First:O} to {days.Last:O} has no reading at {time:yyyy-MM-ddTHH:mm:sszzz}. "
            + "Supply every reading of the period, or send its register reads as 'usage'.");
        return null;
    }

    /// <summary>The plain measures reuse the peaks that the sums found; the others go through the readings again.</summary>
    private Fraction?[]? MeasureDemand(Faults faults, ReadOnlySpan<long> peakByTimeOfUse, long peak)
    {
        DemandMeasure[] measures = _tariff.DemandMeasures;
        Fraction?[] demand = measures.Length == 0 ? [] : new Fraction?[measures.Length];
        IntervalTotals[]? byDemandWindow = null;
        for (int index = 0; index < measures.Length; index++)
        {
            DemandMeasure measure = measures[index];
            if (measure.Minutes > _intervals.Minutes && measure.Minutes % _intervals.Minutes != 0)
            {
                faults.AddAt("/intervals/minutes", FaultCodes.Conflict, $"The tariff measures demand over {measure.Minutes} "
                    + $"minutes, which readings of {_intervals.Minutes} minutes do not add up to. "
                    + "Send usage rows with 'demandKw'.");
                return null;
            }

            WindowSchedule schedule = measure.Window is null ? WindowSchedule.None : _tariff.ScheduleOf(measure.Window);
            int window = measure.Window is null ? schedule.Unnamed : schedule.IndexOf(measure.Window);
            demand[index] = !measure.IsHighestReading ? BlockDemand.Of(Slice(_days), _days, measure, schedule, window)
                : measure.Window is null ? Kw(peak)
                : schedule == _tariff.TimeOfUse ? Kw(peakByTimeOfUse[window])
                : Kw((byDemandWindow ??= SumBy(schedule))[window].Peak);
        }

        return demand;
    }

    private IntervalTotals[] SumBy(WindowSchedule schedule)
    {
        var totals = new IntervalTotals[schedule.Count];
        Slice(_days).SumBy(schedule, totals);
        return totals;
    }

    private Fraction Kw(long microKwh) => 60 % _intervals.Minutes == 0
        ? Readings.ToKwh(microKwh * (60 / _intervals.Minutes))
        : new Fraction(Readings.ToKwh(microKwh * 60), _intervals.Minutes);

    private Readings ReadingsOf(Channel channel) =>
        channel == Channel.Generation || _consumption is not null ? _generation! : _intervals.ExportKwh;

    private Range RangeOf(DaySpan days)
    {
        int IndexOf(DateOnly day) => IndexFrom(LocalDays.StartOf(day, _zone), _origin, _intervals.Minutes * 60L);
        return new Range(
            days.First == _days.First ? _range.Start : IndexOf(days.First),
            days.Last == _days.Last ? _range.End : IndexOf(days.Last.AddDays(1)));
    }

    private IntervalSlice Slice(DaySpan days)
    {
        Range range = RangeOf(days);
        ReadOnlySpan<long> imports = _consumption is null
            ? _intervals.ImportKwh.MicroKwh[range]
            : _consumption.AsSpan((range.Start.Value - _range.Start.Value)..(range.End.Value - _range.Start.Value));
        return Slice(imports, ReadingsOf(Channel.Export).MicroKwh[range], range);
    }

    /// <summary>One channel, which stands for both the imports and the exports.</summary>
    private IntervalSlice Slice(DaySpan days, Channel channel)
    {
        Range range = RangeOf(days);
        return Slice(ReadingsOf(channel).MicroKwh[range], ReadingsOf(channel).MicroKwh[range], range);
    }

    private IntervalSlice Slice(ReadOnlySpan<long> imports, ReadOnlySpan<long> exports, Range range) =>
        new(imports, exports, _origin + (range.Start.Value * 60L * _intervals.Minutes), _intervals.Minutes, _zone,
            _tariff.Calendar);
}
