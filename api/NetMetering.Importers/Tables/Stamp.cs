namespace NetMetering.Importers.Tables;

/// <summary>As much of a date and time as a cell states.</summary>
internal readonly record struct Stamp
{
    public const int DaySeconds = 86_400;

    private static readonly int UnixEpoch = new DateOnly(1970, 1, 1).DayNumber;

    /// <summary>Days since 1 January 1970.</summary>
    public int? Day { get; init; }

    /// <summary>Seconds after the day's midnight on the clock. 24:00 is a whole day of them.</summary>
    public int? Second { get; init; }

    /// <summary>Seconds ahead of UTC.</summary>
    public int? Offset { get; init; }

    /// <summary>True when only a month was given. <see cref="Day"/> is then its first.</summary>
    public bool IsMonth { get; init; }

    public static DateOnly DateOf(long day) => DateOnly.FromDayNumber((int)day + UnixEpoch);

    public static int DayOf(DateOnly date) => date.DayNumber - UnixEpoch;

    /// <summary>The day of a date that exists and lies in the years that can be billed.</summary>
    public static int? DayOf(int year, int month, int day) =>
        year is >= 1900 and <= 2199 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? DayOf(new DateOnly(year, month, day))
            : null;

    /// <summary>The length of a reading that starts now, or zero where there is no end.</summary>
    public long SecondsUntil(Stamp end)
    {
        if (end == default)
        {
            return 0;
        }

        long seconds = (end.Second ?? 0) - (Second ?? 0) - (end.Offset - Offset ?? 0);
        seconds += (long)(end.Day - Day ?? 0) * DaySeconds;

        // Midnight is often written with the date of the day that it ends.
        seconds += seconds < 0 && (end.Day is null || (end.Day == Day && end.Second == 0)) ? DaySeconds : 0;

        // An inclusive end time, such as 0:59:59 or 0:59, is one second or one minute before the true end.
        return seconds % 60 == 59 ? seconds + 1 : seconds % 300 == 240 ? seconds + 60 : seconds;
    }
}
