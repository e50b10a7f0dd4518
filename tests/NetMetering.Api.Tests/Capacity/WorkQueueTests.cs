using NetMetering.Api.Capacity;

namespace NetMetering.Api.Tests.Capacity;

public class WorkQueueTests
{
    private const long Megabyte = 1 << 20;

    [Fact]
    public async Task A_job_runs_off_the_request_threads()
    {
        using var queue = new WorkQueue(1, 1, Megabyte, null);

        (await queue.RunAsync(0, _ => Thread.CurrentThread.IsThreadPoolThread, default)).Should().BeFalse();
    }

    [Fact]
    public async Task Overflow_is_refused_at_once_and_a_job_that_is_cancelled_while_it_waits_never_runs()
    {
        using var queue = new WorkQueue(1, 1, Megabyte, null);
        using var leaving = new CancellationTokenSource();
        bool hasRun = false;
        await using (await HeldWorker.OfAsync(queue))
        {
            Task<bool> waiting = queue.RunAsync(0, _ => hasRun = true, leaving.Token);

            queue.RunAsync(0, _ => 0, default).Exception!.InnerException.Should().BeOfType<BusyException>();
            await leaving.CancelAsync();
            await Assert.ThrowsAnyAsync<OperationCanceledException>(() => waiting);
        }

        (await queue.RunAsync(0, _ => hasRun, default)).Should().BeFalse();
    }

    [Fact]
    public async Task A_job_waits_for_memory_though_a_worker_is_free()
    {
        using var queue = new WorkQueue(3, 1, 10 * Megabyte, null);
        Task<int> large;
        await using (await HeldWorker.OfAsync(queue, 6 * Megabyte))
        {
            (await queue.RunAsync(4 * Megabyte, _ => 1, default)).Should().Be(1);
            large = queue.RunAsync(500 * Megabyte, _ => 2, default);
            (await Task.WhenAny(large, Task.Delay(100))).Should().NotBe(large);
        }

        (await large).Should().Be(2);
    }

    [Fact]
    public void Work_rests_in_proportion_to_its_time_and_only_while_the_limit_applies()
    {
        (ManualClock clock, bool applies) = (new(), true);
        using var throttle = new ProcessorThrottle(cores: 0.25, () => applies, clock);

        clock.Advance(TimeSpan.FromSeconds(1));
        throttle.Charge(TimeSpan.FromSeconds(1));

        throttle.Rest.Should().BeCloseTo(TimeSpan.FromSeconds(3), TimeSpan.FromMilliseconds(25));
        throttle.TryTakeTurn(TimeSpan.Zero).Should().BeFalse();
        applies = false;
        throttle.Rest.Should().Be(TimeSpan.Zero);
        applies = true;
        clock.Advance(TimeSpan.FromSeconds(3));
        throttle.TryTakeTurn(TimeSpan.Zero).Should().BeTrue();
    }

    [Fact]
    public void A_budget_gives_room_up_to_its_size_and_to_a_request_that_is_alone()
    {
        var budget = new ByteBudget(10);

        new[] { budget.TryChange(0, 6), budget.TryChange(0, 5), budget.TryChange(0, 4) }.Should().Equal(true, false, true);
        budget.Release(4);
        budget.TryChange(6, 11).Should().BeTrue();
    }
}
