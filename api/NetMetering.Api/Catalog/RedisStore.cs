using System.Globalization;
using NetMetering.CatalogFiles;
using StackExchange.Redis;

namespace NetMetering.Api.Catalog;

/// <summary>The catalog in Redis. Files is null when there is none, or when its content does not match its hash.</summary>
internal sealed record RedisEntry(RedisValue Pointer, StampedFiles? Files);

/// <summary>The catalog's keys: a zip under each version's hash, and a pointer to the current one, "SEEN-AT VERSION".</summary>
internal sealed class RedisStore(IConnectionMultiplexer redis, string prefix)
{
    private static readonly TimeSpan ReplacedVersionLife = TimeSpan.FromHours(1);

    // While the pointer stands, the zip is fetched again only now and then, to catch damage.
    private const int ReadsBetweenChecks = 5;

    private readonly IDatabase _database = redis.GetDatabase();
    private readonly RedisKey _pointer = $"{prefix}:catalog:current";
    private readonly RedisChannel _channel = RedisChannel.Literal($"{prefix}:catalog:changed");
    private RedisEntry? _lastEntry;
    private int _reads;

    public Task SubscribeAsync(Action changed) => redis.GetSubscriber().SubscribeAsync(_channel, (_, _) => changed());

    public async Task<RedisEntry> ReadAsync()
    {
        RedisValue pointer = await GetAsync(_pointer);
        bool isCheckDue = ++_reads % ReadsBetweenChecks == 0;
        return _lastEntry = _lastEntry is { Files: not null } last && last.Pointer == pointer && !isCheckDue
            ? last
            : await FetchAsync(pointer);
    }

    /// <summary>Moves the pointer only if it is still as it was read, so a slow replica cannot undo a faster one.</summary>
    public async Task ReplaceAsync(RedisEntry old, StampedFiles files)
    {
        await _database.StringSetAsync(KeyOf(files.Version), CatalogArchive.Pack(files.Files));
        if (await _database.KeyTypeAsync(_pointer) is not (RedisType.None or RedisType.String))
        {
            await _database.KeyDeleteAsync(_pointer);
        }

        ITransaction move = _database.CreateTransaction();
        move.AddCondition(old.Pointer.IsNull ? Condition.KeyNotExists(_pointer) : Condition.StringEqual(_pointer, old.Pointer));
        _ = move.StringSetAsync(_pointer, $"{files.SeenAtUnixMs} {files.Version}", flags: CommandFlags.FireAndForget);
        if (await move.ExecuteAsync())
        {
            await _database.PublishAsync(_channel, files.Version);
            if (old.Files is { } replaced && replaced.Version != files.Version)
            {
                await _database.KeyExpireAsync(KeyOf(replaced.Version), ReplacedVersionLife);
            }
        }
    }

    private async Task<RedisEntry> FetchAsync(RedisValue pointer)
    {
        if (pointer.ToString().Split(' ') is not [var time, var version]
            || !long.TryParse(time, CultureInfo.InvariantCulture, out long seenAt)
            || seenAt > DateTimeOffset.UtcNow.AddDays(1).ToUnixTimeMilliseconds())
        {
            return new RedisEntry(pointer, null);
        }

        CatalogFileSet? files = Unpack(await GetAsync(KeyOf(version)));
        return new RedisEntry(pointer, files?.Version == version ? new StampedFiles(files, seenAt) : null);
    }

    private RedisKey KeyOf(string version) => $"{prefix}:catalog:{version}";

    private async Task<RedisValue> GetAsync(RedisKey key) =>
        await _database.KeyTypeAsync(key) == RedisType.String && await _database.StringLengthAsync(key) <= CatalogArchive.MaxBytes
            ? await _database.StringGetAsync(key)
            : RedisValue.Null;

    private static CatalogFileSet? Unpack(byte[]? zip)
    {
        try
        {
            return zip is null ? null : CatalogArchive.Unpack(zip);
        }
        catch (Exception error) when (error is InvalidDataException or IOException or ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
