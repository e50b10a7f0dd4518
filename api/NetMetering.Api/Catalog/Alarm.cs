using System.Threading.Channels;

namespace NetMetering.Api.Catalog;

/// <summary>A polling loop whose sleep can be ended early. Rings that come while it is awake count as one.</summary>
internal sealed class Alarm
{
    private readonly Channel<bool> _rings = Channel.CreateBounded<bool>(1);

    public void Ring() => _rings.Writer.TryWrite(true);

    /// <summary>Sleeps and runs a round, until it is stopped.</summary>
    public async Task RepeatAsync(TimeSpan longestSleep, Func<CancellationToken, Task> round, CancellationToken stopping)
    {
        try
        {
            while (true)
            {
                await using (new Timer(_ => Ring(), null, longestSleep, Timeout.InfiniteTimeSpan))
                {
                    await _rings.Reader.ReadAsync(stopping);
                }

                await round(stopping);
            }
        }
        catch (Exception) when (stopping.IsCancellationRequested)
        {
            // After a failed start the host would log this as a crash, and bury the real cause.
        }
    }
}
