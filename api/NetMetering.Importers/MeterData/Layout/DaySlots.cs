using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.MeterData.Vocabulary;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Layout;

/// <summary>The time of day that a column stands for.</summary>
/// <param name="Second">When it starts on the clock.</param>
/// <param name="Seconds">Its length.</param>
/// <param name="IsExtra">True for a column that only the day on which clocks go back has a use for.</param>
internal readonly record struct DaySlot(int Second, int Seconds, bool IsExtra);

/// <summary>Reads the headings of a table with a row for each day: 12:00 AM, 00:00-00:15, HE1, Hour 24 or plain 1.</summary>
internal static class DaySlots
{
    private const int FewestHours = 23;
    private const int MostHours = 25;

    /// <summary>The columns; none unless they make up a day.</summary>
    public static List<ValueColumn> Of(string[] cells, Words[] headings)
    {
        if (cells.Length <= FewestHours)
        {
            return [];
        }

        // A table may give the day twice over, as in kWh and then in kW.
        var days =
            from column in Enumerable.Range(0, cells.Length)
            let said = ColumnWords.LabelOf(headings[column])
            where !ColumnWords.IsAside(headings[column], said)
            let time = TimeIn(cells[column])
            where time is not null
            let label = said with { Part = null, Says = said.Says & ~Says.OtherWords }
            group (Column: column, Time: time.Value.Value) by (Label: label, time.Value.IsClock);
        return
        [
            .. from day in days
               where day.Count() >= FewestHours
               from pair in day.Zip(SlotsOf([.. day.Select(one => one.Time)], day.Key.IsClock))
               select new ValueColumn(pair.First.Column, day.Key.Label) { Slot = pair.Second },
        ];
    }

    private static DaySlot[] SlotsOf(int[] labels, bool isClock)
    {
        int step = isClock ? labels[1] - labels[0] : 1;
        int seconds = isClock ? step : TimeStyle.IntervalOfDayWith(labels.Length);
        bool startsDay = step > 0 && labels[1] - labels[0] == step && (labels[0] == 0 || labels[0] == step);
        if (!startsDay || labels.Length * (long)seconds is < FewestHours * Reading.Hour or > MostHours * Reading.Hour)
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

    private static (int Value, bool IsClock)? TimeIn(string cell)
    {
        int digit = cell.AsSpan().IndexOfAnyInRange('0', '9');
        if (digit < 0 || cell.Length > 60)
        {
            return null;
        }

        var text = new Cursor(cell.AsSpan(digit));
        if (CellTimes.TakeClock(ref text) is { } second)
        {
            return (second, true);
        }

        // Four digits are a time without its colon.
        int digits = text.TakeDigits(out int number);
        return text.Next is '.' or '/' or ',' ? null
            : digits < 4 ? (number, false)
            : digits == 4 && number <= 2400 && number % 100 < 60 ? ((number / 100 * Reading.Hour) + (number % 100 * 60), true)
            : null;
    }
}
