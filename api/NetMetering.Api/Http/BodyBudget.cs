namespace NetMetering.Api.Http;

/// <summary>
/// Bounds the bytes of large requests that are held at once. One too many is refused rather than queued: on HTTP/2 a
/// request that waits unread uses up its connection's window, and would stall the very request that it waits for.
/// </summary>
internal sealed class BodyBudget(long maxBytes)
{
    /// <summary>A request up to this size is never refused. A year of 15-minute data is smaller.</summary>
    public const int SmallBytes = 1024 * 1024;

    // Growing buffers, text in UTF-16 and the objects read make a body cost several times its size.
    private const int HeapShare = 16;

    private readonly Lock _lock = new();
    private long _held;

    public static BodyBudget OfHeap() => new(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / HeapShare);

    /// <summary>Room until the result is disposed of. A request that is alone always gets it.</summary>
    /// <exception cref="BusyException">Other requests hold too much.</exception>
    public IDisposable Take(long bytes)
    {
        lock (_lock)
        {
            _held = _held == 0 || _held + bytes <= maxBytes ? _held + bytes : throw new BusyException();
        }

        return new Room(this, bytes);
    }

    private sealed class Room(BodyBudget budget, long bytes) : IDisposable
    {
        public void Dispose()
        {
            lock (budget._lock)
            {
                budget._held -= bytes;
            }
        }
    }
}

/// <summary>There is no room for a large request now.</summary>
internal sealed class BusyException : Exception;
