namespace NetMetering.Api.Health;

internal static class HealthRoutes
{
    public static void MapHealth(this WebApplication app)
    {
        RouteGroupBuilder routes = app.MapGroup("/health").ExcludeFromDescription();
        routes.MapGet("/live", () => TypedResults.Text("""{"status":"healthy"}""", "application/json"));
        routes.MapGet("/ready", (Calculator service) => TypedResults.Ok(new { Status = "healthy", CatalogVersion = service.Catalog.Version }));
    }
}
