using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Tabular;

/// <summary>Works out lengths from the steps between labels, telling a change of interval from a gap.</summary>
internal sealed class Spacing
{
    private readonly long[] _times;
    private readonly int[] _lengths;
    private readonly int _sign;

    public Spacing(List<Row> rows, TimeMark mark)
    {
        // Ends are starts with time running backwards.
        _sign = mark == TimeMark.End ? -1 : 1;
        _times = Distinct(rows.Select(row => row.At * _sign));
        long[] steps = Steps(_times);
        if (steps.Length == 0)
        {
            throw new RefusalException(
                FaultCodes.Required, "One time does not show how long a reading is. Give minutes.", "/minutes");
        }

        long usual = Commonest(steps);
        _lengths = new int[_times.Length];
        long length = usual;
        for (int first = 0, end; first < steps.Length; first = end)
        {
            long step = steps[first];
            end = steps.AsSpan(first).IndexOfAnyExcept(step) is >= 0 and var run ? first + run : steps.Length;

            // A longer step is a new interval once it lasts half a day, or fills an end of the file. A shorter one is no gap.
            bool lasts = (end - first >= 3 && (end - first) * step >= Reading.LongestInterval)
                || (end - first >= 2 && (first == 0 || end == steps.Length));
            length = step == usual || step < length || (lasts && Stamp.DaySeconds % step == 0) ? step : length;
            _lengths.AsSpan(first, end + 1 - first).Fill((int)Math.Min(length, Stamp.DaySeconds));
        }
    }

    public static long[] Distinct(IEnumerable<long> times)
    {
        long[] sorted = [.. times];
        Array.Sort(sorted);
        return [.. sorted.Where((time, index) => index == 0 || time != sorted[index - 1])];
    }

    public static long[] Steps(long[] times) => [.. times.Skip(1).Select((time, index) => time - times[index])];

    /// <summary>The step that is taken most often; of equals, the shortest.</summary>
    public static long Commonest(long[] steps) => steps.CountBy(step => step).MaxBy(step => (step.Value, -step.Key)).Key;

    public int LengthAt(long at) => _lengths[Array.BinarySearch(_times, at * _sign)];
}
