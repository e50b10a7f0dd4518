using System.Security.Claims;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.Extensions.Options;
using NetMetering.Api.Settings;

namespace NetMetering.Api.Security;

/// <summary>The Access:Jwt section of the settings.</summary>
internal sealed record JwtSettings(Uri Authority, string Audience, string ScopeClaim, string ScopePrefix)
{
    /// <summary>Null when the section is empty.</summary>
    public static JwtSettings? From(IConfiguration settings)
    {
        string[] names = ["Authority", "Audience", "ScopeClaim", "ScopePrefix"];
        var section = new SettingsSection(settings, "Access:Jwt", names);
        if (names.All(name => section.Text(name) is null))
        {
            return null;
        }

        // Whoever can change the signing keys on their way here can make any token.
        bool isSafe = Uri.TryCreate(section.Text("Authority"), UriKind.Absolute, out Uri? authority)
            && authority is { Scheme: "https" } or { Scheme: "http", IsLoopback: true };
        return new JwtSettings(
            isSafe ? authority! : throw section.Refuse("Authority", "the identity provider's https address"),
            section.Text("Audience") ?? throw section.Refuse("Audience", "the 'aud' of the tokens that are for this service"),
            section.Text("ScopeClaim") ?? "scope",
            section.Text("ScopePrefix") ?? "");
    }

    /// <summary>The claim may be a list, or names with spaces between. Names that are not ours are ignored.</summary>
    public Scopes ScopesOf(ClaimsPrincipal token)
    {
        string[] granted = [.. token.Claims.Where(claim => claim.Type == ScopeClaim).SelectMany(claim => claim.Value.Split(' '))];
        return ScopeNames.Each.Where(scope => granted.Contains(ScopePrefix + ScopeNames.Of(scope)))
            .Aggregate(Scopes.None, (all, scope) => all | scope);
    }
}

/// <summary>Bearer tokens from the utility's identity provider, checked against the signing keys that it publishes.</summary>
internal static partial class JwtTokens
{
    public const string Scheme = JwtBearerDefaults.AuthenticationScheme;

    private static readonly TimeSpan ClockSkew = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan ProviderTimeout = TimeSpan.FromSeconds(10);

    // How soon the keys may be fetched again, when a token names one that is not known.
    private static readonly TimeSpan RefreshInterval = TimeSpan.FromSeconds(30);

    public static void AddJwtTokens(this IServiceCollection services, JwtSettings jwt)
    {
        services.AddWebEncoders().AddTransient<JwtBearerHandler>();
        services.AddSingleton<IPostConfigureOptions<JwtBearerOptions>, JwtBearerPostConfigureOptions>();
        services.AddAuthenticationCore(authentication => authentication.AddScheme<JwtBearerHandler>(Scheme, null));
        services.Configure<JwtBearerOptions>(Scheme, options =>
        {
            (options.Authority, options.Audience) = (jwt.Authority.OriginalString, jwt.Audience);
            options.RequireHttpsMetadata = jwt.Authority.Scheme == Uri.UriSchemeHttps;
            (options.BackchannelTimeout, options.RefreshInterval) = (ProviderTimeout, RefreshInterval);
            (options.MapInboundClaims, options.SaveToken) = (false, false);
            options.TokenValidationParameters.ClockSkew = ClockSkew;
            options.Events = new JwtBearerEvents
            {
                OnMessageReceived = SkipOtherCredentials,
                OnTokenValidated = validated => KeepOnlyScopes(validated, jwt),
            };
        });
        services.AddHostedService<KeyPrefetch>();
    }

    private static Task SkipOtherCredentials(MessageReceivedContext received)
    {
        if (SentCredential.Of(received.Request) is not { LooksLikeJwt: true })
        {
            received.NoResult();
        }

        return Task.CompletedTask;
    }

    private static Task KeepOnlyScopes(TokenValidatedContext validated, JwtSettings jwt)
    {
        ClaimsPrincipal token = validated.Principal!;
        string? name = token.FindFirstValue("sub") is { } subject ? $"token {subject}" : null;
        validated.Principal = new ClaimsPrincipal(new CallerIdentity(name, jwt.ScopesOf(token)));
        return Task.CompletedTask;
    }

    [LoggerMessage(LogLevel.Warning, "The identity provider's keys cannot be read, so tokens are refused for now. {Cause}")]
    private static partial void LogUnreachable(ILogger logger, string cause);

    /// <summary>
    /// Reads the keys at start-up, so that the operator hears of a wrong address and the first caller does not wait.
    /// </summary>
    private sealed class KeyPrefetch(IOptionsMonitor<JwtBearerOptions> options, ILogger<JwtSettings> logger) : BackgroundService
    {
        protected override async Task ExecuteAsync(CancellationToken stoppingToken)
        {
            try
            {
                await options.Get(Scheme).ConfigurationManager!.GetConfigurationAsync(stoppingToken).WaitAsync(stoppingToken);
            }
            catch (InvalidOperationException error)
            {
                LogUnreachable(logger, OneLine.Of(error.GetBaseException().Message));
            }
        }
    }
}
