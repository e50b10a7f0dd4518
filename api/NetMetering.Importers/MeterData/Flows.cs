using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData;

/// <summary>Gets imports and exports from whichever channels a meter has, counting no energy twice.</summary>
internal static class Flows
{
    // Channels are rounded one by one, so a flow worked out from two of them can be a little below zero.
    public const long Rounding = Readings.PerKwh / 50;

    public static MeterFlows Of(List<Series> meter, MeterImport import)
    {
        List<Series> series = UnlabelledChannels.Name(WithoutSummaries(meter, import), import).ConvertAll(AsNet);
        Series? Joined(Flow flow) => series.FindAll(one => one.Flow == flow) switch
        {
            [] => null,
            [var only] => only,
            var several => several[0] with { Readings = Tidy.Of([.. several.SelectMany(one => one.Readings)], import) },
        };

        Series? imports = Joined(Flow.Import) ?? Joined(Flow.Usage);
        (Series? exports, Series? net) = (Joined(Flow.Export), Joined(Flow.Net));
        if (imports is { HasNegative: true } && (imports.Flow == Flow.Usage || exports is null))
        {
            (imports, net) = (null, net ?? imports);
        }

        if (imports is { Flow: Flow.Usage } && exports is not null && net is null
            && series.Exists(one => one.Flow == Flow.Generation))
        {
            import.Warnings.Add(
                MeterWarningCodes.ChannelsInferred,
                "Usage was taken as energy from the grid. If it includes what the home used of its own "
                + "generation, imports are overstated.");
        }

        if (exports is null && imports is not null && Joined(Flow.Generation) is { } generation)
        {
            exports = generation;
            if (net is null)
            {
                import.Warnings.Add(
                    MeterWarningCodes.ChannelsInferred,
                    "Generation was taken as energy sent to the grid. If it is all that the system produced, "
                    + "both flows are overstated.");
            }
        }

        return Complete(Unsigned(imports, import), Unsigned(exports, import), net?.Readings, import);
    }

    /// <summary>The readings of two tidy series that cover the same time, side by side.</summary>
    public static IEnumerable<(Reading Left, Reading Right)> Pairs(List<Reading> left, List<Reading> right)
    {
        int other = 0;
        foreach (Reading reading in left)
        {
            while (other < right.Count && right[other].Start < reading.Start)
            {
                other++;
            }

            if (other < right.Count && (right[other].Start, right[other].Seconds) == (reading.Start, reading.Seconds))
            {
                yield return (reading, right[other]);
            }
        }
    }

    /// <summary>A reading for each time that two tidy series share, from both of their values.</summary>
    public static List<Reading> Combined(List<Reading> left, List<Reading> right, Func<long, long, long> value) =>
        [.. Pairs(left, right).Select(pair => pair.Left with { Value = value(pair.Left.Value, pair.Right.Value) })];

    private static MeterFlows Complete(List<Reading>? imports, List<Reading>? exports, List<Reading>? net, MeterImport import)
    {
        switch (imports, exports, net)
        {
            case ({ } from, { } to, _):
                CheckNet(from, to, net, import);
                return UnlistedZeros.Add(from, to, import);
            case ({ } from, null, { } both):
                return new MeterFlows(from, Derived(from, both, -1));
            case (null, { } to, { } both):
                // Before the first export, net energy is all imports.
                List<Reading> before = both.FindAll(reading => reading.End <= to[0].Start && reading.Value >= 0);
                return UnlistedZeros.Add([.. before, .. Derived(to, both, 1)], to, import);
            case (null, null, { } both):
                import.Warnings.Add(
                    MeterWarningCodes.NetOnly,
                    "The file holds net energy only. Imports and exports within one reading cancel out, so both are understated. "
                    + "That changes a bill under a program or surcharge that prices them apart.");
                return new MeterFlows(
                    both.ConvertAll(reading => reading with { Value = Math.Max(0, reading.Value) }),
                    both.ConvertAll(reading => reading with { Value = Math.Max(0, -reading.Value) }));
            case ({ } from, null, null):
                import.Warnings.Add(
                    MeterWarningCodes.NoExports,
                    "The file has no channel of exports, so they are zero. If a column holds them, name it with exportColumn.");
                return new MeterFlows(from, from.ConvertAll(UnlistedZeros.Zero));
            default:
                throw new RefusalException(
                    MeterFaultCodes.NoElectricity,
                    "The file holds exports or production only. A bill also needs the energy taken from the grid: download both.");
        }
    }

