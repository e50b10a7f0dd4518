using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using NetMetering.Api.Security;

namespace NetMetering.Api.Tests.Security;

public class AccessShortcutTests
{
    [Fact]
    public async Task A_key_with_the_scope_takes_the_shortcut_and_every_refusal_is_the_policys()
    {
        var policies = new CountingHandler();
        using var catalog = new SmallCatalog();
        await using var replica = new Replica(
            services => services.AddSingleton<IAuthorizationHandler>(policies), [catalog.Setting, .. KeyedService.Keys]);
        async Task<(string, int)> BillAsync(params string[] headers) =>
            (await replica.Client.VerdictAsync("/v1/bills", SmallCatalog.June, headers), policies.Count);

        (await BillAsync(KeyedService.Bearer("billing"))).Should().Be(("200", 0));
        (await BillAsync(KeyedService.Bearer("public"))).Should().Be(("403 scopeRequired", 1));
        (await BillAsync(KeyedService.Bearer("nobody"))).Should().Be(("401 unknownKey", 2));
        (await BillAsync()).Should().Be(("401 keyRequired", 3));
    }

    [Fact]
    public async Task A_route_with_a_second_policy_has_no_shortcut()
    {
        await using WebApplication app = WebApplication.CreateSlimBuilder().Build();
        RouteGroupBuilder group = app.MapGroup("").RequireAuthorization("billing");
        group.AllowShortcut(new ScopeRequirement(Scopes.Billing, AccessSettings.From(app.Configuration)));
        group.MapGet("/plain", () => "");
        group.MapGet("/named", () => "").RequireAuthorization("metrics");
        group.MapGet("/built", () => "").RequireAuthorization(policy => policy.RequireRole("supervisor"));
        group.MapGroup("/nested").RequireAuthorization("metrics").MapGet("", () => "");

        ((IEndpointRouteBuilder)app).DataSources.SelectMany(source => source.Endpoints).Cast<RouteEndpoint>()
            .Where(route => route.Metadata.GetMetadata<ScopeRequirement>() is not null)
            .Select(route => route.RoutePattern.RawText).Should().Equal("/plain");
    }

    private sealed class CountingHandler : IAuthorizationHandler
    {
        public int Count { get; private set; }

        public Task HandleAsync(AuthorizationHandlerContext context)
        {
            Count++;
            return Task.CompletedTask;
        }
    }
}
