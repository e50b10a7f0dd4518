using Microsoft.AspNetCore.HttpOverrides;

namespace NetMetering.Api.Security;

/// <summary>Proxies, CORS, keys and rate limits, in that order. What is not configured is left out of the pipeline.</summary>
internal static partial class AccessSetup
{
    public static void AddAccess(this WebApplicationBuilder builder)
    {
        var limits = new RateLimits(builder.Configuration);
        builder.Services.AddSingleton(AccessSettings.From(builder.Configuration)).AddSingleton(limits);
        builder.Services.AddCors().AddRateLimiter(limits.Configure);
    }

    public static void UseAccess(this WebApplication app)
    {
        AccessSettings settings = app.Services.GetRequiredService<AccessSettings>();
        if (settings.TrustedProxies.Length > 0)
        {
            app.UseForwardedHeaders(Trusting(settings.TrustedProxies));
        }

        if (settings.CorsOrigins.Length > 0)
        {
            app.UseCors(policy => policy.WithOrigins(settings.CorsOrigins).WithMethods("GET", "POST").AllowAnyHeader()
                .WithExposedHeaders("ETag", "Retry-After").SetPreflightMaxAge(TimeSpan.FromHours(1)));
        }

        if (settings.Keys.Length > 0 || settings.Anonymous != Scopes.All)
        {
            app.UseMiddleware<AccessGate>();
        }

        if (app.Services.GetRequiredService<RateLimits>().AreSet)
        {
            app.UseRateLimiter();
        }

        string anonymous = ScopeNames.Of(settings.Anonymous);
        string note = settings.Keys.Length == 0 ? " This machine's own callers may use everything." : "";
        LogAccess(app.Logger, settings.Keys.Length, anonymous, note);
    }

    private static ForwardedHeadersOptions Trusting(System.Net.IPNetwork[] proxies)
    {
        var options = new ForwardedHeadersOptions { ForwardedHeaders = ForwardedHeaders.XForwardedFor, ForwardLimit = null };
        options.KnownProxies.Clear();
        options.KnownIPNetworks.Clear();
        Array.ForEach(proxies, options.KnownIPNetworks.Add);
        return options;
    }

    [LoggerMessage(LogLevel.Information, "API keys: {Keys}. Scopes that need no key: {Anonymous}.{Note}")]
    private static partial void LogAccess(ILogger logger, int keys, string anonymous, string note);
}
