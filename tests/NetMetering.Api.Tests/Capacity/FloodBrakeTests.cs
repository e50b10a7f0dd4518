using NetMetering.Api.Capacity;

namespace NetMetering.Api.Tests.Capacity;

public class FloodBrakeTests
{
    [Theory]
    [InlineData(30_000_000L, true, true)]
    [InlineData(null, true, true)]
    [InlineData(1_000L, true, false)]
    [InlineData(30_000_000L, false, false)]
    public async Task Large_refused_bodies_take_turns_while_bills_arrive(long? bytes, bool billsArrive, bool waits)
    {
        var billing = new BillingActivity();
        using var brake = new FloodBrake(billing, TimeProvider.System);
        using var stop = new CancellationTokenSource();

        Task[] turns = [.. Enumerable.Range(0, 200).Select(_ =>
        {
            if (billsArrive)
            {
                billing.Note();
            }

            return brake.WaitToDropAsync(bytes, stop.Token);
        })];

        turns.Any(turn => !turn.IsCompleted).Should().Be(waits);
        await stop.CancelAsync();
        await Task.WhenAny(Task.WhenAll(turns));
    }
}
