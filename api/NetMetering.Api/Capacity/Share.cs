using NetMetering.Api.Settings;

namespace NetMetering.Api.Capacity;

/// <summary>The sizes of one share. docs/capacity.md explains each.</summary>
internal sealed record ShareLimits(long MemoryBytes, long SpoolBytes, int Workers, int Queue)
{
    /// <summary>These limits, with any that the operator has set in a section of the settings instead.</summary>
    public ShareLimits With(IConfiguration settings, string path)
    {
        var section = new SettingsSection(settings, path, "MemoryMegabytes", "SpoolMegabytes", "Workers", "Queue");
        return new ShareLimits(
            (long?)section.Count("MemoryMegabytes") << 20 ?? MemoryBytes,
            (long?)section.Count("SpoolMegabytes") << 20 ?? SpoolBytes,
            section.Count("Workers") ?? Workers,
            section.Count("Queue") ?? Queue);
    }
}

/// <summary>
/// One scope's part of the replica: memory, spool, workers and queue, for REST and gRPC together. Shares never borrow from
/// each other, so a scope that has used up its own takes nothing from billing.
/// </summary>
internal sealed class Share : IDisposable
{
    /// <summary>Requests up to this size have a budget of their own, so that large ones cannot crowd them out.</summary>
    public const int SmallRequestBytes = 1024 * 1024;

    // A fifth of the memory is for small requests, a fifth for large ones, and the rest for the workers.
    private const int BudgetParts = 5;

    // Even a light route can take tens of milliseconds to list the faults of a request this long.
    private const int QuickRequestBytes = 16 * 1024;
    private const int QuickQueueLength = 1_000;

    // The parts of the machine's cores that a share may use while bills are arriving.
    private const double HeavyWorkPart = 0.125;
    private const double RequestsPart = 0.1;

    // Request threads are shared, so their time cannot be measured for one request. These are generous estimates of it.
    private const int NanosecondsPerByte = 4;
    private static readonly TimeSpan RequestCost = TimeSpan.FromMicroseconds(200);

    private readonly BillingActivity _billing;
    private readonly ProcessorThrottle? _requestThrottle;
    private readonly ProcessorThrottle? _workThrottle;

    public Share(string name, ShareLimits limits, BillingActivity billing, bool isBilling = false)
    {
        (Name, IsBilling, _billing) = (name, isBilling, billing);
        long budgetBytes = limits.MemoryBytes / BudgetParts;
        (SmallRequests, LargeRequests, Spool) = (new(budgetBytes), new(budgetBytes), new(limits.SpoolBytes));
        (_requestThrottle, _workThrottle) = isBilling ? default : (ThrottleOf(RequestsPart), ThrottleOf(HeavyWorkPart));
        HeavyWork = new WorkQueue(limits.Workers, limits.Queue, limits.MemoryBytes - (2 * budgetBytes), _workThrottle);
        QuickWork = isBilling ? null : new WorkQueue(1, QuickQueueLength, 0, _requestThrottle);

        ProcessorThrottle ThrottleOf(double part) =>
            new(part * Environment.ProcessorCount, () => billing.IsRecent, TimeProvider.System);
    }

    public string Name { get; }

    public bool IsBilling { get; }

    public ByteBudget SmallRequests { get; }

    public ByteBudget LargeRequests { get; }

    public ByteBudget Spool { get; }

    public WorkQueue HeavyWork { get; }

    /// <summary>Keeps light requests from waiting behind heavy ones. Billing has none: it uses the request's thread.</summary>
    public WorkQueue? QuickWork { get; }

    /// <summary>The pool keeps what it is given, outside any budget, so only billing's large buffers go back to it.</summary>
    public int MaxPooledBytes => IsBilling ? PooledBuffer.MaxPooledBytes : Allowance.BaseBytes;

    public static Share Of(HttpContext context) => context.GetEndpoint()!.Metadata.GetRequiredMetadata<Share>();

    public static TimeSpan CostOf(long bytes) => TimeSpan.FromTicks(bytes * NanosecondsPerByte / TimeSpan.NanosecondsPerTick);

    /// <summary>Null when the request is to be answered on its own thread.</summary>
    public WorkQueue? QueueFor(Effort effort, long requestBytes) =>
        effort.IsLight && requestBytes <= (IsBilling ? SmallRequestBytes : QuickRequestBytes) ? QuickWork : HeavyWork;

    /// <summary>Takes a turn for one request, or for one message of a stream. Billing never waits.</summary>
    public ValueTask PaceRequestAsync(CancellationToken cancel) =>
        _requestThrottle?.TakeTurnAsync(RequestCost, cancel) ?? default;

    /// <summary>Takes a turn for bytes that a request thread has read, unpacked or written.</summary>
    public ValueTask PaceBytesAsync(long bytes, CancellationToken cancel) =>
        _requestThrottle?.TakeTurnAsync(CostOf(bytes), cancel) ?? default;

    /// <summary>Slows the other shares down for the next moment.</summary>
    public void NoteBills() => _billing.Note();

    public void Dispose()
    {
        HeavyWork.Dispose();
        QuickWork?.Dispose();
        _requestThrottle?.Dispose();
        _workThrottle?.Dispose();
    }
}
