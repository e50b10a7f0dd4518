using System.Collections;

namespace NetMetering.Importers.MeterData.Channels;

/// <summary>A value with its time, as <see cref="PackedList{T}"/> stores it. Each type chooses what its tag means.</summary>
internal readonly record struct Packed(long Time, int Seconds, int Tag, long Value);

internal interface IPackable<TSelf>
    where TSelf : IPackable<TSelf>
{
    static abstract TSelf Unpack(Packed packed);

    Packed Pack();
}

/// <summary>
/// A list of timed values in about 8 bytes each, since evenly spaced times are stored once, as a run. It grows without
/// copying, and is read forwards only.
/// </summary>
internal sealed class PackedList<T> : IEnumerable<T>
    where T : struct, IPackable<T>
{
    private const int SmallestChunk = 16;
    private const int LargestChunk = 2_048;

    private readonly Queue<Chunk> _chunks = [];
    private Chunk? _last;

    public PackedList(params IEnumerable<T> items)
    {
        foreach (T item in items)
        {
            Add(item);
        }
    }

    public int Count { get; private set; }

    public void Add(T item)
    {
        if (_last is null || _last.IsFull)
        {
            _chunks.Enqueue(_last = new Chunk(Math.Clamp(Count, SmallestChunk, LargestChunk)));
        }

        _last.Add(item.Pack());
        Count++;
    }

    /// <summary>Empties the list as it is read, so that a step never holds both its input and its output in full.</summary>
    public IEnumerable<T> Drain()
    {
        IEnumerable<Chunk> Dequeued()
        {
            (_last, Count) = (null, 0);
            while (_chunks.TryDequeue(out Chunk? chunk))
            {
                yield return chunk;
            }
        }

        return ItemsOf(Dequeued());
    }

    /// <summary>Empties the list into one that can be edited.</summary>
    public List<T> DrainToList()
    {
        List<T> list = new(Count);
        list.AddRange(Drain());
        return list;
    }

    public IEnumerator<T> GetEnumerator() => ItemsOf(_chunks).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static IEnumerable<T> ItemsOf(IEnumerable<Chunk> chunks)
    {
        foreach (Chunk chunk in chunks)
        {
            for (int runIndex = 0, valueIndex = 0; runIndex <= chunk.ClosedRuns.Count; runIndex++)
            {
                Run run = runIndex < chunk.ClosedRuns.Count ? chunk.ClosedRuns[runIndex] : chunk.OpenRun;
                for (int place = 0; place < run.Count; place++)
                {
                    yield return T.Unpack(
                        new Packed(run.Time + (run.Step * place), run.Seconds, run.Tag, chunk.Values[valueIndex++]));
                }
            }
        }
    }

    private record struct Run(long Time, long Step, int Seconds, int Tag, int Count);

    private sealed class Chunk(int capacity)
    {
        private Run _run;
        private int _count;

        public long[] Values { get; } = new long[capacity];

        public List<Run> ClosedRuns { get; } = [];

        public Run OpenRun => _run;

        public bool IsFull => _count == Values.Length;

        public void Add(Packed item)
        {
            Values[_count++] = item.Value;
            if (_run.Count == 1)
            {
                _run.Step = item.Time - _run.Time;
            }

            if (item.Time == _run.Time + (_run.Step * _run.Count) && item.Seconds == _run.Seconds && item.Tag == _run.Tag)
            {
                _run.Count++;
                return;
            }

            ClosedRuns.Add(_run);
            _run = new Run(item.Time, 0, item.Seconds, item.Tag, 1);
        }
    }
}
