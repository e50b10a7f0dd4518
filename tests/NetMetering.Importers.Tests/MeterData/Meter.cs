using NetMetering.Engine;
using NetMetering.Importers.MeterData;

namespace NetMetering.Importers.Tests.MeterData;

/// <summary>One hour of the two days that most layouts in these tests hold.</summary>
internal sealed record Hour(DateTime Start, decimal In, decimal Out)
{
    public DateTime End => Start.AddHours(1);

    public decimal Net => In - Out;

    public DateTimeOffset Local => new(Start, TimeSpan.FromHours(-6));
}

internal static class Meter
{
    public static MeterDataOptions Denver { get; } = new() { TimeZone = "America/Denver" };

    /// <summary>13 and 14 June 2025. Some hours have both flows, and some export on balance.</summary>
    public static Hour[] Hours { get; } = [.. Enumerable.Range(0, 48).Select(index => new Hour(
        new DateTime(2025, 6, 13).AddHours(index),
        0.2m + (index * 7 % 11 * 0.11m),
        index % 24 is >= 9 and <= 16 ? 0.5m + (index % 5 * 0.37m) : 0))];

    public static string Rows(Func<Hour, string> row) => string.Concat(Hours.Select(hour => row(hour) + "\n"));

    public static Outcome<MeterDataImport> Try(byte[] file, MeterDataOptions? options = null) =>
        MeterDataReader.Read(new MemoryStream(file), options ?? Denver);

    public static MeterDataImport Read(string file, MeterDataOptions? options = null) => Read(Saved.Text(file), options);

    public static MeterDataImport Read(byte[] file, MeterDataOptions? options = null)
    {
        Outcome<MeterDataImport> outcome = Try(file, options);
        outcome.Faults.Should().BeEmpty();
        return outcome.Value!;
    }

    public static Fault Refusal(string file, MeterDataOptions? options = null) => Refusal(Saved.Text(file), options);

    public static Fault Refusal(byte[] file, MeterDataOptions? options = null) =>
        Try(file, options).Faults.Should().ContainSingle().Subject;

    public static decimal?[] Kwh(this Readings readings) => [.. Enumerable.Range(0, readings.Count).Select(at => readings[at])];

    public static (decimal In, decimal Out) Totals(this MeterDataImport import) =>
        (import.Summary.ImportKwh, import.Summary.ExportKwh);

    public static IEnumerable<string> Codes(this MeterDataImport import) => import.Warnings.Select(warning => warning.Code);

    /// <summary>Checks every reading and its time against <see cref="Hours"/>.</summary>
    public static void ShouldHoldTheHours(this MeterDataImport import, Func<Hour, (decimal In, decimal Out)>? flows = null)
    {
        flows ??= hour => (hour.In, hour.Out);
        import.Intervals.Should().NotBeNull();
        (import.Intervals!.Start, import.Intervals.Minutes).Should().Be((Hours[0].Local, 60));
        import.Intervals.ImportKwh.Kwh().Should().Equal(Hours.Select(hour => (decimal?)flows(hour).In));
        import.Intervals.ExportKwh.Kwh().Should().Equal(Hours.Select(hour => (decimal?)flows(hour).Out));
    }
}
