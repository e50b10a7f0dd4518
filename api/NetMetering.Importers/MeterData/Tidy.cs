using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData;

/// <summary>Puts readings in order, with each stretch of time counted once.</summary>
internal static class Tidy
{
    /// <summary>Tidies the series of energy. Those of power serve only in a file that has none.</summary>
    public static List<Series> All(List<Series> found, MeterImport import)
    {
        List<Series> series = found.Exists(one => !one.IsPower) ? found.FindAll(one => !one.IsPower) : AsEnergy(found, import);
        long start = series.Min(one => one.Readings.Min(reading => reading.Start));
        long end = series.Max(one => one.Readings.Max(reading => reading.End));
        if (end - start > FileLimits.Years * 366L * Stamp.DaySeconds)
        {
            throw RefusalException.TooLarge(
                $"The readings run from {import.Clock.Show(start)} to {import.Clock.Show(end)}, over {FileLimits.Years} years: "
                + "a date may be wrong.");
        }

        series = series.ConvertAll(
            one => one with { Readings = Of(one.Readings.ConvertAll(r => OnWholeDays(r, import)), import) });
        List<Series> amounts = series.FindAll(one => !IsRegister(one));
        if (amounts.Count < series.Count)
        {
            import.Warnings.Add(
                MeterWarningCodes.LeftOut, "A channel that only ever rises, like the meter's dial, was left out.");
        }

        return amounts.Count > 0 ? amounts : throw new RefusalException(
            MeterFaultCodes.RegisterReadings,
            "The values only ever rise: they are the meter's running total. Send the energy used in each interval or period.");
    }

    /// <summary>
    /// Sorts readings. Of two for the same time the later in the file stands; of two that overlap, the shorter.
    /// </summary>
    public static List<Reading> Of(List<Reading> readings, MeterImport import)
    {
        if (IsTidy(readings))
        {
            return readings;
        }

        List<Reading> kept = new(readings.Count);
        List<long> repeats = [], conflicts = [], overlaps = [];
        foreach (Reading reading in readings.OrderBy(reading => reading.Start).ThenBy(reading => reading.Seconds))
        {
            if (kept is [.., var last] && (last.Start, last.Seconds) == (reading.Start, reading.Seconds))
            {
                (last.Value == reading.Value ? repeats : conflicts).Add(reading.Start);
                kept[^1] = reading;
            }
            else
            {
                Append(kept, reading, overlaps, import);
            }
        }

        Report(kept.Count, repeats, conflicts, overlaps, import);
        return kept;
    }

    private static void Append(List<Reading> kept, Reading next, List<long> overlaps, MeterImport import)
    {
        if (kept is not [.., var last] || last.End <= next.Start)
        {
            kept.Add(next);
        }
        else if (last.IsDays && next.IsDays && last.Start < next.Start && last.End < next.End
            && import.Clock.NearestDay(last.End) - import.Clock.NearestDay(next.Start) == 1)
        {
            // Both bills name the day on which the meter was read.
            kept[^1] = last with { Seconds = (int)(next.Start - last.Start) };
            kept.Add(next);
        }
        else if (last.Seconds == next.Seconds)
        {
            throw new RefusalException(
                MeterFaultCodes.IrregularReadings,
                $"Two readings of {last.Seconds / 60} minutes overlap at {import.Clock.Show(next.Start)}. Correct their times.");
        }
        else
        {
            overlaps.Add(next.Start);
            kept[^1] = last.Seconds < next.Seconds ? last : next;
        }
    }

    private static void Report(int kept, List<long> repeats, List<long> conflicts, List<long> overlaps, MeterImport import)
    {
        string First(List<long> times) => import.Clock.Show(times[0]);
        if (conflicts.Count > 4 ? conflicts.Count * 4 > kept : conflicts.Count > 1 && conflicts.Count >= kept)
        {
            throw new RefusalException(
                MeterFaultCodes.AmbiguousChannels,
                $"{conflicts.Count:N0} times, from {First(conflicts)} on, have several different readings, and nothing says which "
                + "meter or direction each belongs to. Send one channel's rows, or name the columns.");
        }

        import.Duplicates += repeats.Count + conflicts.Count;
        if (repeats.Count > 0)
        {
            import.Warnings.Add(
                MeterWarningCodes.Duplicates,
                $"Repeated readings were counted once: {repeats.Count:N0}, the first at {First(repeats)}.");
        }

        if (conflicts.Count > 0)
        {
            import.Warnings.Add(
                MeterWarningCodes.ConflictingReadings,
                $"Times with two different readings: {conflicts.Count:N0}, the first at {First(conflicts)}. The later row was used.");
        }

        if (overlaps.Count > 0)
        {
            import.Warnings.Add(
                MeterWarningCodes.LeftOut,
                $"Longer readings that overlap shorter ones were left out: {overlaps.Count:N0}, the first at {First(overlaps)}.");
        }
    }

    private static bool IsTidy(List<Reading> readings)
    {
        for (int index = 1; index < readings.Count; index++)
        {
            if (readings[index].Start < readings[index - 1].End)
            {
                return false;
            }
        }

        return true;
    }

    private static Reading OnWholeDays(Reading reading, MeterImport import)
    {
        if (!reading.IsDays)
        {
            return reading;
        }

        long first = import.Clock.NearestDay(reading.Start);
        long start = import.Clock.StartOf(first);
        long end = import.Clock.StartOf(Math.Max(first + 1, import.Clock.NearestDay(reading.End)));
        return reading with { Start = start, Seconds = (int)Math.Max(end - start, Reading.LongestInterval + 1) };
    }

    private static List<Series> AsEnergy(List<Series> power, MeterImport import)
    {
        if (power.Exists(one => one.Readings.Exists(reading => reading.Seconds > 3600)))
        {
            throw new RefusalException(
                MeterFaultCodes.NoElectricity, "The file holds peaks of demand in kW and no energy. Download the usage in kWh.");
        }

        import.Warnings.Add(
            MeterWarningCodes.UnitAssumed, "The file holds power, not energy. Each value was taken as its interval's average.");
        return power.ConvertAll(one => one with
        {
            Readings = one.Readings.ConvertAll(r => r with { Value = Units.Whole((decimal)r.Value * r.Seconds / 3600) }),
        });
    }

    /// <summary>Usage goes up and down. A short run may rise by chance, so it takes a heading or a high start as well.</summary>
    private static bool IsRegister(Series series)
    {
        List<Reading> readings = series.Readings;
        int rises = 0;
        for (int index = 1; index < readings.Count; index++)
        {
            if (readings[index].Value < readings[index - 1].Value)
            {
                return false;
            }

            rises += readings[index].Value > readings[index - 1].Value ? 1 : 0;
        }

        long first = readings[0].Value;
        return rises >= 2 && (series.MayBeRegister
            || (first >= 100 * Readings.PerKwh && (rises >= 11 || first / 500 > (readings[^1].Value - first) / rises))
            || (rises >= 200 && readings[^1].Value >= 100 * Readings.PerKwh));
    }
}
