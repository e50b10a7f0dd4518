using System.Globalization;
using System.Text;
using NetMetering.Engine.Eligibility;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Validation;

namespace NetMetering.Formats.Catalog;

/// <summary>Reads a program's avoided-costs.csv and capacity.csv.</summary>
internal static class CatalogTables
{
    public static AvoidedCostTable? AvoidedCosts(string file, byte[] bytes, CatalogFindings findings)
    {
        List<(int Line, AvoidedCost Row)> rows = Rows(file, bytes, findings, "firstDay,lastDay,rate,illustrative", cells =>
            new AvoidedCost { FirstDay = Day(cells[0]), LastDay = Day(cells[1]), Rate = Number(cells[2]), Illustrative = Flag(cells[3]) });
        var faults = new Faults();
        var table = AvoidedCostTable.From([.. rows.Select(row => row.Row)], faults);
        foreach (Fault fault in faults.Found)
        {
            findings.Fault(file, int.TryParse(fault.Pointer.Split('/').ElementAtOrDefault(2), out int index) ? rows[index].Line : 0, fault.Detail);
        }

        return table;
    }

    public static IReadOnlyList<CapacityRow> Capacity(string file, byte[] bytes, CatalogFindings findings)
    {
        List<(int Line, CapacityRow Row)> rows = Rows(file, bytes, findings, "asOf,peakLoadKw,enrolledKw,queuedKw,illustrative", cells =>
            new CapacityRow(
                Day(cells[0]),
                new CapacityFigures { PeakLoadKw = Number(cells[1]), EnrolledKw = Number(cells[2]), QueuedKw = Number(cells[3]) },
                Flag(cells[4]) == true));
        HashSet<DateOnly> days = [];
        foreach ((int line, CapacityRow row) in rows)
        {
            var faults = new Faults();
            ProgramCap.Check(faults, row.Figures);
            if (!days.Add(row.AsOf))
            {
                faults.Add("asOf", FaultCodes.Conflict, "This day already has a row. Keep one.");
            }

            findings.Faults.AddRange(faults.Found.Select(fault => new CatalogFinding(file, line, $"{fault.Pointer[1..]}: {fault.Detail}")));
        }

        return [.. rows.Select(row => row.Row)];
    }

    private static List<(int, T)> Rows<T>(string file, byte[] bytes, CatalogFindings findings, string header, Func<string[], T> read)
    {
        List<(int, T)> rows = [];
        string[] lines = Encoding.UTF8.GetString(bytes).Split('\n', StringSplitOptions.TrimEntries);
        if (lines[0] != header)
        {
            findings.Fault(file, 1, $"The header must be: {header}");
            return rows;
        }

        foreach ((int index, string line) in lines.Index().Skip(1).Where(line => line.Item.Length > 0))
        {
            try
            {
                rows.Add((index + 1, read([.. line.Split(','), "", "", "", ""])));
            }
            catch (FormatException error)
            {
                findings.Fault(file, index + 1, error.Message);
            }
        }

        return rows;
    }

    private static DateOnly Day(string cell) => DateOnly.ParseExact(cell, "O", CultureInfo.InvariantCulture);

    private static decimal Number(string cell) => decimal.Parse(cell, CultureInfo.InvariantCulture);

    private static bool? Flag(string cell) => cell.Length == 0 ? null : bool.Parse(cell);
}
