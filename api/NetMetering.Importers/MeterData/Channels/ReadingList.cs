using System.Collections;

namespace NetMetering.Importers.MeterData.Channels;

/// <summary>
/// Readings that do not change, with the figures that the steps ask about. After the clock step they are in order.
/// </summary>
internal sealed class ReadingList : IEnumerable<Reading>
{
    private readonly PackedList<Reading> _readings = new();

    public ReadingList(IEnumerable<Reading> readings)
    {
        long seconds = 0;
        foreach (Reading reading in readings)
        {
            IsInOrder &= reading.Start >= End;
            (Start, End) = (Math.Min(Start, reading.Start), Math.Max(End, reading.End));
            (Lowest, Highest) = (Math.Min(Lowest, reading.Value), Math.Max(Highest, reading.Value));
            Total += reading.Value;
            Energy += Math.Abs(reading.Value);
            seconds += reading.Seconds;
            _readings.Add(reading);
        }

        MeanSeconds = (int)(seconds / Math.Max(1, Count));
    }

    public static ReadingList Empty { get; } = new([]);

    public int Count => _readings.Count;

    public long Start { get; } = long.MaxValue;

    public long End { get; } = long.MinValue;

    /// <summary>Whether each reading starts at or after the end of the one before.</summary>
    public bool IsInOrder { get; } = true;

    public long Lowest { get; } = long.MaxValue;

    public long Highest { get; } = long.MinValue;

    public Int128 Total { get; }

    /// <summary>The sum of the values without their signs.</summary>
    public Int128 Energy { get; }

    public int MeanSeconds { get; }

    /// <summary>The highest value, or the lowest in a channel that is written negative.</summary>
    public long Peak => HasPositive ? Highest : Lowest;

    public bool AreDays => MeanSeconds > Reading.LongestInterval;

    public bool HasNegative => Lowest < 0;

    public bool HasPositive => Highest > 0;

    /// <summary>The seconds that both lists span.</summary>
    public long Overlap(ReadingList other) =>
        Count == 0 || other.Count == 0 ? 0 : Math.Max(0, Math.Min(End, other.End) - Math.Max(Start, other.Start));

    /// <summary>Whether its readings are at least half as long again as the other's.</summary>
    public bool IsCoarserThan(ReadingList other) => MeanSeconds * 2L > other.MeanSeconds * 3L;

    public ReadingList Map(Func<long, long> value) => new(this.Select(reading => reading with { Value = value(reading.Value) }));

    /// <summary>Each reading, with the value that <paramref name="other"/> has for just the same time, if it has one.</summary>
    public IEnumerable<(Reading Reading, long? Other)> Beside(ReadingList other)
    {
        using var cursor = new ReadingCursor(other);
        foreach (Reading reading in this)
        {
            yield return (reading, cursor.Under(reading) is { IsExact: true } found ? found.Value : null);
        }
    }

    public IEnumerator<Reading> GetEnumerator() => _readings.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

/// <summary>What one channel holds for the time of another's reading.</summary>
/// <param name="Value">The sum of the readings that lie within that time.</param>
/// <param name="IsExact">Whether those readings fill the time.</param>
/// <param name="IsTouched">Whether any reading overlaps the time at all.</param>
internal readonly record struct Coverage(long Value, bool IsExact, bool IsTouched);

/// <summary>Walks a channel's readings beside those of another. It must be asked in order of time.</summary>
internal sealed class ReadingCursor : IDisposable
{
    private readonly IEnumerator<Reading> _readings;
    private Reading? _next;

    public ReadingCursor(ReadingList readings)
    {
        _readings = readings.GetEnumerator();
        Advance();
    }

    public Coverage Under(Reading time)
    {
        (long value, long seconds, bool isTouched) = (0, 0, false);
        while (_next is { } next && next.Start < time.End)
        {
            isTouched |= next.End > time.Start;
            if (next.End > time.End)
            {
                break;
            }

            if (next.Start >= time.Start)
            {
                value = Reading.Capped(value + next.Value);
                seconds += next.Seconds;
            }

            Advance();
        }

        return new Coverage(value, seconds == time.Seconds, isTouched);
    }

    public void Dispose() => _readings.Dispose();

    private void Advance() => _next = _readings.MoveNext() ? _readings.Current : null;
}
