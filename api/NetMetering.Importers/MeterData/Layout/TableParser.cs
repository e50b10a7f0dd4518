using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.MeterData.Vocabulary;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Layout;

/// <summary>
/// One pass over a table, with a method for each rule of this grammar. Each starts on the row that it is to read.
/// <code>
/// table   = sheet*
/// sheet   = (text* section)* text*      where text is titles, headings and notes
/// section = reading+                    under the headings and titles in force
/// </code>
/// </summary>
internal sealed class TableParser(Table table, int file, CellTimes times, MeterImport import)
{
    // Titles also hold a date and a number, but on fewer lines.
    private const int FewestUnreadLines = 3;

    private readonly HeadingFinder _finder = new(import.Options, times);
    private readonly ChannelCollector _found = new();
    private bool _hasRow;
    private int _datedLines;

    /// <summary>What this pass found beside its channels. A pass in the wrong order of dates is thrown away with it.</summary>
    public Findings Findings { get; } = new();

    public List<ChannelRows> ReadTable()
    {
        for (_hasRow = table.Read(); _hasRow;)
        {
            ReadSheet(table.Sheet);
        }

        return _found.Channels.Exists(channel => channel.Values > 0 || channel.Channel.Fault is not null)
            ? _found.Channels
            : throw _finder.NothingFound();
    }

    private void ReadSheet(int sheet)
    {
        var context = new Context(null, new Titles().WithSectionName(new Words(table.SheetName)));
        Section? section = null;
        _datedLines = 0;
        while (ReadText(sheet, ref context, section) is { } next)
        {
            if (next != section)
            {
                _found.Add(section?.Close() ?? []);
            }

            section = next;
            ReadSection(sheet, section, context.Titles.Day);
            context = context with { Titles = context.Titles with { Section = Label.None } };
        }

        _found.Add(section?.Close() ?? []);
        if (section is null && _datedLines >= FewestUnreadLines)
        {
            Findings.Warn(
                MeterWarningCodes.LeftOut,
                $"Sheet {sheet + 1} has rows of dates and numbers, but no heading calls them energy. It was left out.");
        }
    }

    /// <summary>Reads lines down to the next reading, and returns its section. Null at the end of the sheet.</summary>
    private Section? ReadText(int sheet, ref Context context, Section? before)
    {
        for (string[] above = []; _hasRow && table.Sheet == sheet; _hasRow = table.Read())
        {
            if (SectionOfRow(context, before) is { } section)
            {
                return section;
            }

            string[] line = table.Cells();
            if (context.Headings is null && _finder.ImpliedBy(line, above, table.Numbers) is { } implied
                && SectionOfRow(context with { Headings = implied }, null) is { } headless)
            {
                context = context with { Headings = implied };
                return headless;
            }

            if (_finder.In(line, above, table.Numbers) is { } headings)
            {
                (context, before) = (context with { Headings = headings }, null);
            }
            else
            {
                CheckNote(context.Headings, before);
                _datedLines += _datedLines < FewestUnreadLines && HasDateAndNumber(line) ? 1 : 0;
                context = context with { Titles = context.Titles.With(line, times) };
            }

            above = _finder.HasSeenTooMuchText ? throw TooMuchText(before) : line;
        }

        return null;
    }

    private void ReadSection(int sheet, Section section, int? titledDay)
    {
        while (_hasRow && table.Sheet == sheet && section.TryRead(titledDay))
        {
            _hasRow = table.Read();
        }
    }

    /// <summary>Readings after a mere note go on in the section before it. Null if the row is no reading.</summary>
    private Section? SectionOfRow(Context context, Section? before)
    {
        bool goesOn = before is not null && before.GoesOnUnder(context.Titles);
        Section? section = goesOn ? before
            : context.Headings is { } headings ? Section.Open(table, file, headings, context.Titles, times, import)
            : null;
        return section?.IsReading(context.Titles.Day) == true ? section : null;
    }

    /// <summary>A line without a time may be a note or a total, but a reading with a broken date must not pass as one.</summary>
    private void CheckNote(Headings? headings, Section? section)
    {
        ValueColumn[] filled = [.. (headings?.Values ?? []).Where(column =>
            column is { IsApart: false, Label.OtherQuantity: null } && table.Numbers.TryRead(table[column.Index], out _))];
        if (filled is [] || table.Cells().Any(cell => ColumnWords.IsSummary(new Words(cell))))
        {
            return;
        }

        int timeColumn = section?.TimeColumn ?? headings!.Times[0];
        if (table[timeColumn] is [>= '0' and <= '9', ..])
        {
            throw table.Unreadable(timeColumn, "the row's date or time cannot be read. Write it like 2026-03-01 14:00.");
        }

        if (headings!.HasDateColumns)
        {
            return;
        }

        Findings.Warn(MeterWarningCodes.LeftOut, $"Line {table.Line} has a number but no date, and was left out.");
        Findings.LostEnergy += section?.EnergyIn(filled[0]) ?? 0;
    }

    private bool HasDateAndNumber(string[] line) => line.Any(cell => table.Numbers.TryRead(cell, out _))
        && line.Any(cell => DateColumns.DateIn(cell, new CellTimes(null)) is not null);

    private RefusalException TooMuchText(Section? section) => _found.Channels.Count == 0 && section is null
        ? _finder.NothingFound()
        : RefusalException.TooLarge("Too many rows are not readings.");

    /// <summary>The headings and titles in force.</summary>
    private sealed record Context(Headings? Headings, Titles Titles);
}