    /// <summary>"Net export" with both signs is the net, counted the other way.</summary>
    private static Series AsNet(Series series) =>
        series is { Flow: Flow.Export or Flow.Generation, MayBeNet: true, HasNegative: true, HasPositive: true }
            ? series with { Flow = Flow.Net, Readings = Negated(series.Readings) }
            : series;

    private static List<Reading> Negated(List<Reading> readings) => readings.ConvertAll(one => one with { Value = -one.Value });

    /// <summary>Drops daily or monthly totals of time that the same meter also gives in finer readings.</summary>
    private static List<Series> WithoutSummaries(List<Series> meter, MeterImport import)
    {
        List<Series> kept = meter.FindAll(one => one.TypicalSeconds <= Reading.LongestInterval || !meter.Exists(finer =>
            finer.TypicalSeconds < one.TypicalSeconds / 2 && finer.Overlap(one) > 0
            && (finer.Flow == one.Flow
                || one.Flow is Flow.Net or Flow.Usage && finer.Flow is Flow.Import or Flow.Usage or Flow.Net)));
        if (kept.Count < meter.Count)
        {
            import.Warnings.Add(MeterWarningCodes.LeftOut, "Daily or monthly totals beside finer readings were left out.");
        }

        return kept;
    }

    /// <summary>Exports are written positive by some utilities and negative by others, but never both ways.</summary>
    private static List<Reading>? Unsigned(Series? series, MeterImport import)
    {
        if (series is not { HasNegative: true })
        {
            return series?.Readings;
        }

        return series.Flow != Flow.Import && !series.HasPositive
            ? Negated(series.Readings)
            : throw new RefusalException(
                MeterFaultCodes.AmbiguousChannels,
                $"The channel of {(series.Flow == Flow.Import ? "imports" : "exports")} has a negative reading at "
                + $"{import.Clock.Show(series.Readings.Find(reading => reading.Value < 0).Start)}, so its direction is unclear. "
                + "Correct it, or name it as netColumn if it is net energy.");
    }

    /// <summary>The missing flow, from the other one and the net.</summary>
    private static List<Reading> Derived(List<Reading> flow, List<Reading> net, int sign)
    {
        List<Reading> derived = Combined(flow, net, (one, both) => one + (sign * both));
        return derived.Count > 0 && derived.TrueForAll(reading => reading.Value >= -Rounding)
            ? derived.ConvertAll(reading => reading with { Value = Math.Max(0, reading.Value) })
            : throw new RefusalException(
                MeterFaultCodes.AmbiguousChannels,
                "The net channel does not fit the one beside it. Name the columns to use with importColumn, "
                + "exportColumn or netColumn.");
    }

    private static void CheckNet(List<Reading> imports, List<Reading> exports, List<Reading>? net, MeterImport import)
    {
        if (net is null)
        {
            return;
        }

        List<Reading> implied = Combined(imports, exports, (from, to) => from - to);
        int differing = Pairs(implied, net).Count(pair => Math.Abs(pair.Left.Value - pair.Right.Value) > Rounding
            && Math.Abs(pair.Left.Value - pair.Right.Value) > Math.Abs(pair.Right.Value) / 100);
        if (differing * 20 > implied.Count)
        {
            import.Warnings.Add(
                MeterWarningCodes.ChannelsDisagree,
                $"Imports less exports differ from the file's net channel in {differing:N0} readings. The net channel was not used.");
        }
    }
}
