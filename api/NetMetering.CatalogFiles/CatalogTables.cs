using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Validation;
using NetMetering.Importers.Tables;

namespace NetMetering.CatalogFiles;

/// <summary>Reads a program's avoided-costs.csv and capacity.csv.</summary>
internal static class CatalogTables
{
    private static readonly SheetColumn[] AvoidedCostColumns =
    [
        new("firstDay", true, "from", "start", "startdate", "effective", "effectivedate", "month", "year", "period"),
        new("lastDay", false, "to", "through", "end", "enddate"),
        new("rate", true, "avoidedcost", "avoidedcostrate", "price"),
        new("illustrative", false),
    ];

    private static readonly SheetColumn[] CapacityColumns =
    [
        new("asOf", true, "asofdate", "date"),
        new("peakLoadKw", true, "peak", "peakdemand"),
        new("enrolledKw", true),
        new("queuedKw", true),
        new("illustrative", false),
    ];

    public static AvoidedCostTable? AvoidedCosts(string file, byte[] bytes, CatalogFindings findings)
    {
        List<(int Line, AvoidedCost Row)> rows = CatalogSheet.Read(file, bytes, findings, AvoidedCostColumns, AvoidedCostOf);
        var faults = new Faults();
        var table = AvoidedCostTable.From([.. rows.Select(row => row.Row)], faults);
        foreach (Fault fault in faults.Found)
        {
            int line = int.TryParse(fault.Pointer.Split('/').ElementAtOrDefault(2), out int index) ? rows[index].Line : 0;
            findings.Fault(file, line, fault.Detail);
        }

        return table;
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

    private static AvoidedCost AvoidedCostOf(CatalogSheet sheet)
    {
        // A row may name its month or year once, in place of a first and a last day.
        (DateOnly first, DateOnly last) = sheet.Days("firstDay");
        last = sheet.Has("lastDay") ? sheet.Days("lastDay").Last
            : first != last || sheet.Heading("firstDay").Has("month") && first.Day == 1 ? DaySpan.EndOfMonth(last)
            : throw new RefusalException(
                FaultCodes.Required, "There is no column lastDay. Add it, or name a month, like Mar 2026.");
        Words unit = sheet.Heading("rate");
        return new AvoidedCost
        {
            FirstDay = first,
            LastDay = last,
            Rate = sheet.Number("rate") / (unit.Has("mwh") ? 1_000 : 1) / (unit.Has("¢", "cents") ? 100 : 1),
            Illustrative = sheet.Flag("illustrative"),
        };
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
