using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Tabular;

/// <summary>The time of day that a column stands for.</summary>
/// <param name="Second">When it starts on the clock.</param>
/// <param name="Seconds">Its length.</param>
/// <param name="IsExtra">True for a column that only the day on which clocks go back has a use for.</param>
internal readonly record struct DaySlot(int Second, int Seconds, bool IsExtra);

/// <summary>Reads the headings of a table with a row for each day: 12:00 AM, 00:00-00:15, HE1, Hour 24 or plain 1.</summary>
internal static class DaySlots
{
    private const int Hour = 3_600;

    /// <summary>The slot of each such column; none unless they make up a day.</summary>
    public static Dictionary<int, DaySlot> Of(string[] cells)
    {
        Dictionary<int, DaySlot> slots = [];
        if (cells.Length <= 23)
        {
            return slots;
        }

        // A table may give the day twice over, as in kWh and then in kW.
        var labelled = cells.Select((cell, column) => (Column: column, Label: LabelOf(cell))).Where(one => one.Label is not null);
        foreach (var run in labelled.GroupBy(one => (Meaning.Of(new Words(cells[one.Column])), one.Label!.Value.IsClock)))
        {
            int[] labels = [.. run.Select(one => one.Label!.Value.Value)];
            foreach ((var one, DaySlot slot) in run.Zip(labels.Length < 23 ? [] : SlotsOf(labels, run.Key.IsClock)))
            {
                slots[one.Column] = slot;
            }
        }

        return slots;
    }

    /// <summary>The length of the intervals that a day has, when the highest is numbered <paramref name="count"/>.</summary>
    public static int LengthFor(int count) => count <= 25 ? Hour : count <= 50 ? Hour / 2 : count <= 100 ? Hour / 4 : Hour / 12;

    private static DaySlot[] SlotsOf(int[] labels, bool isClock)
    {
        int step = isClock ? labels[1] - labels[0] : 1;
        int seconds = isClock ? step : LengthFor(labels.Length);
        if (step <= 0 || labels[1] - labels[0] != step || (labels[0] != 0 && labels[0] != step)
            || labels.Length * (long)seconds is < 23 * Hour or > 25 * Hour)
        {
            return [];
        }

        // With a column for each slot of a day, their order is surer than their labels, which garble noon and midnight.
        bool isWholeDay = labels.Length * seconds == Stamp.DaySeconds;
        HashSet<int> seen = [];
        return [.. labels.Select((label, place) =>
        {
            int second = isWholeDay ? place * seconds : (label - labels[0] + (step / 2)) / step * seconds;
            second += second < 0 ? Stamp.DaySeconds : 0;
            return new DaySlot(second, seconds, !seen.Add(second) || second >= Stamp.DaySeconds);
        })];
    }

    private static (int Value, bool IsClock)? LabelOf(string cell)
    {
        int digit = cell.AsSpan().IndexOfAnyInRange('0', '9');
        if (digit < 0 || cell.Length > 60 || Meaning.IsAside(new Words(cell)))
        {
            return null;
        }

        var text = new Cursor(cell.AsSpan(digit));
        return CellTimes.TakeClock(ref text) is { } second ? (second, true)
            : text.TakeDigits(out int number) <= 3 && text.Next is not ('.' or '/' or ',') ? (number, false)
            : null;
    }
}
