using NetMetering.Serialization.Output;

namespace NetMetering.BillRuns.Tables;

internal enum CellKind
{
    Text,

    /// <summary>Sentences, which a workbook wraps.</summary>
    Prose,
    Date,
    Money,
    Number,
}

/// <summary>A column of a table that a run writes. Its width is in characters, for the workbook.</summary>
internal sealed record OutputColumn(string Name, CellKind Kind, int Width);

/// <summary>A table that a run writes as a CSV file and as a sheet of the workbook.</summary>
internal abstract class OutputTable(string file, string sheet)
{
    public string File => file;

    public string Sheet => sheet;

    public List<OutputColumn> Columns { get; } = [];

    /// <summary>Starts with a byte order mark, without which Excel guesses another encoding.</summary>
    public string Headings => $"\uFEFF{string.Join(',', Columns.Select(column => column.Name))}\r\n";
}

/// <summary>A table with a row for each <typeparamref name="T"/>.</summary>
internal sealed class OutputTable<T>(string file, string sheet) : OutputTable(file, sheet)
{
    private const int NumberWidth = 14;
    private const int ProseWidth = 100;

    private readonly List<Action<PooledBuffer, T>> _cells = [];

    public OutputTable<T> Text(string name, int width, Func<T, string?> of) =>
        With(new(name, CellKind.Text, width), (csv, row) => CsvText.Text(csv, of(row)));

    public OutputTable<T> Prose(string name, Func<T, string?> of) =>
        With(new(name, CellKind.Prose, ProseWidth), (csv, row) => CsvText.Text(csv, of(row)));

    public OutputTable<T> Date(string name, Func<T, DateOnly?> of) =>
        With(new(name, CellKind.Date, NumberWidth), (csv, row) => CsvText.Date(csv, of(row)));

    public OutputTable<T> Money(string name, Func<T, decimal?> of) =>
        With(new(name, CellKind.Money, NumberWidth + 2), (csv, row) => CsvText.Money(csv, of(row)));

    public OutputTable<T> Number(string name, Func<T, decimal?> of) =>
        With(new(name, CellKind.Number, NumberWidth), (csv, row) => CsvText.Number(csv, of(row)));

    public void Write(PooledBuffer csv, T row)
    {
        foreach (Action<PooledBuffer, T> write in _cells)
        {
            write(csv, row);
        }

        CsvText.EndRow(csv);
    }

    private OutputTable<T> With(OutputColumn column, Action<PooledBuffer, T> write)
    {
        Columns.Add(column);
        _cells.Add(write);
        return this;
    }
}
