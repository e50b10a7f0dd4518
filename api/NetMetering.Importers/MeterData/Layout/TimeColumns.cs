using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.MeterData.Vocabulary;
using NetMetering.Importers.Tables;
using static NetMetering.Importers.MeterData.Layout.TimeColumns;

namespace NetMetering.Importers.MeterData.Layout;

/// <summary>Which columns give a reading's time, counted from 0. A column that the table lacks is <see cref="None"/>.</summary>
internal sealed record TimeColumns
{
    public const int None = -1;

    /// <summary>A date, perhaps with a time or a range.</summary>
    public int Date { get; init; } = None;

    /// <summary>A time of day, or a range of them.</summary>
    public int Clock { get; init; } = None;

    public int EndDate { get; init; } = None;

    public int EndClock { get; init; } = None;

    public int Year { get; init; } = None;

    public int Month { get; init; } = None;

    public int Day { get; init; } = None;

    /// <summary>A bare number: an hour, an interval of the day, or HHMM.</summary>
    public int Number { get; init; } = None;

    public int Minute { get; init; } = None;

    /// <summary>The quarter of the hour, from 1 to 4.</summary>
    public int Quarter { get; init; } = None;

    /// <summary>AM or PM.</summary>
    public int HalfOfDay { get; init; } = None;

    /// <summary>Whether times without an offset are in UTC.</summary>
    public bool IsUtc { get; init; }

    public TimeStyle Style { get; init; } = new();

    /// <summary>What was assumed in choosing the columns.</summary>
    public IReadOnlyList<Warning> Warnings { get; init; } = [];

    public bool HasDateParts => Year != None && Month != None;

    public bool HasQuarters => Quarter != None && Number != None;

    /// <summary>The column that a complaint about a row's time points at.</summary>
    public int Main => new[] { Date, Year, Clock, Number, 0 }.First(column => column != None);
}

/// <summary>Finds, from the headings and the first row under them, which columns give a reading's time.</summary>
internal static class TimeColumnFinder
{
    private static readonly Warning DateFromTitle =
        new(MeterWarningCodes.TimesAssumed, "The rows have times but no dates. Each took the date of a line above it.");

    private static readonly Warning StandardTimeNamed = new(
        MeterWarningCodes.TimesAssumed,
        "The table names a standard time, but its times were read as the clock in timeZone. If they ignore daylight "
        + "saving time, give a zone that has none, such as Etc/GMT+7 for MST.");

    /// <summary>Null when the table's current row has no date.</summary>
    public static TimeColumns? Find(Headings headings, Table table, CellTimes times, Titles titles)
    {
        (TimeColumns columns, List<Cell> cells) = SortCells(headings, table, times);
        Side start = StartAmong(cells.FindAll(cell => !TimeWords.IsEnd(cell.Heading)));
        Side end = EndAmong(cells.FindAll(cell => TimeWords.IsEnd(cell.Heading)), start);
        bool hasClock = start.HasClock || end.HasClock || columns.Number != None;
        bool rowHasDate = columns.HasDateParts || (start.Date ?? end.Date) is not null;
        bool isTitled = !rowHasDate && !headings.HasDateColumns;
        if ((isTitled && (titles.Day is null || !hasClock)) || (rowHasDate && headings.HasDateColumns))
        {
            return null;
        }

        // A bare number beside a full time is a count of rows.
        bool clockIsStated = start.Clock is not null || start.Date?.Start.Second is > 0 || end.HasClock;
        columns = clockIsStated ? columns with { Number = None } : columns;
        bool hasEndsOnly = HasEndsOnly(start, end, columns);
        if (hasEndsOnly)
        {
            (start, end) = (new Side(end.Date ?? start.Date, end.Clock ?? start.Clock), new Side(null, null));
        }

        Words heading = columns.Number != None
            ? headings.Words[columns.Number]
            : (start.Clock ?? start.Date)?.Heading ?? Words.None;
        bool hasEnd = (end.Date ?? end.Clock) is not null || start.Date?.IsRange == true || start.Clock?.IsRange == true;
        bool needsZone = hasClock && (start.Date?.Start.Offset ?? start.Clock?.Start.Offset) is null;
        (bool isUtc, bool namesStandardTime) = needsZone ? ZoneOf(headings, table, heading, titles) : default;
        return columns with
        {
            Date = start.Date?.Column ?? None,
            Clock = start.Clock?.Column ?? None,
            EndDate = end.Date?.Column ?? None,
            EndClock = end.Clock?.Column ?? None,
            IsUtc = isUtc,
            Warnings =
                [.. new[] { isTitled ? DateFromTitle : null, namesStandardTime ? StandardTimeNamed : null }.OfType<Warning>()],
            Style = new TimeStyle
            {
                Mark = hasEnd || columns.HasQuarters || (!hasEndsOnly && TimeWords.IsStart(heading)) ? TimeMark.Start
                    : hasEndsOnly || TimeWords.IsEnd(heading) ? TimeMark.End
                    : null,
                HasClock = hasClock,
                IsNumbered = columns is { Number: not None, Minute: None, Quarter: None },
                IsMonth = start.Date?.Start.IsMonth
                    ?? (columns.HasDateParts
                        ? columns.Day == None
                        : headings.Values.Exists(value => value.Date?.IsMonth == true)),
                IsReadDate = start.Date is not null && TimeWords.IsReadDate(start.Date.Heading),
                HasEnd = hasEnd,
                HasDateColumns = headings.HasDateColumns,
            },
        };
    }

