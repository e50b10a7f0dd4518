using System.Globalization;
using NetMetering.Engine.Validation;
using NetMetering.Importers.Tables;

namespace NetMetering.CatalogFiles;

/// <summary>A column of a catalog table.</summary>
/// <param name="Name">Its name in the docs and in messages.</param>
/// <param name="IsRequired">Whether a table must have it.</param>
/// <param name="Aliases">Other headings for it, in lower case without spaces or units.</param>
internal sealed record SheetColumn(string Name, bool IsRequired, params string[] Aliases);

/// <summary>A catalog CSV as a spreadsheet saved it: finds the headings, then reads cells by their column's name.</summary>
internal sealed class CatalogSheet
{
    private const int MaxBytes = 16 * 1024 * 1024;
    private const int TitleRows = 50;

    private static readonly string[] UnitWords =
        ["$", "¢", "usd", "dollars", "cents", "mills", "per", "in", "kwh", "mwh", "kw", "mw"];

    private readonly Table _table;
    private readonly CellTimes _times;
    private readonly Dictionary<string, (int Index, Words Heading)> _columns = [];
    private int _width;

    private CatalogSheet(Table table, DateOrder? order) => (_table, _times) = (table, new CellTimes(order));

    /// <summary>Reads every row that can be read, and reports each of the others with its line.</summary>
    public static List<(int Line, T Row)> Read<T>(
        string file, byte[] bytes, CatalogFindings findings, SheetColumn[] columns, Func<CatalogSheet, T> read)
    {
        (List<(int, T)> Rows, CatalogFindings Found, CellDates? Dates) Pass(DateOrder? order)
        {
            (List<(int, T)> rows, var found, CatalogSheet? sheet) = ([], new CatalogFindings(), null);
            try
            {
                using var table = Table.Open(SavedFile.Of(new MemoryStream(bytes), MaxBytes), MaxBytes, "Save it as CSV.");
                sheet = new CatalogSheet(table, order);
                if (sheet.FindHeadings(columns, file, found))
                {
                    sheet.ReadRows(() => rows.Add((table.Line, read(sheet))), file, found);
                }
            }
            catch (RefusalException refusal)
            {
                found.Fault(file, 0, refusal.Message);
            }

            return (rows, found, sheet?._times.Dates);
        }

        var pass = Pass(null);
        pass = pass.Dates is { SawOtherOrder: true, SawProof: false } ? Pass(pass.Dates.OtherOrder) : pass;
        if (pass.Dates is { SawAmbiguous: true, SawProof: false, Order: var assumed })
        {
            findings.Notice(file, 0, $"Dates were read with the {(assumed == DateOrder.DayFirst ? "day" : "month")} first. "
                + "No date shows that this is right: write them like 2026-03-01 to be sure.");
        }

        findings.Faults.AddRange(pass.Found.Faults);
        findings.Notices.AddRange(pass.Found.Notices);
        return pass.Rows;
    }

    public bool Has(string column) => _columns.ContainsKey(column);

    public Words Heading(string column) => _columns[column].Heading;

    /// <summary>The days that a cell names: one day, a month such as Mar 2026, or a year.</summary>
    public (DateOnly First, DateOnly Last) Days(string column)
    {
        string cell = Required(column);
        if (Whole(column) is >= 1_000 and <= 9_999 and var year && Stamp.DayOf(year, 1, 1) is not null)
        {
            return (new DateOnly(year, 1, 1), new DateOnly(year, 12, 31));
        }

        // Billing systems write the last day of 9999 for "until further notice".
        bool isOpen = cell.Length >= 8 && cell.Contains("9999");
        if (!_times.TryRead(isOpen ? cell.Replace("9999", "2199") : cell, out Stamp stamp, out Stamp end))
        {
            stamp = cell.Length == 5 && int.TryParse(cell, out int serial) ? CellTimes.OfNumber(serial) : default;
        }

        DateOnly first = stamp.Day is { } day && end == default
            ? Stamp.DateOf(day)
            : throw Wrong(column, "this is not a date, or not in the order of the others. Write it like 2026-03-01.");
        return isOpen ? (DateOnly.MaxValue, DateOnly.MaxValue) : (first, stamp.IsMonth ? first.AddMonths(1).AddDays(-1) : first);
    }

    /// <summary>A whole number, also as a spreadsheet's 16.0 or 16,00. Null for anything else.</summary>
    public int? Whole(string column) =>
        Cell(column).Split('.', ',') is [var digits, .. var decimals] && decimals is [] or ["0" or "00"]
        && int.TryParse(digits, out int number) ? number : null;

