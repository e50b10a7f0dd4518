using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.MeterData.Vocabulary;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Layout;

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
