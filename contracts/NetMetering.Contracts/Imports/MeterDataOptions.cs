using System.Text.Json.Serialization;

namespace NetMetering.Contracts;

/// <summary>What a caller may say about a meter file. Most files need only the time zone.</summary>
public record MeterDataOptions
{
    /// <summary>The meter's IANA time zone, such as America/Denver. Required when the file's times carry no offset.</summary>
    public string? TimeZone { get; init; }

    /// <summary>True to estimate missing readings from the same time on the nearest days. False by default.</summary>
    public bool? FillGaps { get; init; }

    /// <summary>Which of several meters to read, counted from 1 in the file's order.</summary>
    public int? Meter { get; init; }

    /// <summary>True to add up all the meters of a file that holds several.</summary>
    public bool? SumMeters { get; init; }

    /// <summary>The column of dates, or of dates with times: its heading, or its number counted from 1.</summary>
    public string? DateColumn { get; init; }

    /// <summary>The column of times of day, where they are apart from the dates: its heading or number.</summary>
    public string? TimeColumn { get; init; }

    /// <summary>The column of energy from the grid: its heading or number.</summary>
    public string? ImportColumn { get; init; }

    /// <summary>The column of energy to the grid: its heading or number.</summary>
    public string? ExportColumn { get; init; }

    /// <summary>The column of imports less exports: its heading or number.</summary>
    public string? NetColumn { get; init; }

    /// <summary>The unit of a table's readings. It replaces what the table says.</summary>
    public ReadingUnit? Unit { get; init; }

    /// <summary>The length of a table's intervals in minutes, where the rows do not state it.</summary>
    public int? Minutes { get; init; }

    /// <summary>Whether a row's only time is the start or the end of its reading.</summary>
    public TimeMark? TimeMarks { get; init; }

    /// <summary>How to read a date such as 3/1/2026.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>Whether the numbers are the energy of each reading, or the meter's dial.</summary>
    public MeterValues? Values { get; init; }

    /// <summary>The channels to add up as energy from the grid: their numbers, such as 1 or 1,3.</summary>
    public string? ImportChannels { get; init; }

    /// <summary>The channels to add up as energy to the grid: their numbers.</summary>
    public string? ExportChannels { get; init; }

    /// <summary>The channels to add up as imports less exports: their numbers. Generation is subtracted.</summary>
    public string? NetChannels { get; init; }

    /// <summary>The tariff's names for the file's time-of-use periods, such as tou-1:peak,tou-2:off-peak.</summary>
    public string? TimeOfUseNames { get; init; }

    /// <summary>True to add up the time-of-use periods of daily and monthly reads, for a tariff that has none.</summary>
    public bool? SumTimeOfUse { get; init; }
}

/// <summary>What the numbers in a meter file are.</summary>
[JsonConverter(typeof(WireEnumConverter<MeterValues>))]
public enum MeterValues
{
    /// <summary>The energy of each interval or period.</summary>
    Usage,

    /// <summary>The meter's running total. The energy is the difference between one read and the next.</summary>
    Dials,
}

/// <summary>The unit of the numbers in a file.</summary>
[JsonConverter(typeof(WireEnumConverter<ReadingUnit>))]
public enum ReadingUnit
{
    /// <summary>Kilowatt-hours.</summary>
    Kwh,

    /// <summary>Watt-hours.</summary>
    Wh,

    /// <summary>Megawatt-hours.</summary>
    Mwh,

    /// <summary>Kilowatts, averaged over the interval.</summary>
    Kw,

    /// <summary>Watts, averaged over the interval.</summary>
    W,
}

/// <summary>The end of a reading that its time stands for.</summary>
[JsonConverter(typeof(WireEnumConverter<TimeMark>))]
public enum TimeMark
{
    /// <summary>The reading starts at its time.</summary>
    Start,

    /// <summary>The reading ends at its time, as with hour-ending labels and read dates.</summary>
    End,
}

/// <summary>The order of the parts of a date whose year comes last.</summary>
[JsonConverter(typeof(WireEnumConverter<DateOrder>))]
public enum DateOrder
{
    /// <summary>3/1/2026 is 1 March.</summary>
    MonthFirst,

    /// <summary>3/1/2026 is 3 January.</summary>
    DayFirst,
}
