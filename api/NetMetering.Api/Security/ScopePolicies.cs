using System.Security.Claims;
using Microsoft.AspNetCore.Authorization;
using NetMetering.Api.Capacity;
using NetMetering.Api.Http;

namespace NetMetering.Api.Security;

/// <summary>An authorization policy for each scope, and how a route group declares its own.</summary>
internal static class ScopePolicies
{
    public static void AddTo(AuthorizationOptions authorization, AccessSettings settings)
    {
        foreach (Scopes scope in ScopeNames.Each)
        {
            // A token is checked only where one is needed, so anonymous routes never wait on the identity provider.
            bool takesTokens = settings.Jwt is not null && !settings.Anonymous.HasFlag(scope);
            authorization.AddPolicy(ScopeNames.Of(scope), new AuthorizationPolicy(
                [new ScopeRequirement(scope, settings)], takesTokens ? [CallerHandler.Scheme, JwtTokens.Scheme] : []));
        }

        // A route that declares nothing is closed to everyone. What is not a route goes on to its 404 or 405.
        authorization.FallbackPolicy = new AuthorizationPolicyBuilder()
            .RequireAssertion(request => ((HttpContext)request.Resource!).GetEndpoint() is not RouteEndpoint).Build();
    }

    /// <summary>
    /// Gives every REST route and gRPC call of the group the scope's policy, rate limit and share of the replica.
    /// </summary>
    public static RouteGroupBuilder RequireScope(this RouteGroupBuilder routes, Scopes scope)
    {
        Shares shares = routes.Service<Shares>();
        Share share = scope switch
        {
            Scopes.Billing => shares.Billing,
            Scopes.Public => shares.Public,
            Scopes.Metrics => shares.Metrics,
            _ => throw new ArgumentOutOfRangeException(nameof(scope), scope, "A route has exactly one scope."),
        };
        routes.RequireAuthorization(ScopeNames.Of(scope)).WithMetadata(share);
        routes.AllowShortcut(new ScopeRequirement(scope, routes.Service<AccessSettings>()));
        return routes.Service<RateLimits>().Of(scope) is { } limit ? routes.WithMetadata(limit) : routes;
    }

    /// <summary>For routes that need no scope, such as the page's files.</summary>
    public static RouteGroupBuilder OpenToAnyone(this RouteGroupBuilder routes) =>
        routes.AllowAnonymous().WithMetadata(routes.Service<Shares>().Open);
}

/// <summary>Met by a caller who has the scope, and by anyone if the operator has opened it.</summary>
internal sealed class ScopeRequirement(Scopes scope, AccessSettings settings) : IAuthorizationRequirement, IAuthorizationHandler
{
    public Scopes Scope => scope;

    public bool IsMetBy(ClaimsPrincipal? user, HttpRequest request)
    {
        bool isForAnyone = settings.Anonymous.HasFlag(scope);
        return user?.Identity is CallerIdentity caller
            ? isForAnyone || caller.Scopes.HasFlag(scope)
            : isForAnyone && !HasWrongKey(request);
    }

    public Task HandleAsync(AuthorizationHandlerContext context)
    {
        if (IsMetBy(context.User, ((HttpContext)context.Resource!).Request))
        {
            context.Succeed(this);
        }

        return Task.CompletedTask;
    }

    /// <summary>A caller who means to use a key is told that it is wrong, even where none is needed.</summary>
    private bool HasWrongKey(HttpRequest request) =>
        settings.Keys.Length > 0 && SentCredential.Of(request) is { IsMeantAsKey: true };
}
