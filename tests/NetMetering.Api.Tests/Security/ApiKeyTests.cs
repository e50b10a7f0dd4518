using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using NetMetering.Api.Security;
using static NetMetering.Api.Tests.Security.KeyedService;

namespace NetMetering.Api.Tests.Security;

public class ApiKeyTests(KeyedService service) : IClassFixture<KeyedService>
{
    private readonly HttpClient _client = service.Replica.Client;

    [Theory]
    [InlineData("billing", "200", "403 scopeRequired", "403 scopeRequired")]
    [InlineData("public", "403 scopeRequired", "200", "403 scopeRequired")]
    [InlineData("metrics", "403 scopeRequired", "403 scopeRequired", "200")]
    [InlineData("both", "200", "200", "403 scopeRequired")]
    [InlineData("nobody", "401 unknownKey", "401 unknownKey", "401 unknownKey")]
    public async Task A_key_opens_its_scopes_and_no_other(string key, string bill, string catalog, string metrics)
    {
        (await _client.VerdictAsync("/v1/bills", SmallCatalog.June, Bearer(key))).Should().Be(bill);
        (await _client.VerdictAsync("/v1/programs", null, Bearer(key))).Should().Be(catalog);
        (await _client.VerdictAsync("/metrics", null, Bearer(key))).Should().Be(metrics);
    }

    [Fact]
    public async Task Every_REST_route_needs_a_key_of_its_scope_even_on_loopback()
    {
        RouteEndpoint[] routes = [.. service.Replica.Services.GetRequiredService<EndpointDataSource>().Endpoints
            .OfType<RouteEndpoint>()
            .Where(route => route.RoutePattern.RawText?.StartsWith("/v1/", StringComparison.Ordinal) == true)];
        routes.Should().HaveCountGreaterThan(8);
        foreach (RouteEndpoint route in routes)
        {
            string path = route.RoutePattern.RawText!.Replace("{id}", "town", StringComparison.Ordinal);
            string? body = route.Metadata.GetMetadata<HttpMethodMetadata>()!.HttpMethods.Contains("GET") ? null : "{}";
            bool bills = path.Split('/').Intersect(["bills", "settlements", "queue", "annual-report"]).Any();

            (await _client.VerdictAsync(path, body)).Should().Be("401 keyRequired", path);
            (await _client.VerdictAsync(path, body, Bearer(bills ? "public" : "billing"))).Should().Be("403 scopeRequired", path);
            (await _client.VerdictAsync(path, body, Bearer(bills ? "billing" : "public")))
                .Should().NotMatchRegex("^40[13]", path);
        }
    }

    [Theory]
    [InlineData("X-Api-Key: nm_secret-of-billing", "200")]
    [InlineData("Authorization: bearer nm_secret-of-billing", "200")]
    [InlineData("Authorization: Basic nm_secret-of-billing", "401 keyRequired")]
    [InlineData("X-Api-Key: nm_secret-of-billin", "401 unknownKey")]
    public async Task A_key_is_taken_from_either_header(string header, string verdict) =>
        (await _client.VerdictAsync("/v1/bills", SmallCatalog.June, header)).Should().Be(verdict);

    [Fact]
    public async Task The_stored_hash_is_not_a_key()
    {
        using HttpResponseMessage answer =
            await _client.CallAsync("/v1/bills", "{}", $"X-Api-Key: {ApiKeys.HashOf(Secret("billing"))}");

        ((int)answer.StatusCode).Should().Be(401);
        answer.Headers.WwwAuthenticate.ToString().Should().Be("Bearer");
        answer.Content.Headers.ContentType!.MediaType.Should().Be("application/problem+json");
    }

    [Theory]
    [InlineData("/V1/BILLS")]
    [InlineData("/v1/bills/")]
    [InlineData("/v1/bills?x=/health/live")]
    public async Task No_spelling_of_a_path_changes_its_scope(string path) =>
        (await _client.VerdictAsync(path, SmallCatalog.June, Bearer("public"))).Should().Be("403 scopeRequired");

    [Theory]
    [InlineData("/health/live")]
    [InlineData("/health/ready")]
    [InlineData("/openapi/v1.json")]
    [InlineData("/swagger/index.html")]
    public async Task Health_and_the_contract_need_no_key(string path) =>
        (await _client.VerdictAsync(path, null)).Should().Be("200");

    [Fact]
    public async Task A_cached_answer_still_needs_a_key()
    {
        (await Catalog.OutputCacheTests.FromCacheAsync(_client, "/v1/tariffs", Bearer("public"))).Dispose();

        (await _client.VerdictAsync("/v1/tariffs", null)).Should().Be("401 keyRequired");
    }

    [Fact]
    public async Task The_public_scope_can_be_opened_while_billing_needs_a_key()
    {
        using var catalog = new SmallCatalog();
        await using var replica = new Replica([catalog.Setting, "Access:Anonymous=public", .. Keys]);

        (await replica.Client.VerdictAsync("/v1/programs", null)).Should().Be("200");
        (await replica.Client.VerdictAsync("/v1/programs", null, Bearer("billing"))).Should().Be("200");
        (await replica.Client.VerdictAsync("/v1/programs", null, Bearer("nobody"))).Should().Be("401 unknownKey");
        (await replica.Client.VerdictAsync("/v1/bills", SmallCatalog.June)).Should().Be("401 keyRequired");
    }

    [Theory]
    [InlineData("Authorization: Bearer a-gateways-own-token")]
    [InlineData("Authorization: Bearer aGVhZGVy.Y2xhaW1z.c2lnbmF0dXJl")]
    public async Task A_gateways_own_token_is_ignored_where_no_key_is_needed_and_beside_a_key(string token)
    {
        using var catalog = new SmallCatalog();
        await using var replica = new Replica([catalog.Setting, "Access:Anonymous=public", .. Keys]);

        (await replica.Client.VerdictAsync("/v1/programs", null, token)).Should().Be("200");
        (await replica.Client.VerdictAsync("/health/ready", null, token)).Should().Be("200");
        (await replica.Client.VerdictAsync("/v1/bills", SmallCatalog.June, token)).Should().Be("401 unknownKey");
        (await replica.Client.VerdictAsync("/v1/bills", SmallCatalog.June, token, $"X-Api-Key: {Secret("billing")}"))
            .Should().Be("200");
    }
}
