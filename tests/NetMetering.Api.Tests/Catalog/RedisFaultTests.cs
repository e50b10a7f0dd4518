using NetMetering.Api.Catalog;

namespace NetMetering.Api.Tests.Catalog;

public sealed class RedisFaultTests : IAsyncLifetime, IDisposable
{
    private readonly SmallCatalog _catalog = new();
    private RedisServer _redis = null!;

    private string NoSource => $"Catalog:Source={_catalog.Beside("missing")}";

    private static long Now => DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();

    public async Task InitializeAsync() => _redis = await RedisServer.StartAsync();

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose()
    {
        _redis?.Dispose();
        _catalog.Dispose();
    }

    [RedisFact]
    public async Task Nothing_waits_on_a_frozen_Redis()
    {
        // With time-outs of an hour, whatever waited on Redis would outlast the test's deadline.
        string patient = $"{_redis.Setting},asyncTimeout=3600000,syncTimeout=3600000,connectTimeout=3600000";
        using ServiceProcess running = await ServiceProcess.StartAsync([_catalog.Setting, patient, .. Replica.Quick]);
        await _redis.UntilItHoldsAsync(_catalog.Version);

        _redis.Freeze();

        _catalog.SetJuneRate("0.05");
        await running.Client.UntilBillIsAsync("20.00");
        _catalog.SetJuneRate("0.07");
        await running.Client.UntilBillIsAsync("16.00");
        (await running.Client.VerdictAsync("/v1/programs/town/avoided-costs", null)).Should().Be("200");
        using ServiceProcess late = await ServiceProcess.StartAsync([_catalog.Setting, patient, .. Replica.Quick]);
        (await late.Client.BillAsync()).Should().Be("16.00");
        (await Task.WhenAll(running.TerminateAsync(), late.TerminateAsync())).Should().Equal(0, 0);
    }

    [RedisFact]
    public async Task A_frozen_Redis_shows_in_health_and_catches_up_when_it_thaws()
    {
        await using var replica = new Replica(_catalog.Setting, $"{_redis.Setting},asyncTimeout=1000");
        await replica.Client.UntilHealthIsAsync("redis", "healthy");

        _redis.Freeze();
        _catalog.SetJuneRate("0.05");
        await replica.Client.UntilHealthIsAsync("redis", "degraded");
        await replica.Client.UntilBillIsAsync("20.00");
        replica.Log.Should().Contain("Warning: Redis cannot be used");

        _redis.Thaw();
        await replica.Client.UntilHealthIsAsync("redis", "healthy");
        await _redis.UntilItHoldsAsync(_catalog.Version);
    }

    [RedisFact]
    public async Task A_Redis_restarted_empty_is_filled_again_from_memory()
    {
        string version = _catalog.Version;
        await using var replica = new Replica(_catalog.Setting, _redis.Setting);
        await _redis.UntilItHoldsAsync(version);
        _catalog.Unmount();

        await _redis.RestartEmptyAsync();

        await _redis.UntilItHoldsAsync(version);
        await using var late = new Replica(_catalog.Setting, _redis.Setting);
        (await late.Client.BillAsync()).Should().Be("24.00");
    }

    [RedisFact]
    public async Task A_Redis_that_comes_up_after_the_replica_is_used_and_its_notices_are_heard()
    {
        _redis.Kill();
        await using var sleeper = new Replica(_catalog.Setting, _redis.Setting, "Catalog:PollSeconds=86400");
        await Wait.UntilAsync(() => sleeper.Log.Contains("Redis cannot be used", StringComparison.Ordinal));
        (await sleeper.Client.BillAsync()).Should().Be("24.00");

        await _redis.RestartEmptyAsync();

        await _redis.UntilItHoldsAsync(_catalog.Version);
        await using var watcher = new Replica(_catalog.Setting, _redis.Setting);
        _catalog.SetJuneRate("0.05");
        await sleeper.Client.UntilBillIsAsync("20.00");
    }

