using System.Security.Claims;
using Microsoft.AspNetCore.Authorization;

namespace NetMetering.Api.Security;

/// <summary>
/// Lets a request past the framework's authentication and authorization when it plainly meets its route's policy. Those two
/// steps take as long as the engine does for a bill. The shortcut never refuses: tokens and all doubts go the long way.
/// </summary>
internal static class AccessShortcut
{
    /// <summary>The router would otherwise fail every request that the framework's authorization has not seen.</summary>
    public static void AddAccessShortcut(this IServiceCollection services) =>
        services.Configure<RouteOptions>(routing => routing.SuppressCheckForUnhandledSecurityMetadata = true);

    /// <summary>Opens the shortcut to each route of the group that has no other policy than this.</summary>
    public static void AllowShortcut(this IEndpointConventionBuilder routes, ScopeRequirement requirement) =>
        routes.Finally(route =>
        {
            if (route.Metadata.Count(item => item is IAuthorizeData or AuthorizationPolicy or IAuthorizationRequirementData) == 1)
            {
                route.Metadata.Add(requirement);
            }
        });

    /// <summary>Adds the two steps, and the shortcut around them.</summary>
    public static void UseAuthenticationAndAuthorization(this WebApplication app)
    {
        ICallers callers = app.Services.GetRequiredService<ICallers>();
        RequestDelegate admitted = null!;
        app.Use(longWay => context => IsAdmitted(context, callers) ? admitted(context) : longWay(context));
        app.UseAuthentication();
        app.UseAuthorization();
        app.Use(next => admitted = next);
    }

    private static bool IsAdmitted(HttpContext context, ICallers callers)
    {
        EndpointMetadataCollection? route = context.GetEndpoint()?.Metadata;
        if (route?.GetMetadata<ScopeRequirement>() is not { } requirement)
        {
            return route?.GetMetadata<IAllowAnonymous>() is not null;
        }

        ClaimsPrincipal? caller = callers.Recognise(context);
        if (caller is not null)
        {
            context.User = caller;
        }

        return requirement.IsMetBy(caller, context.Request);
    }
}
