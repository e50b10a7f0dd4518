using NetMetering.Api.Settings;
using StackExchange.Redis;

namespace NetMetering.Api.Catalog;

/// <summary>
/// Keeps Redis and this replica in step: the newer catalog goes to whichever lacks it. It has a loop of its own, so that
/// neither a request nor an edit waits on Redis.
/// </summary>
internal sealed partial class RedisFollower(
    CatalogKeeper keeper, SourceFollower source, CatalogSettings settings, ILogger<RedisFollower> logger) : BackgroundService
{
    // Changes are announced. The timer only catches a lost message or a damaged key.
    private const int PollsBetweenRounds = 5;

    // Bounds the traffic if replicas never agree, as when one's clock is days out.
    private static readonly TimeSpan LeastPause = TimeSpan.FromMilliseconds(100);

    private readonly Alarm _alarm = new();
    private Task<ConnectionMultiplexer>? _connecting;
    private RedisStore? _store;
    private string? _refusedVersion;

    /// <summary>Whether the last exchange went through. Null before the first.</summary>
    public bool? IsUp { get; private set; }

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

            IsUp = false;
        }
    }

    public override void Dispose()
    {
        base.Dispose();
        _connecting?.ContinueWith(
            redis => redis.Result.Dispose(), default, TaskContinuationOptions.OnlyOnRanToCompletion, TaskScheduler.Default);
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken)
    {
        keeper.Changed += _alarm.Ring;
        _alarm.Ring();
        return _alarm.RepeatAsync(
            settings.Poll * PollsBetweenRounds,
            stopping => Task.WhenAll(ExchangeAsync(stopping), Task.Delay(LeastPause, stopping)),
            stoppingToken);
    }

    private async Task ExchangeOrThrowAsync()
    {
        _store ??= await OpenAsync();
        RedisEntry entry = await _store.ReadAsync();
        if (keeper.InForce is { } own && (entry.Files is null || own.SeenAtUnixMs > entry.Files.SeenAtUnixMs))
        {
            await _store.ReplaceAsync(entry, own);
        }
        else if (entry.Files is { } shared && keeper.Wants(shared) && shared.Version != _refusedVersion)
        {
            if (shared.Validate() is { Snapshot: not null } result)
            {
                keeper.TakeFromRedis(shared, result);
            }
            else
            {
                _refusedVersion = shared.Version;
                LogRefused(logger, shared.Version);
            }
        }
    }

    private async Task<RedisStore> OpenAsync()
    {
        _connecting = _connecting is { IsCompletedSuccessfully: true } ? _connecting : ConnectAsync();
        var store = new RedisStore(await _connecting, settings.RedisPrefix);
        await store.SubscribeAsync(() =>
        {
            source.Alarm.Ring();
            _alarm.Ring();
        });
        return store;
    }

    private async Task<ConnectionMultiplexer> ConnectAsync()
    {
        ConfigurationOptions options = settings.Redis!.Clone();
        options.AbortOnConnectFail = false;
        options.BacklogPolicy = BacklogPolicy.FailFast;
        options.ReconnectRetryPolicy = new LinearRetry(1000);
        options.IncludeDetailInExceptions = false;
        ConnectionMultiplexer redis = await ConnectionMultiplexer.ConnectAsync(options);
        redis.ConnectionFailed += (_, _) => _alarm.Ring();
        redis.ConnectionRestored += (_, _) => _alarm.Ring();
        return redis;
    }

    [LoggerMessage(LogLevel.Information, "Redis is connected.")]
    private static partial void LogUp(ILogger logger);

    [LoggerMessage(LogLevel.Warning, "Redis cannot be used, and bills do not need it. {Cause}")]
    private static partial void LogDown(ILogger logger, string cause);

    [LoggerMessage(LogLevel.Warning, "Catalog {Version} in Redis has faults, and is not used.")]
    private static partial void LogRefused(ILogger logger, string version);
}
