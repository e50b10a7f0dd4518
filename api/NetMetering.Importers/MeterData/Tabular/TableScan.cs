using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Tabular;

/// <summary>One pass over a table: finds each line of headings, and gathers the rows under it.</summary>
internal sealed class TableScan(MeterImport import, CellTimes times)
{
    // Working out what a row of words means is slow, so a file of nothing else is given up on.
    private const int DistinctTextCells = 100_000;
    private const int TextCells = 1_000_000;

    private readonly NamedColumns _named = new(import.Options);
    private readonly Dictionary<string, Header?> _headers = [];
    private readonly List<Layer> _layers = [];
    private readonly SortedSet<string> _others = [];
    private Titles _titles = new();
    private Block? _block;
    private string[] _above = [];
    private bool _aboveIsHeader;
    private (int All, int Distinct) _textCells;
    private (bool Times, bool Values, bool Both) _saw;

    /// <summary>How many rows this pass holds.</summary>
    public int Held => _layers.Sum(layer => layer.Series.Rows.Count) + (_block?.Held ?? 0);

    public List<RowSeries> Read(Table table)
    {
        for (int sheet = -1; table.Read();)
        {
            if (sheet != table.Sheet)
            {
                EndBlock();
                (sheet, _titles, _above, _aboveIsHeader) = (table.Sheet, new Titles(), [], false);
                _titles.NoteHeading(new Words(table.SheetName));
            }

            if (_block?.TryTake(table, times) == true)
            {
                (_above, _aboveIsHeader) = ([], false);
            }
            else
            {
                TakeText(table);
            }
        }

        EndBlock();
        List<RowSeries> series = [.. _layers.Select(layer => layer.Series).Where(one => one.Rows.Exists(row => !row.IsBlank))];
        import.LeaveOut(series.Count > 0 ? _others : []);
        return series.Count > 0 ? series : throw NothingFound();
    }

    private void TakeText(Table table)
    {
        string[] cells = table.Cells();
        if ((_textCells.All += cells.Length) > TextCells || _textCells.Distinct > DistinctTextCells)
        {
            throw _layers.Count == 0 && _block?.HasRows != true
                ? NothingFound()
                : RefusalException.TooLarge("Too many rows are not readings.");
        }

        if (_named.DateByNumber is { } column)
        {
            // Numbered columns need no headings: the first date starts the table, under whatever line is above it.
            if (_block is null && _named.AreAllIn(cells) && times.TryRead(table[column], out Stamp start, out _)
                && start.Day is not null)
            {
                string[] headings = [.. Enumerable.Range(0, Math.Max(cells.Length, _above.Length))
                    .Select(at => _above.ElementAtOrDefault(at) ?? "")];
                _block = StartBlock(Header.Of(headings, _named));
                _saw.Both = true;
                if (_block.TryTake(table, times))
                {
                    return;
                }
            }
        }
        else if ((TwoLineHeaderOf(cells, table) ?? HeaderOf(cells)) is { } header)
        {
            _block = StartBlock(header);
            (_above, _aboveIsHeader) = (cells, true);
            return;
        }
        else if (_layers.Count == 0 && _block is null && _above.Length == 0 && TryWithoutHeadings(cells, table))
        {
            return;
        }

        _block?.PassOver(table);
        _titles.Note(_above = cells, times);
        _aboveIsHeader = false;
    }

    private Block StartBlock(Header header)
    {
        // Headings with no rows under them are replaced, and hand on what their titles said.
        Meaning titled = _aboveIsHeader && _block is { HasRows: false } ? _block.Titled : _titles.Meaning;
        EndBlock();
        _titles.EndSection();
        return new Block(header, _titles, titled, import);
    }

