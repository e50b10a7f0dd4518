using Microsoft.AspNetCore.OutputCaching;
using NetMetering.Api.Calculation;
using NetMetering.Api.Http;
using NetMetering.Engine.Programs;
using NodaTime;

namespace NetMetering.Api.Catalog;

/// <summary>
/// Output caching for the catalog's routes. The key holds all that an answer depends on, so none is ever stale.
/// Unlike the default policy it also caches for callers with a key: their scope is checked before the cache is reached.
/// </summary>
internal sealed class CatalogCachePolicy(CurrentCatalog current, TimeProvider clock) : IOutputCachePolicy
{
    private const string Inputs = "inputs";

    // Real options are far shorter. A longer query is still answered, but is not worth a place in the cache.
    private const int MaxQueryLength = 200;

    public static void Configure(OutputCacheOptions options)
    {
        options.DefaultExpirationTimeSpan = TimeSpan.FromHours(1);
        options.UseCaseSensitivePaths = true;
    }

    public ValueTask CacheRequestAsync(OutputCacheContext context, CancellationToken cancellation)
    {
        HttpRequest request = context.HttpContext.Request;

        // The cache would replay a HEAD with the length of its empty body.
        if (HttpMethods.IsHead(request.Method) || OptionsOf(request).Length > MaxQueryLength)
        {
            return ValueTask.CompletedTask;
        }

        context.EnableOutputCaching = context.AllowCacheLookup = context.AllowCacheStorage = true;
        context.AllowLocking = false;
        context.CacheVaryByRules.VaryByHost = false;
        context.CacheVaryByRules.VaryByValues[Inputs] = InputsOf(request);

        // The cache would answer this from its entry's date, which says nothing of the version that the caller has.
        request.Headers.IfModifiedSince = default;
        return ValueTask.CompletedTask;
    }

    public ValueTask ServeFromCacheAsync(OutputCacheContext context, CancellationToken cancellation) => ValueTask.CompletedTask;

    public ValueTask ServeResponseAsync(OutputCacheContext context, CancellationToken cancellation)
    {
        // If the catalog or the date changed during the request, the answer may not match its cache key.
        context.AllowCacheStorage = context.HttpContext.Response.StatusCode == StatusCodes.Status200OK
            && context.CacheVaryByRules.VaryByValues[Inputs] == InputsOf(context.HttpContext.Request);
        return ValueTask.CompletedTask;
    }

    /// <summary>The query, if the route reads one.</summary>
    private static string OptionsOf(HttpRequest request) =>
        request.HttpContext.GetEndpoint()!.Metadata.GetMetadata<QueryOptions>() is null ? "" : request.QueryString.Value ?? "";

    private string InputsOf(HttpRequest request)
    {
        CatalogSnapshot catalog = current.Snapshot;
        UtilityProgram? program = request.RouteValues["id"] is string id ? catalog.Programs.GetValueOrDefault(id) : null;
        int? today = program?.DayAt(Instant.FromDateTimeOffset(clock.GetUtcNow())).DayNumber;
        return $"{catalog.Version} {today} {Uri.EscapeDataString(OptionsOf(request))}";
    }
}
