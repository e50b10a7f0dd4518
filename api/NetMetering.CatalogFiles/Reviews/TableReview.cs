using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Reviews;

namespace NetMetering.CatalogFiles.Reviews;

/// <summary>Holds a table of prices against the places that use it: its gaps, its end and its units.</summary>
internal sealed class TableReview(string path, TableUse[] uses, Horizon horizon, CatalogFindings findings)
{
    // One slip, such as a wrong unit, usually repeats on every row.
    private const int MostOfEachKind = 5;
    private const int OutlierFactor = 8;

    public void Run(byte[] bytes, UtilityProgram program)
    {
        string[] table = uses[0].Table.Split('/', 2);
        TableRow[] rows = [.. (table[0] == TableUse.HourlyPrices
            ? HourlyPriceTable.Rows(path, bytes)
            : CatalogTables.Rows(path, bytes, isAvoidedCosts: table[0] == TableUse.AvoidedCosts)).OrderBy(row => row.Days.First)];
        if (rows.Length == 0)
        {
            return;
        }

        if (table is [TableUse.HourlyPrices, var name])
        {
            Warn(MissingMonths(rows, program.HourlyTables[name]));

            // A few hours of the year can really be worth several dollars, but not most of them.
            Warn(InCents(rows.GroupBy(row => row.Days).Select(year => Median([.. year]))));
        }
        else
        {
            Warn(InCents(rows));
            Warn(table[0] == TableUse.AvoidedCosts ? Outliers(rows) : []);
            Warn(uses.Any(use => use.IsByPastYear) ? SplitYears(rows) : []);
        }

        DaySpan[] priced = TableUse.DaysOf(program, uses[0].Table);
        Warn(Gaps(rows, priced));
        ReportEnd(rows.Last(row => row.Days.Last == priced[^1].Last));
    }

    private static TableRow Median(TableRow[] rows) => rows.OrderBy(row => Math.Abs(row.Rate)).ElementAt(rows.Length / 2);

    private static IEnumerable<(TableRow, string)> MissingMonths(TableRow[] rows, HourlyPrices prices) =>
        from schedule in prices.Schedules
        where schedule is { Rates.Length: > 0, MissesHours: true }
        let months = Dated.Each(schedule.Hours.MonthsOf(schedule.Hours.Unnamed))
            .Where(month => new Dated("", schedule.Days, default(MonthSet).With(month)).FirstDayIn(DaySpan.Always) is not null)
        select (rows.First(row => row.Days.Contains(schedule.Days.First)),
            $"These dates have no prices for {Dated.Names(months)}, so bills with exports then are refused. Add them.");

    private static IEnumerable<(TableRow, string)> SplitYears(TableRow[] rows) =>
        from row in rows
        where row.Days.First.DayOfYear > 1 && rows[0] != row
        group row by row.Days.First.Year into year
        select (year.First(), $"No single row covers all of {year.Key}, so a close that pays that year's avoided cost stays "
            + "pending. Give each calendar year one row.");

    private IEnumerable<(TableRow, string)> Outliers(TableRow[] rows)
    {
        decimal usual = Median(rows).Rate;
        return from row in rows
               where rows.Length > 2 && usual > 0 && row.Rate >= usual * OutlierFactor && row.Rate <= uses[0].UsualRate
               select (row, $"{row.Rate} dollars a kWh is many times this table's usual {usual}. Check the decimal point.");
    }

    private IEnumerable<(TableRow, string)> InCents(IEnumerable<TableRow> rows) =>
        from row in rows
        from doubt in UnitReview.Cents("", row.Rate, uses.Min(use => use.UsualRate))
        select (row, $"{doubt.Cause} If the whole column is, head it 'rate (cents)'.");

    private IEnumerable<(TableRow, string)> Gaps(TableRow[] rows, DaySpan[] priced) =>
        from pair in priced.Zip(priced.Skip(1))
        let gap = new DaySpan(pair.First.Last.AddDays(1), pair.Second.First.AddDays(-1))
        where gap.Count > 0 && uses.Any(use => use.When.FirstDayIn(gap) is not null)
        select (rows.First(row => row.Days.First == pair.Second.First),
            $"No row covers {gap.First:O} through {gap.Last:O}, and bills that need those days get no price. Add a row.");

    private void ReportEnd(TableRow row)
    {
        DateOnly last = row.Days.Last;
        if (uses.Min(use => use.When.FirstDayAfter(last)) is not { } needed || !horizon.Reaches(needed.AddDays(-1)))
        {
            return;
        }

        bool hasEnded = last < horizon.Today;
        bool isByPastYear = uses.All(use => use.IsByPastYear || use.When.FirstDayAfter(last) is null);
        string cause = $"The table {(hasEnded ? "ended" : "ends")} on {last:O}. " + (isByPastYear
            ? $"A close that pays the avoided cost of {needed.Year} stays pending until that year has a row."
            : $"Bills that need a price from {needed:O} on are refused. Add the next rows.");

        // A year's avoided cost is only known once the year is over, so such a table is normally behind.
        bool isInGoodTime = isByPastYear && hasEnded && !horizon.Reaches(last.AddYears(1));
        (isInGoodTime ? findings.Notices : findings.Warnings).Add(new CatalogFinding(path, row.Line, cause));
    }

    private void Warn(IEnumerable<(TableRow Row, string Cause)> found)
    {
        (TableRow Row, string Cause)[] all = [.. found];
        foreach ((int index, (TableRow row, string cause)) in all.Take(MostOfEachKind).Index())
        {
            int more = index == MostOfEachKind - 1 ? all.Length - MostOfEachKind : 0;
            findings.Warn(path, row.Line, more > 0 ? $"{cause} There are {more} more like this." : cause);
        }
    }
}
