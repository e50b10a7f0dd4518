using System.Security.Claims;

namespace NetMetering.Api.Security;

/// <summary>A caller who has been recognised, and the scopes that it may use.</summary>
/// <param name="name">What rate limits count it by. A local caller has none, and is counted by its address.</param>
/// <param name="scopes">What its key or token opens.</param>
internal sealed class CallerIdentity(string? name, Scopes scopes) : ClaimsIdentity(CallerHandler.Scheme)
{
    public override string? Name => name;

    public Scopes Scopes => scopes;
}
