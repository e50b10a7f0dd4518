namespace NetMetering.Api.Capacity;

/// <summary>
/// Holds some work to an average number of cores, by making it rest in proportion to the time that it has used.
/// </summary>
/// <param name="cores">The average, which may be a fraction.</param>
/// <param name="applies">Whether the limit is in force now. Otherwise the work runs at full speed.</param>
/// <param name="clock">Times the rests.</param>
internal sealed class ProcessorThrottle(double cores, Func<bool> applies, TimeProvider clock) : IDisposable
{
    // Lets a short burst through, such as the files of one page.
    private static readonly TimeSpan RestThatMayBeOwed = TimeSpan.FromMilliseconds(20);

    // A rest is taken in steps, so that it ends soon after the limit is lifted or the work is cancelled.
    private static readonly TimeSpan LongestStep = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan ShortestStep = TimeSpan.FromMilliseconds(1);

    private readonly Lock _lock = new();
    private readonly SemaphoreSlim _line = new(1);
    private readonly long _origin = clock.GetTimestamp();
    private long _restEndsAtTicks;

    /// <summary>How long the work must rest before it goes on.</summary>
    public TimeSpan Rest => applies()
        ? TimeSpan.FromTicks(Math.Max(0, Volatile.Read(ref _restEndsAtTicks) - NowTicks - RestThatMayBeOwed.Ticks))
        : TimeSpan.Zero;

    private long NowTicks => clock.GetElapsedTime(_origin).Ticks;

    /// <summary>Counts work that has just ended.</summary>
    public void Charge(TimeSpan used)
    {
        if (applies())
        {
            lock (_lock)
            {
                _restEndsAtTicks = Math.Max(_restEndsAtTicks, NowTicks - used.Ticks) + (long)(used.Ticks / cores);
            }
        }
    }

    /// <summary>Blocks, so it is only for a worker's own thread.</summary>
    public void TakeRest(CancellationToken cancel)
    {
        while (!cancel.IsCancellationRequested && Rest is { Ticks: > 0 } rest)
        {
            Thread.Sleep(StepOf(rest));
        }
    }

    /// <summary>Counts the caller's work, unless a rest is owed.</summary>
    public bool TryTakeTurn(TimeSpan cost)
    {
        bool isRested = Rest == TimeSpan.Zero;
        if (isRested)
        {
            Charge(cost);
        }

        return isRested;
    }

    /// <summary>Waits out the rest, first come, first served, and then counts the caller's own work.</summary>
    public async ValueTask TakeTurnAsync(TimeSpan cost, CancellationToken cancel)
    {
        if (TryTakeTurn(cost))
        {
            return;
        }

        await _line.WaitAsync(cancel);
        try
        {
            while (Rest is { Ticks: > 0 } rest)
            {
                await Task.Delay(StepOf(rest), cancel);
            }

            Charge(cost);
        }
        finally
        {
            _line.Release();
        }
    }

    public void Dispose() => _line.Dispose();

    private static TimeSpan StepOf(TimeSpan rest) =>
        TimeSpan.FromTicks(Math.Clamp(rest.Ticks, ShortestStep.Ticks, LongestStep.Ticks));
}
