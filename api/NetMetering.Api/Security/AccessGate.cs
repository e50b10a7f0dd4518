using System.Net;
using NetMetering.Api.Http;

namespace NetMetering.Api.Security;

/// <summary>Checks that a caller has the route's scope, on REST and gRPC alike, before the body is read.</summary>
internal sealed class AccessGate(RequestDelegate next, AccessSettings settings)
{
    // X-Original-For is what is left of X-Forwarded-For once a trusted proxy's has been applied.
    private static readonly string[] ProxyHeaders = ["X-Forwarded-For", "Forwarded", "X-Real-IP", "X-Original-For", "Via"];

    public Task InvokeAsync(HttpContext context)
    {
        if (settings.Keys.Length == 0 && IsLocal(context))
        {
            return next(context);
        }

        Scopes needed = RouteScopes.Of(context);
        return needed != Scopes.None && Check(context, needed) is { } refusal ? refusal.WriteAsync(context) : next(context);
    }

    /// <summary>A proxy on this machine connects from loopback for anyone at all, so what it forwards is never local.</summary>
    private static bool IsLocal(HttpContext context)
    {
        IHeaderDictionary headers = context.Request.Headers;
        foreach (string name in ProxyHeaders)
        {
            if (headers.ContainsKey(name))
            {
                return false;
            }
        }

        // A Unix socket has no address.
        return context.Connection.RemoteIpAddress is not { } address || IPAddress.IsLoopback(address);
    }

    private Refusal? Check(HttpContext context, Scopes needed)
    {
        bool isForAnyone = settings.Anonymous.HasFlag(needed);
        if (settings.Keys.Length == 0)
        {
            return isForAnyone ? null : AccessRefusals.LoopbackOnly;
        }

        if (ApiKeys.SentWith(context.Request) is not { } sent)
        {
            return isForAnyone ? null : AccessRefusals.KeyRequired;
        }

        if (ApiKeys.Find(settings.Keys, sent) is not { } key)
        {
            return AccessRefusals.UnknownKey;
        }

        context.Features.Set(key);
        return isForAnyone || key.Scopes.HasFlag(needed) ? null : AccessRefusals.ScopeRequired(needed);
    }
}
