using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;

namespace NetMetering.Api.Security;

/// <summary>A caller who has been recognised, and the scopes that it may use.</summary>
/// <param name="name">What rate limits count it by. A local caller has none, and is counted by its address.</param>
/// <param name="scopes">What its key or token opens.</param>
internal sealed class CallerIdentity(string? name, Scopes scopes) : ClaimsIdentity(CallerHandler.Scheme)
{
    public override string? Name => name;

    public Scopes Scopes => scopes;

    /// <summary>Made once for a key, and shared by all of its requests.</summary>
    public AuthenticateResult ToResult() =>
        AuthenticateResult.Success(new AuthenticationTicket(new ClaimsPrincipal(this), CallerHandler.Scheme));
}
