using System.Diagnostics;
using HdrHistogram;

namespace NetMetering.LoadTests;

/// <summary>The two ways to drive a scenario.</summary>
internal static class Pace
{
    private static readonly TimeSpan Grace = TimeSpan.FromMinutes(1);

    /// <summary>For throughput: each caller sends its next request as soon as it has an answer.</summary>
    public static async Task<(double Rate, long Errors)> FlatOutAsync(Scenario scenario, int callers, TimeSpan stretch)
    {
        long started = Stopwatch.GetTimestamp(), sent = 0, errors = 0;
        await Task.WhenAll(Enumerable.Range(0, callers).Select(async _ =>
        {
            while (Stopwatch.GetElapsedTime(started) < stretch)
            {
                if (!await scenario(Interlocked.Increment(ref sent)))
                {
                    Interlocked.Increment(ref errors);
                }
            }
        })).WaitAsync(stretch + Grace);
        return ((sent - errors) / Stopwatch.GetElapsedTime(started).TotalSeconds, errors);
    }

    /// <summary>
    /// For latency: requests arrive on a schedule whatever the answers do, and each is timed from when it was due, so a stall
    /// counts against every request that it held up. That includes up to a millisecond of the scheduler's own sleep.
    /// </summary>
    public static async Task<(HistogramBase Microseconds, long Errors)> AtRateAsync(
        Scenario scenario, double rate, TimeSpan stretch)
    {
        var latencies = new LongConcurrentHistogram(1, (long)(stretch + Grace).TotalMicroseconds, 3);
        long started = Stopwatch.GetTimestamp(), errors = 0;
        long count = Math.Max(1, (long)(rate * stretch.TotalSeconds)), open = count;
        var done = new TaskCompletionSource();
        await Task.Factory.StartNew(Schedule, TaskCreationOptions.LongRunning);
        await done.Task.WaitAsync(Grace);
        return (latencies, errors);

        void Schedule()
        {
            for (long number = 0; number < count; number++)
            {
                long due = started + (long)(number / rate * Stopwatch.Frequency);
                while (Stopwatch.GetTimestamp() < due)
                {
                    Thread.Sleep(1);
                }

                _ = TimeAsync(number, due);
            }
        }

        async Task TimeAsync(long number, long due)
        {
            Interlocked.Add(ref errors, await scenario(number) ? 0 : 1);
            latencies.RecordValue((long)Stopwatch.GetElapsedTime(due).TotalMicroseconds);
            if (Interlocked.Decrement(ref open) == 0)
            {
                done.SetResult();
            }
        }
    }
}