    /// <summary>A month without its year, by name or number. Null for anything else.</summary>
    public int? Month(string column)
    {
        string cell = Cell(column).TrimEnd('.');
        int month = Whole(column) ?? 1 + Array.FindIndex(DateTimeFormatInfo.InvariantInfo.MonthNames,
            name => cell.Length >= 3 && name.StartsWith(cell, StringComparison.OrdinalIgnoreCase));
        return month is >= 1 and <= 12 ? month : null;
    }

    public decimal Number(string column)
    {
        string cell = Required(column);
        return !_table.Numbers.TryRead(cell, out decimal number) || _table.Numbers.IsInDoubt(cell)
            ? throw Wrong(column, CellNumbers.Cause(cell).Replace(" or leave it empty", ""))
            : Math.Abs(number) <= Limits.Quantity ? number : throw Wrong(column, "this is over a billion. Correct it.");
    }

    public bool? Flag(string column) => Cell(column).ToLowerInvariant() switch
    {
        "" => null,
        "true" or "yes" or "y" or "1" or "x" => true,
        "false" or "no" or "n" or "0" => false,
        _ => throw Wrong(column, "write true or false, or leave it empty."),
    };

    private static string KeyOf(string heading) => string.Concat(new Words(heading).All.Where(word => !UnitWords.Contains(word)));

    public string Cell(string column) => _columns.TryGetValue(column, out var found) ? _table[found.Index].ToString() : "";

    private string Required(string column) => Cell(column) is { Length: > 0 } cell
        ? cell
        : throw new RefusalException(FaultCodes.Required, $"{column}: the cell is empty. Fill it in, or remove the row.");

    public RefusalException Wrong(string column, string cause) =>
        new(FileCodes.UnreadableValue, $"{column} is {Hints.Quote(Cell(column))}: {cause}");

    private bool FindHeadings(SheetColumn[] columns, string file, CatalogFindings findings)
    {
        for (int row = 0; row < TitleRows && _table.Read(); row++)
        {
            string[] cells = _table.Cells();
            SheetColumn?[] named = Array.ConvertAll(cells, cell => KeyOf(cell) is var key
                ? Array.Find(columns, column => KeyOf(column.Name) == key || column.Aliases.Contains(key)
                    || column.Name.Equals(cell, StringComparison.OrdinalIgnoreCase))
                : null);
            if (named.Count(column => column is not null) >= 2)
            {
                TakeHeadings(cells, named, file, findings);
                foreach (SheetColumn missing in columns.Where(column => column.IsRequired && !Has(column.Name)))
                {
                    findings.Fault(file, _table.Line, $"There is no column {missing.Name}. Add it.");
                }

                return findings.Faults.Count == 0;
            }
        }

        IEnumerable<string> names = columns.Select(column => column.Name).Where(name => char.IsLetter(name[0]));
        findings.Fault(file, 1, $"No line holds the headings: {string.Join(",", names)}");
        return false;
    }

    private void TakeHeadings(string[] cells, SheetColumn?[] named, string file, CatalogFindings findings)
    {
        _width = cells.Length;
        foreach ((int index, string cell) in cells.Index().Where(cell => cell.Item.Length > 0))
        {
            if (named[index] is not { } column)
            {
                findings.Notice(file, _table.Line, $"The column {Hints.Quote(cell)} is not read.");
            }
            else if (!_columns.TryAdd(column.Name, (index, new Words(cell))))
            {
                findings.Fault(file, _table.Line, $"Two columns stand for {column.Name}. Keep one.");
            }
        }
    }

    private void ReadRows(Action readRow, string file, CatalogFindings findings)
    {
        while (findings.Faults.Count < Limits.Faults && _table.Read())
        {
            try
            {
                if (_table.Count > _width)
                {
                    findings.Fault(
                        file, _table.Line, "The row has more values than there are headings. Quote a number with a comma.");
                }
                else if (!IsNote())
                {
                    readRow();
                }
            }
            catch (RefusalException refusal)
            {
                findings.Fault(file, _table.Line, refusal.Message);
            }
        }
    }

    /// <summary>True for a row that is a comment, a title or a repeat of the headings.</summary>
    private bool IsNote() => _table[0] is ['#', ..]
        || (_table.Count == 1 && _table[0] is [>= 'A' or '*', ..] && !_times.TryRead(_table[0], out _, out _))
        || _columns.Values.All(column => _table[column.Index] is [>= 'A', ..] cell
            && new Words(cell.ToString()).All.SequenceEqual(column.Heading.All));
}
