using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;
using NodaTime;

namespace NetMetering.Engine.Metering;

/// <summary>Cuts a billing period out of a request's intervals. An interval belongs to the period in which it starts.</summary>
internal static class IntervalReads
{
    /// <summary>Says whether the intervals are usable. Faults are reported at the current place.</summary>
    public static bool Check(Faults faults, Intervals intervals)
    {
        int before = faults.Count;
        if (faults.Date("start", DateOnly.FromDateTime(intervals.Start.DateTime))
            && intervals.Start.Ticks % TimeSpan.TicksPerSecond != 0)
        {
            faults.Add("start", FaultCodes.TooPrecise, "Start on a whole second.");
        }

        if (intervals.Minutes < 1 || WindowSchedule.MinutesPerDay % intervals.Minutes != 0)
        {
            faults.Add("minutes", FaultCodes.OutOfRange, "Give a length that divides a day, such as 5, 15, 30 or 60.");
        }

        if (intervals.ImportKwh.Count == 0)
        {
            return faults.Add("importKwh", FaultCodes.Required, "There are no readings. Give at least one.");
        }

        CheckLength(faults, "exportKwh", intervals.ExportKwh, intervals.ImportKwh.Count);
        CheckLength(faults, "generationKwh", intervals.GenerationKwh, intervals.ImportKwh.Count);
        return faults.Count == before;
    }

    public static PeriodUsage? Sum(
        Faults faults, Intervals intervals, RateSchedule tariff, RuleSet rules, DateTimeZone zone, DaySpan days)
    {
        long origin = intervals.Start.ToUnixTimeSeconds(), step = intervals.Minutes * 60L;
        long start = StartOf(days.First, zone), end = StartOf(days.Last.AddDays(1), zone);
        long covered = origin + (step * intervals.ImportKwh.Count);
        if (origin > start || covered < end)
        {
            return Missing(faults, origin > start ? start : Math.Max(start, covered), zone, days);
        }

        int from = (int)((start - origin + step - 1) / step), to = (int)((end - origin + step - 1) / step);
        Readings? generation = rules.BuysAllGeneration ? intervals.GenerationKwh : null;
        int missing = Math.Min(FirstMissing(generation, from, to),
            Math.Min(FirstMissing(intervals.ImportKwh, from, to), FirstMissing(intervals.ExportKwh, from, to)));
        if (missing < to)
        {
            return Missing(faults, origin + (missing * step), zone, days);
        }

        ReadOnlySpan<long> imports = intervals.ImportKwh.MicroKwh[from..to], exports = intervals.ExportKwh.MicroKwh[from..to];
        if (rules.BuysAllGeneration)
        {
            if (Consumption(faults, intervals, from, to) is not { } consumption)
            {
                return null;
            }

            imports = consumption;
            exports = generation!.MicroKwh[from..to];
        }

        return Measure(new IntervalSlice(imports, exports, origin + (from * step), intervals.Minutes, zone, tariff.Tariff),
            tariff, rules);
    }

    private static PeriodUsage Measure(IntervalSlice slice, RateSchedule tariff, RuleSet rules)
    {
        var usage = new PeriodUsage(tariff);
        IntervalTotals[] totals = slice.SumBy(tariff.TimeOfUse);
        IntervalTotals all = default;
        for (int period = 0; period < totals.Length; period++)
        {
            IntervalTotals sum = totals[period];
            usage.ByPeriod[period] =
                new Flows(Readings.ToKwh(sum.Import), Readings.ToKwh(sum.Export), Kw(sum.Peak, slice.Minutes));
            all.Add(sum.Import, sum.Export, sum.Peak);
        }

        (usage.ImportKwh, usage.ExportKwh, usage.PeakKw) =
            (Readings.ToKwh(all.Import), Readings.ToKwh(all.Export), Kw(all.Peak, slice.Minutes));
        totals = usage.PeakByWindow.Length > 0 ? slice.SumBy(tariff.DemandWindows) : [];
        for (int window = 0; window < totals.Length; window++)
        {
            usage.PeakByWindow[window] = Kw(totals[window].Peak, slice.Minutes);
        }

        if (rules.ExportPrices is { } prices)
        {
            usage.ExportByPrice = Array.ConvertAll(slice.SumBy(prices.Schedule), sum => Readings.ToKwh(sum.Export));
        }

        return usage;
    }

    private static Fraction Kw(long microKwh, int minutes) =>
        60 % minutes == 0 ? Readings.ToKwh(microKwh * (60 / minutes)) : new Fraction(Readings.ToKwh(microKwh * 60), minutes);

    private static long[]? Consumption(Faults faults, Intervals intervals, int from, int to)
    {
        if (intervals.GenerationKwh is not { } generation)
        {
            faults.AddAt("/intervals/generationKwh", FaultCodes.Required,
                "This program buys all generation. Add its meter's readings.");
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

    private static void CheckLength(Faults faults, string field, Readings? channel, int count)
    {
        if (channel is not null && channel.Count != count)
        {
            faults.Add(field, FaultCodes.Conflict,
                $"There are {channel.Count} readings here and {count} in 'importKwh'. Give as many.");
        }
    }

    /// <summary>Scans even a whole channel: reading it in order brings it into the cache for the sums, which jump about.</summary>
    private static int FirstMissing(Readings? channel, int from, int to) =>
        channel is not null && channel.MicroKwh[from..to].IndexOf(Readings.Missing) is >= 0 and var index
            ? from + index
            : to;

    /// <summary>Lenient, because in some zones a clock change skips or repeats midnight.</summary>
    private static long StartOf(DateOnly day, DateTimeZone zone) =>
        zone.AtLeniently(LocalDate.FromDateOnly(day).AtMidnight()).ToInstant().ToUnixTimeSeconds();

    private static PeriodUsage? Missing(Faults faults, long second, DateTimeZone zone, DaySpan days)
    {
        DateTimeOffset time = Instant.FromUnixTimeSeconds(second).InZone(zone).ToDateTimeOffset();
        faults.AddAt("/intervals", FaultCodes.MissingReadings,
            $"The period from {days.First:O} to {days.Last:O} has no reading at {time:yyyy-MM-ddTHH:mm:sszzz}. "
            + "Supply every reading of the period, or send its register reads as 'usage'.");
        return null;
    }
}
