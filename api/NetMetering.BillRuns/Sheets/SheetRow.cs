using System.Globalization;
using NetMetering.Engine.Validation;
using NetMetering.Importers.Tables;

namespace NetMetering.BillRuns.Sheets;

/// <summary>
/// The current row of a sheet, read by column. A cell that cannot be read gives null and a refusal, so that one pass finds
/// every fault.
/// </summary>
internal sealed class SheetRow(Table table, CellTimes times, HashSet<(int Sheet, int Row, int Column)> failedFormulas)
{
    // Names repeat on every row of a long file, so each is held once.
    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> _texts =
        new HashSet<string>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    public Headings Headings { get; set; } = null!;

    public Source Source { get; set; } = null!;

    public List<Refusal> Refusals { get; } = [];

    public Place Place => new(Source, table.Line);

    public string Account => Verbatim(Column.Account) ?? "";

    /// <summary>The first date whose day and month could be either way round, and where it stands.</summary>
    public string? FirstAmbiguousDate { get; private set; }

    public int UnreadableDates { get; private set; }

    public bool HasColumn(Column column) => Headings.IndexOf(column) >= 0;

    public bool Has(Column column) => !Cell(column).IsEmpty;

    /// <summary>Text in which words such as "None" are not blanks: a name or an address.</summary>
    public string? Verbatim(Column column) => Held(table[Headings.IndexOf(column)]);

    public string? Text(Column column) => Held(Cell(column));

    public decimal? Number(Column column) => Number(column, Cell(column));

    /// <summary>Reads a part of the column's cell.</summary>
    public decimal? Number(Column column, ReadOnlySpan<char> text) =>
        text.IsEmpty ? null
        : table.Numbers.TryRead(text, out decimal number) && !table.Numbers.IsInDoubt(text) ? number
        : Unreadable<decimal>(column, CellNumbers.Cause(text).Replace(" or leave it empty", ""));

    public int? WholeNumber(Column column) => Number(column) is not { } number ? null
        : decimal.IsInteger(number) && Math.Abs(number) <= int.MaxValue ? (int)number
        : Unreadable<int>(column, "write a whole number.");

    public decimal? Percent(Column column)
    {
        ReadOnlySpan<char> cell = Cell(column);
        decimal? percent = Number(column, cell.Contains('%') && cell.Length > 1 ? cell.ToString().Replace("%", "").Trim() : cell);
        return percent is > -Limits.Price and < Limits.Price && table.ShowsPercent(Headings.IndexOf(column))
            ? percent * 100
            : percent;
    }

    public DateOnly? Date(Column column) => Date(column, Cell(column));

    /// <summary>Reads a part of the column's cell.</summary>
    public DateOnly? Date(Column column, ReadOnlySpan<char> text)
    {
        if (text.IsEmpty)
        {
            return null;
        }

        DateOnly? date = text.ContainsAnyExceptInRange('0', '9') ? WrittenDate(text) : DateOfDigits(text);
        if (times.Dates.SawAmbiguous)
        {
            FirstAmbiguousDate ??= $"{Place}: {column.Name} is {Hints.Quote(text.ToString())}";
        }

        UnreadableDates += date is null ? 1 : 0;
        return date is null
            ? Unreadable<DateOnly>(column, "this is not a date, or not in the order of the others. Write it like 2026-03-31.")
            : date < Limits.FirstDate || date > Limits.LastDate
                ? Unreadable<DateOnly>(column, $"give a year from {Limits.FirstDate.Year} to {Limits.LastDate.Year}.")
                : date;
    }

    /// <summary>A last day, where billing systems write the year 9999 for "until further notice".</summary>
    public DateOnly? OpenEndedDate(Column column) => Cell(column) is { Length: >= 8 } cell && cell.IndexOf("9999") >= 0
        ? null
        : Date(column);

    public bool? Flag(Column column) => Text(column)?.ToLowerInvariant() switch
    {
        null => null,
        "true" or "t" or "yes" or "y" or "1" or "x" => true,
        "false" or "f" or "no" or "n" or "0" => false,
        _ => Unreadable<bool>(column, "write yes or no, or leave it empty."),
    };

    public T? Choice<T>(Column column)
        where T : struct, Enum => Text(column) is not { } text ? null
        : Choices<T>.ByKey.TryGetValue(Column.KeyOf(text), out T choice) ? choice
        : Unreadable<T>(column, $"write one of {string.Join(", ", Enum.GetValues<T>().Select(value => value.WireName()))}.");

    /// <summary>The items of a cell that lists several, parted by semicolons, bars or commas.</summary>
    public string[]? List(Column column, bool partedBySpaces = false)
    {
        bool hasDecimalCommas = table.Numbers.TryRead("0,5", out _) && Cell(column).ContainsAnyInRange('0', '9');
        string separators = $";|\n{(hasDecimalCommas ? "" : ",")}{(partedBySpaces ? " " : "")}";
        return Text(column)
            ?.Split(separators.ToCharArray(), StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
    }

    /// <summary>Refuses the row if the cell is empty.</summary>
    public void Require(Column column)
    {
        if (!Has(column))
        {
            Refuse(FaultCodes.Required, $"{column.Name} is empty. Fill it in.");
        }
    }

    public void Refuse(string code, string cause) => Refusals.Add(new Refusal(Account, Place, code, cause));

    public T? Unreadable<T>(Column column, string cause)
        where T : struct
    {
        Refuse(RunCodes.UnreadableValue, $"{column.Name} is {Hints.Quote(Cell(column).ToString())}: {cause}");
        return null;
    }

    /// <summary>20260331, or a spreadsheet's count of days. Other runs of digits have no sure order.</summary>
    private static DateOnly? DateOfDigits(ReadOnlySpan<char> digits) =>
        digits.Length == 5 && CellTimes.OfNumber(int.Parse(digits, CultureInfo.InvariantCulture)).Day is { } day
            ? Stamp.DateOf(day)
            : digits is ['1', '9', ..] or ['2', '0' or '1', ..] && DateOnly.TryParseExact(digits, "yyyyMMdd", out DateOnly date)
                ? date
                : null;

    /// <summary>
    /// "#N/A" and "missing" are not blanks: they stand where a value belongs, so it must not be taken for zero.
    /// </summary>
    private static bool MeansNothing(ReadOnlySpan<char> cell) => cell.Length <= 5 && cell is [not (>= '0' and <= '9'), ..]
        && (cell.Trim("-–—$ ").IsEmpty || cell.ToString().ToLowerInvariant() is "null" or "none" or "n/a" or "na");

    private DateOnly? WrittenDate(ReadOnlySpan<char> text) =>
        times.TryRead(text, out Stamp stamp, out Stamp end) && end == default && stamp is { Day: { } day, IsMonth: false }
            ? Stamp.DateOf(day)
            : null;

    private ReadOnlySpan<char> Cell(Column column)
    {
        int index = Headings.IndexOf(column);
        return failedFormulas.Count > 0 && failedFormulas.Contains((table.Sheet, table.Line, index)) ? FailedFormulas.Text
            : table[index] is var cell && MeansNothing(cell) ? []
            : cell;
    }

    private string? Held(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty)
        {
            return null;
        }

        if (!_texts.TryGetValue(text, out string? held))
        {
            _texts.Set.Add(held = text.ToString());
        }

        return held;
    }

    private static class Choices<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<string, T> ByKey =
            Enum.GetValues<T>().ToDictionary(value => Column.KeyOf(value.ToString()));
    }
}
