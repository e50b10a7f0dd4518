using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Series;

/// <summary>Finds the slots that have no reading, and estimates them if the caller asks.</summary>
internal static class Gaps
{
    private const int MostListed = 1_000;

    public static (List<Gap> Gaps, EstimatedUsage? Estimated) Settle(Grid grid, MeterImport import)
    {
        (List<Gap> gaps, int missing) = Find(grid, import.Clock);
        EstimatedUsage? estimated = missing > 0 && import.Options.FillGaps == true ? Fill(grid, missing) : null;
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

        return (gaps, estimated);
    }

    private static (List<Gap> Gaps, int Missing) Find(Grid grid, LocalClock clock)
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
            if (slot > first && gaps.Count < MostListed)
            {
                gaps.Add(new Gap(clock.TimeOf(grid.StartOf(first)), clock.TimeOf(grid.StartOf(slot))));
            }
        }

        return (gaps, missing);
    }

    /// <summary>A missing slot is the mean of the same time of day on the nearest metered day before and after.</summary>
    private static EstimatedUsage Fill(Grid grid, int missing)
    {
        if (missing * 2 > grid.Count)
        {
            throw new RefusalException(
                FaultCodes.Conflict, "Over half of the readings are missing: too many to estimate. Leave out fillGaps.",
                "/fillGaps");
        }

        int slotsInDay = Stamp.DaySeconds / (grid.Seconds ?? Stamp.DaySeconds);
        foreach (Slots period in grid.ByTimeOfUse.Values)
        {
            Fill(period.Imports, slotsInDay);
            Fill(period.Exports, slotsInDay);
        }

        return new EstimatedUsage(missing, Fill(grid.Whole.Imports, slotsInDay), Fill(grid.Whole.Exports, slotsInDay));
    }

    private static decimal Fill(long[] slots, int slotsInDay)
    {
        decimal added = 0;
        for (int time = 0; time < slotsInDay; time++)
        {
            added += FillEvery(slots, time, slotsInDay);
        }

        // A time of day that no day has is taken from the readings on either side.
        return (added + FillEvery(slots, 0, 1)) / Readings.PerKwh;
    }

    private static decimal FillEvery(long[] slots, int first, int stride)
    {
        decimal added = 0;
        for (int slot = first; slot < slots.Length; slot += stride)
        {
            int after = slot;
            while (after < slots.Length && slots[after] == Readings.Missing)
            {
                after += stride;
            }

            long? earlier = slot > first ? slots[slot - stride] : null;
            long? later = after < slots.Length ? slots[after] : null;
            long estimate = ((earlier ?? later) + (later ?? earlier)) / 2 ?? Readings.Missing;
            for (; slot < after; slot += stride)
            {
                slots[slot] = estimate;
                added += Math.Max(0, estimate);
            }
        }

        return added;
    }
}
