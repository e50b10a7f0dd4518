using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData;

/// <summary>Writes a grid as an answer, and says what is missing from it.</summary>
internal static class MeterAnswer
{
    private const int GapsListed = 1_000;

    public static MeterDataImport From(Grid grid, MeterImport import)
    {
        LocalClock clock = import.Clock;
        (List<Gap> gaps, int missing) = FindGaps(grid, clock);
        EstimatedUsage? estimated = missing > 0 && import.Options.FillGaps == true ? GapFilling.Fill(grid, missing) : null;
        string what = $"{(grid.Seconds is null ? "Days" : "Intervals")} with no reading: {missing:N0}";
        if (estimated is not null)
        {
            import.Warnings.Add(
                MeterWarningCodes.GapsFilled,
                $"{what}. They were estimated at {estimated.ImportKwh} kWh of imports and {estimated.ExportKwh} kWh of exports.");
        }
        else if (missing > 0)
        {
            import.Warnings.Add(
                MeterWarningCodes.Gaps,
                $"{what}, the first at {gaps[0].Start:yyyy-MM-dd HH:mm}. No bill can run across them. fillGaps=true estimates them.");
        }

        var summary = new MeterDataSummary
        {
            ImportKwh = Total(grid.Imports),
            ExportKwh = Total(grid.Exports),
            Readings = grid.FileReadings,
            Minutes = grid.Seconds / 60 ?? (grid.Spans.Max() == 1 ? 1440 : null),
            Start = clock.TimeOf(grid.StartOf(0)),
            End = clock.TimeOf(grid.StartOf(grid.Count)),
            Gaps = gaps,
            Duplicates = import.Duplicates,
            Estimated = estimated,
        };
        return new MeterDataImport
        {
            Summary = summary,
            Periods = grid.Seconds is null ? BillingPeriods.OfReads(grid, import) : BillingPeriods.OfIntervals(grid, import),
            Warnings = import.Warnings.Found,
            Intervals = grid.Seconds is not { } seconds ? null : new Intervals
            {
                Start = summary.Start,
                Minutes = seconds / 60,
                ImportKwh = Readings.FromMicroKwh(grid.Imports),
                ExportKwh = Readings.FromMicroKwh(grid.Exports),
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
