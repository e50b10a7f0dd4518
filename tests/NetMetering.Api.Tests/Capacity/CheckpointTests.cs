using System.Text;
using NetMetering.Api.Imports;
using NetMetering.Engine.Estimates;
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

    [Fact]
    public void An_import_can_be_stopped_within_a_zip()
    {
        using var zip = new MemoryStream(HeavyRequests.PaddedXmlZip(megabytes: 32));

        Assert.Throws<OperationCanceledException>(() =>
            MeterDataReader.Read(new CheckpointStream(zip, StoppingAt(32)), new MeterDataOptions()));
    }

    private static Action StoppingAt(int checkpoint) =>
        () => new CancellationToken(--checkpoint <= 0).ThrowIfCancellationRequested();
}
