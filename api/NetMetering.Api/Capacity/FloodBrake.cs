namespace NetMetering.Api.Capacity;

/// <summary>
/// Slows a flood of requests that no share admits: refusals and health probes. Each is cheap, but a thousand callers who retry
/// at once would take the request threads from bills. It acts only while bills are arriving, and never for long.
/// </summary>
internal sealed class FloodBrake(BillingActivity billing, TimeProvider clock) : IDisposable
{
    private const double PartOfCores = 0.05;
    private const long LargeBodyBytes = 32 << 20;

    private static readonly TimeSpan RequestCost = TimeSpan.FromMicroseconds(100);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500);

    private readonly ProcessorThrottle _throttle = new(PartOfCores * Environment.ProcessorCount, () => billing.IsRecent, clock);
    private readonly ProcessorThrottle _bodyThrottle =
        new(PartOfCores * Environment.ProcessorCount, () => billing.IsRecent, clock);

    public Task PauseIfFloodedAsync() => _throttle.TryTakeTurn(RequestCost) ? Task.CompletedTask : Task.Delay(Pause, clock);

    /// <summary>
    /// Waits for a turn to drop the unread body of a refused request, which the server then reads at full speed. A body of
    /// unknown length counts as a large one.
    /// </summary>
    public Task WaitToDropAsync(long? bodyBytes, CancellationToken cancel) => bodyBytes <= Allowance.BaseBytes
        ? Task.CompletedTask
        : _bodyThrottle.TakeTurnAsync(Share.CostOf(Math.Min(bodyBytes ?? LargeBodyBytes, LargeBodyBytes)), cancel).AsTask();

    public void Dispose()
    {
        _throttle.Dispose();
        _bodyThrottle.Dispose();
    }
}
