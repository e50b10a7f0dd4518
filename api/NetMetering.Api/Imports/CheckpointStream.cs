namespace NetMetering.Api.Imports;

/// <summary>A file that calls its job's checkpoint before each read, so that any reader of it can be paused or stopped.</summary>
internal sealed class CheckpointStream(Stream file, Action checkpoint) : Stream
{
    // A zip or gzip can unpack to a thousand times its size, so it is handed out in pieces that are quick to work through.
    private const int PackedReadBytes = 512;

    private readonly int _maxReadBytes = IsPacked(file) ? PackedReadBytes : int.MaxValue;

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => file.Length;

    public override long Position
    {
        get => file.Position;
        set => file.Position = value;
    }

    public override int Read(Span<byte> buffer)
    {
        checkpoint();
        return file.Read(buffer[..Math.Min(buffer.Length, _maxReadBytes)]);
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) => file.Seek(offset, origin);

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
