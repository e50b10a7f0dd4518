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
        for (; slot + (3 * lanes) <= perDay; slot += 3 * lanes)
        {
            // Three vectors of slots are as many as the processor's registers hold.
            VectorTotals first = default, second = default, third = default;
            for (uint left = days; left != 0; left &= left - 1)
            {
                nuint here = (uint.TrailingZeroCount(left) * perDay) + slot;
                first.AddReadings(in firstImport, in firstExport, here);
                second.AddReadings(in firstImport, in firstExport, here + lanes);
                third.AddReadings(in firstImport, in firstExport, here + (2 * lanes));
            }

            first.Store(ref stacked, slot, perDay);
            second.Store(ref stacked, slot + lanes, perDay);
            third.Store(ref stacked, slot + (2 * lanes), perDay);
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
        int count = slots, slot = 0, lanes = Vector<long>.Count, minutesInVector = lanes * minutesInSlot;
        ReadOnlySpan<long> imported = _room[..count], exported = _room.Slice(count, count), peaks = _room.Slice(2 * count, count);
        foreach (MinuteRun run in runs)
        {
            IntervalTotals sum = totals[run.TimeOfUse];
            int end = run.End;
            if (minute + (2 * minutesInVector) <= end)
            {
                VectorTotals many = default;
                for (; minute + minutesInVector <= end && slot + lanes <= count; slot += lanes, minute += minutesInVector)
                {
                    many.Add(new(imported.Slice(slot, lanes)), new(exported.Slice(slot, lanes)), new(peaks.Slice(slot, lanes)));
                }

                sum.Add(Vector.Sum(many.Import), Vector.Sum(many.Export), many.HighestPeak());
            }

            for (; minute < end && (uint)slot < (uint)count; slot++, minute += minutesInSlot)
            {
                sum.Add(imported[slot], exported[slot], peaks[slot]);
            }

            totals[run.TimeOfUse] = sum;
        }
    }

    /// <summary><see cref="IntervalTotals"/> of as many slots as one vector holds.</summary>
    private record struct VectorTotals(Vector<long> Import, Vector<long> Export, Vector<long> Peak)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Vector<long> import, Vector<long> export, Vector<long> peak) =>
            (Import, Export, Peak) = (Import + import, Export + export, Vector.Max(Peak, peak));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddReadings(ref readonly long imports, ref readonly long exports, nuint index)
        {
            var import = Vector.LoadUnsafe(in imports, index);
            Add(import, Vector.LoadUnsafe(in exports, index), import);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Store(ref long rows, nuint slot, nuint rowLength)
        {
            Import.StoreUnsafe(ref rows, slot);
            Export.StoreUnsafe(ref rows, rowLength + slot);
            Peak.StoreUnsafe(ref rows, (2 * rowLength) + slot);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly long HighestPeak()
        {
            IntervalTotals highest = default;
            for (int lane = 0; lane < Vector<long>.Count; lane++)
            {
                highest.Add(0, 0, Peak[lane]);
            }

            return highest.Peak;
        }
    }
}
