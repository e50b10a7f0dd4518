namespace NetMetering.Api.Security;

/// <summary>The codes of refusals that concern the caller rather than the request. docs/operations.md explains each.</summary>
internal static class AccessCodes
{
    public const string KeyRequired = "keyRequired";
    public const string UnknownKey = "unknownKey";
    public const string InvalidToken = "invalidToken";
    public const string ScopeRequired = "scopeRequired";
    public const string LoopbackOnly = "loopbackOnly";
    public const string RateLimited = "rateLimited";
}
