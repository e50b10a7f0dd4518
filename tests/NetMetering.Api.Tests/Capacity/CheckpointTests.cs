using System.Text;
using NetMetering.Engine.Estimates;
using NetMetering.Engine.Reports;
using NetMetering.Importers.MeterData;
using NetMetering.Serialization.Json;
using NodaTime;

namespace NetMetering.Api.Tests.Capacity;

/// <summary>Heavy work must pass checkpoints often, since that is where it rests and where it is stopped.</summary>
public class CheckpointTests
{
    [Fact]
    public void An_estimate_can_be_stopped_at_each_size()
    {
        EstimateRequest request = WireJson.Read<EstimateRequest>(Encoding.UTF8.GetBytes(HeavyRequests.Estimate())).Value!;

        Assert.Throws<OperationCanceledException>(() =>
            Estimator.Estimate(request, ShippedCatalog.Snapshot, Instant.FromUtc(2026, 3, 1, 0, 0), StoppingAt(3)));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_import_can_be_stopped_within_each_megabyte_of_a_zip(bool isNested)
    {
        const int Megabytes = 32;
        byte[] padded = HeavyRequests.PaddedXmlZip(Megabytes);
        using var zip = new MemoryStream(isNested ? HeavyRequests.ZippedAgain(padded) : padded);

        // Two checkpoints for each megabyte pass while the zip's directory is looked for.
        Assert.Throws<OperationCanceledException>(() =>
            MeterDataReader.Read(zip, new MeterDataOptions(), StoppingAt(3 * Megabytes)));
    }

    [Fact]
    public void A_report_can_be_stopped_at_each_account()
    {
        var example = Example.Named("computeAnnualReport.two-accounts");
        AnnualReportRequest request = WireJson.Read<AnnualReportRequest>(Encoding.UTF8.GetBytes($"{example.Body}")).Value!;

        Assert.Throws<OperationCanceledException>(() =>
            Reporter.Report(example.Route.Split('/')[3], request, ShippedCatalog.Snapshot, StoppingAt(2)));
    }

    private static Action StoppingAt(int checkpoint) =>
        () => new CancellationToken(--checkpoint <= 0).ThrowIfCancellationRequested();
}
