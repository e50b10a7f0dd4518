namespace NetMetering.Api.Security;

/// <summary>The scope of every REST route and gRPC service. Whatever is not listed needs billing.</summary>
internal static class RouteScopes
{
    private const Scopes Open = Scopes.None;

    // A closing * stands for any ending.
    private static readonly (string Pattern, Scopes Scope)[] Table =
    [
        ("/v1/bills*", Scopes.Billing),
        ("/v1/settlements*", Scopes.Billing),
        ("/v1/programs/{id}/queue", Scopes.Billing),
        ("/v1/programs/{id}/annual-report", Scopes.Billing),
        ("/netmetering.v1.BillingService/*", Scopes.Billing),
        ("/netmetering.v1.ReportService/*", Scopes.Billing),

        ("/v1/eligibility", Scopes.Public),
        ("/v1/estimates", Scopes.Public),
        ("/v1/imports/*", Scopes.Public),
        ("/v1/programs", Scopes.Public),
        ("/v1/programs/{id}", Scopes.Public),
        ("/v1/programs/{id}/capacity", Scopes.Public),
        ("/v1/programs/{id}/avoided-costs", Scopes.Public),
        ("/v1/programs/{id}/rate-tables", Scopes.Public),
        ("/v1/tariffs", Scopes.Public),
        ("/v1/tariffs/{id}", Scopes.Public),
        ("/netmetering.v1.EligibilityService/*", Scopes.Public),
        ("/netmetering.v1.EstimateService/*", Scopes.Public),
        ("/netmetering.v1.ImportService/*", Scopes.Public),
        ("/netmetering.v1.CatalogService/*", Scopes.Public),

        ("/metrics", Scopes.Metrics),

        ("/health/*", Open),
        ("/grpc.health.v1.Health/*", Open),
        ("/grpc.reflection.*", Open),
        ("/swagger*", Open),
        ("/openapi/*", Open),
        ("/", Open),
    ];

    /// <summary>Goes by the pattern that the router chose, so no spelling of a path changes its scope.</summary>
    public static Scopes Of(HttpContext context) =>
        Listed((context.GetEndpoint() is RouteEndpoint route ? route.RoutePattern.RawText : context.Request.Path.Value) ?? "")
        ?? (IsPageFile(context) ? Open : Scopes.Billing);

    private static Scopes? Listed(string route)
    {
        foreach ((string pattern, Scopes scope) in Table)
        {
            if (pattern[^1] == '*' ? route.AsSpan().StartsWith(pattern.AsSpan(..^1)) : route == pattern)
            {
                return scope;
            }
        }

        return null;
    }

    private static bool IsPageFile(HttpContext context) => context.RequestServices.GetRequiredService<IWebHostEnvironment>()
        .WebRootFileProvider.GetFileInfo(context.Request.Path.Value ?? "").Exists;
}
