using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Tabular;

/// <summary>Finds from a first row which columns give a reading's time, and then reads them in every row.</summary>
internal sealed class TimeColumns
{
    private const int None = -1;
    private const int Noon = Stamp.DaySeconds / 2;
    private const int LongestRead = 400 * Stamp.DaySeconds;

    private readonly CellTimes _times;
    private int _date = None, _clock = None, _endDate = None, _endClock = None, _number = None;
    private int _year = None, _month = None, _day = None, _minute = None, _quarter = None, _half = None;
    private bool _isUtc, _hasHours;
    private int? _lastDay;
    private Titles? _titles;

    private TimeColumns(CellTimes times) => _times = times;

    public Labelling Labelling { get; private set; } = new();

    /// <summary>The column that a complaint about a row's time points at.</summary>
    public int Main => new[] { _date, _year, _clock, _number }.First(column => column != None);

    /// <summary>The column whose bare numbers count the day's intervals, and so are no lengths; else -1.</summary>
    public int NumberColumn => _number;

    private bool HasQuarters => _quarter != None && _number != None;

    /// <summary>Null when the table's current row has no date.</summary>
    public static TimeColumns? Find(Header header, Table table, CellTimes times, Titles titles, Warnings warnings)
    {
        var found = new TimeColumns(times);
        List<(int Column, Words Words, Stamp Start, Stamp End)> stamps = [];
        foreach (int column in header.Times)
        {
            Words words = header.Headings[column];
            if (!found.TakePart(column, words, table) && found.TryCell(table, column, out Stamp start, out Stamp end)
                && !words.Has("duration", "length"))
            {
                stamps.Add((column, words, start, end));
            }
        }

        // A date beside a column of times belongs with it. Otherwise the fullest stamp, and the one that is no read date, wins.
        var starts = stamps.FindAll(stamp => !TimeHeadings.IsEnd(stamp.Words));
        var ends = stamps.FindAll(stamp => TimeHeadings.IsEnd(stamp.Words));
        var clock = starts.Find(stamp => stamp.Start.Day is null);
        var date = starts.Where(stamp => stamp.Start.Day is not null)
            .OrderByDescending(stamp => clock.Words is null == stamp.Start.Second is not null)
            .ThenByDescending(stamp => stamp.Start.Offset is not null || TimeHeadings.IsUtc(stamp.Words))
            .ThenByDescending(stamp => stamp.End != default || TimeHeadings.IsStart(stamp.Words))
            .ThenBy(stamp => stamp.Start.IsMonth || TimeHeadings.IsReadDate(stamp.Words)).FirstOrDefault();
        var endClock = ends.Find(stamp => stamp.Start.Day is null);
        var endDate = ends.Where(stamp => stamp.Start.Day is not null)
            .OrderByDescending(
                stamp => date.Words is not null && TimeHeadings.IsUtc(stamp.Words) == TimeHeadings.IsUtc(date.Words))
            .FirstOrDefault();

        bool hasParts = found._year != None && found._month != None;
        bool startHasClock = clock.Words is not null || date.Start.Second is not null;
        bool endHasClock = endClock.Words is not null || endDate.Start.Second is not null;
        bool hasClock = startHasClock || endHasClock || found._number != None;
        bool isTitled = !hasParts && (date.Words ?? endDate.Words) is null && titles.Day is not null && hasClock;
        bool endsOnly = (date.Words is null && !hasParts && !isTitled)
            || (endHasClock && !startHasClock
                && !(endDate.Words is not null && date.Words is { } named && TimeHeadings.IsStart(named)))
            || (date.Start.IsMonth && endDate.Words is not null && !TimeHeadings.IsStart(date.Words!));
        if (endsOnly)
        {
            (date, clock, endDate, endClock) =
                (endDate.Words is null ? date : endDate, endClock.Words is null ? clock : endClock, default, default);
        }

        if (date.Words is null && !hasParts && !isTitled)
        {
            return null;
        }

        if (isTitled)
        {
            found._titles = titles;
            warnings.Add(
                MeterWarningCodes.TimesAssumed, "The rows have times but no dates. Each took the date of a line above it.");
        }

        (found._date, found._clock) = (date.Words is null ? None : date.Column, clock.Words is null ? None : clock.Column);
        (found._endDate, found._endClock) =
            (endDate.Words is null ? None : endDate.Column, endClock.Words is null ? None : endClock.Column);
        found._number = startHasClock && (clock.Words is not null || date.Start.Second != 0) || endHasClock
            ? None
            : found._number;
        Words? marked = found._number != None ? header.Headings[found._number] : clock.Words ?? date.Words;
        found._isUtc = hasClock && (date.Start.Offset ?? clock.Start.Offset) is null
            && TableZone.IsUtc(header, table, clock.Words ?? date.Words, titles, warnings);
        bool hasEnd = endDate.Words is not null || endClock.Words is not null || date.End != default || clock.End != default;
        found.Labelling = new Labelling
        {
            Mark = hasEnd || found.HasQuarters ? TimeMark.Start
                : endsOnly || (marked is not null && TimeHeadings.IsEnd(marked)) ? TimeMark.End
                : marked is not null && TimeHeadings.IsStart(marked) ? TimeMark.Start : null,
            HasClock = hasClock,
            IsNumbered = found._number != None && found._minute == None && found._quarter == None,
            IsMonth = date.Words is null ? found._day == None && !isTitled : date.Start.IsMonth,
            IsReadDate = date.Words is not null && TimeHeadings.IsReadDate(date.Words),
            HasEnd = hasEnd,
        };
        return found;
    }