    [RedisFact]
    public async Task Garbage_in_Redis_is_never_billed_with_and_is_replaced()
    {
        using var other = new SmallCatalog("0.07");
        string version = _catalog.Version, key = $"netmetering:catalog:{version}", pointer = RedisServer.Pointer;
        byte[] zip = _catalog.Zip;
        await using var replica = new Replica(_catalog.Setting, _redis.Setting);
        await _redis.UntilItHoldsAsync(version);

        // Only a replica that has lost its source would take anything from Redis.
        _catalog.Unmount();
        await replica.Client.UntilHealthIsAsync("catalog", "degraded");
        await _redis.RunAsync("SET", $"netmetering:catalog:{other.Version}", other.Zip);
        await _redis.RunAsync("SET", "netmetering:catalog:mislabelled", other.Zip);
        await _redis.RunAsync("RPUSH", "a-list", "item");
        object[][] damages =
        [
            ["SET", pointer, new byte[] { 0xff, 0, 0xfe }],
            ["SET", pointer, $"{Now + 60_000} absent"],
            ["SET", pointer, $"{Now + 60_000} mislabelled"],
            ["SET", pointer, $"{long.MaxValue} {other.Version}"],
            ["COPY", "a-list", pointer, "REPLACE"],
            ["COPY", "a-list", key, "REPLACE"],
            ["SET", key, "not a zip"],
            ["SET", key, zip[..^30]],
            ["SET", key, other.Zip],
        ];
        foreach (object[] damage in damages)
        {
            await _redis.RunAsync((string)damage[0], damage[1..]);
            await _redis.RunAsync("PUBLISH", "netmetering:catalog:changed", new byte[] { 0xff });

            await _redis.UntilItHoldsAsync(version);
            await Wait.UntilAsync(async () => await HoldsWholeAsync(key, version));
            (await replica.Client.BillAsync()).Should().Be("24.00");
        }
    }

    [RedisFact]
    public async Task A_faulty_catalog_under_its_true_hash_is_refused()
    {
        using var faulty = new SmallCatalog("five cents");
        await using var replica = new Replica(_catalog.Setting, _redis.Setting);
        await _redis.UntilItHoldsAsync(_catalog.Version);
        _catalog.Unmount();

        // Until it notices that its source is down, the replica would repair the pointer instead of following it.
        await replica.Client.UntilHealthIsAsync("catalog", "degraded");
        await _redis.RunAsync("SET", $"netmetering:catalog:{faulty.Version}", faulty.Zip);
        await _redis.RunAsync("SET", RedisServer.Pointer, $"{Now + 600_000} {faulty.Version}");

        await Wait.UntilAsync(() => replica.Log.Contains($"{faulty.Version} in Redis has faults", StringComparison.Ordinal));
        (await replica.Client.BillAsync()).Should().Be("24.00");
    }

    [RedisTheory]
    [InlineData(false, "Redis holds no good catalog")]
    [InlineData(true, "Redis, which may hold the last good catalog, cannot be reached")]
    public async Task With_no_source_and_nothing_from_Redis_the_service_says_why_it_cannot_start(bool isDead, string reason)
    {
        await _redis.RunAsync("SET", RedisServer.Pointer, "garbage");
        if (isDead)
        {
            _redis.Kill();
        }

        using var service = ServiceProcess.Launch([], NoSource, $"{_redis.Setting}{(isDead ? ",connectTimeout=100" : "")}");

        (await service.ExitCodeAsync()).Should().Be(1);
        service.Output.Should().Contain("There is no such folder or file").And.Contain(reason).And.NotContain("   at ");
    }

    private async Task<bool> HoldsWholeAsync(string key, string version)
    {
        try
        {
            return $"{await _redis.RunAsync("TYPE", key)}" == "string"
                && CatalogArchive.Unpack((byte[])(await _redis.RunAsync("GET", key))!).Version == version;
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }
}
