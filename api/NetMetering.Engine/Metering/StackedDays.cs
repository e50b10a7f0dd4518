using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace NetMetering.Engine.Metering;

/// <summary>Several days' readings laid on each other: for each slot of the day, their sums and the highest import.</summary>
internal readonly ref struct StackedDays(Span<long> room)
{
    /// <summary>The room that it needs for each slot.</summary>
    public const int Rows = 3;

    private readonly Span<long> _imported = room[..(room.Length / Rows)];
    private readonly Span<long> _exported = room.Slice(room.Length / Rows, room.Length / Rows);
    private readonly Span<long> _peaks = room[^(room.Length / Rows)..];

    /// <summary>Takes <paramref name="slots"/> readings from each of <paramref name="starts"/>, which rise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(ReadOnlySpan<long> imports, ReadOnlySpan<long> exports, ReadOnlySpan<int> starts, int slots)
    {
        // Cutting the readings to the days checks their bounds once, which the vector loads below rely on.
        Range days = starts[0]..(starts[^1] + slots);
        ref readonly long firstImport = ref MemoryMarshal.GetReference(imports[days]);
        ref readonly long firstExport = ref MemoryMarshal.GetReference(exports[days]);
        int slot = 0, lanes = Vector<long>.Count;
        for (; slot + (2 * lanes) <= slots; slot += 2 * lanes)
        {
            Vector<long> imported = default, exported = default, peaks = default;
            Vector<long> nextImported = default, nextExported = default, nextPeaks = default;
            int shift = slot - starts[0];
            foreach (int start in starts)
            {
                nuint here = (uint)(start + shift), next = here + (nuint)Vector<long>.Count;
                var import = Vector.LoadUnsafe(in firstImport, here);
                var nextImport = Vector.LoadUnsafe(in firstImport, next);
                (imported, nextImported) = (imported + import, nextImported + nextImport);
                (peaks, nextPeaks) = (Vector.Max(peaks, import), Vector.Max(nextPeaks, nextImport));
                exported += Vector.LoadUnsafe(in firstExport, here);
                nextExported += Vector.LoadUnsafe(in firstExport, next);
            }

            Store(slot, imported, exported, peaks);
            Store(slot + lanes, nextImported, nextExported, nextPeaks);
        }

        for (; slot < slots; slot++)
        {
            IntervalTotals totals = default;
            foreach (int start in starts)
            {
                totals.Add(imports[start + slot], exports[start + slot], imports[start + slot]);
            }

            (_imported[slot], _exported[slot], _peaks[slot]) = totals;
        }
    }

    /// <summary>Adds each slot to the time-of-use period in which it starts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(Span<IntervalTotals> totals, ReadOnlySpan<short> timeOfUseByMinute, int minutes, int slots)
    {
        for (int slot = 0; slot < slots;)
        {
            short timeOfUse = timeOfUseByMinute[slot * minutes];
            IntervalTotals run = totals[timeOfUse];
            for (; slot < slots && timeOfUseByMinute[slot * minutes] == timeOfUse; slot++)
            {
                run.Add(_imported[slot], _exported[slot], _peaks[slot]);
            }

            totals[timeOfUse] = run;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(int slot, Vector<long> imported, Vector<long> exported, Vector<long> peaks)
    {
        imported.CopyTo(_imported[slot..]);
        exported.CopyTo(_exported[slot..]);
        peaks.CopyTo(_peaks[slot..]);
    }
}
