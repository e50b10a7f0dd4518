using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Charges;

/// <summary>Reasons to doubt a rate that was used.</summary>
[Flags]
internal enum RateDoubts
{
    None = 0,
    IllustrativeAvoidedCost = 1,
    IllustrativeTable = 2,
    UnusuallyHigh = 4,
}

/// <summary>A table's price on some days.</summary>
internal sealed record DatedRate(DaySpan Days, decimal Rate, RateDoubts Doubts)
{
    public bool? Illustrative => (Doubts & ~RateDoubts.UnusuallyHigh) != 0 ? true : null;

    public static RateDoubts DoubtsAbout(decimal ratePerKwh) =>
        Math.Abs(ratePerKwh) > Limits.UsualRate ? RateDoubts.UnusuallyHigh : RateDoubts.None;
}

/// <summary>
/// Avoided costs or a rate table, in date order with no two rows on one day. A day without a row has no rate: none is
/// carried forward.
/// </summary>
internal sealed class DatedRates
{
    private readonly DatedRate[] _rows;

    private DatedRates(DatedRate[] rows) => _rows = rows;

    public static DatedRates Empty { get; } = new([]);

    public static Warning IllustrativeAvoidedCosts { get; } =
        new(WarningCodes.IllustrativeRates, "The avoided costs are illustrative: they are not the utility's.");

    public static Warning IllustrativeTable { get; } =
        new(WarningCodes.IllustrativeRates, "A table of rates is illustrative: its rates are not the utility's.");

    public IReadOnlyList<DatedRate> Rows => _rows;

    /// <summary>Null when the rows have faults, which are reported under <c>avoidedCosts</c>.</summary>
    public static DatedRates? From(IReadOnlyList<AvoidedCost> rows, Faults faults) => From(
        faults, "avoidedCosts", rows, lowestRate: 0,
        static row => Row(row.FirstDay, row.LastDay, row.Rate, row.Illustrative, RateDoubts.IllustrativeAvoidedCost));

    /// <summary>Null when the rows have faults, which are reported under <c>rows</c>.</summary>
    public static DatedRates? From(IReadOnlyList<RateRow> rows, Faults faults) => From(
        faults, "rows", rows, lowestRate: -Limits.Price,
        static row => Row(row.FirstDay, row.LastDay, row.Rate, row.Illustrative, RateDoubts.IllustrativeTable));

    /// <summary>The row for a day, or null, and the last day for which that answer holds.</summary>
    public (DatedRate? Row, DateOnly Through) On(DateOnly day)
    {
        int index = _rows.AsSpan().BinarySearch(new Covering(day));
        return index >= 0 ? (_rows[index], _rows[index].Days.Last)
            : (null, ~index < _rows.Length ? _rows[~index].Days.First.AddDays(-1) : DateOnly.MaxValue);
    }

    /// <summary>The one row that covers all of the days, if there is one.</summary>
    public DatedRate? Throughout(DaySpan days) => On(days.First).Row is { } row && row.Days.Last >= days.Last ? row : null;

    /// <summary>For estimates only: the same table with its last rate in force for ever.</summary>
    public DatedRates WithLastRateCarried() => _rows is [.. var earlier, var last]
        ? new([.. earlier, last with { Days = last.Days with { Last = DateOnly.MaxValue } }])
        : this;

    private static DatedRate Row(DateOnly first, DateOnly last, decimal rate, bool? illustrative, RateDoubts ifIllustrative) =>
        new(new DaySpan(first, last), rate, DatedRate.DoubtsAbout(rate) | (illustrative == true ? ifIllustrative : 0));

    private static DatedRates? From<T>(
        Faults faults, string field, IReadOnlyList<T> given, decimal lowestRate, Func<T, DatedRate> convert)
    {
        int before = faults.Count;
        var rows = new DatedRate[faults.Size(field, given, Limits.RateRows) ? given.Count : 0];
        bool isInOrder = true;
        for (int index = 0; index < rows.Length; index++)
        {
            using Faults.Scope place = faults.At(field, index);
            Check(faults, rows[index] = convert(given[index]), lowestRate);
            isInOrder &= index == 0 || rows[index - 1].Days.Last < rows[index].Days.First;
        }

        if (faults.Count == before && !isInOrder)
        {
            rows = Sort(faults, field, rows);
        }

        return faults.Count == before ? new DatedRates(rows) : null;
    }

    private static void Check(Faults faults, DatedRate row, decimal lowestRate)
    {
        faults.Range("rate", row.Rate, lowestRate, Limits.Price);

        // No upper limit on the last day: billing systems write 9999-12-31 for "until further notice".
        if (faults.Date("firstDay", row.Days.First) && row.Days.Count < 1)
        {
            faults.Add("lastDay", FaultCodes.Conflict, "The last day is before the first. Swap or correct them.");
        }
    }

    /// <summary>Puts the rows in date order, and reports each that overlaps the one before it.</summary>
    private static DatedRate[] Sort(Faults faults, string field, DatedRate[] rows)
    {
        (int Index, DatedRate Row)[] sorted = [.. rows.Index().OrderBy(row => row.Item.Days.First)];
        for (int next = 1; next < sorted.Length && faults.Count < Limits.Faults; next++)
        {
            DaySpan earlier = sorted[next - 1].Row.Days;
            if (sorted[next].Row.Days.First <= earlier.Last)
            {
                using Faults.Scope place = faults.At(field, sorted[next].Index);
                faults.Add("firstDay", FaultCodes.Conflict,
                    $"This row overlaps the one from {earlier.First:O} to {earlier.Last:O}. Give each day one rate.");
            }
        }

        return [.. sorted.Select(row => row.Row)];
    }

    private readonly struct Covering(DateOnly day) : IComparable<DatedRate>
    {
        public int CompareTo(DatedRate? row) => day < row!.Days.First ? -1 : day > row.Days.Last ? 1 : 0;
    }
}
