using System.Diagnostics.Metrics;
using NetMetering.Api.Settings;

namespace NetMetering.Api.Capacity;

/// <summary>How a replica is divided among its scopes.</summary>
internal sealed class Shares : IDisposable
{
    private const long Megabyte = 1024 * 1024;

    // For each of billing and public. The rest is for the runtime, the caches and the small shares.
    private const double PartOfHeap = 3.0 / 8;

    public Shares(IConfiguration settings)
    {
        _ = new SettingsSection(settings, "Capacity", "Billing", "Public");
        long heapBytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        int cores = Environment.ProcessorCount;
        var billing = new ShareLimits((long)(PartOfHeap * heapBytes), 32_768 * Megabyte, cores, Queue: 1_000);
        ShareLimits forPublic = billing with { SpoolBytes = 2_048 * Megabyte, Workers = Math.Max(1, cores / 2), Queue = 32 };

        // These routes take no large request and compute nothing, so their memory only bounds how many are open.
        var small = new ShareLimits(billing.MemoryBytes / 2, SpoolBytes: 0, Workers: 1, Queue: 1);
        var activity = new BillingActivity();
        Billing = new Share("billing", billing.With(settings, "Capacity:Billing"), activity, isBilling: true);
        Public = new Share("public", forPublic.With(settings, "Capacity:Public"), activity);
        Open = new Share("open", small, activity);
        Metrics = new Share("metrics", small with { MemoryBytes = small.MemoryBytes / 8 }, activity);
        Health = new Share("health", small with { MemoryBytes = small.MemoryBytes / 2 }, activity);
    }

    public Share Billing { get; }

    public Share Public { get; }

    public Share Metrics { get; }

    /// <summary>The page, the API's contract and gRPC reflection.</summary>
    public Share Open { get; }

    /// <summary>gRPC health, apart from the rest so that slow readers of the page cannot make a replica look down.</summary>
    public Share Health { get; }

    private Share[] All => [Billing, Public, Metrics, Open, Health];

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
