using System.Net;

namespace NetMetering.Api.Tests.Http;

public class MethodTests
{
    [Theory]
    [InlineData("GET", "/v1/bills", "POST")]
    [InlineData("PUT", "/v1/bills/batch", "POST")]
    [InlineData("GET", "/v1/imports/urdb", "POST")]
    [InlineData("POST", "/v1/programs", "GET, HEAD")]
    [InlineData("DELETE", "/v1/tariffs/highline-residential", "GET, HEAD")]
    [InlineData("POST", "/health/live", "GET, HEAD")]
    [InlineData("POST", "/health/ready", "GET, HEAD")]
    [InlineData("POST", "/metrics", "GET, HEAD")]
    [InlineData("POST", "/", "GET, HEAD")]
    public async Task A_wrong_method_gets_405_and_the_allowed_ones(string method, string route, string allowed)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), route);
        HttpResponseMessage response = await TestService.Client.SendAsync(request);

        string.Join(", ", response.Content.Headers.Allow).Should().Be(allowed);
        response.StatusCode.Should().Be(HttpStatusCode.MethodNotAllowed);
        (await Reply.OfAsync(response)).Faults.Should().Equal(" methodNotAllowed");
    }

    [Theory]
    [InlineData("/v1/nothing")]
    [InlineData("/swagger/nothing")]
    public async Task An_unknown_path_gets_404(string route) =>
        (await TestService.Client.VerdictAsync(route, null)).Should().Be("404 notFound");

    [Fact]
    public async Task HEAD_gets_the_headers_of_GET_and_no_body()
    {
        // Only the real server drops a body, and a connection that it reuses shows a stray one.
        await using var service = Replica.OnSockets();
        string[] routes =
        [
            "/", "/health/live", "/health/ready", "/metrics", "/openapi/v1.json",
            "/swagger/index.html", "/swagger/swagger-ui.css",
            .. Example.Operations.Where(operation => operation.Method == "get")
                .Select(operation => Example.RouteOf(operation.Path, operation.Details)),
        ];

        foreach (string route in routes.Concat(routes))
        {
            using var request = new HttpRequestMessage(HttpMethod.Head, route);
            using HttpResponseMessage head = await service.Client.SendAsync(request), get = await service.Client.CallAsync(route);

            (head.StatusCode, head.Headers.ETag, head.Content.Headers.ContentType)
                .Should().Be((HttpStatusCode.OK, get.Headers.ETag, get.Content.Headers.ContentType), route);
            (await get.Content.ReadAsByteArrayAsync()).Should().NotBeEmpty(route);
            if (route.StartsWith("/v1/", StringComparison.Ordinal))
            {
                head.Content.Headers.ContentLength.Should().Be(get.Content.Headers.ContentLength, route);
            }
        }
    }
}
