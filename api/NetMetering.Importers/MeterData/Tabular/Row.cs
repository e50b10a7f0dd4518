using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Tabular;

/// <summary>A reading as its row labels it, before the labels are turned into instants.</summary>
/// <param name="Day">Days since 1 January 1970.</param>
/// <param name="Second">Seconds after that day's midnight on the clock, or the interval's number in the day.</param>
/// <param name="Offset">Seconds ahead of UTC, or <see cref="NoOffset"/>.</param>
/// <param name="Seconds">The length, or zero where the row does not state it.</param>
/// <param name="Value">Millionths of a kWh or kW, or <see cref="Blank"/>.</param>
internal readonly record struct Row(int Day, int Second, int Offset, int Seconds, long Value)
{
    public const int NoOffset = int.MinValue;
    public const long Blank = long.MinValue;

    public bool IsBlank => Value == Blank;

    /// <summary>Seconds since 1970: in UTC where the row has an offset, and otherwise on the local clock.</summary>
    public long At => ((long)Day * Stamp.DaySeconds) + Second - (Offset == NoOffset ? 0 : Offset);
}

/// <summary>How a table labels its rows.</summary>
internal sealed record Labelling
{
    /// <summary>Which end of a reading its time is, where the headings say.</summary>
    public TimeMark? Mark { get; init; }

    public bool HasClock { get; init; }

    /// <summary>Whether times are bare numbers: hours, intervals of the day, or HHMM.</summary>
    public bool IsNumbered { get; init; }

    public bool IsMonth { get; init; }

    public bool IsReadDate { get; init; }

    /// <summary>Whether lengths come from an end, which a file may or may not mean to include.</summary>
    public bool HasEnd { get; init; }
}

/// <summary>The rows of one channel.</summary>
internal sealed record RowSeries(Series Series, Labelling Labelling)
{
    public List<Row> Rows { get; private init; } = [];

    /// <summary>Adds up the time-of-use periods of each read. A row that a part repeats stays a repeat.</summary>
    public static RowSeries Sum(RowSeries[] parts)
    {
        static Row Total(IEnumerable<Row> rows) => rows.All(row => row.IsBlank)
            ? rows.First()
            : rows.First() with { Value = Units.Sum(rows.Where(row => !row.IsBlank).Select(row => row.Value)) };
        var totals =
            from part in parts
            from same in part.Rows.GroupBy(row => (row.Day, row.Seconds))
            from row in same.Index()
            group row.Item by (same.Key, row.Index) into read
            select Total(read);
        return parts is [var only] ? only : parts[0] with { Rows = [.. totals] };
    }
}
