using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Programs;

/// <summary>Avoided costs in date order, no two on one day. A day without a row has no rate: none is carried forward.</summary>
internal sealed class AvoidedCostTable
{
    private readonly AvoidedCost[] _rows;

    private AvoidedCostTable(AvoidedCost[] rows) => _rows = rows;

    public static AvoidedCostTable Empty { get; } = new([]);

    public static Warning IllustrativeWarning { get; } =
        new(WarningCodes.IllustrativeRates, "The avoided costs are illustrative: they are not the utility's.");

    public IReadOnlyList<AvoidedCost> Rows => _rows;

    /// <summary>Null when the rows have faults, which are reported under <c>avoidedCosts</c>.</summary>
    public static AvoidedCostTable? From(IReadOnlyList<AvoidedCost> rows, Faults faults)
    {
        int before = faults.Count;
        faults.Each("avoidedCosts", rows, Limits.AvoidedCosts, Check);
        if (faults.Count > before)
        {
            return null;
        }

        AvoidedCost[] sorted = [.. rows];
        Array.Sort(sorted, static (left, right) => left.FirstDay.CompareTo(right.FirstDay));
        for (int index = 1; index < sorted.Length && faults.Count < Limits.Faults; index++)
        {
            (AvoidedCost earlier, AvoidedCost row) = (sorted[index - 1], sorted[index]);
            if (row.FirstDay <= earlier.LastDay)
            {
                ReportOverlap(faults, rows, row, earlier);
            }
        }

        return faults.Count > before ? null : new AvoidedCostTable(sorted);
    }

    public AvoidedCost? On(DateOnly day)
    {
        int index = _rows.AsSpan().BinarySearch(new Covering(day));
        return index >= 0 ? _rows[index] : null;
    }

    /// <summary>The one row that covers all of the days, if there is one.</summary>
    public AvoidedCost? Throughout(DaySpan days) => On(days.First) is { } row && row.LastDay >= days.Last ? row : null;

    private static void Check(Faults faults, AvoidedCost row)
    {
        faults.Price("rate", row.Rate);

        // No upper limit on the last day: billing systems write 9999-12-31 for "until further notice".
        if (faults.Date("firstDay", row.FirstDay) && row.LastDay < row.FirstDay)
        {
            faults.Add("lastDay", FaultCodes.Conflict, "The last day is before the first. Swap or correct them.");
        }
    }

    private static void ReportOverlap(Faults faults, IReadOnlyList<AvoidedCost> rows, AvoidedCost row, AvoidedCost earlier)
    {
        using Faults.Scope place = faults.At("avoidedCosts", rows.TakeWhile(other => !ReferenceEquals(other, row)).Count());
        faults.Add("firstDay", FaultCodes.Conflict,
            $"This row overlaps the one from {earlier.FirstDay:O} to {earlier.LastDay:O}. Give each day one rate.");
    }

    private readonly struct Covering(DateOnly day) : IComparable<AvoidedCost>
    {
        public int CompareTo(AvoidedCost? row) => day < row!.FirstDay ? -1 : day > row.LastDay ? 1 : 0;
    }
}
