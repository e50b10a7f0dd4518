using System.Net;
using Microsoft.AspNetCore.Authentication;

namespace NetMetering.Api.Security;

/// <summary>
/// Recognises a caller from the request alone. A handler is made for every request, and the framework's base class would look
/// up a logger and options each time. <see cref="AccessRefusals"/> writes the refusals.
/// </summary>
internal abstract class CallerHandler : IAuthenticationHandler
{
    public const string Scheme = "Caller";

    private static readonly Task<AuthenticateResult> Nobody = Task.FromResult(AuthenticateResult.NoResult());

    private HttpContext _context = null!;

    public Task InitializeAsync(AuthenticationScheme scheme, HttpContext context)
    {
        _context = context;
        return Task.CompletedTask;
    }

    public Task<AuthenticateResult> AuthenticateAsync() => Recognise(_context) is { } caller ? Task.FromResult(caller) : Nobody;

    public Task ChallengeAsync(AuthenticationProperties? properties) => AccessRefusals.KeyRequired.WriteAsync(_context);

    public Task ForbidAsync(AuthenticationProperties? properties) => AccessRefusals.NoScopeDeclared.WriteAsync(_context);

    protected abstract AuthenticateResult? Recognise(HttpContext context);
}

/// <summary>Recognises a caller by its API key.</summary>
internal sealed class ApiKeyHandler(AccessSettings settings) : CallerHandler
{
    protected override AuthenticateResult? Recognise(HttpContext context) =>
        SentCredential.Of(context.Request) is { } sent ? ApiKeys.Find(settings.Keys, sent.Text)?.Caller : null;
}

/// <summary>Where no keys or tokens are set up, recognises this machine's own callers, who may use everything.</summary>
internal sealed class LocalCallerHandler(AccessSettings settings) : CallerHandler
{
    private static readonly AuthenticateResult LocalCaller = new CallerIdentity(null, Scopes.All).ToResult();

    // X-Original-For is what is left of X-Forwarded-For once a trusted proxy's has been applied.
    private static readonly string[] ProxyHeaders = ["X-Forwarded-For", "Forwarded", "X-Real-IP", "X-Original-For", "Via"];

    protected override AuthenticateResult? Recognise(HttpContext context)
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
