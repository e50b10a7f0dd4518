using System.Diagnostics.Metrics;
using NetMetering.Api.Calculation;
using NetMetering.Api.Telemetry;

namespace NetMetering.Api.Catalog;

/// <summary>The state of the catalog, read only when metrics are collected.</summary>
internal static class CatalogGauges
{
    public static void Register(IServiceProvider services)
    {
        Meter meter = services.GetRequiredService<IMeterFactory>().Create(Metrics.MeterName);
        CurrentCatalog current = services.GetRequiredService<CurrentCatalog>();
        CatalogSelector selector = services.GetRequiredService<CatalogSelector>();
        meter.CreateObservableGauge(
            "netmetering.catalog.info",
            () => new Measurement<int>(1, new KeyValuePair<string, object?>("version", current.Snapshot.Version)),
            description: "Always 1. The label is the catalog version in force.");
        meter.CreateObservableGauge(
            "netmetering.catalog.source.up",
            () => selector.Trouble is null ? 1 : 0,
            description: "0 while the source is down or has faults.");
        if (services.GetService<RedisSynchronizer>() is { } redis)
        {
            meter.CreateObservableGauge(
                "netmetering.redis.up", () => redis.IsUp == true ? 1 : 0, description: "0 while Redis cannot be used.");
            meter.CreateObservableGauge(
                "netmetering.catalog.replicas.agree",
                () => redis.Versions.Length > 1 ? 0 : 1,
                description: "0 while the running replicas bill with different catalog versions.");
        }
    }
}
