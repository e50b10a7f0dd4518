using System.Drawing;
using System.Globalization;
using NetMetering.Engine.Validation;
using nietras.SeparatedValues;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace NetMetering.BillRuns.Tables;

/// <summary>One figure of a run's summary. Its value is text, a count, or dollars as a decimal.</summary>
internal sealed record Figure(string Label, object Value);

/// <summary>
/// Copies a run's CSV files into one workbook, a row at a time. So the two cannot differ, and no sheet is held.
/// </summary>
internal sealed class Workbook
{
    public const string Name = "bill-run.xlsx";

    /// <summary>Excel's limit, less the headings.</summary>
    public const int RowsInSheet = 1_048_575;

    private const int LongestCell = 32_000;

    // Room for the filter's button beside a heading.
    private const int ButtonWidth = 6;

    private readonly Spreadsheet _book;
    private readonly CancellationToken _cancellation;
    private readonly Dictionary<CellKind, StyleId> _styles;
    private readonly Dictionary<CellKind, StyleId> _headings;

    private Workbook(Spreadsheet book, CancellationToken cancellation)
    {
        (_book, _cancellation) = (book, cancellation);
        _styles = Enum.GetValues<CellKind>().ToDictionary(kind => kind, kind => book.AddStyle(StyleOf(kind)));
        _headings = Enum.GetValues<CellKind>().ToDictionary(kind => kind, kind => book.AddStyle(new Style
        {
            Alignment = AlignmentOf(kind),
            Font = { Bold = true, Color = Color.White },
            Fill = { Color = Color.FromArgb(0x1F, 0x4E, 0x5F) },
        }));
    }

    public static async Task WriteAsync(
        Stream output, IEnumerable<Figure> figures, IEnumerable<string> notices,
        IEnumerable<(OutputTable Table, string Csv)> tables, int rowsInSheet, CancellationToken cancellation)
    {
        var options = new SpreadCheetahOptions { DocumentProperties = null, WriteCellReferenceAttributes = true };
        await using Spreadsheet book = await Spreadsheet.CreateNewAsync(output, options, cancellation);
        var workbook = new Workbook(book, cancellation);
        await workbook.AddSummaryAsync(figures, notices);
        foreach ((OutputTable table, string csv) in tables)
        {
            await workbook.AddTableAsync(table, csv, rowsInSheet);
        }

        await book.FinishAsync(cancellation);
    }

    /// <summary>A heading stands over its numbers, and both keep clear of the filter's button.</summary>
    private static Alignment AlignmentOf(CellKind kind) => new()
    {
        Horizontal = kind is CellKind.Money or CellKind.Number ? HorizontalAlignment.Right : HorizontalAlignment.Left,
        Indent = kind is CellKind.Money or CellKind.Number ? 2 : 0,
        Vertical = VerticalAlignment.Top,
        WrapText = kind == CellKind.Prose,
    };

    private static Style StyleOf(CellKind kind) => new()
    {
        Alignment = AlignmentOf(kind),
        Format = kind switch
        {
            // A cell formatted as text stays text when it is edited, zeros and all.
            CellKind.Text => NumberFormat.Standard(StandardNumberFormat.Text),
            CellKind.Date => NumberFormat.Custom("yyyy-mm-dd"),
            CellKind.Money => NumberFormat.Custom("#,##0.00"),
            _ => null,
        },
    };

    private async Task AddSummaryAsync(IEnumerable<Figure> figures, IEnumerable<string> notices)
    {
        var options = new WorksheetOptions { ShowGridlines = false };
        (options.Column(1).Width, options.Column(2).Width) = (36, 90);
        await _book.StartWorksheetAsync("Summary", options, _cancellation);
        await _book.AddHeaderRowAsync((string[])["Bill run", ""], _headings[CellKind.Text], _cancellation);
        StyleId Left(string format) => _book.AddStyle(
            new Style { Format = NumberFormat.Custom(format), Alignment = AlignmentOf(CellKind.Text) });
        foreach (Figure figure in figures.Concat(notices.Select(notice => new Figure("Notice", notice))))
        {
            Cell value = figure.Value switch
            {
                decimal dollars => new Cell(dollars, Left("\"$\"#,##0.00")),
                int count => new Cell(count, Left("#,##0")),
                var text => CellOf(CellKind.Prose, (string)text),
            };
            await _book.AddRowAsync((Cell[])[CellOf(CellKind.Text, figure.Label), value], _cancellation);
        }
    }

    private async Task AddTableAsync(OutputTable table, string csv, int rowsInSheet)
    {
        using SepReader reader = new Sep(',').Reader(options => options with { Unescape = true }).FromFile(csv);
        var cells = new Cell[table.Columns.Count];
        await StartSheetAsync(table, table.Sheet);
        for (int rows = 0; reader.MoveNext(); rows++)
        {
            _cancellation.ThrowIfCancellationRequested();
            if (rows > 0 && rows % rowsInSheet == 0)
            {
                await StartSheetAsync(table, $"{table.Sheet} {(rows / rowsInSheet) + 1}");
            }

            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = CellOf(table.Columns[column].Kind, CsvText.Unguarded(reader.Current[column].Span));
            }

            await _book.AddRowAsync(cells, _cancellation);
        }
    }

    private async Task StartSheetAsync(OutputTable table, string name)
    {
        var options = new WorksheetOptions
        {
            FrozenRows = 1,
            FrozenColumns = 1,
            AutoFilter = new AutoFilterOptions($"A1:{SpreadsheetUtility.GetColumnName(table.Columns.Count)}1"),
        };
        foreach ((int index, OutputColumn column) in table.Columns.Index())
        {
            options.Column(index + 1).Width = Math.Max(column.Width, column.Name.Length + ButtonWidth);
        }

        await _book.StartWorksheetAsync(name, options, _cancellation);
        await _book.AddRowAsync(table.Columns.ConvertAll(column => new Cell(column.Name, _headings[column.Kind])), _cancellation);
    }

    private Cell CellOf(CellKind kind, ReadOnlySpan<char> text) => text.IsEmpty ? default : kind switch
    {
        CellKind.Date => new Cell(DateOnly.ParseExact(text, "O").ToDateTime(TimeOnly.MinValue), _styles[kind]),
        CellKind.Money or CellKind.Number => new Cell(double.Parse(text, CultureInfo.InvariantCulture), _styles[kind]),
        _ => new Cell(Hints.Cut(text.ToString(), LongestCell), _styles[kind]),
    };
}
