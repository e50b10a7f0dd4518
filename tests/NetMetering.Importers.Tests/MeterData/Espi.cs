namespace NetMetering.Importers.Tests.MeterData;

/// <summary>A reading of a feed. Its length may be left out.</summary>
internal readonly record struct FeedReading(DateTimeOffset Start, int? Seconds, decimal Kwh, string Fields = "");

/// <summary>Writes Green Button feeds, with a line for each reading.</summary>
internal static class Espi
{
    public const int WattHours = 72, Watts = 38, Therms = 169;
    public const string Dial = "<accumulationBehaviour>1</accumulationBehaviour>";
    public const string Delta = "<accumulationBehaviour>4</accumulationBehaviour>";

    public static string Feed(params IEnumerable<string> entries) => $"<feed>{string.Concat(entries)}</feed>";

    public static IEnumerable<FeedReading> Hourly(Func<Hour, decimal> kwh) =>
        Meter.Hours.Select(hour => new FeedReading(hour.Local, 3_600, kwh(hour)));

    public static IEnumerable<FeedReading> Days(params decimal[] kwh) =>
        kwh.Select((value, day) => new FeedReading(Meter.Hours[0].Local.AddDays(day), 86_400, value));

    public static string Channel(
        int id, int direction, IEnumerable<FeedReading> readings, string typeFields = "", int unit = WattHours, int meter = 1) =>
        $"<entry><link rel='self' href='UsagePoint/{meter}/MeterReading/{id}'/><link rel='related' href='ReadingType/{id}'/>"
        + $"<MeterReading/></entry><entry><link rel='self' href='ReadingType/{id}'/>"
        + $"<ReadingType><flowDirection>{direction}</flowDirection><uom>{unit}</uom>{typeFields}</ReadingType></entry>"
        + $"<entry><link rel='up' href='UsagePoint/{meter}/MeterReading/{id}/IntervalBlock'/><IntervalBlock>"
        + string.Concat(readings.Select(Reading)) + "</IntervalBlock></entry>";

    private static string Reading(FeedReading reading) =>
        $"\n<IntervalReading>{reading.Fields}<timePeriod>"
        + $"{(reading.Seconds is { } length ? $"<duration>{length}</duration>" : "")}"
        + $"<start>{reading.Start.ToUnixTimeSeconds()}</start></timePeriod><value>{reading.Kwh * 1000}</value></IntervalReading>";
}
