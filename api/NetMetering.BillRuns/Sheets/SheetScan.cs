using System.Text.RegularExpressions;
using NetMetering.Engine.Validation;
using NetMetering.Importers.Tables;

namespace NetMetering.BillRuns.Sheets;

/// <summary>One pass over a file in one date order: finds each sheet's headings and reads the rows under them.</summary>
internal sealed partial class SheetScan<T>
    where T : class
{
    private const int MostTitleRows = 50;
    private const int MostNotices = 40;

    private readonly Table _table;
    private readonly SheetLayout _layout;
    private readonly string _file;
    private readonly bool _isWorkbook;
    private readonly SheetRow _row;
    private Headings? _bestIncomplete;
    private int[] _blankHeadings = [];

    public SheetScan(Table table, SavedFile saved, string file, SheetLayout layout, DateOrder? order)
    {
        var times = new CellTimes(order);
        (_table, _isWorkbook, _file, _layout, Dates) = (table, saved.Kind != FileKind.Text, file, layout, times.Dates);
        _row = new SheetRow(table, times, FailedFormulas.In(saved));
    }

    /// <summary>The rows without a fault.</summary>
    public List<T> Rows { get; } = [];

    public List<Refusal> Refusals => _row.Refusals;

    public List<string> Notices { get; } = [];

    public CellDates Dates { get; }

    public string? FirstAmbiguousDate => _row.FirstAmbiguousDate;

    public int UnreadableDates => _row.UnreadableDates;

    /// <summary>Every sheet that has rows, and whether it was read.</summary>
    public Dictionary<Source, bool> Sheets { get; } = [];

    public void Run(Func<SheetRow, T?> read, CancellationToken cancellation)
    {
        (int sheet, int titleRows, bool hasHeadings) = (-1, 0, false);
        while (_table.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            if (_table.Sheet != sheet)
            {
                (sheet, titleRows, hasHeadings) = (_table.Sheet, 0, false);
                _row.Source = new Source(_file, _isWorkbook ? _table.SheetName : null);
                Sheets[_row.Source] = false;
            }

            if (!hasHeadings)
            {
                hasHeadings = ++titleRows <= MostTitleRows && TakeHeadings();
            }
            else if (!IsFurniture())
            {
                ReadRow(read);
            }
        }

        if (!Sheets.ContainsValue(true))
        {
            throw new BillRunException($"{_file}: {WhyNoHeadings()}");
        }
    }

    [GeneratedRegex(@"^(grand |sub-? ?|report )?totals?\b", RegexOptions.IgnoreCase)]
    private static partial Regex Total();

    [GeneratedRegex(@"^\d[.,]\d+E\+\d+$", RegexOptions.IgnoreCase)]
    private static partial Regex RoundedNumber();

    [GeneratedRegex(@"^[(\[]?(kWh?|kVA|hp|\$|USD|%|date|[ymd/.-]{8,10}|-*)[)\]]?$", RegexOptions.IgnoreCase)]
    private static partial Regex UsualUnit();

    [GeneratedRegex(@"^[(\[]?([MG]?Wh?|cents|¢)[)\]]?$", RegexOptions.IgnoreCase)]
    private static partial Regex OtherUnit();

    private bool TakeHeadings()
    {
        if (Headings.Of(_layout, _table.Cells()) is not { } headings)
        {
            return false;
        }

        if (headings.Missing.Any())
        {
            _bestIncomplete = headings.Matched > (_bestIncomplete?.Matched ?? 0) ? headings : _bestIncomplete;
            return false;
        }

        _row.Headings = headings.Clash is null ? headings : throw new BillRunException($"{_row.Place}: {headings.Clash}");
        (Sheets[_row.Source], _blankHeadings) = (true, [.. headings.Blank]);
        if (headings.Unused.Select(headings.Describe).ToList() is { Count: > 0 } unused)
        {
            string subject = unused.Count == 1 ? "this column is" : "these columns are";
            Notice($"{_row.Source}: {subject} not used: {string.Join(", ", unused)}.");
        }

        return true;
    }

    /// <summary>What a printed report puts among its rows: the headings again, units, totals, rules and notes.</summary>
    private bool IsFurniture()
    {
        ReadOnlySpan<char> account = _table[_row.Headings.IndexOf(Column.Account)];
        if (_table.Count > 1 && account.ContainsAnyInRange('0', '9') && !account.Contains(' '))
        {
            return false;
        }

        string[] cells = _table.Cells();
        if (TakeHeadings() || cells.All(cell => cell.AsSpan().Trim("-=_ ").IsEmpty) || cells.All(UsualUnit().IsMatch))
        {
            return true;
        }

        if (cells.All(cell => UsualUnit().IsMatch(cell) || OtherUnit().IsMatch(cell)))
        {
            throw new BillRunException($"{_row.Place} gives the unit {Hints.Quote(cells.First(OtherUnit().IsMatch))}. "
                + "Convert the file to kWh, kW and dollars.");
        }

        bool isTotal = account.IsEmpty ? cells.Any(Total().IsMatch) : Total().IsMatch(account);
        bool isNote = cells[0] is ['#'] or ['#', ' ', ..]
            || (cells is [var only] && only.Any(char.IsLetter) && (only.Contains(' ') || only[0] == '#'));
        if (isTotal || isNote)
        {
            Notice($"{_row.Place} was skipped as a {(isTotal ? "total" : "note")}.");
        }

        return isTotal || isNote;
    }

    private void ReadRow(Func<SheetRow, T?> read)
    {
        int before = Refusals.Count;
        string account = _row.Account;
        if (account.Length == 0)
        {
            _row.Refuse(FaultCodes.Required, "The row has no account. Fill it in on every row, or remove the row.");
        }
        else if (account.Contains('+') && RoundedNumber().IsMatch(account))
        {
            _row.Refuse(RunCodes.AccountSpelling,
                $"A spreadsheet has rounded the account number to {Hints.Quote(account)}. "
                + "Export it again, with that column as text.");
        }
        else if (_table.Count > _row.Headings.Width && !_isWorkbook)
        {
            _row.Refuse(RunCodes.UnreadableValue,
                "The row has more values than there are headings. "
                + "Put quotes round a value that holds a comma, such as \"1,200\".");
        }
        else if (read(_row) is { } value && Refusals.Count == before)
        {
            Rows.Add(value);
            NoticeCellsWithoutHeading();
        }
    }

    private void NoticeCellsWithoutHeading()
    {
        int stray = _table.Count > _row.Headings.Width ? _table.Count - 1 : -1;
        foreach (int index in _blankHeadings)
        {
            stray = _table[index].IsEmpty ? stray : index;
        }

        if (stray >= 0)
        {
            Notice($"{_row.Source}: column {stray + 1} has no heading, and is not used.");
        }
    }

    private void Notice(string text)
    {
        if (Notices.Count < MostNotices && !Notices.Contains(text))
        {
            Notices.Add(text);
        }
    }

    private string WhyNoHeadings()
    {
        static string Names(IEnumerable<Column[]> groups) =>
            string.Join("; ", groups.Select(group => string.Join(" or ", group.Select(column => column.Name))));
        if (_bestIncomplete is not { } headings)
        {
            return $"no row holds the headings of the {_layout.Role} file: {Names(_layout.Required.Prepend([Column.Account]))}.";
        }

        string unknown = string.Join(", ", headings.Unused.Take(MostNotices).Select(headings.Describe));
        return $"the {_layout.Role} file lacks a column: {Names(headings.Missing)}. Add it, or rename its heading."
            + (unknown.Length > 0 ? $" These headings are not known: {unknown}." : "");
    }
}
