using System.Collections;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Channels;

/// <summary>A value for a stretch of absolute time.</summary>
/// <param name="Start">Unix seconds.</param>
/// <param name="Seconds">Its length.</param>
/// <param name="Value">Millionths of a kWh, or of a kW in a channel of power.</param>
/// <param name="IsSecondHalf">True for the second half of a reading that the file lists once for both autumn hours.</param>
internal readonly record struct Reading(long Start, int Seconds, long Value, bool IsSecondHalf = false) : IPackable<Reading>
{
    public const int Hour = 3_600;

    /// <summary>The longest that an interval can be and still divide a day.</summary>
    public const int LongestInterval = Stamp.DaySeconds / 2;

    /// <summary>Channels are rounded one by one, so figures that should be equal may differ by this much.</summary>
    public const long Rounding = Readings.PerKwh / 50;

    public long End => Start + Seconds;

    /// <summary>Whether it is a read of whole days rather than an interval.</summary>
    public bool IsDays => Seconds > LongestInterval;

    public static Reading Unpack(Packed packed) => new(packed.Time, packed.Seconds, packed.Value, packed.Tag != 0);

    /// <summary>Whether two values are equal but for rounding.</summary>
    public static bool AreClose(long one, long other) => Math.Abs(one - other) <= Math.Max(Rounding, Math.Abs(other) / 100);

    public Packed Pack() => new(Start, Seconds, IsSecondHalf ? 1 : 0, Value);
}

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
