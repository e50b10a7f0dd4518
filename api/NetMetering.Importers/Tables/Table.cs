namespace NetMetering.Importers.Tables;

/// <summary>The rows of a CSV file or a workbook, read forwards one at a time.</summary>
internal abstract class Table(TableLimits limits) : IDisposable
{
    private int _rows;

    /// <summary>The current row's line in the file, or its row in the sheet, counted from 1.</summary>
    public int Line { get; protected set; }

    /// <summary>The number of cells up to the last one that is not blank.</summary>
    public int Count { get; private set; }

    /// <summary>The current sheet, counted from 0.</summary>
    public int Sheet { get; protected set; }

    public string SheetName { get; protected set; } = "";

    /// <summary>How the table writes its numbers.</summary>
    public CellNumbers Numbers { get; protected init; } = new('.');

    protected TableLimits Limits => limits;

    protected abstract int Width { get; }

    /// <summary>A cell without the space around it; blank past the row's end. It is valid until the next row.</summary>
    public ReadOnlySpan<char> this[int column] => (uint)column < (uint)Count ? Trimmed(column) : [];

    /// <summary>Reads a file that must be CSV or a workbook.</summary>
    /// <param name="file">The file.</param>
    /// <param name="limits">How large it may be.</param>
    /// <param name="wanted">What to send instead of any other kind of file.</param>
    public static Table Open(SavedFile file, TableLimits limits, string wanted) => file.Kind switch
    {
        FileKind.Text => new DelimitedTable(file, limits),
        FileKind.MarkupTable => new MarkupTable(file, limits),
        FileKind.OldWorkbook => new WorkbookTable(file, limits),
        FileKind.Zip when WorkbookCheck.IsSoundWorkbook(file, limits) => new WorkbookTable(file, limits),
        _ => throw new RefusalException(FileCodes.UnrecognisedFile, $"The file is {file.Description}. {wanted}"),
    };

    /// <summary>Reads a table with the usual limits, which may unzip to <paramref name="maxBytes"/>.</summary>
    public static Table Open(SavedFile file, long maxBytes, string wanted) => Open(file, new TableLimits(maxBytes), wanted);

    /// <summary>Moves to the next row that is not blank.</summary>
    public bool Read()
    {
        while (Next())
        {
            if (++_rows > limits.Rows || Width > limits.Columns)
            {
                throw RefusalException.TooLarge($"The table has over {limits.Rows:N0} rows or {limits.Columns:N0} columns.");
            }

            Count = Width;
            while (Count > 0 && Trimmed(Count - 1).IsEmpty)
            {
                Count--;
            }

            if (Count > 0)
            {
                return true;
            }
        }

        return false;
    }

    public string[] Cells()
    {
        string[] cells = new string[Count];
        for (int column = 0; column < cells.Length; column++)
        {
            cells[column] = this[column].ToString();
        }

        return cells;
    }

    /// <summary>A refusal that gives a cell's place and not its text, which could be a name or an account number.</summary>
    public RefusalException Unreadable(int column, string cause) =>
        new(FileCodes.UnreadableValue, $"Line {Line}, column {column + 1}{(Sheet > 0 ? $" of sheet {Sheet + 1}" : "")}: {cause}");

    /// <summary>Whether a row that is wider than its table holds a number such as 1,200 without quotes.</summary>
    public virtual bool HasSplitNumber(int column, int tableWidth) => false;

    /// <summary>Whether a workbook shows the cell as a percentage, so that its 0.1 is 10%.</summary>
    public virtual bool ShowsPercent(int column) => false;

    public abstract void Dispose();

    protected abstract bool Next();

    protected abstract ReadOnlySpan<char> Cell(int column);

    private ReadOnlySpan<char> Trimmed(int column)
    {
        ReadOnlySpan<char> cell = Cell(column);
        if (cell.IsEmpty || (char.IsAsciiLetterOrDigit(cell[0]) && char.IsAsciiLetterOrDigit(cell[^1])))
        {
            return cell;
        }

        // Spreadsheets guard text as '0123 or ="0123"; joined files leave marks inside, and DOS ends a file with 1A.
        cell = cell.Trim().Trim("\uFEFF\u200B\u001A\0").TrimStart('\'');
        return (cell is ['=', '"', .., '"'] ? cell[2..^1] : cell is ['"', .., '"'] ? cell[1..^1] : cell).Trim();
    }
}
