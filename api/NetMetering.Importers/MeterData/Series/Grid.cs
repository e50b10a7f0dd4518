using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.MeterData.Roles;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Series;

/// <summary>Millionths of a kWh in each slot of a grid, or <see cref="Readings.Missing"/>.</summary>
internal sealed record Slots(long[] Imports, long[] Exports);

/// <summary>Both flows in even slots: intervals of one length, or local days for daily and monthly reads.</summary>
internal sealed class Grid
{
    // Daily reads for up to a tenth of the time are spread over its hours. More would make up the load's shape.
    private const int TimePerSpreadTime = 10;

    private readonly LocalClock _clock;

    // Unix seconds, or for days the number of the first.
    private readonly long _origin;

    private Grid(LocalClock clock, long origin, int? seconds, long count)
    {
        if (count > Readings.MaxCount)
        {
            throw RefusalException.TooLarge($"The readings span over {Readings.MaxCount:N0} intervals, gaps included.");
        }

        (_clock, _origin, Seconds, Count) = (clock, origin, seconds, (int)count);
        (Whole, Spans) = (NewSlots(), new int[seconds is null ? count : 0]);
    }

    /// <summary>The length of a slot; null for days.</summary>
    public int? Seconds { get; }

    public int Count { get; }

    public Slots Whole { get; }

    /// <summary>For days: each time-of-use period's share of the whole.</summary>
    public OrderedDictionary<string, Slots> ByTimeOfUse { get; } = [];

    /// <summary>For days: how many the read that starts on each covers; else zero.</summary>
    public int[] Spans { get; }

    public static Grid Of(List<MeterFlows> meters, MeterImport import)
    {
        ReadingList[] flows =
            [.. meters.SelectMany(meter => new[] { meter.Imports, meter.Exports }).Where(flow => flow.Count > 0)];
        (long start, long end, LocalClock clock) = (flows.Min(flow => flow.Start), flows.Max(flow => flow.End), import.Clock);
        int? seconds = flows.Any(IsMuchInDays) ? null : SlotSeconds(flows, start, clock);
        Grid grid = seconds is { } length
            ? new Grid(clock, start, length, (end - start) / length)
            : new Grid(clock, clock.DayOf(start), null, clock.DayOf(end - 1) + 1 - clock.DayOf(start));
        foreach (MeterFlows meter in meters)
        {
            grid.AddMeter(meter, import);
        }

        grid.MarkGaps(meters, import);
        return grid;
    }

    public long StartOf(int slot) => Seconds is { } seconds ? _origin + ((long)slot * seconds) : _clock.StartOf(_origin + slot);

    public int SlotOf(long at) => (int)(Seconds is { } seconds ? (at - _origin) / seconds : _clock.DayOf(at) - _origin);

    public DateOnly DateOf(int day) => Stamp.DateOf(_origin + day);

    public bool IsMissing(int slot) => Whole.Imports[slot] == Readings.Missing || Whole.Exports[slot] == Readings.Missing;

    private static bool IsMuchInDays(ReadingList flow) =>
        flow.Sum(reading => reading.IsDays ? (long)reading.Seconds : 0) * TimePerSpreadTime
        > flow.Sum(reading => (long)reading.Seconds);

    /// <summary>The longest slot that divides a day and every reading.</summary>
    private static int SlotSeconds(ReadingList[] flows, long start, LocalClock clock)
    {
        int seconds = Stamp.DaySeconds;
        foreach (Reading reading in flows.SelectMany(flow => flow))
        {
            for (int rest = reading.Seconds % seconds; rest != 0;)
            {
                (seconds, rest) = (rest, seconds % rest);
            }
        }

        foreach (Reading reading in flows.SelectMany(flow => flow))
        {
            if (reading.Seconds % 60 != 0 || (reading.Start - start) % seconds != 0)
            {
                throw new RefusalException(
                    MeterFaultCodes.IrregularReadings,
                    $"The reading at {clock.Show(reading.Start)} does not fall on even intervals of whole minutes. "
                    + "Correct its time, or download the data in 5, 15, 30 or 60-minute intervals.");
            }
        }

        return seconds;
    }

