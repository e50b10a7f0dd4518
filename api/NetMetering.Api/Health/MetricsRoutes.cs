using NetMetering.Api.Security;
using OpenTelemetry.Metrics;

namespace NetMetering.Api.Health;

internal static class MetricsRoutes
{
    public static void MapMetrics(this IEndpointRouteBuilder app)
    {
        if (app.ServiceProvider.GetService<MeterProvider>() is not null)
        {
            app.MapGroup("").ExcludeFromDescription().RequireScope(Scopes.Metrics)
                .MapPrometheusScrapingEndpoint("/metrics").WithMetadata(new HttpMethodMetadata([HttpMethods.Get]));
        }
    }
}
