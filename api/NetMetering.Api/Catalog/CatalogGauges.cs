using System.Diagnostics.Metrics;
using NetMetering.Api.Calculation;
using NetMetering.Api.Telemetry;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Reviews;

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
        meter.CreateObservableGauge(
            "netmetering.catalog.table.last_day",
            () => TableEnds(current.Snapshot),
            unit: "s",
            description: "The last day of a table of prices that a program needs after it, "
                + "as the Unix time of its start in UTC.");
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

    private static IEnumerable<Measurement<long>> TableEnds(CatalogSnapshot catalog) =>
        from program in catalog.Programs.Values
        from end in TableUse.Ends(program)
        select new Measurement<long>(
            new DateTimeOffset(end.LastDay, TimeOnly.MinValue, TimeSpan.Zero).ToUnixTimeSeconds(),
            new KeyValuePair<string, object?>("program", program.Id),
            new KeyValuePair<string, object?>("table", end.Table));
}