    private Slots NewSlots() => new(new long[Count], new long[Count]);

    private void AddMeter(MeterFlows meter, MeterImport import)
    {
        Add(meter.Imports, Whole.Imports, import.Findings);
        Add(meter.Exports, Whole.Exports, import.Findings);
        foreach ((string name, MeterFlows period) in meter.ByTimeOfUse.Where(_ => Seconds is null))
        {
            ByTimeOfUse.TryAdd(name, NewSlots());
            Add(period.Imports, ByTimeOfUse[name].Imports, new Findings());
            Add(period.Exports, ByTimeOfUse[name].Exports, new Findings());
        }
    }

    private void Add(ReadingList flow, long[] slots, Findings findings)
    {
        (int uneven, long firstUneven) = (0, 0);
        foreach (Reading reading in flow)
        {
            int first = SlotOf(reading.Start);
            int span = SlotOf(reading.End - 1) + 1 - first;
            if (Seconds is null)
            {
                Spans[first] = Math.Max(Spans[first], span);
            }

            // The remainder goes to the first slots, so that the parts add up exactly.
            (long share, long remainder) = Math.DivRem(reading.Value, span);
            for (int part = 0; part < span; part++)
            {
                slots[first + part] = Reading.Capped(slots[first + part] + share + (part < remainder ? 1 : 0));
            }

            if (Seconds is null ? !reading.IsDays : span > 1)
            {
                firstUneven = uneven == 0 ? reading.Start : firstUneven;
                uneven++;
            }
        }

        if (uneven > 0)
        {
            string done = Seconds is null
                ? "were added up into days, like the other reads. A day that they cover in part is understated"
                : $"were spread evenly over intervals of {Seconds / 60} minutes, which can hide a peak of demand";
            findings.Warn(
                MeterWarningCodes.MixedLengths,
                $"The readings differ in length. {uneven:N0} of them, from {_clock.Show(firstUneven)} on, {done}.");
        }
    }

    /// <summary>A slot is missing if a meter that was in service lacks it, or if none was in service.</summary>
    private void MarkGaps(List<MeterFlows> meters, MeterImport import)
    {
        void Mark(Func<Slots, long[]> side, int from, int to)
        {
            for (int slot = from; slot < to; slot++)
            {
                import.Findings.LostEnergy += Math.Max(0, side(Whole)[slot]);
                side(Whole)[slot] = Readings.Missing;
                foreach (Slots period in ByTimeOfUse.Values)
                {
                    side(period)[slot] = Readings.Missing;
                }
            }
        }

        void MarkFlow(ReadingList flow, Func<Slots, long[]> side, (int First, int End) service)
        {
            int covered = service.First;
            foreach (Reading reading in flow)
            {
                Mark(side, covered, SlotOf(reading.Start));
                covered = SlotOf(reading.End - 1) + 1;
            }

            Mark(side, covered, flow.Count > 0 ? service.End : covered);
        }

        int served = 0;
        foreach (MeterFlows meter in meters.OrderBy(ServiceOf))
        {
            (int First, int End) service = ServiceOf(meter);
            Mark(slots => slots.Imports, served, service.First);
            Mark(slots => slots.Exports, served, service.First);
            MarkFlow(meter.Imports, slots => slots.Imports, service);
            MarkFlow(meter.Exports, slots => slots.Exports, service);
            served = Math.Max(served, service.End);
            if (service != (0, Count))
            {
                import.Warn(
                    MeterWarningCodes.MeterChange,
                    $"One of the meters has readings only from {_clock.Show(StartOf(service.First))} to "
                    + $"{_clock.Show(StartOf(service.End))}. It adds nothing at other times.");
            }
        }
    }

    private (int First, int End) ServiceOf(MeterFlows meter) =>
        (SlotOf(Math.Min(meter.Imports.Start, meter.Exports.Start)),
            SlotOf(Math.Max(meter.Imports.End, meter.Exports.End) - 1) + 1);
}
