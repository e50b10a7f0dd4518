using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Validation;
using NetMetering.Importers.Tables;

namespace NetMetering.CatalogFiles;

/// <summary>A price in a table, with its line.</summary>
internal sealed record TableRow(int Line, DaySpan Days, decimal Rate);

/// <summary>Reads a program's tables of dated rows: avoided costs, rate tables and capacity.</summary>
internal static class CatalogTables
{
    public static readonly SheetColumn Rate =
        new("rate", true, "price", "factor", "adjustment", "charge", "pca", "powercostadjustment", "fueladjustment");

    private static readonly SheetColumn[] AvoidedCostColumns =
    [
        new("firstDay", false, "from", "start", "startdate", "effective", "effectivedate", "month", "period"),
        new("lastDay", false, "to", "through", "end", "enddate"),
        new("rate", true, "avoidedcost", "avoidedcostrate", "price"),
        new("illustrative", false),
        new("year", false),
    ];

    private static readonly SheetColumn[] RateColumns =
        [.. AvoidedCostColumns.Select(column => column.Name == "rate" ? Rate : column)];

    private static readonly SheetColumn[] CapacityColumns =
    [
        new("asOf", true, "asofdate", "date"),
        new("peakLoadKw", true, "peak", "peakdemand"),
        new("enrolledKw", true),
        new("queuedKw", true),
        new("illustrative", false),
    ];

    public static DatedRates? AvoidedCosts(string file, byte[] bytes, CatalogFindings findings) =>
        ReadRates(file, bytes, findings, AvoidedCostColumns, static (rows, faults) => DatedRates.From(
            Array.ConvertAll(rows, row => new AvoidedCost
            {
                FirstDay = row.FirstDay,
                LastDay = row.LastDay,
                Rate = row.Rate,
                Illustrative = row.Illustrative,
            }),
            faults));

    public static DatedRates? RateTable(string file, byte[] bytes, CatalogFindings findings) =>
        ReadRates(file, bytes, findings, RateColumns, DatedRates.From);

    /// <summary>The rows of avoided costs or a rate table that has been read without faults.</summary>
    public static IEnumerable<TableRow> Rows(string file, byte[] bytes, bool isAvoidedCosts) =>
        CatalogSheet.Read(file, bytes, new CatalogFindings(), isAvoidedCosts ? AvoidedCostColumns : RateColumns, RateOf)
            .Select(one => new TableRow(one.Line, new DaySpan(one.Row.FirstDay, one.Row.LastDay), one.Row.Rate));

    /// <summary>A heading may say that its prices are in cents, in mills or per MWh.</summary>
    public static decimal DollarsPerKwh(CatalogSheet sheet, string column)
    {
        Words unit = sheet.Heading(column);
        return sheet.Number(column) / (unit.Has("mwh", "mills") ? 1_000 : 1) / (unit.Has("¢", "cents") ? 100 : 1);
    }

    public static IReadOnlyList<CapacityRow> Capacity(string file, byte[] bytes, CatalogFindings findings)
    {
        List<(int Line, CapacityRow Row)> rows = CatalogSheet.Read(file, bytes, findings, CapacityColumns, CapacityOf);
        HashSet<DateOnly> days = [];
        foreach ((int line, CapacityRow row) in rows)
        {
            var faults = new Faults();
            ProgramCap.Check(faults, row.Figures);
            if (!days.Add(row.AsOf))
            {
                faults.Add("asOf", FaultCodes.Conflict, "This day already has a row. Keep one.");
            }

            foreach (Fault fault in faults.Found)
            {
                findings.Fault(file, line, $"{fault.Pointer[1..]}: {fault.Detail}");
            }
        }

        return [.. rows.Select(row => row.Row)];
    }

    private static DatedRates? ReadRates(
        string file, byte[] bytes, CatalogFindings findings, SheetColumn[] columns, Func<RateRow[], Faults, DatedRates?> check)
    {
        List<(int Line, RateRow Row)> rows = CatalogSheet.Read(file, bytes, findings, columns, RateOf);
        var faults = new Faults();
        DatedRates? table = check([.. rows.Select(row => row.Row)], faults);
        foreach (Fault fault in faults.Found)
        {
            int line = int.TryParse(fault.Pointer.Split('/').ElementAtOrDefault(2), out int index) ? rows[index].Line : 0;
            findings.Fault(file, line, fault.Detail);
        }

        return table;
    }

    private static RateRow RateOf(CatalogSheet sheet)
    {
        // A row may name its month or year once, in place of a first and a last day.
        (DateOnly first, DateOnly last) = FirstDaysOf(sheet);
        last = sheet.Has("lastDay") ? sheet.Days("lastDay").Last
            : first != last || sheet.Heading("firstDay").Has("month") && first.Day == 1 ? DaySpan.EndOfMonth(last)
            : throw new RefusalException(
                FaultCodes.Required, "There is no column lastDay. Add it, or name a month, like Mar 2026.");
        return new RateRow
        {
            FirstDay = first,
            LastDay = last,
            Rate = DollarsPerKwh(sheet, "rate"),
            Illustrative = sheet.Flag("illustrative"),
        };
    }

    /// <summary>A month may have its year in a column of its own.</summary>
    private static (DateOnly First, DateOnly Last) FirstDaysOf(CatalogSheet sheet)
    {
        if (sheet.Has("year") && sheet.Month("firstDay") is { } month)
        {
            var first = new DateOnly(sheet.Days("year").First.Year, month, 1);
            return (first, DaySpan.EndOfMonth(first));
        }

        return sheet.Has("firstDay") ? sheet.Days("firstDay")
            : sheet.Has("year") ? sheet.Days("year")
            : throw new RefusalException(FaultCodes.Required, "There is no column firstDay. Add it.");
    }

    private static CapacityRow CapacityOf(CatalogSheet sheet)
    {
        decimal Kw(string column) => sheet.Number(column) * (sheet.Heading(column).Has("mw") ? 1_000 : 1);
        return new CapacityRow(
            sheet.Days("asOf").First,
            new CapacityFigures { PeakLoadKw = Kw("peakLoadKw"), EnrolledKw = Kw("enrolledKw"), QueuedKw = Kw("queuedKw") },
            sheet.Flag("illustrative") == true);
    }
}
