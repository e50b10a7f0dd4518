namespace NetMetering.Api.Capacity;

/// <summary>
/// Slows a flood of requests that no share admits: refusals and health probes. Each is cheap, but a thousand callers who retry
/// at once would take the request threads from bills. It acts only while bills are arriving, and never for long.
/// </summary>
internal sealed class FloodBrake(BillingActivity billing, TimeProvider clock) : IDisposable
{
    private const double PartOfCores = 0.05;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(200);

    private readonly ProcessorThrottle _throttle = new(PartOfCores * Environment.ProcessorCount, () => billing.IsRecent, clock);

    public Task PauseIfFloodedAsync() => _throttle.TryTakeTurn(Share.RequestCost) ? Task.CompletedTask : Task.Delay(Pause, clock);

    public void Dispose() => _throttle.Dispose();
}
