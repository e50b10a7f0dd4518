using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.HttpOverrides;

namespace NetMetering.Api.Security;

/// <summary>Proxies, CORS, authentication, authorization and rate limits, in that order.</summary>
internal static partial class AccessSetup
{
    public static void AddAccess(this WebApplicationBuilder builder)
    {
        var settings = AccessSettings.From(builder.Configuration);
        builder.Services.AddSingleton(settings).AddSingleton(RateLimitSettings.From(builder.Configuration));
        builder.Services.AddSingleton<RateLimits>().AddCors();

        // AddAuthentication would also bring in data protection, which writes keys to disk for cookies that we do not have.
        builder.Services.AddAuthenticationCore(authentication =>
        {
            authentication.DefaultScheme = CallerHandler.Scheme;
            authentication.AddScheme<CallerHandler>(CallerHandler.Scheme, null);
        });
        builder.Services.AddTransient<CallerHandler>();
        builder.Services.AddSingleton<ICallers>(settings.HasCredentials ? new KeyHolders(settings) : new LocalCallers(settings));
        if (settings.Jwt is { } jwt)
        {
            builder.Services.AddJwtTokens(jwt);
        }

        builder.Services.AddAuthorization(authorization => ScopePolicies.AddTo(authorization, settings));
        builder.Services.AddSingleton<IAuthorizationMiddlewareResultHandler, AccessRefusals>().AddAccessShortcut();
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
            app.UseCors(policy => policy.WithOrigins(settings.CorsOrigins).WithMethods("GET", "HEAD", "POST").AllowAnyHeader()
                .WithExposedHeaders("ETag", "Retry-After").SetPreflightMaxAge(TimeSpan.FromHours(1)));
        }

        app.UseAuthenticationAndAuthorization();
        if (app.Services.GetRequiredService<RateLimits>().AreSet)
        {
            app.Use(RateLimits.EnforceAsync);
        }

        string anonymous = ScopeNames.Of(settings.Anonymous);
        string note = settings.Jwt is not null ? " The identity provider's tokens are accepted."
            : settings.HasCredentials ? ""
            : " This machine's own callers may use everything.";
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
