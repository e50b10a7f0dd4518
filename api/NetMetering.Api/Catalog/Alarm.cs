using System.Threading.Channels;

namespace NetMetering.Api.Catalog;

/// <summary>Ends a polling loop's sleep early. Rings that come while it is awake count as one.</summary>
internal sealed class Alarm
{
    private readonly Channel<bool> _rings = Channel.CreateBounded<bool>(1);

    public void Ring() => _rings.Writer.TryWrite(true);

    public async Task SleepAsync(TimeSpan longest, CancellationToken stopping)
    {
        await using var timer = new Timer(_ => Ring(), null, longest, Timeout.InfiniteTimeSpan);
        await _rings.Reader.ReadAsync(stopping);
    }
}
