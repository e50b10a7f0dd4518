using System.Globalization;
using System.Text;
using BenchmarkDotNet.Attributes;
using NetMetering.Importers.MeterData;

namespace NetMetering.Benchmarks;

/// <summary>Reading 15-minute data in two channels, from the file's bytes to readings that can be billed.</summary>
[WarmupCount(3)]
[IterationCount(8)]
public class ImportBenchmarks
{
    private static readonly MeterDataOptions Options = new() { TimeZone = "America/Denver" };

    private byte[] _csv = [];
    private byte[] _xml = [];

    [Params(1, 10)]
    public int Years { get; set; }

    [GlobalSetup]
    public void WriteFiles()
    {
        var start = new DateTimeOffset(2015, 1, 1, 0, 0, 0, TimeSpan.FromHours(-7));
        var random = new Random(1);
        (DateTimeOffset At, int ImportWh, int ExportWh)[] readings = [.. Enumerable.Range(0, Years * 365 * 96)
            .Select(index => (start.AddMinutes(15 * index), random.Next(900), random.Next(2) * random.Next(900)))];
        _csv = Encoding.UTF8.GetBytes(CsvOf(readings));
        _xml = Encoding.UTF8.GetBytes("<feed xmlns='http://naesb.org/espi'>"
            + Channel(1, readings.Select(reading => (reading.At, reading.ImportWh)))
            + Channel(19, readings.Select(reading => (reading.At, reading.ExportWh))) + "</feed>");
        if (new[] { Csv(), GreenButton() }.Any(
            import => import?.Summary is not { Gaps: [] } all || all.Readings != readings.Length))
        {
            throw new InvalidOperationException("A benchmark's file was not read whole.");
        }
    }

    [Benchmark]
    public MeterDataImport? Csv() => MeterDataReader.Read(new MemoryStream(_csv), Options).Value;

    [Benchmark]
    public MeterDataImport? GreenButton() => MeterDataReader.Read(new MemoryStream(_xml), Options).Value;

    /// <summary>Local times on a 12-hour clock, with both clock changes, as portals write them.</summary>
    private static string CsvOf((DateTimeOffset At, int ImportWh, int ExportWh)[] readings)
    {
        NodaTime.DateTimeZone zone = NodaTime.DateTimeZoneProviders.Tzdb[Options.TimeZone!];
        var csv = new StringBuilder("Meter Number,Date,Start Time,Duration,Consumption (kWh),Generation (kWh),Net (kWh)\n");
        foreach ((DateTimeOffset at, int importWh, int exportWh) in readings)
        {
            DateTime local = NodaTime.Instant.FromDateTimeOffset(at).InZone(zone).ToDateTimeUnspecified();
            csv.AppendLine(
                CultureInfo.InvariantCulture,
                $"1001,{local:M/d/yyyy},{local:h:mm tt},15,{importWh / 1000m},{exportWh / 1000m},"
                + $"{(importWh - exportWh) / 1000m}");
        }

        return csv.ToString();
    }

    private static string Channel(int direction, IEnumerable<(DateTimeOffset At, int Wh)> readings) =>
        $"<entry><ReadingType><flowDirection>{direction}</flowDirection><uom>72</uom></ReadingType><IntervalBlock>"
        + string.Concat(readings.Select(reading => "<IntervalReading><timePeriod><duration>900</duration>"
            + $"<start>{reading.At.ToUnixTimeSeconds()}</start></timePeriod><value>{reading.Wh}</value></IntervalReading>\n"))
        + "</IntervalBlock></entry>";
}
