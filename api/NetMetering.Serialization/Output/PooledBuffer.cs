using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace NetMetering.Serialization.Output;

/// <summary>A growing byte buffer from the shared pool. Nothing may keep its memory after it is disposed.</summary>
/// <param name="capacity">The bytes that it holds before it first grows.</param>
/// <param name="maxPooledBytes">A larger array is left to the garbage collector. It must be a power of two.</param>
internal sealed class PooledBuffer(int capacity = 4096, int maxPooledBytes = PooledBuffer.MaxPooledBytes)
    : IBufferWriter<byte>, IDisposable
{
    // The pool keeps an array of each size for each thread, so a few huge ones would fill a small heap.
    public const int MaxPooledBytes = 4 * 1024 * 1024;

    private byte[] _bytes = Rent(capacity, maxPooledBytes);

    public int Length { get; private set; }

    public int Capacity => _bytes.Length;

    public Memory<byte> Written => _bytes.AsMemory(0, Length);

    public byte Last => _bytes[Length - 1];

    public ref byte this[int index] => ref _bytes[index];

    public static PooledBuffer CopyOf(in ReadOnlySequence<byte> bytes, int maxPooledBytes = MaxPooledBytes)
    {
        var copy = new PooledBuffer((int)bytes.Length + 1, maxPooledBytes);
        copy.Append(bytes);
        return copy;
    }

    public void Advance(int count) => Length += count;

    public void Truncate(int length) => Length = length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> GetSpan(int sizeHint = 0)
    {
        Reserve(sizeHint);
        return _bytes.AsSpan(Length);
    }

    /// <summary>As <see cref="GetSpan"/>, but exactly so long. A constant length spares its users their bounds checks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> Next(int count)
    {
        if ((uint)(_bytes.Length - Length) < (uint)count)
        {
            Grow(count);
        }

        return MemoryMarshal.CreateSpan(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_bytes), (uint)Length), count);
    }

    public Memory<byte> GetMemory(int sizeHint = 0)
    {
        Reserve(sizeHint);
        return _bytes.AsMemory(Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(byte value)
    {
        Next(1)[0] = value;
        Length++;
    }

    public void Append(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(GetSpan(bytes.Length));
        Length += bytes.Length;
    }

    public void Append(in ReadOnlySequence<byte> bytes)
    {
        bytes.CopyTo(GetSpan((int)bytes.Length));
        Length += (int)bytes.Length;
    }

    public void GrowTo(int newCapacity)
    {
        byte[] larger = Rent(newCapacity, maxPooledBytes);
        Written.CopyTo(larger);
        Return(_bytes);
        _bytes = larger;
    }

    public void Dispose()
    {
        Return(_bytes);
        (_bytes, Length) = ([], 0);
    }

    private static byte[] Rent(int length, int maxPooledBytes) =>
        length <= maxPooledBytes ? ArrayPool<byte>.Shared.Rent(length) : GC.AllocateUninitializedArray<byte>(length);

    private void Return(byte[] bytes)
    {
        if (bytes.Length <= maxPooledBytes)
        {
            ArrayPool<byte>.Shared.Return(bytes);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int count)
    {
        if (_bytes.Length - Length < Math.Max(count, 1))
        {
            Grow(count);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(int count) => GrowTo(Math.Max(Length + count + 1, 2 * _bytes.Length));
}
