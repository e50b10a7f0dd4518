using System.Net;

namespace NetMetering.Api.Tests.Catalog;

/// <summary>
/// A rider on the small catalog's 100 imported kWh, which adds $1.00 to June's $24.00 for each cent of its table.
/// </summary>
public sealed class RateTableTests : IDisposable
{
    private const string Route = "/v1/programs/town/rate-tables";

    private readonly SmallCatalog _catalog = new();

    public RateTableTests()
    {
        _catalog.Write("town/tariffs/home.yaml", """
            name: Home
            fixedCharges: [{ name: Service, perMonth: 20 }]
            energyCharges: [{ tiers: [{ rate: 0.10 }] }]
            surcharges: [{ name: Power cost adjustment, rateTable: pca }]

            """);
        SetRows("Jun 2025,0.01");
    }

    public void Dispose() => _catalog.Dispose();

    [Fact]
    public async Task An_edit_reaches_bills_and_the_cached_route()
    {
        await using var replica = new Replica(_catalog.Setting);
        using HttpResponseMessage cached = await OutputCacheTests.FromCacheAsync(replica.Client, Route);
        string ifUnchanged = $"If-None-Match: {cached.Headers.ETag}";
        (await replica.Client.BillAsync()).Should().Be("25.00");
        (await replica.Client.AskAsync(Route, null, ifUnchanged)).Status.Should().Be(HttpStatusCode.NotModified);

        SetRows("Jun 2025,-0.02");

        await replica.Client.UntilBillIsAsync("22.00");
        (await replica.Client.AskAsync(Route, null, ifUnchanged)).Text.Should().Contain("-0.02").And.NotContain("0.01");
    }

    [Fact]
    public async Task A_broken_table_leaves_the_last_good_one_in_force_and_a_forgotten_month_is_refused()
    {
        await using var replica = new Replica(_catalog.Setting);

        SetRows("Jun 2025,two cents");
        await Wait.UntilAsync(() =>
            Task.FromResult(replica.Log.Contains("town/rate-tables/pca.csv:2", StringComparison.Ordinal)));
        (await replica.Client.BillAsync()).Should().Be("25.00");

        SetRows("May 2025,0.01");
        await replica.Client.UntilBillIsAsync("missingRate");
    }

    [RedisFact]
    public async Task A_replica_without_the_files_gets_the_table_and_its_edits_from_Redis()
    {
        using RedisServer redis = await RedisServer.StartAsync();
        await using var first = new Replica(_catalog.Setting, redis.Setting);
        await redis.UntilItHoldsAsync(_catalog.Version);
        await using var second = new Replica($"Catalog:Source={_catalog.Beside("missing")}", redis.Setting);
        (await second.Client.BillAsync()).Should().Be("25.00");

        SetRows("Jun 2025,0.04");

        await second.Client.UntilBillIsAsync("28.00");
        (await second.Client.AskAsync(Route)).Text.Should().Contain("0.04");
    }

    [Fact]
    public async Task The_last_day_of_each_table_is_a_metric()
    {
        const string Metric = "netmetering_catalog_table_last_day_seconds";
        SetRows("Jun 2025,0.01\nJul 2025,0.01");
        using ServiceProcess service = await ServiceProcess.StartAsync(_catalog.Setting);

        (await service.Client.GetStringAsync("/metrics")).Split('\n').Should().Contain(
        [
            $$"""{{Metric}}{program="town",table="avoided-costs"} {{Unix(2025, 6, 30)}}""",
            $$"""{{Metric}}{program="town",table="rate-tables/pca"} {{Unix(2025, 7, 31)}}""",
        ]);
    }

    private static long Unix(int year, int month, int day) =>
        new DateTimeOffset(year, month, day, 0, 0, 0, TimeSpan.Zero).ToUnixTimeSeconds();

    private void SetRows(string rows) => _catalog.Write("town/rate-tables/pca.csv", $"month,rate\n{rows}\n");
}
