namespace NetMetering.Api.Capacity;

/// <summary>
/// Reads or writes a body in slices, and gives way to other requests after each. Packing or unpacking a large body would
/// otherwise hold a request thread from its first byte to its last.
/// </summary>
internal sealed class PacedStream(Stream inner, Share share, CancellationToken callerLeft) : Stream
{
    private const int SliceBytes = 64 * 1024;

    private int _bytesSinceYield;

    public override bool CanRead => inner.CanRead;

    public override bool CanWrite => inner.CanWrite;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        int count = await inner.ReadAsync(buffer[..Math.Min(buffer.Length, SliceBytes)], cancellationToken);
        await PaceAsync(count);
        return count;
    }

    public override async ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        for (int count; !buffer.IsEmpty; buffer = buffer[count..])
        {
            count = Math.Min(buffer.Length, SliceBytes);
            await PaceAsync(count);
            await inner.WriteAsync(buffer[..count], cancellationToken);
        }
    }

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        ReadAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        WriteAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    public override Task FlushAsync(CancellationToken cancellationToken) => inner.FlushAsync(cancellationToken);

    public override void Flush() => inner.Flush();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private async ValueTask PaceAsync(int bytes)
    {
        await share.PaceBytesAsync(bytes, callerLeft);
        _bytesSinceYield += bytes;
        if (_bytesSinceYield >= SliceBytes)
        {
            _bytesSinceYield = 0;
            await Task.Yield();
            callerLeft.ThrowIfCancellationRequested();
        }
    }
}
