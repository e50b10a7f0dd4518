using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using NetMetering.Api.Calculation;
using NetMetering.Api.Http;

namespace NetMetering.Api.Health;

internal static class HealthRoutes
{
    public static void MapHealth(this IEndpointRouteBuilder app)
    {
        CurrentCatalog catalog = app.Service<CurrentCatalog>();

        // The probes belong to no share, so that no load can have them refused.
        RouteGroupBuilder routes = app.MapGroup("/health").ExcludeFromDescription().AllowAnonymous();
        routes.MapGet("/live", () => TypedResults.Text("""{"status":"healthy"}""", "application/json"));
        routes.MapHealthChecks("/ready", new HealthCheckOptions
        {
            ResponseWriter = (context, report) => context.Response.WriteAsJsonAsync(new
            {
                Status = NameOf(report.Status),
                CatalogVersion = catalog.Snapshot.Version,
                Checks = report.Entries.ToDictionary(
                    check => check.Key, check => new { Status = NameOf(check.Value.Status), Detail = check.Value.Description }),
            }),
        }).WithMetadata(new HttpMethodMetadata([HttpMethods.Get]));
    }

    private static string NameOf(HealthStatus status) => status.ToString().ToLowerInvariant();
}
