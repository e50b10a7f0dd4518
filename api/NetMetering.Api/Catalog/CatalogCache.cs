using Microsoft.AspNetCore.OutputCaching;
using NetMetering.Api.Calculation;
using NetMetering.Engine.Programs;

namespace NetMetering.Api.Catalog;

/// <summary>
/// Output caching for the catalog's routes. The key holds all that an answer depends on, so nothing has to be evicted.
/// Unlike the default policy it also caches for callers with a key: their scope is checked before the cache is reached.
/// </summary>
internal sealed class CatalogCache(Calculator service) : IOutputCachePolicy
{
    private const string Inputs = "inputs";

    public static void Configure(OutputCacheOptions options)
    {
        options.SizeLimit = 32 * 1024 * 1024;
        options.DefaultExpirationTimeSpan = TimeSpan.FromHours(1);
        options.UseCaseSensitivePaths = true;
    }

    public ValueTask CacheRequestAsync(OutputCacheContext context, CancellationToken cancellation)
    {
        context.EnableOutputCaching = context.AllowCacheLookup = context.AllowCacheStorage = true;
        context.AllowLocking = false;
        context.CacheVaryByRules.VaryByHost = false;
        context.CacheVaryByRules.VaryByValues[Inputs] = InputsOf(context.HttpContext.Request);

        // The cache would answer this from its entry's date, which says nothing of the version that the caller has.
        context.HttpContext.Request.Headers.IfModifiedSince = default;
        return ValueTask.CompletedTask;
    }

    public ValueTask ServeFromCacheAsync(OutputCacheContext context, CancellationToken cancellation) => ValueTask.CompletedTask;

    public ValueTask ServeResponseAsync(OutputCacheContext context, CancellationToken cancellation)
    {
        // After a swap or midnight in mid-request, the answer may not be the one that its key names.
        context.AllowCacheStorage = context.HttpContext.Response.StatusCode == StatusCodes.Status200OK
            && context.CacheVaryByRules.VaryByValues[Inputs] == InputsOf(context.HttpContext.Request);
        return ValueTask.CompletedTask;
    }

    private string InputsOf(HttpRequest request)
    {
        CatalogSnapshot catalog = service.Catalog;
        UtilityProgram? program = request.RouteValues["id"] is string id ? catalog.Programs.GetValueOrDefault(id) : null;
        string query = Uri.EscapeDataString(request.QueryString.Value ?? "");
        return $"{catalog.Version} {program?.DayAt(service.Now).DayNumber} {query}";
    }
}
