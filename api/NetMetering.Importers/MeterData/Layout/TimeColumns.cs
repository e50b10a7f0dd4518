using NetMetering.Importers.MeterData.Channels;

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
