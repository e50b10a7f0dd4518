namespace NetMetering.Api.Tests.Catalog;

/// <summary>The current catalog bills $24.00, and the stale one $16.00.</summary>
public sealed class RedisRollbackTests : IAsyncLifetime, IDisposable
{
    private readonly SmallCatalog _current = new();
    private readonly SmallCatalog _stale = new("0.07");
    private RedisServer _redis = null!;

    private string NoSource => $"Catalog:Source={_current.Beside("missing")}";

    public async Task InitializeAsync() => _redis = await RedisServer.StartAsync();

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose()
    {
        _redis?.Dispose();
        _current.Dispose();
        _stale.Dispose();
    }

    [RedisFact]
    public async Task A_replica_on_a_stale_source_shows_in_health_and_metrics_and_rolls_nothing_back()
    {
        using ServiceProcess healthy = await ServiceProcess.StartAsync([_current.Setting, _redis.Setting, .. Replica.Quick]);
        await _redis.UntilItHoldsAsync(_current.Version);

        await using (var stale = new Replica(_stale.Setting, _redis.Setting))
        {
            await healthy.Client.UntilHealthIsAsync("replicas", "degraded", _stale.Version);
            await stale.Client.UntilHealthIsAsync("replicas", "degraded", _current.Version);
            (await healthy.Client.GetStringAsync("/metrics")).Should().MatchRegex(@"netmetering_catalog_replicas_agree\S* 0");
            await using var meanwhile = new Replica(NoSource, _redis.Setting);
            (await meanwhile.Client.BillAsync()).Should().Be("24.00");
        }

        await healthy.Client.UntilHealthIsAsync("replicas", "healthy", "one catalog version");
        await using var next = new Replica(NoSource, _redis.Setting);
        (await next.Client.BillAsync()).Should().Be("24.00");
    }

    [RedisFact]
    public async Task A_healthy_replica_restores_a_pointer_that_was_set_to_old_rates()
    {
        await using var healthy = new Replica(_current.Setting, _redis.Setting);
        await _redis.UntilItHoldsAsync(_current.Version);

        // As a replica of an earlier release would, and with a clock that is ahead.
        long seenAt = DateTimeOffset.UtcNow.AddMinutes(5).ToUnixTimeMilliseconds();
        await _redis.RunAsync("SET", $"netmetering:catalog:{_stale.Version}", _stale.Zip);
        await _redis.RunAsync("SET", RedisServer.Pointer, $"{seenAt} {_stale.Version}");

        await _redis.UntilItHoldsAsync(_current.Version);
        await using var next = new Replica(NoSource, _redis.Setting);
        (await next.Client.BillAsync()).Should().Be("24.00");
    }

    [RedisFact]
    public async Task Once_a_stale_replica_has_gone_those_that_followed_it_get_the_current_rates()
    {
        var stale = new Replica(_stale.Setting, _redis.Setting);
        await _redis.UntilItHoldsAsync(_stale.Version);
        await using var follower = new Replica(NoSource, _redis.Setting);
        await using var healthy = new Replica(_current.Setting, _redis.Setting);
        await healthy.Client.UntilHealthIsAsync("replicas", "degraded");

        await stale.DisposeAsync();

        await follower.Client.UntilBillIsAsync("24.00");
        await healthy.Client.UntilHealthIsAsync("replicas", "healthy");
    }

    [RedisFact]
    public async Task An_edit_outranks_a_replica_that_has_run_longer_on_a_source_that_is_stuck()
    {
        await using var stuck = new Replica(_stale.Setting, _redis.Setting);
        await _redis.UntilItHoldsAsync(_stale.Version);
        await using var healthy = new Replica(_current.Setting, _redis.Setting);

        _current.SetJuneRate("0.05");

        await _redis.UntilItHoldsAsync(_current.Version);
        await using var next = new Replica(NoSource, _redis.Setting);
        (await next.Client.BillAsync()).Should().Be("20.00");
    }
}
