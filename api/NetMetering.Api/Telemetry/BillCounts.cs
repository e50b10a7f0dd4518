using System.Collections.Concurrent;
using System.Diagnostics.Metrics;

namespace NetMetering.Api.Telemetry;

/// <summary>
/// Counts bills by program. Each core counts apart and the counts are added up when they are read, as a batch's cores would
/// otherwise wait for each other on every bill.
/// </summary>
internal sealed class BillCounts
{
    // Each core's count has a line of the cache to itself.
    private const int Spacing = 16;

    private readonly ConcurrentDictionary<string, long[]> _byProgram = new();

    public void Add(string program, int bills)
    {
        long[] counts = _byProgram.GetOrAdd(program, static _ => new long[Spacing * (Environment.ProcessorCount + 1)]);
        Interlocked.Add(ref counts[Spacing * (1 + (Thread.GetCurrentProcessorId() % Environment.ProcessorCount))], bills);
    }

    public IEnumerable<Measurement<long>> Read() =>
        _byProgram.Select(counts =>
            new Measurement<long>(counts.Value.Sum(), new KeyValuePair<string, object?>("program", counts.Key)));
}
