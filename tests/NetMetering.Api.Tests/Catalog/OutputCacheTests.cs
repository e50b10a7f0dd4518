using System.Net;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.Extensions.DependencyInjection;
using NetMetering.Api.Catalog;

namespace NetMetering.Api.Tests.Catalog;

public sealed class OutputCacheTests : IDisposable
{
    private const string Costs = "/v1/programs/town/avoided-costs";

    private readonly SmallCatalog _catalog = new();

    public void Dispose() => _catalog.Dispose();

    [Theory]
    [InlineData("/v1/programs")]
    [InlineData("/v1/programs/anza")]
    [InlineData("/v1/programs/anza/capacity?asOf=2026-01-01")]
    [InlineData("/v1/programs/highline/avoided-costs")]
    [InlineData("/v1/programs/highline/rate-tables")]
    [InlineData("/v1/tariffs")]
    [InlineData("/v1/tariffs/highline-residential")]
    public async Task A_catalog_route_is_cached_and_honours_its_ETag(string route)
    {
        using HttpResponseMessage first = await TestService.Client.CallAsync(route);
        using HttpResponseMessage cached = await FromCacheAsync(TestService.Client, route);

        cached.Headers.ETag.Should().NotBeNull().And.Be(first.Headers.ETag);
        (await cached.Content.ReadAsStringAsync()).Should().Be(await first.Content.ReadAsStringAsync());
        (await TestService.Client.AskAsync(route, null, $"If-None-Match: {first.Headers.ETag}")).Status
            .Should().Be(HttpStatusCode.NotModified);
    }

    [Fact]
    public async Task No_answer_is_stale_once_a_bill_has_used_the_new_catalog()
    {
        await using var replica = new Replica(_catalog.Setting);
        using HttpResponseMessage old = await FromCacheAsync(replica.Client, Costs);

        _catalog.SetJuneRate("0.05");
        await replica.Client.UntilBillIsAsync("20.00");

        string tomorrow = $"If-Modified-Since: {DateTimeOffset.UtcNow.AddDays(1):R}";
        foreach (string header in new[] { $"If-None-Match: {old.Headers.ETag}", "Accept: */*", tomorrow })
        {
            Reply reply = await replica.Client.AskAsync(Costs, null, header);
            reply.Status.Should().Be(HttpStatusCode.OK);
            reply.Text.Should().Contain("0.05").And.NotContain("0.03");
        }
    }

    [Fact]
    public async Task One_replica_honours_the_ETag_of_another()
    {
        await using Replica first = new(_catalog.Setting), second = new(_catalog.Setting);
        using HttpResponseMessage answer = await first.Client.CallAsync(Costs);

        (await second.Client.AskAsync(Costs, null, $"If-None-Match: {answer.Headers.ETag}")).Status
            .Should().Be(HttpStatusCode.NotModified);
        answer.Headers.CacheControl!.NoCache.Should().BeTrue();
    }

    [Fact]
    public async Task A_cached_answer_is_not_given_for_another_query_or_spelling()
    {
        const string Route = "/v1/programs/anza/capacity?asOf=2026-02-01";
        (await FromCacheAsync(TestService.Client, Route)).Dispose();

        (await TestService.Client.VerdictAsync($"{Route}x", null)).Should().StartWith("400");
        (await TestService.Client.VerdictAsync(Route.Replace("anza", "ANZA", StringComparison.Ordinal), null))
            .Should().Be("404 notFound");
    }

    [Fact]
    public async Task Long_queries_that_differ_take_no_room_in_the_cache()
    {
        await using var replica = new Replica(_catalog.Setting);
        var store = (BoundedCacheStore)replica.Services.GetRequiredService<IOutputCacheStore>();
        (await FromCacheAsync(replica.Client, "/v1/programs")).Dispose();
        string padding = new('x', 8_000), ampersands = new('&', 7_000);

        for (int number = 0; number < 100; number++)
        {
            (await replica.Client.VerdictAsync($"/v1/programs?{padding}={number}", null)).Should().Be("200");
            await replica.Client.AskAsync($"/v1/programs/town/capacity?asOf=2026-01-01{ampersands[number..]}");
        }

        store.Count.Should().Be(1);
    }

    [Fact]
    public async Task The_cache_counts_its_keys_against_its_size()
    {
        using var store = new BoundedCacheStore(maxBytes: 100_000);

        for (int number = 0; number < 100; number++)
        {
            await store.SetAsync($"{number}{new string('x', 8_000)}", [1], null, TimeSpan.FromHours(1), default);
        }

        store.Count.Should().BeInRange(1, 6);
    }

    /// <summary>Only an answer from the cache has an Age. It is stored a moment after the first one is sent.</summary>
    internal static async Task<HttpResponseMessage> FromCacheAsync(HttpClient client, string route, params string[] headers)
    {
        HttpResponseMessage? answer = null;
        await Wait.UntilAsync(async () => (answer = await client.CallAsync(route, null, headers)).Headers.Age is not null);
        return answer!;
    }
}
