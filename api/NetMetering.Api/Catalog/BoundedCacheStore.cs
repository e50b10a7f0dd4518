using Microsoft.AspNetCore.OutputCaching;
using Microsoft.Extensions.Caching.Memory;

namespace NetMetering.Api.Catalog;

/// <summary>The output cache's memory. The framework's own store counts only the answers, and callers choose the keys.</summary>
internal sealed class BoundedCacheStore(long maxBytes) : IOutputCacheStore, IDisposable
{
    public const long DefaultBytes = 16 * 1024 * 1024;

    // What the cache keeps for each entry beside its key and value.
    private const int EntryBytes = 400;

    private readonly MemoryCache _cache = new(new MemoryCacheOptions { SizeLimit = maxBytes });

    public int Count => _cache.Count;

    public ValueTask<byte[]?> GetAsync(string key, CancellationToken cancellationToken) => new(_cache.Get<byte[]>(key));

    public ValueTask SetAsync(string key, byte[] value, string[]? tags, TimeSpan validFor, CancellationToken cancellationToken)
    {
        long size = EntryBytes + (sizeof(char) * key.Length) + value.Length;
        _cache.Set(key, value, new MemoryCacheEntryOptions { Size = size, AbsoluteExpirationRelativeToNow = validFor });
        return ValueTask.CompletedTask;
    }

    /// <summary>Tags are not kept, so this evicts every entry.</summary>
    public ValueTask EvictByTagAsync(string tag, CancellationToken cancellationToken)
    {
        _cache.Clear();
        return ValueTask.CompletedTask;
    }

    public void Dispose() => _cache.Dispose();
}
