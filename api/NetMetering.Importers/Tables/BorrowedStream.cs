namespace NetMetering.Importers.Tables;

/// <summary>
/// A read-only view that leaves its stream open, since a file is read more than once and readers close theirs. It calls the
/// checkpoint before each read, so that whichever reader has it can be paused or stopped.
/// </summary>
internal sealed class BorrowedStream(Stream inner, Action? checkpoint) : Stream
{
    // A zip or gzip can unpack to a thousand times its size, so it is handed out in pieces that are quick to work through.
    private const int PackedReadBytes = 512;

    private readonly int _maxReadBytes = checkpoint is not null && IsPacked(inner) ? PackedReadBytes : int.MaxValue;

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
        checkpoint?.Invoke();
        return inner.Read(buffer[..Math.Min(buffer.Length, _maxReadBytes)]);
    }

    /// <summary>A damaged zip can ask for any position, and each kind of stream would throw a different exception.</summary>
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

    /// <summary>Leaves the file at its start.</summary>
    private static bool IsPacked(Stream file)
    {
        file.Position = 0;
        bool isPacked = (file.ReadByte(), file.ReadByte()) is ('P', 'K') or (0x1F, 0x8B);
        file.Position = 0;
        return isPacked;
    }
}
