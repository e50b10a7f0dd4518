using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData;

/// <summary>Sorts a file's series by meter. A second meter may be a barn or the solar array, so none is added unasked.</summary>
internal static class Meters
{
    /// <summary>The series of each meter that is to be counted.</summary>
    public static List<List<Series>> Choose(List<Series> series, MeterImport import)
    {
        List<List<Series>> meters = [.. series.GroupBy(one => one.Meter).Select(meter => meter.ToList())];
        if (import.Options.Meter is { } chosen)
        {
            return chosen <= meters.Count
                ? [meters[chosen - 1]]
                : throw new RefusalException(FaultCodes.OutOfRange, $"Give a meter from 1 to {meters.Count}.", "/meter");
        }

        // A meter that was exchanged, or one for each direction, makes a single service.
        if (!series.Exists(one => series.Exists(other => one.Meter != other.Meter && Clash(one, other))))
        {
            return [series];
        }

        if (import.Options.SumMeters == true)
        {
            return meters;
        }

        IEnumerable<string> found = meters.Take(10).Select((meter, index) =>
            $"meter {index + 1} has {meter[0].Readings.Sum(reading => (decimal)reading.Value) / Readings.PerKwh:N0} kWh "
            + $"from {import.Clock.Show(meter[0].Start)}");
        throw new RefusalException(
            MeterFaultCodes.SeveralMeters,
            $"The file holds {meters.Count} meters for the same time: {string.Join("; ", found)}. "
            + "Choose one with meter=1, or add them up with sumMeters=true.",
            "/meter");
    }

    private static bool Clash(Series one, Series other) =>
        (one.Flow is Flow.Export or Flow.Generation) == (other.Flow is Flow.Export or Flow.Generation)
        && one.Overlap(other) > Math.Min(Stamp.DaySeconds, Math.Min(one.End - one.Start, other.End - other.Start) / 2);
}
