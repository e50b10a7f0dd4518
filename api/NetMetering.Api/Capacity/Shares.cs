using System.Diagnostics.Metrics;
using NetMetering.Api.Settings;

namespace NetMetering.Api.Capacity;

/// <summary>How a replica is divided among its scopes.</summary>
internal sealed class Shares : IDisposable
{
    private const long Megabyte = 1024 * 1024;

    // For each of billing and public. The rest is for the runtime, the caches and the small shares.
    private const double PartOfHeap = 3.0 / 8;

    public Shares(IConfiguration settings, BillingActivity activity)
    {
        _ = new SettingsSection(settings, "Capacity", "Billing", "Public");
        long heapBytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        int cores = Environment.ProcessorCount;
        var billing = new ShareLimits((long)(PartOfHeap * heapBytes), 32_768 * Megabyte, cores, Queue: 1_000);
        ShareLimits forPublic = billing with { SpoolBytes = 2_048 * Megabyte, Workers = Math.Max(1, cores / 2), Queue = 32 };

        // These routes take no large request and compute nothing, so their memory only bounds how many are open.
        var small = new ShareLimits(billing.MemoryBytes / 2, SpoolBytes: 0, Workers: 1, Queue: 1);
        Billing = new Share("billing", billing.With(settings, "Capacity:Billing"), activity, isBilling: true);
        Public = new Share("public", forPublic.With(settings, "Capacity:Public"), activity);
        Open = new Share("open", small, activity);
        Streams = new Share("streams", small, activity);
        Metrics = new Share("metrics", small with { MemoryBytes = small.MemoryBytes / 8 }, activity);
        Health = new Share("health", small with { MemoryBytes = small.MemoryBytes / 2 }, activity);
    }

    public Share Billing { get; }

    public Share Public { get; }

    public Share Metrics { get; }

    /// <summary>The page and the API's contract.</summary>
    public Share Open { get; }

    /// <summary>gRPC reflection and health watches, which stay open for as long as their callers like.</summary>
    public Share Streams { get; }

    /// <summary>gRPC health checks. They are kept apart so that no other caller can make a replica look down.</summary>
    public Share Health { get; }

    private Share[] All => [Billing, Public, Metrics, Open, Streams, Health];

    public void RegisterGauges(IMeterFactory meters)
    {
        Meter meter = meters.Create(Telemetry.Metrics.MeterName);
        Gauge("memory", "By", "Memory that open requests and unsent answers hold.",
            share => share.SmallRequests.HeldBytes + share.LargeRequests.HeldBytes);
        Gauge("spool", "By", "Disk that uploads and batches hold.", share => share.Spool.HeldBytes);
        Gauge("jobs", "{job}", "Heavy jobs that are running or waiting.", share => share.HeavyWork.Jobs);

        void Gauge(string name, string unit, string description, Func<Share, long> read) => meter.CreateObservableGauge(
            $"netmetering.capacity.{name}",
            () => All.Select(share => new Measurement<long>(read(share), new KeyValuePair<string, object?>("share", share.Name))),
            unit,
            description);
    }

    public void Dispose() => Array.ForEach(All, share => share.Dispose());
}
