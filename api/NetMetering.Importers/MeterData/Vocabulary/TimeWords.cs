using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Vocabulary;

/// <summary>All the vocabulary for columns of dates, times and lengths.</summary>
internal static class TimeWords
{
    /// <summary>Whether a heading is of a reading's date, time or length. Its cells show which.</summary>
    public static bool IsTime(Words words)
    {
        bool isOtherTime = words.Has("revision", "revised", "updated", "update", "modified", "created", "install", "demand")
            || words.Has("due", "paid", "payment", "zone", "timezone", "time of use", "of week", "per day", "to date");
        if (words.All is [] || words.Unit is not null || isOtherTime || words.Has("type", "uom") || EndsInAmount(words))
        {
            return false;
        }

        return words.Has("date", "time", "timestamp", "dttm", "start", "end")
            || (NamesSpan(words) && !words.Has("cost", "temp", "temperature", "degree"))
            || words.All is ["from" or "to" or "through" or "until" or "when" or "ts" or "dt"] or [_, "from" or "to" or "through"]
            || IsHalfOfDay(words);
    }

    public static bool IsHalfOfDay(Words words) => words.All is ["am", "pm"] or ["ampm"];

    public static bool IsZone(Words words) => words.Has("time zone", "timezone", "tz");

    public static bool IsLength(Words words) =>
        words.Has("duration", "length", "days", "minutes")
        || words.All is ["interval"] or ["interval", "size" or "min" or "seconds"];

    public static bool IsStart(Words words) => words.Has("start", "starting", "begin", "beginning", "from", "first day")
        || words.Has("previous read", "previous reading", "prior read", "prior reading", "prev read");

    public static bool IsEnd(Words words) => !IsStart(words)
        && (words.Has("end", "ending", "ended", "he", "to", "through", "thru", "until", "stop", "last day")
            || words.Has("current read", "current reading", "present read", "present reading"));

    /// <summary>Whether a date is the day on which the meter was read or billed, which closes a monthly read.</summary>
    public static bool IsReadDate(Words words) => words.Has("read", "reading", "bill", "billed", "statement");

    /// <summary>UTC-7 is not UTC.</summary>
    public static bool IsUtc(Words words) => words.Has("utc", "gmt") && !HasOffset(words);

    /// <summary>Utilities write EST both for a clock that follows daylight saving time and for one that does not.</summary>
    public static bool NamesStandardTime(Words words) =>
        words.Has("est", "cst", "mst", "pst", "standard time") || HasOffset(words);

    private static bool HasOffset(Words words) => words.All.Zip(words.All.Skip(1))
        .Any(pair => pair.First is "utc" or "gmt" && pair.Second.AsSpan().ContainsAnyInRange('1', '9'));

    private static bool NamesSpan(Words words) =>
        words.Has("hour", "hr", "he", "day", "days", "month", "year", "minute", "minutes", "duration", "interval", "period");

    private static bool EndsInAmount(Words words) => words.All[^1] is "usage" or "consumption" or "value" or "total" or "energy"
        or "reading" or "read" or "demand" or "import" or "export" or "delivered" or "received" or "net" or "generation";
}
