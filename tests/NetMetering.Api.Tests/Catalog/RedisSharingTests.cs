using Microsoft.Extensions.DependencyInjection;
using NetMetering.Api.Catalog;

namespace NetMetering.Api.Tests.Catalog;

public sealed class RedisSharingTests : IAsyncLifetime, IDisposable
{
    private readonly SmallCatalog _catalog = new();
    private RedisServer _redis = null!;

    private string NoSource => $"Catalog:Source={_catalog.Beside("missing")}";

    public async Task InitializeAsync() => _redis = await RedisServer.StartAsync();

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose()
    {
        _redis?.Dispose();
        _catalog.Dispose();
    }

    [RedisFact]
    public async Task Redis_holds_the_files_under_their_hash_and_lets_a_replaced_version_expire()
    {
        await using var replica = new Replica(_catalog.Setting, _redis.Setting);
        string first = _catalog.Version;
        await _redis.UntilItHoldsAsync(first);
        _catalog.SetJuneRate("0.05");
        await _redis.UntilItHoldsAsync(_catalog.Version);

        string key = $"netmetering:catalog:{_catalog.Version}";
        CatalogArchive.Unpack((byte[])(await _redis.RunAsync("GET", key))!).ByPath.Should().BeEquivalentTo(_catalog.Files.ByPath);
        ((int)await _redis.RunAsync("TTL", key)).Should().Be(-1);
        await Wait.UntilAsync(async () => (int)await _redis.RunAsync("TTL", $"netmetering:catalog:{first}") > 0);
    }

    [RedisFact]
    public async Task A_replica_that_hardly_ever_polls_is_told_of_an_edit()
    {
        await using var watcher = new Replica(_catalog.Setting, _redis.Setting);
        await using var sleeper = new Replica(_catalog.Setting, _redis.Setting, "Catalog:PollSeconds=86400");
        await using var alone = new Replica(_catalog.Setting, "Catalog:PollSeconds=86400");
        await sleeper.Client.UntilHealthIsAsync("redis", "healthy");

        _catalog.SetJuneRate("0.05");

        await sleeper.Client.UntilBillIsAsync("20.00");
        (await alone.Client.BillAsync()).Should().Be("24.00");
    }

    [RedisFact]
    public async Task A_replica_without_its_source_starts_from_Redis_and_follows_it()
    {
        await using var first = new Replica(_catalog.Setting, _redis.Setting);
        await _redis.UntilItHoldsAsync(_catalog.Version);

        await using var second = new Replica(NoSource, _redis.Setting);

        (await second.Client.BillAsync()).Should().Be("24.00");
        await second.Client.UntilHealthIsAsync("catalog", "degraded", "cannot be read");
        _catalog.SetJuneRate("0.05");
        await second.Client.UntilBillIsAsync("20.00");
    }

    [RedisFact]
    public async Task A_replica_started_during_a_broken_edit_takes_the_last_good_catalog()
    {
        await using var first = new Replica(_catalog.Setting, _redis.Setting);
        await _redis.UntilItHoldsAsync(_catalog.Version);
        _catalog.SetJuneRate("five cents");

        await using var second = new Replica(_catalog.Setting, _redis.Setting);

        (await second.Client.BillAsync()).Should().Be("24.00");
    }

    [RedisFact]
    public async Task A_backup_restored_with_its_old_dates_replaces_what_Redis_holds()
    {
        using var backup = new SmallCatalog("0.05");
        foreach (string entry in Directory.GetFileSystemEntries(backup.Beside(""), "*", SearchOption.AllDirectories))
        {
            Directory.SetLastWriteTimeUtc(entry, DateTime.UtcNow.AddYears(-1));
        }

        await using (new Replica(_catalog.Setting, _redis.Setting))
        {
            await _redis.UntilItHoldsAsync(_catalog.Version);
        }

        await using var restored = new Replica(backup.Setting, _redis.Setting);
        await _redis.UntilItHoldsAsync(backup.Version);

        await using var late = new Replica(NoSource, _redis.Setting);
        (await late.Client.BillAsync()).Should().Be("20.00");
    }

    [RedisFact]
    public async Task Redis_overrides_neither_a_sound_source_nor_what_that_source_last_held()
    {
        using var other = new SmallCatalog("0.07");
        await using var replica = new Replica(_catalog.Setting, _redis.Setting);
        await _redis.UntilItHoldsAsync(_catalog.Version);
        await _redis.RunAsync("SET", $"netmetering:catalog:{other.Version}", other.Zip);
        await _redis.RunAsync("SET", RedisServer.Pointer, $"{DateTimeOffset.UtcNow.ToUnixTimeMilliseconds()} {other.Version}");

        await _redis.UntilItHoldsAsync(_catalog.Version);
        (await replica.Client.BillAsync()).Should().Be("24.00");

        // A pointer dated just after this replica's start-up is newer than its catalog, and older than its last good poll.
        long startedAt = replica.Services.GetRequiredService<CatalogSelector>().InForce!.SeenAtUnixMs;
        _catalog.Unmount();
        await replica.Client.UntilHealthIsAsync("catalog", "degraded");
        await _redis.RunAsync("SET", RedisServer.Pointer, $"{startedAt + 1} {other.Version}");
        await WholeExchangeAsync();
        (await replica.Client.BillAsync()).Should().Be("24.00");
    }

    [RedisFact]
    public async Task A_prefix_keeps_two_catalogs_apart()
    {
        using var other = new SmallCatalog("0.07");
        await using var first = new Replica(_catalog.Setting, _redis.Setting);
        await using var second = new Replica(other.Setting, _redis.Setting, "Catalog:RedisPrefix=trial");
        await _redis.UntilItHoldsAsync(other.Version, "trial:catalog:current");
        await _redis.UntilItHoldsAsync(_catalog.Version);

        await using var third = new Replica(NoSource, _redis.Setting, "Catalog:RedisPrefix=trial");

        (await third.Client.BillAsync()).Should().Be("16.00");
    }

    // An exchange measures two keys. The sixth measuring shows that a whole one began and ended after this call.
    private async Task WholeExchangeAsync()
    {
        await _redis.RunAsync("CONFIG", "RESETSTAT");
        await Wait.UntilAsync(async () => $"{await _redis.RunAsync("INFO", "commandstats")}".Split('\n')
            .Any(line => line.Split('=', ',') is ["cmdstat_strlen:calls", var calls, ..] && int.Parse(calls, null) >= 6));
    }
}
