namespace NetMetering.Importers.Tables;

/// <summary>
/// A read-only view that leaves its stream open, since a file is read more than once and readers close theirs. Cancelling it
/// stops whichever reader has it.
/// </summary>
internal sealed class BorrowedStream(Stream inner, CancellationToken cancel = default) : Stream
{
    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => inner.Length;

    public override long Position
    {
        get => inner.Position;
        set => Seek(value, SeekOrigin.Begin);
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        cancel.ThrowIfCancellationRequested();
        return inner.Read(buffer);
    }

    /// <summary>A damaged zip points anywhere, and each kind of stream would fail in its own way.</summary>
    public override long Seek(long offset, SeekOrigin origin)
    {
        long target = offset + (origin == SeekOrigin.Begin ? 0 : origin == SeekOrigin.End ? Length : Position);
        return target < 0 || target > Length
            ? throw new InvalidDataException("The place lies outside the file.")
            : inner.Seek(target, SeekOrigin.Begin);
    }

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
