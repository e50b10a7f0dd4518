using System.Net;
using Microsoft.Extensions.DependencyInjection;
using NetMetering.Api.Security;
using static NetMetering.Api.Tests.Security.KeyedService;

namespace NetMetering.Api.Tests.Security;

public sealed class RateLimitTests : IDisposable
{
    private const string Limited = "429 rateLimited";
    private const string Hour = "RateLimits:WindowSeconds=3600";

    private readonly SmallCatalog _catalog = new();

    public void Dispose() => _catalog.Dispose();

    [Fact]
    public async Task A_key_is_limited_in_each_scope_by_itself_and_told_when_to_retry()
    {
        await using var replica = new Replica([_catalog.Setting, "RateLimits:Billing=2", "RateLimits:Public=1", Hour, .. Keys]);
        Task<string> Bill(string key) => replica.Client.VerdictAsync("/v1/bills", SmallCatalog.June, Bearer(key));
        Task<string> Get(string route) => replica.Client.VerdictAsync(route, null, Bearer("both"));

        new[] { await Bill("both"), await Bill("both"), await Bill("both"), await Bill("billing") }
            .Should().Equal("200", "200", Limited, "200");
        new[] { await Get("/v1/programs"), await Get("/v1/programs"), await Get("/health/ready"), await Get("/health/ready") }
            .Should().Equal("200", Limited, "200", "200");
        using HttpResponseMessage refused = await replica.Client.CallAsync("/v1/bills", SmallCatalog.June, Bearer("both"));
        refused.Headers.RetryAfter!.Delta.Should().BePositive().And.BeLessThanOrEqualTo(TimeSpan.FromHours(1));
    }

    [Theory]
    [InlineData("192.0.2.1", "192.0.2.2", "200")]
    [InlineData("192.0.2.1", "::ffff:192.0.2.1", Limited)]
    [InlineData("2001:db8::1", "2001:db8::2", Limited)]
    [InlineData("2001:db8::1", "2001:db8:0:1::1", "200")]
    public async Task Callers_without_a_key_are_told_apart_by_address(string first, string second, string verdict)
    {
        await using var replica = new Replica(_catalog.Setting, "Access:Anonymous=public", "RateLimits:Public=1", Hour);

        (await replica.Client.VerdictAsync("/v1/programs", null, $"{Replica.From}: {first}")).Should().Be("200");
        (await replica.Client.VerdictAsync("/v1/programs", null, $"{Replica.From}: {second}")).Should().Be(verdict);
    }

    [Theory]
    [InlineData("198.51.100.9", "200")]
    [InlineData("203.0.113.9", Limited)]
    public async Task A_forwarded_address_counts_only_from_a_trusted_proxy(string proxy, string verdict)
    {
        await using var replica = new Replica(
            _catalog.Setting, "Access:Anonymous=public", "Access:TrustedProxies=198.51.100.0/24", "RateLimits:Public=1", Hour);
        Task<string> For(string caller) =>
            replica.Client.VerdictAsync("/v1/programs", null, $"{Replica.From}: {proxy}", $"X-Forwarded-For: {caller}");

        new[] { await For("192.0.2.1"), await For("192.0.2.2"), await For("192.0.2.1") }.Should().Equal("200", verdict, Limited);
    }

    [Fact]
    public async Task Retry_After_is_the_time_left_in_the_window()
    {
        var clock = new ManualClock();
        await using var replica = new Replica(
            services => services.AddSingleton<TimeProvider>(clock), _catalog.Setting, "RateLimits:Billing=1", Hour);
        (await replica.Client.BillAsync()).Should().Be("24.00");

        clock.Advance(TimeSpan.FromSeconds(3557.5));
        using HttpResponseMessage refused = await replica.Client.CallAsync("/v1/bills", SmallCatalog.June);

        refused.Headers.RetryAfter!.Delta.Should().Be(TimeSpan.FromSeconds(43));
        clock.Advance(TimeSpan.FromSeconds(43));
        (await replica.Client.BillAsync()).Should().Be("24.00");
    }

    [Fact]
    public void Addresses_past_the_most_that_are_remembered_share_one_counter()
    {
        var clock = new ManualClock();
        var limit = new FixedWindowLimit(1, TimeSpan.FromMinutes(1), clock);
        TimeSpan? Count(int address) => limit.Count(new IPAddress(address));

        Enumerable.Range(0, FixedWindowLimit.MaxCallers + 100).Count(address => Count(address) is null)
            .Should().Be(FixedWindowLimit.MaxCallers + 1);
        limit.Count("key office").Should().BeNull();
        clock.Advance(TimeSpan.FromMinutes(1));
        new[] { Count(int.MaxValue), Count(int.MaxValue - 1) }.Should().OnlyContain(wait => wait == null);
    }
}
