using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NetMetering.Engine.Tariffs;

namespace NetMetering.Engine.Metering;

/// <summary>Several days' readings laid on each other: for each slot of the day, their sums and the highest import.</summary>
/// <param name="room">Holds <see cref="Rows"/> numbers for each slot.</param>
/// <param name="slots">The readings in each of the days.</param>
internal readonly ref struct StackedDays(Span<long> room, int slots)
{
    public const int Rows = 3;

    /// <summary>The days to stack are given as the bits of one number.</summary>
    public const int MostDays = 32;

    private readonly Span<long> _room = room[..(Rows * slots)];

    /// <summary>Takes each day whose bit is set. The readings start with the day of the lowest bit, set or not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(ReadOnlySpan<long> imports, ReadOnlySpan<long> exports, uint days)
    {
        // Cutting the readings to the days checks their bounds once, which the vector loads and stores below rely on.
        nuint perDay = (uint)slots, lanes = (uint)Vector<long>.Count, slot = 0;
        int length = (BitOperations.Log2(days) + 1) * slots;
        ref readonly long firstImport = ref MemoryMarshal.GetReference(imports[..length]);
        ref readonly long firstExport = ref MemoryMarshal.GetReference(exports[..length]);
        ref long stacked = ref MemoryMarshal.GetReference(_room);
        for (; slot + (2 * lanes) <= perDay; slot += 2 * lanes)
        {
            Vector<long> imported = default, exported = default, peaks = default;
            Vector<long> nextImported = default, nextExported = default, nextPeaks = default;
            for (uint left = days; left != 0; left &= left - 1)
            {
                nuint here = (uint.TrailingZeroCount(left) * perDay) + slot, next = here + lanes;
                var import = Vector.LoadUnsafe(in firstImport, here);
                var nextImport = Vector.LoadUnsafe(in firstImport, next);
                (imported, nextImported) = (imported + import, nextImported + nextImport);
                (peaks, nextPeaks) = (Vector.Max(peaks, import), Vector.Max(nextPeaks, nextImport));
                exported += Vector.LoadUnsafe(in firstExport, here);
                nextExported += Vector.LoadUnsafe(in firstExport, next);
            }

            imported.StoreUnsafe(ref stacked, slot);
            nextImported.StoreUnsafe(ref stacked, slot + lanes);
            exported.StoreUnsafe(ref stacked, perDay + slot);
            nextExported.StoreUnsafe(ref stacked, perDay + slot + lanes);
            peaks.StoreUnsafe(ref stacked, (2 * perDay) + slot);
            nextPeaks.StoreUnsafe(ref stacked, (2 * perDay) + slot + lanes);
        }

        for (int last = (int)slot; last < slots; last++)
        {
            IntervalTotals totals = default;
            for (uint left = days; left != 0; left &= left - 1)
            {
                int here = (BitOperations.TrailingZeroCount(left) * slots) + last;
                totals.Add(imports[here], exports[here], imports[here]);
            }

            (_room[last], _room[slots + last], _room[(2 * slots) + last]) = totals;
        }
    }

    /// <summary>
    /// Adds each slot to the time-of-use period in which it starts. The first starts at <paramref name="minute"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(Span<IntervalTotals> totals, ReadOnlySpan<MinuteRun> runs, int minute, int minutesInSlot)
    {
        int count = slots, slot = 0;
        ReadOnlySpan<long> imported = _room[..count], exported = _room.Slice(count, count), peaks = _room.Slice(2 * count, count);
        foreach (MinuteRun run in runs)
        {
            IntervalTotals sum = totals[run.TimeOfUse];
            for (int end = run.End; minute < end && (uint)slot < (uint)count; slot++, minute += minutesInSlot)
            {
                sum.Add(imported[slot], exported[slot], peaks[slot]);
            }

            totals[run.TimeOfUse] = sum;
        }
    }
}
