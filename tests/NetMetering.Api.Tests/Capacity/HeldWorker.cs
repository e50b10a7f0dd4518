using NetMetering.Api.Capacity;

namespace NetMetering.Api.Tests.Capacity;

/// <summary>
/// Keeps one of a queue's workers busy until it is disposed of, so that no test depends on how long real work takes.
/// </summary>
internal sealed class HeldWorker(TaskCompletionSource release, Task job) : IAsyncDisposable
{
    public static async Task<HeldWorker> OfAsync(WorkQueue queue, long memoryBytes = 0)
    {
        TaskCompletionSource started = new(TaskCreationOptions.RunContinuationsAsynchronously), release = new();
        Task job = queue.RunAsync(memoryBytes, _ => started.TrySetResult() && release.Task.Wait(Wait.Deadline), default);
        await started.Task.WaitAsync(Wait.Deadline);
        return new HeldWorker(release, job);
    }

    public async ValueTask DisposeAsync()
    {
        release.SetResult();
        await job;
    }
}
