using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using NetMetering.Api.Calculation;

namespace NetMetering.Api.Health;

internal static class HealthRoutes
{
    public static void MapHealth(this WebApplication app)
    {
        Calculator service = app.Services.GetRequiredService<Calculator>();
        RouteGroupBuilder routes = app.MapGroup("/health").ExcludeFromDescription();
        routes.MapGet("/live", () => TypedResults.Text("""{"status":"healthy"}""", "application/json"));
        routes.MapHealthChecks("/ready", new HealthCheckOptions
        {
            ResponseWriter = (context, report) => context.Response.WriteAsJsonAsync(new
            {
                Status = NameOf(report.Status),
                CatalogVersion = service.Catalog.Version,
                Checks = report.Entries.ToDictionary(
                    check => check.Key, check => new { Status = NameOf(check.Value.Status), Detail = check.Value.Description }),
            }),
        });
    }

    private static string NameOf(HealthStatus status) => status.ToString().ToLowerInvariant();
}
