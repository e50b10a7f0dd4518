namespace NetMetering.Importers.Tables;

/// <summary>Reads cells that hold a date, a time of day, both, or a range of them.</summary>
internal sealed class CellTimes(DateOrder? order)
{
    private const int Hour = 3_600;

    // The days from a spreadsheet's day zero to 1 January 1970.
    private const int SerialEpoch = 25_569;

    private static readonly (string Name, int Hours)[] Zones =
    [
        ("Z", 0), ("UTC", 0), ("GMT", 0), ("EDT", -4), ("EST", -5), ("CDT", -5), ("CST", -6), ("MDT", -6), ("MST", -7),
        ("PDT", -7), ("PST", -8), ("AKDT", -8), ("AKST", -9), ("HST", -10),
    ];

    // Whether 06:00-07:00 after a date is a range or an offset. The first such cell decides for the file.
    private bool? _dashIsRange;

    public CellDates Dates { get; } = new(order);

    /// <summary>A date or time as a bare number: Unix seconds or milliseconds, or a spreadsheet's days.</summary>
    public static Stamp OfNumber(decimal number)
    {
        // The ranges are those of 1973 to 2191 in Unix time, and of 1982 to 2119 in a spreadsheet.
        (decimal seconds, int? offset) = number switch
        {
            >= 1e11m and < 7e12m => (number / 1000, 0),
            >= 1e8m and < 7e9m => (number, 0),
            >= 30_000 and < 80_000 => ((number - SerialEpoch) * Stamp.DaySeconds, (int?)null),
            _ => (-1, null),
        };
        (long day, long second) = Math.DivRem((long)decimal.Round(seconds), Stamp.DaySeconds);
        return seconds < 0
            ? default
            : new Stamp { Day = (int)day, Second = offset is null && second == 0 ? null : (int)second, Offset = offset };
    }

    /// <summary>Reads a whole cell. <paramref name="end"/> is empty unless the cell is a range.</summary>
    public bool TryRead(ReadOnlySpan<char> cell, out Stamp start, out Stamp end)
    {
        var text = new Cursor(cell);
        start = Take(ref text);
        end = default;
        text.Skip();
        if (!text.Rest.IsEmpty && start.Second is not null && IsRemark(text.Rest))
        {
            return true;
        }

        if (!text.Rest.IsEmpty && start != default && (text.Skip("-–—/") || text.TakeAny("to", "through")))
        {
            text.Skip();
            end = Take(ref text);
            return end != default && text.Rest.IsEmpty;
        }

        return start != default && text.Rest.IsEmpty;
    }

    /// <summary>Takes a time of day such as 0:15, 24:00:00.000, 1 PM or 12:15:am, in seconds.</summary>
    public static int? TakeClock(ref Cursor text)
    {
        Cursor rest = text;
        (int minute, int second) = (0, 0);
        if (rest.TakeDigits(out int hour) is not (1 or 2))
        {
            return text.Take("noon") ? 12 * Hour : text.Take("midnight") ? 0 : null;
        }

        bool hasMinutes = rest.Take(':');
        if (hasMinutes && rest.TakeDigits(out minute) is not (1 or 2))
        {
            return null;
        }

        bool hasSeconds = rest.Rest is [':', >= '0' and <= '9', ..];
        if (hasSeconds && rest.Take(':') && rest.TakeDigits(out second) > 2)
        {
            return null;
        }

        if (hasMinutes && rest.Take('.'))
        {
            rest.TakeDigits(out _);
        }

        Cursor suffix = rest;
        suffix.Skip(":");
        bool morning = suffix.Next is 'a' or 'A' && suffix.TakeAny("am", "a.m.", "a");
        bool evening = suffix.Next is 'p' or 'P' && suffix.TakeAny("pm", "p.m.", "p");

        // The day on which clocks go back has 25 hours.
        bool isHour = morning || evening ? hour <= 12 : hasMinutes && hour <= 25;
        if (!isHour || minute > 59 || second > 59)
        {
            return null;
        }

        text = morning || evening ? suffix : rest;
        return ((morning ? hour % 12 : evening ? (hour % 12) + 12 : hour) * Hour) + (minute * 60) + second;
    }

    /// <summary>Takes a zone's abbreviation, as seconds ahead of UTC.</summary>
    private static int? TakeZone(ref Cursor text)
    {
        for (int index = 0; char.IsAsciiLetterUpper(text.Next) && index < Zones.Length; index++)
        {
            if (text.Take(Zones[index].Name))
            {
                return Zones[index].Hours * Hour;
            }
        }

        return null;
    }

    /// <summary>What may follow a time and add nothing: the local zone's name, or a mark on the repeated hour.</summary>
    private static bool IsRemark(ReadOnlySpan<char> rest) => rest.Trim("()[] ") is var text
        && (text is "*" or "DST" or "ET" or "CT" or "MT" or "PT" || text.EndsWith("Daylight Time")
            || text.EndsWith("Standard Time")
            || (text.StartsWith("America/") && !text.ContainsAnyInRange('0', '9')));

    private static int? TakeSignedOffset(ref Cursor text)
    {
        Cursor rest = text;
        int sign = rest.Take('+') ? 1 : rest.Take('-') ? -1 : 0;
        int digits = rest.TakeDigits(out int hours);
        int minutes = digits == 4 ? hours % 100 : 0;
        hours = digits == 4 ? hours / 100 : hours;
        if (sign == 0 || digits is not (1 or 2 or 4) || (rest.Take(':') && rest.TakeDigits(out minutes) != 2)
            || hours > 14 || minutes > 59 || rest.Next is ':' or '/' or '-' or '.')
        {
            return null;
        }

        text = rest;
        return sign * ((hours * Hour) + (minutes * 60));
    }

    private Stamp Take(ref Cursor text)
    {
        Stamp date = Dates.Take(ref text);
        Cursor rest = text;
        if (date.Day is not null)
        {
            rest.Skip(",T_@-");
            if (rest.Next == 'a' && rest.Take("at"))
            {
                rest.Skip();
            }
        }

        bool isIso = text.Next == 'T';
        int before = rest.Rest.Length;
        if (date.Second is { } packed)
        {
            return date with { Offset = TakeOffset(ref text, date, packed, mayBeRange: false) };
        }

        if (TakeClock(ref rest) is not { } second)
        {
            return date;
        }

        text = rest;
        if (date.Day is null && rest.Skip(",") && Dates.Take(ref rest) is { Day: not null, IsMonth: false } after)
        {
            text = rest;
            return after with { Second = second };
        }

        bool mayBeRange = !isIso && before - text.Rest.Length <= "00:00".Length;
        return date with { Second = second, Offset = text.Rest.IsEmpty ? null : TakeOffset(ref text, date, second, mayBeRange) };
    }

    private int? TakeOffset(ref Cursor text, Stamp date, int second, bool mayBeRange)
    {
        Cursor rest = text;
        bool spaced = rest.Skip("(");
        int? named = TakeZone(ref rest);
        if (named is null && rest.Next == '-' && !spaced && (date.Day is null || mayBeRange))
        {
            Cursor range = rest;
            range.Take('-');
            int? length = TakeClock(ref range) - second;
            if (date.Day is null || (_dashIsRange ??= length is null or (> 0 and <= Hour) or <= -23 * Hour))
            {
                return null;
            }
        }

        int? offset = (named is null or 0 ? TakeSignedOffset(ref rest) : null) ?? named;
        if (offset is not null)
        {
            rest.Skip(")");
            TakeZone(ref rest);
            text = rest;
        }

        return offset;
    }
}
