using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Clock;

/// <summary>Puts readings in order, with each stretch of time counted once, and reports what that dropped.</summary>
internal sealed class SeriesCleaner
{
    // Bills may both name the day of the read, and some feeds give every month the same length.
    private const int MostSharedDays = 3;

    private readonly Findings _findings;
    private readonly LocalClock _clock;
    private readonly bool _addsUp;
    private readonly Tally _repeats = new(), _conflicts = new(), _overlaps = new();

    // The end of the last reading that shorter ones replaced, and how much of its energy they have not yet made up.
    private (long End, long Energy) _replaced = (long.MinValue, 0);

    private SeriesCleaner(Findings findings, LocalClock clock, bool addsUp) =>
        (_findings, _clock, _addsUp) = (findings, clock, addsUp);

    /// <summary>Of two readings for one time, the later in the file stands. Of two that overlap, the shorter does.</summary>
    public static ReadingList Clean(IEnumerable<Reading> readings, Findings findings, LocalClock clock)
    {
        var list = new ReadingList(readings.Select(reading => reading.IsDays ? OnWholeDays(reading, clock) : reading));
        if (list.IsInOrder)
        {
            return list;
        }

        IEnumerable<Reading> sorted = list.OrderBy(reading => (reading.Start, reading.Seconds));
        return new ReadingList(new SeriesCleaner(findings, clock, addsUp: false).Resolve(sorted));
    }

    /// <summary>Joins two copies of one channel, by the same rules.</summary>
    public static ReadingList Join(ReadingList earlier, ReadingList later, MeterImport import) =>
        new(new SeriesCleaner(import.Findings, import.Clock, addsUp: false).Resolve(Merge(earlier, later)));

    /// <summary>Adds up channels. A time that only some have is the sum of those.</summary>
    public static ReadingList Sum(IReadOnlyList<ReadingList> lists, MeterImport import) =>
        lists is [var only] ? only : new(new SeriesCleaner(import.Findings, import.Clock, addsUp: true).Resolve(Merge(lists)));

    /// <summary>
    /// The readings of lists that are each in order, by start and then by length. Of equals, the first list's is first.
    /// </summary>
    public static IEnumerable<Reading> Merge(params IReadOnlyList<IEnumerable<Reading>> lists) => lists.Count switch
    {
        0 => [],
        1 => lists[0],
        var count => MergeTwo(Merge([.. lists.Take(count / 2)]), Merge([.. lists.Skip(count / 2)])),
    };

    private static IEnumerable<Reading> MergeTwo(IEnumerable<Reading> first, IEnumerable<Reading> second)
    {
        using IEnumerator<Reading> other = second.GetEnumerator();
        bool hasOther = other.MoveNext();
        foreach (Reading reading in first)
        {
            for (; hasOther && ComesBefore(other.Current, reading); hasOther = other.MoveNext())
            {
                yield return other.Current;
            }

            yield return reading;
        }

        for (; hasOther; hasOther = other.MoveNext())
        {
            yield return other.Current;
        }
    }

    private static bool ComesBefore(Reading one, Reading other) =>
        one.Start < other.Start || (one.Start == other.Start && one.Seconds < other.Seconds);

    private static Reading OnWholeDays(Reading reading, LocalClock clock)
    {
        long firstDay = clock.NearestDay(reading.Start);
        long start = clock.StartOf(firstDay);
        long end = clock.StartOf(Math.Max(firstDay + 1, clock.NearestDay(reading.End)));
        return reading with { Start = start, Seconds = (int)Math.Max(end - start, Reading.LongestInterval + 1) };
    }

    private IEnumerable<Reading> Resolve(IEnumerable<Reading> sorted)
    {
        Reading? held = null;
        foreach (Reading next in sorted)
        {
            if (held is not { } last)
            {
                held = next;
            }
            else if (last.End <= next.Start || SharesReadDay(last, next))
            {
                yield return Kept(last with { Seconds = (int)Math.Min(last.Seconds, next.Start - last.Start) });
                held = next;
            }
            else
            {
                held = _addsUp ? Added(last, next)
                    : (last.Start, last.Seconds) == (next.Start, next.Seconds) ? OfOneTime(last, next)
                    : Shorter(last, next);
            }
        }

        if (held is { } final)
        {
            yield return Kept(final);
        }

        Report();
    }

    private bool SharesReadDay(Reading last, Reading next) =>
        last.IsDays && next.IsDays && last.Start < next.Start && last.End < next.End
        && _clock.NearestDay(last.End) - _clock.NearestDay(next.Start) <= MostSharedDays;

    /// <summary>Readings of different channels that overlap become one for all of their time, so that neither is lost.</summary>
    private Reading Added(Reading last, Reading next) =>
        last.Start != next.Start && last.Seconds == next.Seconds && !last.IsDays ? throw Overlap(last, next) : new Reading(
            last.Start, (int)(Math.Max(last.End, next.End) - last.Start),
            Reading.Capped(last.Value + next.Value),
            last.IsSecondHalf && next.IsSecondHalf);

    private RefusalException Overlap(Reading last, Reading next) => new(
        MeterFaultCodes.IrregularReadings,
        $"Two readings of {last.Seconds / 60} minutes overlap at {_clock.Show(next.Start)}. Correct their times.");

    private Reading OfOneTime(Reading earlier, Reading later)
    {
        (earlier.Value == later.Value ? _repeats : _conflicts).Add(later.Start);
        _findings.LostEnergy += Math.Max(0, Math.Abs(earlier.Value) - Math.Abs(later.Value));
        return later;
    }

    private Reading Shorter(Reading last, Reading next)
    {
        if (last.Seconds == next.Seconds)
        {
            throw Overlap(last, next);
        }

        (Reading shorter, Reading longer) = last.Seconds < next.Seconds ? (last, next) : (next, last);
        _overlaps.Add(next.Start);
        if (longer.End > _replaced.End)
        {
            _findings.LostEnergy += Math.Abs(longer.Value);
            _replaced = (longer.End, Math.Abs(longer.Value));
        }

        return shorter;
    }

    private Reading Kept(Reading reading)
    {
        if (reading.Start < _replaced.End)
        {
            long madeUp = Math.Min(_replaced.Energy, Math.Abs(reading.Value));
            _replaced.Energy -= madeUp;
            _findings.LostEnergy -= madeUp;
        }

        return reading;
    }

    private void Report()
    {
        void Warn(Tally tally, string code, string what, string done = "")
        {
            if (tally.Count > 0)
            {
                _findings.Warn(code, $"{what}: {tally.Count:N0}, the first at {_clock.Show(tally.First)}.{done}");
            }
        }

        _findings.Duplicates += _repeats.Count + _conflicts.Count;
        Warn(_repeats, MeterWarningCodes.Duplicates, "Repeated readings were counted once");
        Warn(_conflicts, MeterWarningCodes.ConflictingReadings, "Times with two different readings", " The later row was used.");
        Warn(_overlaps, MeterWarningCodes.LeftOut, "Longer readings that overlap shorter ones were left out");
    }

    private sealed class Tally
    {
        public int Count { get; private set; }

        public long First { get; private set; }

        public void Add(long at) => First = Count++ == 0 ? at : First;
    }
}
