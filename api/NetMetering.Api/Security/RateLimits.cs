using System.Net;
using System.Net.Sockets;
using System.Threading.RateLimiting;
using Microsoft.AspNetCore.RateLimiting;
using NetMetering.Api.Settings;

namespace NetMetering.Api.Security;

/// <summary>How many requests one caller may make to one scope in a window. Each replica counts for itself.</summary>
internal sealed class RateLimits
{
    private readonly Dictionary<Scopes, FixedWindowRateLimiterOptions> _byScope = [];

    public RateLimits(IConfiguration settings)
    {
        var section = new SettingsSection(settings, "RateLimits", "Public", "Billing", "WindowSeconds");
        TimeSpan window = section.Seconds("WindowSeconds", 60, 1, 86_400);
        foreach (Scopes scope in new[] { Scopes.Public, Scopes.Billing })
        {
            if (section.Count(scope.ToString()) is { } requests)
            {
                _byScope[scope] = new FixedWindowRateLimiterOptions { PermitLimit = requests, Window = window };
            }
        }
    }

    public bool AreSet => _byScope.Count > 0;

    public void Configure(RateLimiterOptions options)
    {
        options.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, (Scopes Scope, object? Caller)>(context =>
            RouteScopes.Of(context) is var scope && _byScope.ContainsKey(scope)
                ? RateLimitPartition.GetFixedWindowLimiter((Scope: scope, CallerOf(context)), part => _byScope[part.Scope])
                : RateLimitPartition.GetNoLimiter<(Scopes, object?)>(default));
        options.RejectionStatusCode = StatusCodes.Status200OK; // What gRPC needs. A REST refusal sets its own.
        options.OnRejected = (rejected, _) =>
        {
            rejected.Lease.TryGetMetadata(MetadataName.RetryAfter, out TimeSpan wait);
            int seconds = Math.Max(1, (int)Math.Ceiling(wait.TotalSeconds));
            return new ValueTask(AccessRefusals.RateLimited(seconds).WriteAsync(rejected.HttpContext));
        };
    }

    /// <summary>A key, or else an address. One IPv6 subscriber has a whole /64 of them.</summary>
    private static object? CallerOf(HttpContext context) => context.Features.Get<ApiKey>()?.Name as object
        ?? context.Connection.RemoteIpAddress switch
        {
            { IsIPv4MappedToIPv6: true } address => address.MapToIPv4(),
            { AddressFamily: AddressFamily.InterNetworkV6 } address =>
                new IPAddress([.. address.GetAddressBytes()[..8], .. new byte[8]]),
            var address => address,
        };
}
