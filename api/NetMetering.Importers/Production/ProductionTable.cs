using NetMetering.Importers.Tables;

namespace NetMetering.Importers.Production;

/// <summary>Finds a table's column of output, under PVWatts' headings, under someone's own, or under none.</summary>
internal sealed class ProductionTable
{
    private const int MaxTextRows = 2_000;
    private const int MaxValues = 366 * 24 * 60;

    private readonly Table _table;
    private readonly CellTimes _times = new(null);
    private Words[] _headings = [];
    private (int Month, int Day) _dateColumns = (-1, -1);
    private int _column = -1;
    private int _width;

    public ProductionTable(Table table)
    {
        _table = table;
        int textRows = 0;
        while (table.Read() && (_column < 0 || table.Sheet == Sheet))
        {
            if (!TryTake() && ++textRows > MaxTextRows)
            {
                throw new RefusalException(
                    FileCodes.UnrecognisedFile, $"Too many rows hold no output. {ProductionReader.Wanted}");
            }
        }
    }

    /// <summary>Each value in the file's order, with its month and day as MMDD, or 0 where the row gives none.</summary>
    public List<(decimal Value, int Date)> Rows { get; } = [];

    public decimal? CapacityKw { get; private set; }

    public Words? Heading => _headings.ElementAtOrDefault(_column);

    private int Sheet { get; set; }

    /// <summary>How surely a heading is the AC output. Zero: not at all.</summary>
    private static int Rank(Words words) =>
        words.Has("irradiance", "radiation", "m 2", "temperature", "speed", "size", "cumulative", "$", "%", "cost") ? 0
        : words.Has("ac") ? 6
        : words.Has("dc") ? 2
        : words.Has("load", "consumption", "consumed", "usage", "import", "imported", "export", "exported") ? 1
        : words.Has("production", "produced", "generation", "generated", "gen", "output", "solar", "pv", "yield") ? 5
        : words.Unit is not null ? 4
        : words.Has("energy", "power", "value") ? 3
        : 0;

    private bool TryTake()
    {
        if (_column < 0 && !TryStart())
        {
            NoteText();
            return false;
        }

        bool isNumber = _table.Numbers.TryRead(_table[_column], out decimal value);
        if (_table[0] is not [>= '0' and <= '9', ..] && IsSummaryOrNote(isNumber))
        {
            return false;
        }

        if (!isNumber || _table.Count > _width)
        {
            throw _table.Unreadable(_column, isNumber ? "the row has more values than the first. Quote a number with a comma."
                : CellNumbers.IsBlank(_table[_column]) ? "the value is missing. Write 0 for an hour with no output."
                : CellNumbers.Cause(_table[_column]).Replace(" or leave it empty", ""));
        }

        Rows.Add(Rows.Count < MaxValues
            ? (value, DateOfRow())
            : throw RefusalException.TooLarge("The file is over a year of minutes."));
        return true;
    }

    private bool IsSummaryOrNote(bool hasNumber) => hasNumber
        ? _column > 0 && _table[0] is [>= 'A', ..]
            && new Words(_table[0].ToString()).Has("total", "totals", "sum", "average", "annual")
        : _table[0] is [>= 'A' or '#' or '*', ..] && !CellNumbers.IsBlank(_table[0]);

    /// <summary>Chooses the column, if the current row is the first of the values.</summary>
    private bool TryStart()
    {
        int[] ranks = _headings.Length >= _table.Count ? Array.ConvertAll(_headings, Rank) : [];
        int best = ranks.DefaultIfEmpty().Max();
        bool isLabelled = _table.Count == 2
            && (_table.Numbers.TryRead(_table[0], out _) || _times.TryRead(_table[0], out _, out _));
        int column = best > 0 ? Array.IndexOf(ranks, best) : _table.Count == 1 ? 0 : isLabelled ? 1 : -1;
        if (column < 0 || !_table.Numbers.TryRead(_table[column], out _))
        {
            return false;
        }

        if (ranks.Count(rank => rank == best) > 1 && best > 0)
        {
            throw new RefusalException(
                FileCodes.UnrecognisedFile, "Several columns could be the output. Keep one, or head it AC output (kWh).");
        }

        (_column, _width, Sheet) = (column, Math.Max(_table.Count, _headings.Length), _table.Sheet);
        _headings = _headings.Length >= _table.Count ? _headings : [];
        _dateColumns = (
            Array.FindIndex(_headings, words => words.All is ["month"]),
                Array.FindIndex(_headings, words => words.All is ["day"]));
        return true;
    }

    private void NoteText()
    {
        string[] cells = _table.Cells();
        if (cells is [var name, var value] && new Words(name) is { Unit: ReadingUnit.Kw } words
            && words.Has("system size", "capacity")
            && _table.Numbers.TryRead(value, out decimal kw) && kw > 0)
        {
            CapacityKw = kw;
        }

        bool holdsNumber = cells.Any(cell => _table.Numbers.TryRead(cell, out _));
        bool areUnits = cells.Length <= _headings.Length && cells.Any(cell => new Words(cell).Unit is not null)
            && cells.All(cell => cell.Length <= "(kWh/m2)".Length) && _headings.Any(words => Rank(words) > 0);
        _headings = holdsNumber || cells.Length > 100 ? []
            : areUnits ? [.. _headings.Select(
                (words, column) => new Words($"{string.Join(' ', words.All)} {cells.ElementAtOrDefault(column)}"))]
            : Array.ConvertAll(cells, cell => new Words(cell));
    }

    private int DateOfRow()
    {
        if (_dateColumns is ( >= 0 and var month, >= 0 and var day))
        {
            return (CellDates.MonthOf(_table[month]) * 100) + (int.TryParse(_table[day], out int number) ? number % 100 : 0);
        }

        return _column > 0 && _times.TryRead(_table[0], out Stamp stamp, out _) && stamp.Day is { } days
            ? (Stamp.DateOf(days).Month * 100) + Stamp.DateOf(days).Day
            : 0;
    }
}
