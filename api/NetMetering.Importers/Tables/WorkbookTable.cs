using System.Globalization;
using ExcelDataReader;

namespace NetMetering.Importers.Tables;

/// <summary>The visible sheets of an xlsx or xls workbook, one after another, with each cell as CSV would hold it.</summary>
internal sealed class WorkbookTable : Table
{
    private readonly IExcelDataReader _reader;
    private string?[] _cells = [];
    private long _cellsRead;

    /// <summary>Opens an xls workbook, or an xlsx one that passed <see cref="WorkbookCheck"/>.</summary>
    public WorkbookTable(SavedFile file, TableLimits limits)
        : base(limits)
    {
        Stream stream = file.Open();
        bool isOld = file.Kind == FileKind.OldWorkbook;
        if (isOld && stream.Length > limits.HeldBytes)
        {
            throw RefusalException.TooLarge($"The xls workbook is over {limits.HeldBytes >> 20} MB.");
        }

        _reader = RefusingDamage(
            stream,
            bytes => isOld ? ExcelReaderFactory.CreateBinaryReader(bytes) : ExcelReaderFactory.CreateOpenXmlReader(bytes));
        if (_reader.ResultsCount > limits.Sheets)
        {
            throw RefusalException.TooLarge($"The workbook has over {limits.Sheets} sheets.");
        }
    }

    protected override int Width => _cells.Length;

    /// <summary>The library answers a damaged workbook with whichever exception its code runs into.</summary>
    public static TResult RefusingDamage<TSource, TResult>(TSource source, Func<TSource, TResult> read)
    {
        try
        {
            return read(source);
        }
        catch (Exception damage) when (damage is not (RefusalException or OutOfMemoryException or OperationCanceledException))
        {
            throw new RefusalException(
                FileCodes.MalformedFile, "The workbook is damaged or has a password. Save it again, or save it as CSV.");
        }
    }

    public override bool ShowsPercent(int column) =>
        _reader.GetValue(column) is double && _reader.GetNumberFormatString(column) is [.., '0' or '#', '%'];

    public override void Dispose() => _reader.Dispose();

    protected override bool Next() => RefusingDamage(this, static table => table.NextVisibleRow());

    protected override ReadOnlySpan<char> Cell(int column) => _cells[column];

    private bool NextVisibleRow()
    {
        while (_reader.FieldCount == 0 || _reader.VisibleState is "hidden" or "veryhidden" || !NextRowOfSheet())
        {
            if (!_reader.NextResult())
            {
                return false;
            }

            (Sheet, Line) = (Sheet + 1, 0);
        }

        return true;
    }

    private bool NextRowOfSheet()
    {
        int width = _reader.FieldCount;
        if (width < 0 || width > Limits.Columns || (_cellsRead += width) > Limits.WorkbookCells)
        {
            throw RefusalException.TooLarge(
                $"The workbook has over {Limits.Columns:N0} columns or {Limits.WorkbookCells:N0} cells.");
        }

        if (!_reader.Read())
        {
            return false;
        }

        (Line, SheetName) = (Line + 1, _reader.Name ?? "");
        Array.Resize(ref _cells, width);
        for (int column = 0; column < width; column++)
        {
            _cells[column] = TextOf(column);
        }

        return true;
    }

    private string? TextOf(int column) => _reader.GetValue(column) switch
    {
        null => null,
        // A format such as 000000 is how a workbook keeps the zeros of an account number.
        double number when double.IsInteger(number) && _reader.GetNumberFormatString(column) is ['0', '0', ..] format
            && !format.AsSpan().ContainsAnyExcept("0-\\") => number.ToString(format, CultureInfo.InvariantCulture),
        // Fifteen digits are what a spreadsheet shows and a person typed; the rest is binary noise.
        double number => number.ToString("G15", CultureInfo.InvariantCulture),
        DateTime time => TextOf(time.AddMilliseconds(500), _reader.GetNumberFormatString(column) ?? ""),
        TimeSpan span => $"{(int)span.Add(TimeSpan.FromSeconds(30)).TotalHours}:{span.Add(TimeSpan.FromSeconds(30)).Minutes:00}",
        var other => Convert.ToString(other, CultureInfo.InvariantCulture),
    };

    private static string TextOf(DateTime time, string format)
    {
        bool showsTime = format.AsSpan().ContainsAny("hH") || time.TimeOfDay.TotalSeconds >= 1;
        string pattern = time.Year <= 1900 ? "HH:mm:ss" : showsTime ? "yyyy-MM-dd HH:mm:ss" : "yyyy-MM-dd";
        return time.ToString(pattern, CultureInfo.InvariantCulture);
    }
}
