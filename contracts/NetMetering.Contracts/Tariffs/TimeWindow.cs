using System.Text.Json.Serialization;

namespace NetMetering.Contracts;

/// <summary>Local hours that belong to a named period. A name may have several windows.</summary>
public sealed record TimeWindow
{
    /// <summary>The period's name, such as <c>peak</c>.</summary>
    public required string Name { get; init; }

    /// <summary>The months, 1 to 12, in which it applies. All by default.</summary>
    public IReadOnlyList<int>? Months { get; init; }

    /// <summary>The day types on which it applies. All by default.</summary>
    public IReadOnlyList<DayType>? Days { get; init; }

    /// <summary>The local start time as <c>HH:mm</c>, included. <c>00:00</c> by default.</summary>
    public string? From { get; init; }

    /// <summary>
    /// The local end time as <c>HH:mm</c>, excluded; before <c>from</c> it wraps midnight. <c>24:00</c> by default.
    /// </summary>
    public string? To { get; init; }
}

/// <summary>A day of the week. A holiday is of type <c>holiday</c> instead of its weekday.</summary>
[JsonConverter(typeof(WireEnumConverter<DayType>))]
public enum DayType
{
    /// <summary>Sunday.</summary>
    Sun,

    /// <summary>Monday.</summary>
    Mon,

    /// <summary>Tuesday.</summary>
    Tue,

    /// <summary>Wednesday.</summary>
    Wed,

    /// <summary>Thursday.</summary>
    Thu,

    /// <summary>Friday.</summary>
    Fri,

    /// <summary>Saturday.</summary>
    Sat,

    /// <summary>One of the tariff's holidays.</summary>
    Holiday,
}

/// <summary>A yearly holiday: a month with a day, or a month with a weekday and a week.</summary>
public sealed record HolidayRule
{
    /// <summary>The holiday's name, for readers.</summary>
    public string? Name { get; init; }

    /// <summary>The month, 1 to 12.</summary>
    public required int Month { get; init; }

    /// <summary>The day of the month.</summary>
    public int? Day { get; init; }

    /// <summary>The day of the week.</summary>
    public DayType? Weekday { get; init; }

    /// <summary>Which such weekday of the month: 1 to 4, or -1 for the last.</summary>
    public int? Week { get; init; }

    /// <summary>Which weekday is also a holiday when the date falls on a weekend. None by default.</summary>
    public Observance? Observed { get; init; }
}

/// <summary>How a holiday on a weekend is observed.</summary>
[JsonConverter(typeof(WireEnumConverter<Observance>))]
public enum Observance
{
    /// <summary>A Saturday on the Friday before, a Sunday on the Monday after.</summary>
    NearestWeekday,

    /// <summary>A Sunday on the Monday after; a Saturday does not move.</summary>
    SundayToMonday,

    /// <summary>A Saturday or a Sunday on the Monday after.</summary>
    NextMonday,
}
