using System.Net;
using System.Net.Sockets;
using NetMetering.Api.Settings;

namespace NetMetering.Api.Security;

/// <summary>The RateLimits section of the settings. Null is no limit.</summary>
internal sealed record RateLimitSettings(int? Public, int? Billing, TimeSpan Window)
{
    public static RateLimitSettings From(IConfiguration settings)
    {
        var section = new SettingsSection(settings, "RateLimits", "Public", "Billing", "WindowSeconds");
        return new(section.Count("Public"), section.Count("Billing"), section.Seconds("WindowSeconds", 60, 1, 86_400));
    }
}

/// <summary>How many requests one caller may make to one scope in a window. Each replica counts for itself.</summary>
internal sealed class RateLimits(RateLimitSettings settings, TimeProvider clock)
{
    private const int Ipv6NetworkBytes = 8;

    private readonly FixedWindowLimit? _public = settings.Public is { } count ? new(count, settings.Window, clock) : null;
    private readonly FixedWindowLimit? _billing = settings.Billing is { } count ? new(count, settings.Window, clock) : null;

    public bool AreSet => _public is not null || _billing is not null;

    public static Task EnforceAsync(HttpContext context, RequestDelegate next) =>
        context.GetEndpoint()?.Metadata.GetMetadata<FixedWindowLimit>()?.Count(CallerOf(context)) is { } wait
            ? AccessRefusals.RateLimited((int)Math.Ceiling(wait.TotalSeconds)).WriteAsync(context)
            : next(context);

    public FixedWindowLimit? Of(Scopes scope) => scope switch
    {
        Scopes.Public => _public,
        Scopes.Billing => _billing,
        _ => null,
    };

    /// <summary>The name of a key or token, or else an address. One IPv6 subscriber has a whole /64 of them.</summary>
    private static object CallerOf(HttpContext context) => (object?)context.User.Identity?.Name
        ?? context.Connection.RemoteIpAddress switch
        {
            { IsIPv4MappedToIPv6: true } address => address.MapToIPv4(),
            { AddressFamily: AddressFamily.InterNetworkV6 } address =>
                new IPAddress([.. address.GetAddressBytes()[..Ipv6NetworkBytes], .. new byte[Ipv6NetworkBytes]]),
            var address => address ?? IPAddress.Loopback,
        };
}
