using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Clock;

/// <summary>Works out lengths from the steps between times, telling a change of interval from a gap.</summary>
internal sealed class Spacing
{
    // The equal steps in a row that show a new interval, in the middle of a file and at either end of it.
    private const int StepsOfNewInterval = 3;
    private const int StepsOfNewIntervalAtEnd = 2;

    private readonly long[] _times;
    private readonly int[] _lengths;
    private readonly int _direction;

    public Spacing(List<Row> rows, TimeMark mark)
    {
        // Ends are starts with time running backwards.
        _direction = mark == TimeMark.End ? -1 : 1;
        _times = [.. rows.Select(row => row.At * _direction)];
        Array.Sort(_times);
        int count = MoveDistinctToFront(_times);
        if (count < 2)
        {
            throw new RefusalException(
                FaultCodes.Required, "One time does not show how long a reading is. Give minutes.", "/minutes");
        }

        long StepAt(int index) => _times[index + 1] - _times[index];
        long usual = Enumerable.Range(0, count - 1).CountBy(StepAt).MaxBy(step => (step.Value, -step.Key)).Key;
        _lengths = new int[count];
        long length = usual;
        for (int first = 0, end = 0; first < count - 1; first = end)
        {
            long step = StepAt(first);
            while (end < count - 1 && StepAt(end) == step)
            {
                end++;
            }

            // A longer step is a new interval once it lasts half a day, or fills an end of the file. A shorter one is no gap.
            bool lasts = (end - first >= StepsOfNewInterval && (end - first) * step >= Reading.LongestInterval)
                || (end - first >= StepsOfNewIntervalAtEnd && (first == 0 || end == count - 1));
            length = step == usual || step < length || (lasts && Stamp.DaySeconds % step == 0) ? step : length;
            _lengths.AsSpan(first, end + 1 - first).Fill((int)Math.Min(length, Stamp.DaySeconds));
        }
    }

    /// <summary>
    /// Whether rows that state one length keep to another step: three in a row that would overlap, or half a day of them that
    /// would each leave a gap.
    /// </summary>
    public static bool ContradictsLengths(List<Row> rows)
    {
        (long step, int repeats) = (0, 0);
        for (int index = 1; index < rows.Count; index++)
        {
            (long next, int stated) = (rows[index].At - rows[index - 1].At, rows[index].Seconds);
            bool isOff = stated > 0 && stated == rows[index - 1].Seconds && next > 0 && next != stated;
            repeats = !isOff ? 0 : next == step ? repeats + 1 : 1;
            step = next;
            bool overlap = step < stated && step <= Reading.LongestInterval;
            bool leaveGaps = step > stated && repeats * step >= Reading.LongestInterval
                && (step <= Reading.Hour || (step == Stamp.DaySeconds && repeats == rows.Count - 1));
            if (repeats >= 2 && (overlap || leaveGaps))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The middle one of some steps, or zero if there are none.</summary>
    public static long Median(IEnumerable<long> steps)
    {
        long[] sorted = [.. steps.Order()];
        return sorted.ElementAtOrDefault((sorted.Length - 1) / 2);
    }

    public int LengthAt(long at) => _lengths[Array.BinarySearch(_times, 0, _lengths.Length, at * _direction)];

    private static int MoveDistinctToFront(long[] sorted)
    {
        int count = 0;
        foreach (long time in sorted)
        {
            if (count == 0 || time != sorted[count - 1])
            {
                sorted[count++] = time;
            }
        }

        return count;
    }
}