    /// <summary>Reads the current row's time into a row with no value yet.</summary>
    public bool TryRead(Table table, out Row row)
    {
        row = default;
        Stamp start = default, end = default;
        _lastDay = _titles?.Day ?? _lastDay;
        if (_date != None
            ? !table[_date].IsEmpty && !TryCell(table, _date, out start, out end)
            : _titles is null && !TryParts(table, out start))
        {
            return false;
        }

        if (_clock != None)
        {
            if (!TryCell(table, _clock, out Stamp clock, out Stamp until) || clock.Second is null)
            {
                return false;
            }

            clock = _half == None
                ? clock
                : clock with { Second = (clock.Second % Noon) + (table[_half] is ['p' or 'P', ..] ? Noon : 0) };
            (start, end) = (start with { Second = clock.Second, Offset = clock.Offset ?? start.Offset }, until);
        }
        else if (_number != None)
        {
            if (Whole(table, _number, 2400) is not { } number
                || (_minute == None ? 0 : Whole(table, _minute, 60)) is not { } minute)
            {
                return false;
            }

            // Markets count the hours from 1, and the quarters of each from 1 to 4.
            int? second = HasQuarters ? ((number - 1) * 3600) + ((Whole(table, _quarter, 4) - 1) * 900)
                : _minute == None ? number
                : (Math.Min(number, 25) * 3600) + (minute * 60);
            if (second is not (>= 0 and <= 26 * 3600))
            {
                return false;
            }

            start = start with { Second = second };
        }

        // Some tables write the date on the day's first row only.
        if ((start.Day ?? (start.Second is null ? null : _lastDay)) is not { } day || !TryEnd(table, ref end))
        {
            return false;
        }

        _lastDay = day;
        int offset = start.Offset ?? (_isUtc && start.Second is not null ? 0 : Row.NoOffset);
        long seconds = (start with { Day = day }).SecondsUntil(end);
        row = new Row(day, start.Second ?? 0, offset, (int)Math.Clamp(seconds, -LongestRead, LongestRead), Row.Blank);
        return seconds is >= -Stamp.DaySeconds / 2 and <= LongestRead;
    }

    /// <summary>An hour may be written HE02, and the second pass of the repeated one 2* or 02X.</summary>
    private static int? Whole(Table table, int column, int max) =>
        table.Numbers.TryRead(table[column].TrimStart("HE ").TrimEnd("*xX"), out decimal number)
        && decimal.IsInteger(number) && number >= 0 && number <= max
            ? (int)number
            : null;

    /// <summary>Takes a column that holds one part of a date or time as a bare number.</summary>
    private bool TakePart(int column, Words words, Table table)
    {
        if (words.Has("month") && CellDates.MonthOf(table[column]) > 0)
        {
            _month = column;
            return true;
        }

        if (words.All is ["am", "pm"] or ["ampm"])
        {
            _half = column;
            return true;
        }

        if (Whole(table, column, 2400) is null || words.Has("duration", "length", "days", "minutes"))
        {
            return false;
        }

        bool isHour = words.Has("hour", "hr", "he");
        ref int part = ref words.Has("year") ? ref _year
            : ref words.Has("minute") ? ref _minute
            : ref words.Has("day") && !isHour ? ref _day
            : ref words.Has("interval", "quarter") && !isHour && _hasHours && Whole(table, column, 4) > 0 ? ref _quarter
            : ref _number;
        part = part == None || (isHour && !(_hasHours && TimeHeadings.IsEnd(words))) ? column : part;
        _hasHours |= isHour;
        return true;
    }

    private bool TryParts(Table table, out Stamp stamp)
    {
        int day = _day == None ? 1 : Whole(table, _day, 31) ?? 0;
        stamp = new Stamp { Day = Stamp.DayOf(Whole(table, _year, 9999) ?? 0, CellDates.MonthOf(table[_month]), day) };
        return stamp.Day is not null;
    }

    private bool TryEnd(Table table, ref Stamp end)
    {
        if (_endDate != None && !table[_endDate].IsEmpty && !TryCell(table, _endDate, out end, out _))
        {
            return false;
        }

        Stamp clock = default;
        bool read = _endClock == None || table[_endClock].IsEmpty || TryCell(table, _endClock, out clock, out _);
        end = clock.Second is null ? end : end with { Second = clock.Second, Offset = clock.Offset };
        return read;
    }

    private bool TryCell(Table table, int column, out Stamp start, out Stamp end)
    {
        ReadOnlySpan<char> cell = table[column];
        if (_times.TryRead(cell, out start, out end))
        {
            return true;
        }

        // A spreadsheet that lost its formats shows a time of day as a fraction.
        (start, end) = (default, default);
        if (table.Numbers.TryRead(cell, out decimal number) && cell is not ['0', >= '0' and <= '9', ..])
        {
            start = number is >= 0 and <= 1 && (number is not (0 or 1) || column == _clock || column == _endClock)
                ? new Stamp { Second = (int)decimal.Round(number * 1440) * 60 }
                : CellTimes.OfNumber(number);
        }

        return start != default;
    }
}
