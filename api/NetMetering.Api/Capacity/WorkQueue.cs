using System.Collections.Concurrent;
using System.Diagnostics;
using System.Threading.RateLimiting;

namespace NetMetering.Api.Capacity;

/// <summary>
/// Runs jobs in order on threads of its own, so that none holds up a request thread. A job waits for a worker and for the
/// memory that it may need. One that finds the queue full is refused at once.
/// </summary>
internal sealed class WorkQueue : IDisposable
{
    private readonly BlockingCollection<Action> _ready = [];
    private readonly ConcurrencyLimiter _workers;
    private readonly ConcurrencyLimiter _memory;
    private readonly int _memoryMegabytes;
    private readonly ProcessorThrottle? _throttle;
    private readonly Lazy<Thread[]> _threads;
    private int _jobs;

    public WorkQueue(int workers, int queueLength, long memoryBytes, ProcessorThrottle? throttle)
    {
        _memoryMegabytes = (int)Math.Max(1, memoryBytes >> 20);
        _workers = new(new ConcurrencyLimiterOptions { PermitLimit = workers, QueueLimit = queueLength });
        _memory = new(new ConcurrencyLimiterOptions { PermitLimit = _memoryMegabytes, QueueLimit = int.MaxValue });
        _throttle = throttle;
        _threads = new(() => [.. Enumerable.Range(0, workers).Select(_ => StartThread())]);
    }

    /// <summary>The jobs that are running or waiting.</summary>
    public int Jobs => Volatile.Read(ref _jobs);

    /// <summary>
    /// Ends only when the job has stopped or will never start, so the caller may then free what the job was using.
    /// </summary>
    /// <param name="memoryBytes">The most that the job may hold. If that is more than the queue has, the job runs alone.</param>
    /// <param name="job">Gets a checkpoint to call between its steps. That rests if it must, and throws once cancelled.</param>
    /// <param name="cancel">Takes the job out of the queue, or stops it at its next checkpoint.</param>
    /// <exception cref="BusyException">The queue is full.</exception>
    public async Task<T> RunAsync<T>(long memoryBytes, Func<Action, T> job, CancellationToken cancel)
    {
        Interlocked.Increment(ref _jobs);
        try
        {
            using RateLimitLease worker = await _workers.AcquireAsync(1, cancel);
            if (!worker.IsAcquired)
            {
                throw new BusyException();
            }

            using RateLimitLease memory = await _memory.AcquireAsync((int)Math.Min(memoryBytes >> 20, _memoryMegabytes), cancel);
            var result = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
            _ = _threads.Value;
            _ready.Add(() => Run(job, result, cancel), CancellationToken.None);
            return await result.Task;
        }
        finally
        {
            Interlocked.Decrement(ref _jobs);
        }
    }

    /// <summary>The threads end after the jobs that they were given.</summary>
    public void Dispose() => _ready.CompleteAdding();

    private Thread StartThread()
    {
        var thread = new Thread(() =>
        {
            while (RunNext())
            {
            }
        })
        { IsBackground = true, Name = "Worker" };

        // Without the first request's context, which the thread would otherwise keep alive.
        thread.UnsafeStart();
        return thread;
    }

    // A method of its own, so that an idle thread holds no reference to its last job.
    private bool RunNext()
    {
        bool hasJob = _ready.TryTake(out Action? run, Timeout.Infinite);
        run?.Invoke();
        return hasJob;
    }

    private void Run<T>(Func<Action, T> job, TaskCompletionSource<T> result, CancellationToken cancel)
    {
        var working = new Stopwatch();
        try
        {
            Checkpoint();
            result.SetResult(job(Checkpoint));
        }
        catch (Exception error)
        {
            result.SetException(error);
        }

        _throttle?.Charge(working.Elapsed);

        void Checkpoint()
        {
            _throttle?.Charge(working.Elapsed);
            _throttle?.TakeRest(cancel);
            working.Restart();
            cancel.ThrowIfCancellationRequested();
        }
    }
}
