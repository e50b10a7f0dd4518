using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Channels;

/// <summary>A value with its time as the file writes it, before the clock step turns that into an instant.</summary>
/// <param name="Day">Days since 1 January 1970.</param>
/// <param name="Second">Seconds after that day's midnight on the clock, or the interval's number in the day.</param>
/// <param name="Offset">Seconds ahead of UTC, or <see cref="NoOffset"/>.</param>
/// <param name="Seconds">The length, or zero where the file does not state it.</param>
/// <param name="Value">Millionths of a kWh or kW, or <see cref="Blank"/>.</param>
internal readonly record struct Row(int Day, int Second, int Offset, int Seconds, long Value) : IPackable<Row>
{
    public const int NoOffset = int.MinValue;
    public const long Blank = long.MinValue;

    public bool IsBlank => Value == Blank;

    public bool HasOffset => Offset != NoOffset;

    /// <summary>Seconds since 1970: in UTC where the row has an offset, and otherwise on the local clock.</summary>
    public long At => ((long)Day * Stamp.DaySeconds) + Second - (HasOffset ? Offset : 0);

    public static Row Unpack(Packed packed) =>
        new((int)(packed.Time >> 32), (int)packed.Time, packed.Tag, packed.Seconds, packed.Value);

    public Packed Pack() => new(((long)Day << 32) | (uint)Second, Seconds, Offset, Value);
}

/// <summary>How a file writes the times of a channel's rows.</summary>
internal sealed record TimeStyle
{
    /// <summary>The hours of the day on which clocks go back.</summary>
    public const int MostHours = 25;

    /// <summary>The end of a day, written without its colon.</summary>
    public const int LatestHhmm = 2400;

    /// <summary>The style of Green Button and NEM12.</summary>
    public static TimeStyle Feed { get; } = new() { IsFeed = true, HasClock = true };

    /// <summary>Which end of a reading its time is, where the file says.</summary>
    public TimeMark? Mark { get; init; }

    public bool HasClock { get; init; }

    /// <summary>Whether times are bare numbers: hours, intervals of the day, or HHMM.</summary>
    public bool IsNumbered { get; init; }

    public bool IsMonth { get; init; }

    public bool IsReadDate { get; init; }

    /// <summary>Whether lengths come from an end, which a file may or may not mean to include.</summary>
    public bool HasEnd { get; init; }

    /// <summary>Whether starts and lengths are those of Green Button or NEM12, which no option for tables changes.</summary>
    public bool IsFeed { get; init; }

    /// <summary>Whether the table has a column for each date, so that its rows come hour by hour.</summary>
    public bool HasDateColumns { get; init; }

    /// <summary>The length of the intervals of a day whose highest is numbered <paramref name="count"/>.</summary>
    public static int IntervalOfDayWith(int count) => count switch
    {
        <= MostHours => Reading.Hour,
        <= MostHours * 2 => Reading.Hour / 2,
        <= MostHours * 4 => Reading.QuarterHour,
        _ => Reading.FiveMinutes,
    };

    /// <summary>The second of the day for a time that is written without its colon, such as 1430.</summary>
    public static int SecondOfHhmm(int time) => (time / 100 * Reading.Hour) + (time % 100 * 60);

    /// <summary>Which end of a reading its time is, by the file or else by the caller. Null if neither says.</summary>
    public TimeMark? MarkWith(MeterDataOptions options) => HasEnd || IsFeed ? TimeMark.Start : options.TimeMarks ?? Mark;
}
