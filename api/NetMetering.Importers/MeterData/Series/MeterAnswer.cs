using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.MeterData.Clock;
using NetMetering.Importers.MeterData.Roles;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Series;

/// <summary>The series step: writes what was counted as an answer, and says what is missing from it.</summary>
internal static class MeterAnswer
{
    private const int GapsListed = 1_000;

    public static MeterDataImport From(Counted counted, List<Channel> channels, MeterImport import)
    {
        ChannelReport.GatherFindings(channels, import);
        var grid = Grid.Of(counted.Meters, import);
        ChannelReport.CheckLoss(Total(grid.Whole.Imports) + Total(grid.Whole.Exports), channels, import);
        LocalClock clock = import.Clock;
        (List<Gap> gaps, int missing) = FindGaps(grid, clock);
        EstimatedUsage? estimated = missing > 0 && import.Options.FillGaps == true ? GapFilling.Fill(grid, missing) : null;
        string what = $"{(grid.Seconds is null ? "Days" : "Intervals")} with no reading: {missing:N0}";
        if (estimated is not null)
        {
            import.Warn(
                MeterWarningCodes.GapsFilled,
                $"{what}. They were estimated at {estimated.ImportKwh} kWh of imports and {estimated.ExportKwh} kWh of exports.");
        }
        else if (missing > 0)
        {
            import.Warn(
                MeterWarningCodes.Gaps,
                $"{what}, the first at {gaps[0].Start:yyyy-MM-dd HH:mm}. No bill can run across them. "
                + "fillGaps=true estimates them.");
        }

        var summary = new MeterDataSummary
        {
            ImportKwh = Total(grid.Whole.Imports),
            ExportKwh = Total(grid.Whole.Exports),
            Readings = CountTimes(counted),
            Minutes = grid.Seconds / 60 ?? (grid.Spans.Max() == 1 ? 1440 : null),
            Start = clock.TimeOf(grid.StartOf(0)),
            End = clock.TimeOf(grid.StartOf(grid.Count)),
            Gaps = gaps,
            Duplicates = import.Findings.Duplicates,
            Estimated = estimated,
            Channels = ChannelReport.List(channels),
        };
        return new MeterDataImport
        {
            Summary = summary,
            Periods = grid.Seconds is null
                ? BillingPeriods.OfReads(grid, new UsageRows(grid, counted.Demands, import), import)
                : BillingPeriods.OfIntervals(grid, import),
            Warnings = import.Findings.Warnings.Found,
            Intervals = grid.Seconds is not { } seconds ? null : new Intervals
            {
                Start = summary.Start,
                Minutes = seconds / 60,
                ImportKwh = Readings.FromMicroKwh(grid.Whole.Imports),
                ExportKwh = Readings.FromMicroKwh(grid.Whole.Exports),
            },
        };
    }

    /// <summary>
    /// The kWh of the slots that have a reading. Over a billion cannot be billed, and is surely a wrong column.
    /// </summary>
    public static decimal Total(ReadOnlySpan<long> slots)
    {
        long total = 0;
        foreach (long slot in slots)
        {
            if (slot > Readings.MaxReading || (total += Math.Max(0, slot)) > Readings.MaxReading)
            {
                throw new RefusalException(FaultCodes.OutOfRange, "The readings add up to over a billion kWh. Check their unit.");
            }
        }

        return Readings.ToKwh(total);
    }

    /// <summary>How many times have a reading in the file, in any flow.</summary>
    private static int CountTimes(Counted counted)
    {
        (int count, long previous) = (0, long.MinValue);
        foreach (Reading reading in SeriesCleaner.Merge(
            [.. counted.Meters.SelectMany(meter => new[] { meter.Imports, meter.Exports })]))
        {
            (count, previous) = reading.IsSecondHalf || reading.Start == previous
                ? (count, previous)
                : (count + 1, reading.Start);
        }

        return count;
    }

    private static (List<Gap> Gaps, int Missing) FindGaps(Grid grid, LocalClock clock)
    {
        (List<Gap> gaps, int missing) = ([], 0);
        for (int slot = 0; slot < grid.Count; slot++)
        {
            int first = slot;
            while (slot < grid.Count && grid.IsMissing(slot))
            {
                slot++;
            }

            missing += slot - first;
            if (slot > first && gaps.Count < GapsListed)
            {
                gaps.Add(new Gap(clock.TimeOf(grid.StartOf(first)), clock.TimeOf(grid.StartOf(slot))));
            }
        }

        return (gaps, missing);
    }
}
