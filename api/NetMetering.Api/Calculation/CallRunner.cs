using NetMetering.Api.Capacity;

namespace NetMetering.Api.Calculation;

/// <summary>
/// Runs every REST and gRPC calculation where its route's share and effort say: on the request's thread, or queued.
/// </summary>
internal sealed class CallRunner(CurrentCatalog catalog, TimeProvider clock)
{
    /// <exception cref="BusyException">The queue is full.</exception>
    public ValueTask<T> RunAsync<T>(HttpContext context, long requestBytes, Func<CallContext, T> work, CancellationToken cancel)
    {
        Share share = Share.Of(context);
        Effort effort = context.GetEndpoint()!.Metadata.GetMetadata<Effort>() ?? Effort.Light;
        return share.QueueFor(effort, requestBytes) is { } queue
            ? new(QueueAsync(queue, effort.MemoryFor(requestBytes), context, work, cancel))
            : new(work(new CallContext(catalog.Snapshot, clock, context.Request, share, static () => { })));
    }

    private Task<T> QueueAsync<T>(
        WorkQueue queue, long memoryBytes, HttpContext context, Func<CallContext, T> work, CancellationToken cancel) =>
        queue.RunAsync(
            memoryBytes,
            checkpoint => work(new CallContext(catalog.Snapshot, clock, context.Request, Share.Of(context), checkpoint)),
            cancel);
}
