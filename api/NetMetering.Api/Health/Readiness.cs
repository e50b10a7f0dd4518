using Microsoft.Extensions.Diagnostics.HealthChecks;
using NetMetering.Api.Catalog;

namespace NetMetering.Api.Health;

/// <summary>
/// The checks behind /health/ready and gRPC health. A replica that can bill stays ready. Otherwise one bad edit, or a
/// dead Redis, would take every replica out of service at once.
/// </summary>
internal static class Readiness
{
    public static void AddReadiness(this WebApplicationBuilder builder) => builder.Services.AddHealthChecks()
        .AddCheck<SourceCheck>("catalog")
        .AddCheck<RedisCheck>("redis")
        .AddCheck<ReplicasCheck>("replicas")
        .AddCheck<ServingCheck>("serving");

    private sealed class SourceCheck(CatalogSelector selector) : IHealthCheck
    {
        public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken) =>
            Task.FromResult(selector.Trouble is { } trouble
                ? HealthCheckResult.Degraded($"The last good catalog is in force. {trouble.Summary}")
                : HealthCheckResult.Healthy("The source's catalog is in force."));
    }

    private sealed class RedisCheck(RedisSynchronizer? redis = null) : IHealthCheck
    {
        public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken) =>
            Task.FromResult(redis switch
            {
                null => HealthCheckResult.Healthy("Redis is not configured."),
                { IsUp: true } => HealthCheckResult.Healthy("Redis is connected."),
                _ => HealthCheckResult.Degraded("Redis is not connected. Bills do not need it."),
            });
    }

    private sealed class ReplicasCheck(RedisSynchronizer? redis = null) : IHealthCheck
    {
        public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken) =>
            Task.FromResult(redis?.Versions switch
            {
                null or [] => HealthCheckResult.Healthy("Without Redis, the other replicas' versions are not known."),
                [_] => HealthCheckResult.Healthy("The running replicas bill with one catalog version."),
                var versions => HealthCheckResult.Degraded(
                    $"The running replicas disagree. They bill with the catalog versions {string.Join(", ", versions)}."),
            });
    }

    private sealed class ServingCheck(IHostApplicationLifetime lifetime) : IHealthCheck
    {
        public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken) =>
            Task.FromResult(lifetime.ApplicationStopping.IsCancellationRequested
                ? HealthCheckResult.Unhealthy("The service is shutting down.")
                : HealthCheckResult.Healthy("The service takes requests."));
    }
}
