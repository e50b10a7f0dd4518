using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Series;

/// <summary>
/// Estimates each missing slot as the mean of the same time of day on the nearest metered day before and after.
/// </summary>
internal static class GapFilling
{
    public static EstimatedUsage Fill(Grid grid, int missing)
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