    /// <summary>Parts the columns that hold one bare part of a date or time from those that hold a date or a time.</summary>
    private static (TimeColumns Parts, List<Cell> Cells) SortCells(Headings headings, Table table, CellTimes times)
    {
        (TimeColumns parts, List<Cell> cells) = (new TimeColumns(), []);
        foreach (int column in headings.Times.Where(column => !headings.Words[column].Has("duration", "length")))
        {
            if (WithPart(parts, column, headings, table) is { } more)
            {
                parts = more;
            }
            else if (RowTimes.TryReadCell(table, column, times, isClock: false, out Stamp start, out Stamp end))
            {
                cells.Add(new Cell(column, headings.Words[column], start, end != default));
            }
        }

        return (parts, cells);
    }

    /// <summary>Null if the column is no such part. Of two columns for one part, the first stands.</summary>
    private static TimeColumns? WithPart(TimeColumns parts, int column, Headings headings, Table table)
    {
        static bool IsHour(Words words) => words.Has("hour", "hr", "he");
        int OrThis(int known) => known == None ? column : known;
        Words heading = headings.Words[column];
        bool hasHours = parts.Number != None && IsHour(headings.Words[parts.Number]);
        return heading switch
        {
            _ when heading.Has("month") && CellDates.MonthOf(table[column]) > 0 => parts with { Month = column },
            _ when TimeWords.IsHalfOfDay(heading) => parts with { HalfOfDay = column },
            _ when RowTimes.WholeIn(table, column, TimeStyle.LatestHhmm) is null || heading.Has("days", "minutes") => null,
            _ when heading.Has("year") => parts with { Year = OrThis(parts.Year) },
            _ when heading.Has("minute") => parts with { Minute = OrThis(parts.Minute) },
            _ when IsHour(heading) => hasHours && TimeWords.IsEnd(heading) ? parts : parts with { Number = column },
            _ when heading.Has("day") => parts with { Day = OrThis(parts.Day) },
            _ when hasHours && heading.Has("interval", "quarter") && RowTimes.WholeIn(table, column, 4) > 0 =>
                parts with { Quarter = OrThis(parts.Quarter) },
            _ => parts with { Number = OrThis(parts.Number) },
        };
    }

    /// <summary>A plain date belongs with a column of times. Otherwise the fullest stamp that is no read date is best.</summary>
    private static Side StartAmong(List<Cell> cells)
    {
        Cell? clock = cells.Find(cell => !cell.HasDate);
        Cell? date = cells.Where(cell => cell.HasDate)
            .OrderByDescending(cell => clock is null ? cell.HasTime : !cell.HasTime)
            .ThenByDescending(cell => cell.Start.Offset is not null || TimeWords.IsUtc(cell.Heading))
            .ThenByDescending(cell => cell.IsRange || TimeWords.IsStart(cell.Heading))
            .ThenBy(cell => cell.Start.IsMonth || TimeWords.IsReadDate(cell.Heading)).FirstOrDefault();
        return new Side(date, clock);
    }

    /// <summary>Of ends in both local time and UTC, the one that goes with the start.</summary>
    private static Side EndAmong(List<Cell> cells, Side start)
    {
        bool startIsUtc = start.Date is not null && TimeWords.IsUtc(start.Date.Heading);
        Cell? date = cells.Where(cell => cell.HasDate).OrderByDescending(cell => TimeWords.IsUtc(cell.Heading) == startIsUtc)
            .FirstOrDefault();
        return new Side(date, cells.Find(cell => !cell.HasDate));
    }

    /// <summary>Whether the only exact time of a row is its end, beside at most a plain date or month.</summary>
    private static bool HasEndsOnly(Side start, Side end, TimeColumns columns)
    {
        bool hasTwoDates = end.Date is not null && start.Date is not null && TimeWords.IsStart(start.Date.Heading);
        bool onlyEndHasDate = end.Date is not null && (start.Date is null ? !columns.HasDateParts : start.Date.Start.IsMonth);
        return !hasTwoDates && (onlyEndHasDate || (end.HasClock && !start.HasClock));
    }

    /// <summary>What a title, a heading or a column says of the zone. Only UTC is trusted.</summary>
    private static (bool IsUtc, bool NamesStandardTime) ZoneOf(Headings headings, Table table, Words heading, Titles titles)
    {
        int column = Array.FindIndex(headings.Words, TimeWords.IsZone);
        Words[] said = [new(table[column].ToString()), heading];
        bool isUtc = (column < 0 && titles.IsUtc) || said.Any(TimeWords.IsUtc);
        return (isUtc, !isUtc && (titles.NamesStandardTime || said.Any(TimeWords.NamesStandardTime)));
    }

    private sealed record Cell(int Column, Words Heading, Stamp Start, bool IsRange)
    {
        public bool HasDate => Start.Day is not null;

        public bool HasTime => Start.Second is not null;
    }

    /// <summary>The cells for a reading's start, or for its end.</summary>
    private sealed record Side(Cell? Date, Cell? Clock)
    {
        public bool HasClock => Clock is not null || Date?.HasTime == true;
    }
}
