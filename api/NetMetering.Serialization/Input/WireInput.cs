using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NetMetering.Serialization.Output;

namespace NetMetering.Serialization.Input;

/// <summary>A place in one request's bytes, and the pooled arrays that its readings were put in.</summary>
internal abstract class WireInput
{
    private List<long[]>? _rented;

    protected WireInput(ReadOnlyMemory<byte> request)
    {
        ArraySegment<byte> segment = MemoryMarshal.TryGetArray(request, out ArraySegment<byte> held) ? held : request.ToArray();
        (Buffer, At, End) = (segment.Array ?? [], segment.Offset, segment.Offset + segment.Count);
    }

    public bool AtEnd => At == End;

    public int Remaining => End - At;

    protected byte[] Buffer { get; }

    protected int At { get; set; }

    protected int End { get; set; }

    protected ReadOnlySpan<byte> Rest
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Buffer.AsSpan(At, End - At);
    }

    /// <summary>Call this once the request has been answered. Its readings must not be used afterwards.</summary>
    public void ReturnReadings()
    {
        _rented?.ForEach(static array => ArrayPool<long>.Shared.Return(array));
        _rented = null;
    }

    protected Memory<long> RentReadings(int count)
    {
        if (count > PooledBuffer.MaxPooledBytes / sizeof(long))
        {
            return count <= Readings.MaxCount ? GC.AllocateUninitializedArray<long>(count) : throw Readings.TooMany();
        }

        long[] array = ArrayPool<long>.Shared.Rent(count);
        (_rented ??= []).Add(array);
        return array.AsMemory(0, count);
    }
}
