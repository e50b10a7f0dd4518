namespace NetMetering.Api.Capacity;

/// <summary>
/// What one request holds of its share, until its answer has been sent. It follows the bytes that really arrive, never a length
/// that the caller has declared.
/// </summary>
internal sealed class Allowance : IDisposable
{
    /// <summary>What any open request may hold in the server's buffers. A bill within it is never counted or refused.</summary>
    public const int BaseBytes = 128 * 1024;

    private readonly Lock _lock = new();
    private long _messageBytes;
    private long _batchBytes;
    private ByteBudget _budget;
    private long _memoryHeld;
    private long _spoolHeld;

    private Allowance(Share share) => (Share, _budget) = (share, share.SmallRequests);

    public Share Share { get; }

    public static Allowance Of(HttpContext context)
    {
        if (context.Features.Get<Allowance>() is not { } allowance)
        {
            context.Features.Set(allowance = new Allowance(Share.Of(context)));
            context.Response.RegisterForDispose(allowance);
        }

        return allowance;
    }

    /// <summary>As <see cref="HoldMessage(long)"/>, but a small bill gets no allowance, which keeps its path short.</summary>
    public static void HoldMessage(HttpContext context, long bytes) =>
        (bytes > BaseBytes ? Of(context) : context.Features.Get<Allowance>())?.HoldMessage(bytes);

    /// <summary>Counts the request as open. False when its share has no room for another.</summary>
    public bool TryOpen() => TryHoldMemory(ref _messageBytes, 0);

    /// <summary>Sets the memory held for the request's body, or for the answer that takes its place.</summary>
    /// <exception cref="BusyException">It does not fit.</exception>
    public void HoldMessage(long bytes) => ThrowUnless(TryHoldMemory(ref _messageBytes, bytes));

    /// <summary>Sets the memory held for a batch's waiting items.</summary>
    /// <exception cref="BusyException">It does not fit.</exception>
    public void HoldBatch(long bytes) => ThrowUnless(TryHoldMemory(ref _batchBytes, bytes));

    /// <summary>Sets the disk held for the request's spool file.</summary>
    /// <exception cref="BusyException">It does not fit.</exception>
    public void HoldSpool(long bytes)
    {
        ThrowUnless(Share.Spool.TryChange(_spoolHeld, bytes));
        _spoolHeld = bytes;
    }

    public void Dispose()
    {
        HoldSpool(0);
        lock (_lock)
        {
            TryMoveTo(_budget, 0);
        }
    }

    private static void ThrowUnless(bool fits)
    {
        if (!fits)
        {
            throw new BusyException();
        }
    }

    private bool TryHoldMemory(ref long part, long bytes)
    {
        lock (_lock)
        {
            part = bytes;
            long wanted = Math.Max(BaseBytes, _messageBytes + _batchBytes);
            bool isSmall = wanted <= Share.SmallRequestBytes;
            if (TryMoveTo(isSmall ? Share.SmallRequests : Share.LargeRequests, wanted)
                || (wanted <= _memoryHeld && TryMoveTo(_budget, wanted)))
            {
                return true;
            }

            // A refused request lets go at once. Otherwise two that grow side by side could both be refused.
            TryMoveTo(_budget, 0);
            return false;
        }
    }

    private bool TryMoveTo(ByteBudget budget, long bytes)
    {
        if (!budget.TryChange(budget == _budget ? _memoryHeld : 0, bytes))
        {
            return false;
        }

        if (budget != _budget)
        {
            _budget.Release(_memoryHeld);
        }

        (_budget, _memoryHeld) = (budget, bytes);
        return true;
    }
}
