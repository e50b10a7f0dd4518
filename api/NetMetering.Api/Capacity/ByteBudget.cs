namespace NetMetering.Api.Capacity;

/// <summary>
/// Bounds the bytes that requests hold at once. One too many is refused rather than made to wait: on HTTP/2 a request that
/// waits unread uses up its connection's window, and would stall the very request that it waits for.
/// </summary>
internal sealed class ByteBudget(long maxBytes)
{
    private readonly Lock _lock = new();

    public long HeldBytes { get; private set; }

    /// <summary>
    /// Changes what one request holds. A request that is alone may pass the limit, or it could never be served.
    /// </summary>
    public bool TryChange(long fromBytes, long toBytes)
    {
        lock (_lock)
        {
            long heldByOthers = HeldBytes - fromBytes;
            bool fits = toBytes <= fromBytes || heldByOthers == 0 || heldByOthers + toBytes <= maxBytes;
            HeldBytes = fits ? heldByOthers + toBytes : HeldBytes;
            return fits;
        }
    }

    public void Release(long bytes) => TryChange(bytes, 0);
}
