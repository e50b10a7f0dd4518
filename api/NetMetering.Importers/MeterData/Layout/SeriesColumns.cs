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
    private const int LongestHeading = 60;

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
        bool fillsDay = labels.Length * (long)seconds is >= FewestHours * Reading.Hour and <= TimeStyle.MostHours * Reading.Hour;
        if (!startsDay || !fillsDay)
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
        if (digit < 0 || cell.Length > LongestHeading)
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
            : digits == 4 && number <= TimeStyle.LatestHhmm && number % 100 < 60 ? (TimeStyle.SecondOfHhmm(number), true)
            : null;
    }
}

/// <summary>Reads the headings of a table with a column for each date or month, and a row for each time or channel.</summary>
internal static class DateColumns
{
    /// <summary>The columns; none unless dates stand side by side, after a column for the rows' times or names.</summary>
    public static List<ValueColumn> Of(string[] cells, CellTimes times)
    {
        // A probe keeps the dates of a mere title from deciding the file's order of day and month.
        bool IsDate(int column) => DateIn(cells[column], new CellTimes(DateOrder.MonthFirst)) is { Second: null or 0 }
            || DateIn(cells[column], new CellTimes(DateOrder.DayFirst)) is { Second: null or 0 };
        int[] columns = [.. Enumerable.Range(0, cells.Length).Where(IsDate)];

        // One date after any other word is a title's.
        bool areEnough = columns.Length > 1 || (columns is [1] && new Words(cells[0]).All is ["time"] or ["hour", ..]);
        if (!areEnough || columns is not [> 0 and var first, ..] || columns[^1] - first != columns.Length - 1)
        {
            return [];
        }

        // The corner may hold the unit or the direction, as in "Time / kWh".
        Label corner = EnergyWords.LabelOf(new Words(cells[first - 1]));
        List<ValueColumn> dated = [.. columns.Select(column => new ValueColumn(
            column,
            EnergyWords.LabelOf(new Words(UnitAfter(cells[column]))).Or(new Label { Flow = corner.Flow, Unit = corner.Unit }))
        {
            Date = DateIn(cells[column], times),
        })];

        // "Billing period, 3/1/2026, 3/31/2026" is a title.
        bool isRange = dated is [{ Date: { IsMonth: false } from }, { Date: { } to }] && Math.Abs(to.Day - from.Day ?? 0) != 1;
        return isRange || dated.Exists(column => column.Date is null) ? [] : dated;
    }

    /// <summary>The date that a heading holds, with or without a unit after it.</summary>
    public static Stamp? DateIn(string cell, CellTimes times) =>
        times.TryRead(cell.AsSpan(0, cell.Length - UnitAfter(cell).Length).TrimEnd(), out Stamp date, out _)
            && date.Day is not null
            ? date
            : null;

    private static string UnitAfter(string cell) =>
        cell[(cell.AsSpan().LastIndexOfAnyInRange('0', '9') + 1)..] is { Length: > 0 } rest && new Words(rest).Unit is not null
            ? rest
            : "";
}
