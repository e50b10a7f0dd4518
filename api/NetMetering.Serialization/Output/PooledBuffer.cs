using System.Buffers;
using System.Runtime.CompilerServices;

namespace NetMetering.Serialization.Output;

/// <summary>A growing byte buffer from the shared pool. Nothing may keep its memory after it is disposed.</summary>
internal sealed class PooledBuffer(int capacity = 4096) : IBufferWriter<byte>, IDisposable
{
    // The pool keeps an array of each size for each thread, so a few huge ones would fill a small heap.
    public const int MaxPooledBytes = 4 * 1024 * 1024;

    private byte[] _bytes = Rent(capacity);

    public int Length { get; private set; }

    public Memory<byte> Written => _bytes.AsMemory(0, Length);

    public byte Last => _bytes[Length - 1];

    public static PooledBuffer CopyOf(in ReadOnlySequence<byte> bytes)
    {
        var copy = new PooledBuffer((int)bytes.Length + 1);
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

    public Memory<byte> GetMemory(int sizeHint = 0)
    {
        Reserve(sizeHint);
        return _bytes.AsMemory(Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(byte value)
    {
        Reserve(0);
        _bytes[Length++] = value;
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

    public void Dispose()
    {
        Return(_bytes);
        (_bytes, Length) = ([], 0);
    }

    private static byte[] Rent(int length) =>
        length <= MaxPooledBytes ? ArrayPool<byte>.Shared.Rent(length) : GC.AllocateUninitializedArray<byte>(length);

    private static void Return(byte[] bytes)
    {
        if (bytes.Length <= MaxPooledBytes)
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

    private void Grow(int count)
    {
        byte[] larger = Rent(Math.Max(Length + count + 1, 2 * _bytes.Length));
        Written.CopyTo(larger);
        Return(_bytes);
        _bytes = larger;
    }
}
