using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData;

/// <summary>Both flows in even slots: intervals of one length, or local days for daily and monthly reads.</summary>
internal sealed class Grid
{
    private readonly LocalClock _clock;

    // Unix seconds, or for days the number of the first.
    private readonly long _origin;

    private Grid(LocalClock clock, long origin, int? seconds, long count)
    {
        if (count > Readings.MaxCount)
        {
            throw RefusalException.TooLarge($"The readings span over {Readings.MaxCount:N0} intervals, gaps included.");
        }

        (_clock, _origin, Seconds) = (clock, origin, seconds);
        (Imports, Exports, Spans) = (new long[count], new long[count], new int[count]);
    }

    /// <summary>The length of a slot; null for days.</summary>
    public int? Seconds { get; }

    /// <summary>Millionths of a kWh in each slot, or <see cref="Readings.Missing"/>.</summary>
    public long[] Imports { get; }

    /// <inheritdoc cref="Imports"/>
    public long[] Exports { get; }

    /// <summary>For each slot, how many slots the reading that starts there covers; else zero.</summary>
    public int[] Spans { get; }

    public int Count => Spans.Length;

    /// <summary>How many readings of the file the slots came from.</summary>
    public int FileReadings { get; private set; }

    public static Grid Of(List<MeterFlows> meters, MeterImport import)
    {
        List<Reading>[] channels = [.. meters.SelectMany(meter => new[] { meter.Imports, meter.Exports })];
        (long start, long end) = (channels.Min(channel => channel[0].Start), channels.Max(channel => channel[^1].End));
        LocalClock clock = import.Clock;

        // A few daily reads among intervals are spread over their hours. More than that would make up the load's shape.
        Grid grid;
        if (channels.Any(channel => channel.Sum(r => r.IsDays ? 9L * r.Seconds : -r.Seconds) > 0))
        {
            grid = new Grid(clock, clock.DayOf(start), null, clock.DayOf(end - 1) + 1 - clock.DayOf(start));
        }
        else
        {
            int seconds = SlotSeconds(channels, start, import);
            grid = new Grid(clock, start, seconds, (end - start) / seconds);
        }

        foreach (MeterFlows meter in meters)
        {
            grid.Add(meter.Imports, grid.Imports, import);
            grid.Add(meter.Exports, grid.Exports, import);
        }

        grid.FileReadings = channels.Aggregate(Enumerable.Empty<long>(), (all, channel) => Union(all, channel)).Count();
        return grid;
    }

    public long StartOf(int slot) => Seconds is { } seconds ? _origin + ((long)slot * seconds) : _clock.StartOf(_origin + slot);

    public DateOnly DateOf(int day) => Stamp.DateOf(_origin + day);

    public bool IsMissing(int slot) => Imports[slot] == Readings.Missing || Exports[slot] == Readings.Missing;

    /// <summary>Merges the sorted starts of one more channel, each once.</summary>
    private static IEnumerable<long> Union(IEnumerable<long> starts, List<Reading> channel)
    {
        int next = 0;
        foreach (long start in starts.Append(long.MaxValue))
        {
            for (; next < channel.Count && channel[next].Start <= start; next++)
            {
                if (channel[next].Start < start && !channel[next].IsRest)
                {
                    yield return channel[next].Start;
                }
            }

            if (start < long.MaxValue)
            {
                yield return start;
            }
        }
    }

    /// <summary>The longest slot that divides a day and every reading.</summary>
    private static int SlotSeconds(List<Reading>[] channels, long start, MeterImport import)
    {
        int seconds = Stamp.DaySeconds;
        foreach (Reading reading in channels.SelectMany(channel => channel))
        {
            for (int rest = reading.Seconds % seconds; rest != 0;)
            {
                (seconds, rest) = (rest, seconds % rest);
            }
        }

        foreach (Reading reading in channels.SelectMany(channel => channel))
        {
            if (reading.Seconds % 60 != 0 || (reading.Start - start) % seconds != 0)
            {
                throw new RefusalException(
                    MeterFaultCodes.IrregularReadings,
                    $"The reading at {import.Clock.Show(reading.Start)} does not fall on even intervals of whole minutes. "
                    + "Correct its time, or download the data in 5, 15, 30 or 60-minute intervals.");
            }
        }

        return seconds;
    }

    private void Add(List<Reading> channel, long[] slots, MeterImport import)
    {
        int covered = 0;
        (int uneven, long firstUneven) = (0, 0);
        foreach (Reading reading in channel)
        {
            int first = SlotOf(reading.Start);
            int span = Seconds is { } seconds ? reading.Seconds / seconds : SlotOf(reading.End - 1) + 1 - first;
            slots.AsSpan(covered, Math.Max(0, first - covered)).Fill(Readings.Missing);
            covered = Math.Max(covered, first + span);
            Spans[first] = Math.Max(Spans[first], span);

            // The remainder goes to the first slots, so that the parts add up exactly.
            (long share, long remainder) = Math.DivRem(reading.Value, span);
            for (int part = 0; part < span; part++)
            {
                ref long slot = ref slots[first + part];
                slot = slot == Readings.Missing ? slot : slot + share + (part < remainder ? 1 : 0);
            }

            if (Seconds is null ? !reading.IsDays : span > 1)
            {
                (uneven, firstUneven) = (uneven + 1, uneven == 0 ? reading.Start : firstUneven);
            }
        }

        slots.AsSpan(covered).Fill(Readings.Missing);
        if (uneven > 0)
        {
            string done = Seconds is null
                ? "were added up into days, like the other reads. A day that they cover in part is understated"
                : $"were spread evenly over intervals of {Seconds / 60} minutes, which can hide a peak of demand";
            import.Warnings.Add(
                MeterWarningCodes.MixedLengths,
                $"The readings differ in length. {uneven:N0} of them, from {_clock.Show(firstUneven)} on, {done}.");
        }
    }

    private int SlotOf(long at) => (int)(Seconds is { } seconds ? (at - _origin) / seconds : _clock.DayOf(at) - _origin);
}
