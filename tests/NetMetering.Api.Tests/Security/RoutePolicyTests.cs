using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.Extensions.DependencyInjection;
using NetMetering.Api.Capacity;

namespace NetMetering.Api.Tests.Security;

public class RoutePolicyTests
{
    [Fact]
    public void Every_route_declares_who_may_use_it_and_its_share()
    {
        RouteEndpoint[] routes =
            [.. TestService.Host.Services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()];
        IEnumerable<string?> Paths(Func<EndpointMetadataCollection, bool> test) =>
            routes.Where(route => test(route.Metadata)).Select(route => route.RoutePattern.RawText);

        Paths(route => route.GetMetadata<IAuthorizeData>() is null == route.GetMetadata<IAllowAnonymous>() is null)
            .Should().BeEmpty("a route's group must call either RequireScope or OpenToAnyone");
        Paths(route => route.GetMetadata<Share>() is null).Should().BeEquivalentTo("/health/live", "/health/ready");
        Paths(route => route.GetMetadata<IAllowAnonymous>() is not null).Should().Contain("/")
            .And.NotContainMatch("/v1/*").And.NotContainMatch("/netmetering.*");
    }

    [Fact]
    public async Task A_route_that_declares_nothing_is_closed_to_everyone()
    {
        using var catalog = new SmallCatalog();
        await using var replica = new Replica(
            services => services.AddSingleton<IStartupFilter, ForgottenRoute>(), catalog.Setting, "Access:Anonymous=all");

        (await replica.Client.VerdictAsync("/forgotten", null)).Should().Be("403 scopeRequired");
    }

    /// <summary>Gives every request an endpoint without metadata. The router leaves a chosen endpoint alone.</summary>
    private sealed class ForgottenRoute : IStartupFilter
    {
        public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app => next(app.Use((context, rest) =>
        {
            context.SetEndpoint(
                new RouteEndpoint(_ => Task.CompletedTask, RoutePatternFactory.Parse("/forgotten"), 0, null, null));
            return rest(context);
        }));
    }
}
