using System.Threading.Channels;

namespace NetMetering.Api.Catalog;

/// <summary>A polling loop that can be woken early. Wake-ups are coalesced.</summary>
internal sealed class WakeablePoller
{
    private readonly Channel<bool> _wakeUps = Channel.CreateBounded<bool>(1);

    public void Wake() => _wakeUps.Writer.TryWrite(true);

    /// <summary>Waits for the interval or a wake-up and then polls, until it is stopped.</summary>
    public async Task RunAsync(TimeSpan interval, Func<CancellationToken, Task> poll, CancellationToken stopping)
    {
        try
        {
            while (true)
            {
                await using (new Timer(_ => Wake(), null, interval, Timeout.InfiniteTimeSpan))
                {
                    await _wakeUps.Reader.ReadAsync(stopping);
                }

                await poll(stopping);
            }
        }
        catch (Exception) when (stopping.IsCancellationRequested)
        {
            // After a failed start the host would log this as a crash, and bury the real cause.
        }
    }
}
