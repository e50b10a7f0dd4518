using System.Net;
using System.Security.Claims;

namespace NetMetering.Api.Security;

/// <summary>Recognises a caller from the request alone.</summary>
internal interface ICallers
{
    /// <summary>Null for a stranger.</summary>
    ClaimsPrincipal? Recognise(HttpContext context);
}

/// <summary>Recognises a caller by its API key.</summary>
internal sealed class KeyHolders(AccessSettings settings) : ICallers
{
    public ClaimsPrincipal? Recognise(HttpContext context) =>
        SentCredential.Of(context.Request) is { } sent ? ApiKeys.Find(settings.Keys, sent.Text)?.Caller : null;
}

/// <summary>Where no keys or tokens are set up, recognises this machine's own callers, who may use everything.</summary>
internal sealed class LocalCallers(AccessSettings settings) : ICallers
{
    private static readonly ClaimsPrincipal LocalCaller = new(new CallerIdentity(null, Scopes.All));

    // X-Original-For is what is left of X-Forwarded-For once a trusted proxy's has been applied.
    private static readonly string[] ProxyHeaders = ["X-Forwarded-For", "Forwarded", "X-Real-IP", "X-Original-For", "Via"];

    public ClaimsPrincipal? Recognise(HttpContext context)
    {
        // A Unix socket has no address.
        bool isFromThisMachine = context.Connection.RemoteIpAddress is not { } address || IPAddress.IsLoopback(address);
        return isFromThisMachine && !IsForwarded(context.Request.Headers) && IsLocalHost(context.Request.Headers.Host.ToString())
            ? LocalCaller
            : null;
    }

    /// <summary>A proxy on this machine connects from loopback for anyone at all.</summary>
    private static bool IsForwarded(IHeaderDictionary headers)
    {
        foreach (string name in ProxyHeaders)
        {
            if (headers.ContainsKey(name))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// A web page can point its own name at 127.0.0.1, and have a browser on this machine call us. The name then shows in Host.
    /// </summary>
    private bool IsLocalHost(string header)
    {
        string host = new HostString(header).Host.TrimEnd('.');
        return host is "" or "127.0.0.1"
            || host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
            || host.EndsWith(".localhost", StringComparison.OrdinalIgnoreCase)
            || (IPAddress.TryParse(host, out IPAddress? address) && IPAddress.IsLoopback(address))
            || settings.LocalHosts.Contains(host, StringComparer.OrdinalIgnoreCase);
    }
}
