using Google.Rpc;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Policy;
using NetMetering.Api.Http;
using HttpRequest = Microsoft.AspNetCore.Http.HttpRequest;

namespace NetMetering.Api.Security;

/// <summary>Tells a caller why it is not let in, on REST and gRPC alike, before the body is read.</summary>
internal sealed class AccessRefusals(AccessSettings settings) : IAuthorizationMiddlewareResultHandler
{
    public static Refusal KeyRequired { get; } = Unauthenticated(
        AccessCodes.KeyRequired, "This route needs an API key. Send it as 'Authorization: Bearer KEY' or 'X-Api-Key: KEY'.");

    public static Refusal NoScopeDeclared { get; } = Forbidden(
        AccessCodes.ScopeRequired, "This route declares no scope, so nobody may use it. Tell the service's operator.");

    private static Refusal UnknownKey { get; } = Unauthenticated(
        AccessCodes.UnknownKey, "The API key is not one that this service knows. Ask its operator for a key.");

    private static Refusal InvalidToken { get; } = Unauthenticated(
        AccessCodes.InvalidToken,
        "The token has expired, is for another service, or could not be checked with the identity provider. Get a new one.",
        "Bearer error=\"invalid_token\"");

    private static Refusal LoopbackOnly { get; } = Forbidden(
        AccessCodes.LoopbackOnly,
        "This service has no API keys, so it answers only its own machine, under a local host name. "
        + "Set Access:Keys, Access:Anonymous or Access:LocalHosts.");

    public static Refusal RateLimited(int seconds) => new(StatusCodes.Status429TooManyRequests, Code.ResourceExhausted,
        AccessCodes.RateLimited, $"There were too many requests. Try again in {seconds} s.", seconds);

    public Task HandleAsync(
        RequestDelegate next, HttpContext context, AuthorizationPolicy policy, PolicyAuthorizationResult authorizeResult) =>
        authorizeResult.Succeeded ? next(context) : RefusalOf(context, policy).WriteAsync(context);

    private static Refusal Unauthenticated(string code, string detail, string challenge = "Bearer") =>
        new(StatusCodes.Status401Unauthorized, Code.Unauthenticated, code, detail) { Challenge = challenge };

    private static Refusal Forbidden(string code, string detail) =>
        new(StatusCodes.Status403Forbidden, Code.PermissionDenied, code, detail);

    private Refusal RefusalOf(HttpContext context, AuthorizationPolicy policy)
    {
        if (policy.Requirements.OfType<ScopeRequirement>().LastOrDefault() is not { Scope: var scope })
        {
            return NoScopeDeclared;
        }

        return context.User.Identity is CallerIdentity
            ? Forbidden(AccessCodes.ScopeRequired, $"This route needs a key or token with the scope '{ScopeNames.Of(scope)}'.")
            : RefusalOfStranger(context.Request);
    }

    private Refusal RefusalOfStranger(HttpRequest request) => SentCredential.Of(request) switch
    {
        _ when !settings.HasCredentials => LoopbackOnly,
        null => KeyRequired,
        { LooksLikeJwt: true } when settings.Jwt is not null => InvalidToken,
        _ => UnknownKey,
    };
}
