using Microsoft.AspNetCore.Authentication;

namespace NetMetering.Api.Security;

/// <summary>
/// The authentication handler for keys and local callers. One is made for each request, and the framework's base class would
/// look up a logger and options each time. <see cref="AccessRefusals"/> writes the refusals.
/// </summary>
internal sealed class CallerHandler(ICallers callers) : IAuthenticationHandler
{
    public const string Scheme = "Caller";

    private HttpContext _context = null!;

    public Task InitializeAsync(AuthenticationScheme scheme, HttpContext context)
    {
        _context = context;
        return Task.CompletedTask;
    }

    public Task<AuthenticateResult> AuthenticateAsync() => Task.FromResult(callers.Recognise(_context) is { } caller
        ? AuthenticateResult.Success(new AuthenticationTicket(caller, Scheme))
        : AuthenticateResult.NoResult());

    public Task ChallengeAsync(AuthenticationProperties? properties) => AccessRefusals.KeyRequired.WriteAsync(_context);

    public Task ForbidAsync(AuthenticationProperties? properties) => AccessRefusals.NoScopeDeclared.WriteAsync(_context);
}