    /// <summary>Joins headings with a line of units under them, or with a line of directions over them.</summary>
    private Header? TwoLineHeaderOf(string[] cells, Table table)
    {
        static bool Qualifies(string[] line) =>
            line.Length > 1 && line.Skip(1).Count(cell => cell.Length > 0) is > 0 and var count
            && line.Skip(1).Count(cell => cell.Length < 30 && Meaning.Of(new Words(cell)) != default) * 2 >= count;
        bool continues = _aboveIsHeader
            ? _block is { HasRows: false } && cells.Length <= _above.Length && HeaderOf(cells) is null && Qualifies(cells)
            : _above is ["", ..] && _above.Length <= cells.Length && Qualifies(_above);
        if (!continues || cells.Concat(_above).Any(cell => table.Numbers.TryRead(cell, out _)))
        {
            return null;
        }

        // A merged cell stands over every column up to the next.
        (string over, string[] joined) = ("", new string[Math.Max(cells.Length, _above.Length)]);
        for (int column = 0; column < joined.Length; column++)
        {
            over = _above.ElementAtOrDefault(column) is { Length: > 0 } own ? own : over;
            joined[column] = $"{over} {cells.ElementAtOrDefault(column)}".Trim();
        }

        return HeaderOf(joined);
    }

    /// <summary>A table that starts with a date, perhaps a time, and one number can only mean one thing.</summary>
    private bool TryWithoutHeadings(string[] cells, Table table)
    {
        bool IsTime(string cell) => times.TryRead(cell, out _, out _);
        if (cells.Length is not (2 or 3) || !cells[..^1].All(IsTime) || !table.Numbers.TryRead(cells[^1], out _)
            || HeaderOf([.. cells[..^1].Select(_ => "time"), "usage"]) is not { } header)
        {
            return false;
        }

        _block = StartBlock(header);
        return _block.TryTake(table, times);
    }

    private Header? HeaderOf(string[] cells)
    {
        if (cells.Length < 2)
        {
            return null;
        }

        string key = string.Join('\n', cells);
        if (!_headers.TryGetValue(key, out Header? header))
        {
            _textCells.Distinct += cells.Length + (key.Length / 100);
            header = _named.AreAllIn(cells) ? Header.Of(cells, _named) : null;

            // "Start date, 3/1/2026, Total usage, 420" is a summary, not headings.
            bool holdsDate =
                cells.Any(cell => new CellTimes(null).TryRead(cell, out Stamp stamp, out _) && stamp.Day is not null);
            _saw = (_saw.Times || header?.Times.Count > 0, _saw.Values || header?.Values.Count > 0, _saw.Both);
            _headers[key] = header = header is { IsComplete: true } && !holdsDate ? header : null;
            _saw.Both |= header is not null;
        }

        return header;
    }

    /// <summary>
    /// A block continues the first series of its kind that has not reached its times; else it is another channel.
    /// </summary>
    private void EndBlock()
    {
        foreach ((int column, string channel, RowSeries series) in _block?.Series ?? [])
        {
            (long first, long last) = (series.Rows.Min(row => row.At), series.Rows.Max(row => row.At));
            var kind = (column, channel, series.Series.Meter, series.Series.Flow, series.Series.IsPower, series.Labelling);
            int found = _layers.FindIndex(layer => layer.Kind == kind && (layer.Last < first || last < layer.First));
            if (found < 0)
            {
                _layers.Add(new Layer(kind, series, first, last));
                MeterImport.CheckChannels(_layers.Count);
            }
            else
            {
                Layer layer = _layers[found];
                layer.Series.Rows.AddRange(series.Rows);
                _layers[found] = layer with { First = Math.Min(first, layer.First), Last = Math.Max(last, layer.Last) };
            }
        }

        _others.UnionWith(_block?.Others ?? []);
        _block = null;
    }

    private RefusalException NothingFound()
    {
        string found = _saw switch
        {
            { Both: true } => "headings, but no row with a date and a reading under them",
            { Times: true, Values: false } => "a heading for dates, but none for energy, such as kWh, Usage or Import",
            { Times: false, Values: true } => "a heading for energy, but none for dates, such as Date or Start time",
            _ => "no line of headings that names both a date and energy",
        };
        return _others.Count > 0
            ? MeterImport.NoElectricity(_others)
            : _named.Unknown() ?? new RefusalException(
                FileCodes.UnrecognisedFile,
                $"The table has {found}. A date or time and the energy of each reading are needed. Name their columns, by heading "
                + "or number, with dateColumn, timeColumn, and importColumn, exportColumn or netColumn.");
    }

    private sealed record Layer((int, string, string, Flow, bool, Labelling) Kind, RowSeries Series, long First, long Last);
}
