using NetMetering.Api.Settings;
using StackExchange.Redis;

namespace NetMetering.Api.Catalog;

/// <summary>
/// Keeps Redis and this replica in step. Each replica reports its version, the one with the strongest claim keeps its catalog in
/// Redis, and one whose source is down takes that. It has a loop of its own, so that no request or edit waits on Redis.
/// </summary>
internal sealed partial class RedisSynchronizer(
    CatalogSelector selector, SourcePoller source, CatalogSettings settings, ILogger<RedisSynchronizer> logger)
    : BackgroundService
{
    private static readonly TimeSpan LongestInterval = TimeSpan.FromSeconds(1);

    // Bounds the traffic when notices keep coming.
    private static readonly TimeSpan ShortestInterval = TimeSpan.FromMilliseconds(50);

    private static readonly TimeSpan LeaveTimeout = TimeSpan.FromMilliseconds(500);

    private readonly WakeablePoller _poller = new();
    private Task<ConnectionMultiplexer>? _connecting;
    private (RedisStore Store, ReplicaRoster Roster)? _redis;
    private ReplicaReport[] _reports = [];
    private string? _refusedVersion;

    /// <summary>Whether the last exchange went through. Null before the first.</summary>
    public bool? IsUp { get; private set; }

    /// <summary>The versions that the running replicas bill with. None while Redis cannot be used.</summary>
    public string[] Versions => [.. _reports.Select(report => report.Version).Distinct().Order(StringComparer.Ordinal)];

    public async Task ExchangeAsync(CancellationToken stopping)
    {
        try
        {
            await ExchangeOrThrowAsync().WaitAsync(stopping);
            if (IsUp != true)
            {
                LogUp(logger);
            }

            IsUp = true;
        }
        catch (Exception error) when (!stopping.IsCancellationRequested)
        {
            if (IsUp != false)
            {
                LogDown(logger, OneLine.Of(error.Message));
            }

            (IsUp, _reports) = (false, []);
        }
    }

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);

        // If this fails, the report expires by itself.
        Task leaving = _redis?.Roster.LeaveAsync() ?? Task.CompletedTask;
        await leaving.WaitAsync(LeaveTimeout, cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public override void Dispose()
    {
        base.Dispose();
        _connecting?.ContinueWith(
            redis => redis.Result.Dispose(), default, TaskContinuationOptions.OnlyOnRanToCompletion, TaskScheduler.Default);
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken)
    {
        selector.Changed += _poller.Wake;
        _poller.Wake();
        return _poller.RunAsync(
            settings.Poll < LongestInterval ? settings.Poll : LongestInterval,
            stopping => Task.WhenAll(ExchangeAsync(stopping), Task.Delay(ShortestInterval, stopping)),
            stoppingToken);
    }

    private async Task ExchangeOrThrowAsync()
    {
        (RedisStore store, ReplicaRoster roster) = _redis ??= await OpenAsync();

        // The pointer is read before the roster, so whoever moved it is already listed.
        RedisEntry entry = await store.ReadAsync();
        if (selector.InForce is { } own)
        {
            await ReportAsync(roster, own.Version);
            if (ShouldWrite(own, entry.Files))
            {
                // Later than what it replaces, even if this machine's clock is behind, so that replicas without a source follow.
                long seenAt = Math.Max(selector.LastConfirmedAtUnixMs, entry.Files?.SeenAtUnixMs + 1 ?? 0);
                await store.ReplaceAsync(entry, own with { SeenAtUnixMs = seenAt });
                return;
            }
        }

        if (entry.Files is { } shared && selector.Wants(shared) && shared.Version != _refusedVersion)
        {
            Take(shared);
        }
    }

    private async Task ReportAsync(ReplicaRoster roster, string version)
    {
        // A version's claim passes among the replicas that read it, so that it outlasts a rolling restart.
        SourceClaim? claim = selector.Claim is { } own && own.Version == version
            ? SourceClaim.Strongest(
                _reports.Where(report => report.Version == version).Select(report => report.Claim).Append(own))
            : null;
        string[] before = Versions;
        _reports = await roster.ReportAsync(new ReplicaReport(version, claim));
        if (Versions.Except(before).Any(other => other != version))
        {
            // Another replica may have read an edit that this one has not polled for yet.
            source.Wake();
        }
    }

    private bool ShouldWrite(StampedFiles own, StampedFiles? shared)
    {
        string? leader = SourceClaim.Strongest(_reports.Select(report => report.Claim))?.Version;
        if (shared is null)
        {
            return leader is null || leader == own.Version;
        }

        bool knowsBetter = selector.Trouble is null || own.SeenAtUnixMs > shared.SeenAtUnixMs;
        return leader == own.Version && shared.Version != own.Version && knowsBetter;
    }

    private void Take(StampedFiles shared)
    {
        if (shared.Validate() is { Snapshot: not null } result)
        {
            selector.TakeFromRedis(shared, result);
        }
        else
        {
            _refusedVersion = shared.Version;
            LogRefused(logger, shared.Version);
        }
    }

    private async Task<(RedisStore, ReplicaRoster)> OpenAsync()
    {
        _connecting = _connecting is { IsCompletedSuccessfully: true } ? _connecting : ConnectAsync();
        ConnectionMultiplexer redis = await _connecting;
        var store = new RedisStore(redis, settings.RedisPrefix);
        await store.SubscribeAsync(() =>
        {
            source.Wake();
            _poller.Wake();
        });
        return (store, new ReplicaRoster(redis.GetDatabase(), settings.RedisPrefix));
    }

    private async Task<ConnectionMultiplexer> ConnectAsync()
    {
        ConfigurationOptions options = settings.Redis!.Clone();
        options.AbortOnConnectFail = false;
        options.BacklogPolicy = BacklogPolicy.FailFast;
        options.ReconnectRetryPolicy = new LinearRetry(1000);
        options.IncludeDetailInExceptions = false;
        ConnectionMultiplexer redis = await ConnectionMultiplexer.ConnectAsync(options);
        redis.ConnectionFailed += (_, _) => _poller.Wake();
        redis.ConnectionRestored += (_, _) => _poller.Wake();
        return redis;
    }

    [LoggerMessage(LogLevel.Information, "Redis is connected.")]
    private static partial void LogUp(ILogger logger);

    [LoggerMessage(LogLevel.Warning, "Redis cannot be used, and bills do not need it. {Cause}")]
    private static partial void LogDown(ILogger logger, string cause);

    [LoggerMessage(LogLevel.Warning, "Catalog {Version} in Redis has faults, and is not used.")]
    private static partial void LogRefused(ILogger logger, string version);
}
