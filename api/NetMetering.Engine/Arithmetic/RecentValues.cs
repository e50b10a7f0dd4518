using System.Collections;

namespace NetMetering.Engine.Arithmetic;

/// <summary>
/// The last few of a growing series. Each list is a window on an array that the lists before it share, so a long run of
/// bills does not copy its demand history for every bill. No holder ever sees its values change.
/// </summary>
internal sealed class RecentValues : IReadOnlyList<decimal>
{
    private readonly Series _series;
    private readonly int _end;

    private RecentValues(Series series, int end, int count) => (_series, _end, Count) = (series, end, count);

    public int Count { get; }

    private ReadOnlySpan<decimal> Values => _series.Values.AsSpan(_end - Count, Count);

    public decimal this[int index] => Values[index];

    /// <summary>The values with one more at their end, and no more than the last <paramref name="most"/> of them.</summary>
    public static RecentValues After(IReadOnlyList<decimal> before, decimal next, int most)
    {
        int kept = Math.Min(before.Count, most - 1);
        if (before is RecentValues { _series: var shared, _end: var end } && shared.TryAppend(end, next))
        {
            return new RecentValues(shared, end + 1, kept + 1);
        }

        // Only a list that has come straight from the last bill is likely to grow again.
        var series = new Series(before is RecentValues ? (2 * kept) + 8 : kept + 1, used: kept + 1);
        for (int index = 0, dropped = before.Count - kept; index < kept; index++)
        {
            series.Values[index] = before[dropped + index];
        }

        series.Values[kept] = next;
        return new RecentValues(series, kept + 1, kept + 1);
    }

    public IEnumerator<decimal> GetEnumerator() => _series.Values.Skip(_end - Count).Take(Count).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private sealed class Series(int capacity, int used)
    {
        private int _used = used;

        public decimal[] Values { get; } = new decimal[capacity];

        /// <summary>Only the first list to grow from a place may write there, whatever its thread.</summary>
        public bool TryAppend(int place, decimal value)
        {
            if (place == Values.Length || Interlocked.CompareExchange(ref _used, place + 1, place) != place)
            {
                return false;
            }

            Values[place] = value;
            return true;
        }
    }
}
