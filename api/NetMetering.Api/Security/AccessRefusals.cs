using Google.Rpc;
using NetMetering.Api.Http;

namespace NetMetering.Api.Security;

/// <summary>The reasons for which a caller is not let in.</summary>
internal static class AccessRefusals
{
    public static Refusal KeyRequired { get; } = new(
        StatusCodes.Status401Unauthorized, Code.Unauthenticated, AccessCodes.KeyRequired,
        "This route needs an API key. Send it as 'Authorization: Bearer KEY' or 'X-Api-Key: KEY'.");

    public static Refusal UnknownKey { get; } = new(
        StatusCodes.Status401Unauthorized, Code.Unauthenticated, AccessCodes.UnknownKey,
        "The API key is not one that this service knows. Ask its operator for a key.");

    public static Refusal LoopbackOnly { get; } = new(
        StatusCodes.Status403Forbidden, Code.PermissionDenied, AccessCodes.LoopbackOnly,
        "This service has no API keys, so it answers only its own machine. Set Access:Keys or Access:Anonymous.");

    public static Refusal ScopeRequired(Scopes scope) => new(StatusCodes.Status403Forbidden, Code.PermissionDenied,
        AccessCodes.ScopeRequired, $"This route needs a key with the scope '{ScopeNames.Of(scope)}'.");

    public static Refusal RateLimited(int seconds) => new(StatusCodes.Status429TooManyRequests, Code.ResourceExhausted,
        AccessCodes.RateLimited, $"There were too many requests. Try again in {seconds} s.", seconds);
}
