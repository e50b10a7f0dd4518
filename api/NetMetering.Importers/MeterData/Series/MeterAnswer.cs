using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.MeterData.Clock;
using NetMetering.Importers.MeterData.Roles;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Series;

/// <summary>The series step: writes what was counted as an answer, and says what is missing from it.</summary>
internal static class MeterAnswer
{
    public static MeterDataImport From(Counted counted, List<Channel> channels, MeterImport import)
    {
        ChannelReport.GatherFindings(channels, import);
        var grid = Grid.Of(counted.Meters, import);
        ChannelReport.CheckLoss(Total(grid.Whole.Imports) + Total(grid.Whole.Exports), channels, import);
        LocalClock clock = import.Clock;
        (List<Gap> gaps, EstimatedUsage? estimated) = Gaps.Settle(grid, import);
        var summary = new MeterDataSummary
        {
            ImportKwh = Total(grid.Whole.Imports),
            ExportKwh = Total(grid.Whole.Exports),
            Readings = CountTimes(counted),
            Minutes = grid.Seconds / 60 ?? (grid.Spans.Max() == 1 ? Reading.MinutesInDay : null),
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
            if (!reading.IsSecondHalf && reading.Start != previous)
            {
                count++;
                previous = reading.Start;
            }
        }

        return count;
    }
}
