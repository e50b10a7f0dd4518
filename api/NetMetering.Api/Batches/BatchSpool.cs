using NetMetering.Api.Capacity;

namespace NetMetering.Api.Batches;

/// <summary>
/// The chunks that wait to be answered, first in, first out: a few in memory and the rest in a temporary file. One task
/// adds and one takes. Adding never waits for long, so a client that sends everything before it reads cannot deadlock.
/// </summary>
internal sealed class BatchSpool(BatchSettings settings, Allowance allowance, TimeSpan waitBeforeDisk) : IDisposable
{
    public const int MemoryBytes = 2 * 1024 * 1024;

    private readonly Lock _lock = new();
    private readonly Queue<PooledBuffer> _memory = new();
    private readonly SemaphoreSlim _added = new(0);
    private TaskCompletionSource? _taken;
    private FileStream? _file;
    private int _bytesInMemory;
    private long _written;
    private long _read;
    private long _fileBytes;

    public async ValueTask AddAsync(PooledBuffer chunk, CancellationToken cancel)
    {
        // A client that does read is slowed to the pace of the answers, and its batch never touches the disk.
        if (waitBeforeDisk > TimeSpan.Zero && NextTakeIfFull() is { } taken)
        {
            await taken.WaitAsync(waitBeforeDisk, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        lock (_lock)
        {
            if (_written == 0 && _bytesInMemory < MemoryBytes)
            {
                _memory.Enqueue(chunk);
                _bytesInMemory += BufferBytesOf(chunk);
            }
            else
            {
                Write(chunk);
            }
        }

        _added.Release();
    }

    public void Complete() => _added.Release();

    /// <summary>The next chunk, or null after the last.</summary>
    public async ValueTask<PooledBuffer?> TakeAsync(CancellationToken cancel)
    {
        await _added.WaitAsync(cancel);
        lock (_lock)
        {
            if (!_memory.TryDequeue(out PooledBuffer? chunk))
            {
                return _written > 0 ? Read() : null;
            }

            _bytesInMemory -= BufferBytesOf(chunk);
            if (_bytesInMemory < MemoryBytes)
            {
                _taken?.TrySetResult();
            }

            return chunk;
        }
    }

    public void Dispose()
    {
        _file?.Dispose();
        _added.Dispose();
        allowance.HoldSpool(0);
    }

    // A short chunk still occupies a whole buffer, so the buffer's size is counted.
    private static int BufferBytesOf(PooledBuffer chunk) => Math.Max(chunk.Length, Chunk.TargetBytes);

    private Task? NextTakeIfFull()
    {
        lock (_lock)
        {
            return _written == 0 && _bytesInMemory >= MemoryBytes
                ? (_taken = new(TaskCreationOptions.RunContinuationsAsynchronously)).Task
                : null;
        }
    }

    private void Write(PooledBuffer chunk)
    {
        if (_written + chunk.Length > settings.MaxSpoolBytes)
        {
            throw new BatchException(StatusCodes.Status413PayloadTooLarge, FaultCodes.TooLarge,
                $"At most {settings.MaxSpoolBytes >> 20:N0} MiB of a batch can wait to be answered. Send it in several parts.");
        }

        // The file keeps its length when it has been drained.
        _fileBytes = Math.Max(_fileBytes, _written + sizeof(int) + chunk.Length);
        allowance.HoldSpool(_fileBytes);
        try
        {
            _file ??= settings.OpenSpoolFile();
            RandomAccess.Write(_file.SafeFileHandle, [BitConverter.GetBytes(chunk.Length), chunk.Written], _written);
            _written += sizeof(int) + chunk.Length;
            chunk.Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BatchException(StatusCodes.Status507InsufficientStorage, FaultCodes.SpoolFull,
                "The service has no room on disk for this batch. Send it in smaller parts, or tell the operator.", error);
        }
    }

    private PooledBuffer Read()
    {
        Span<byte> prefix = stackalloc byte[sizeof(int)];
        _file!.Position = _read;
        _file.ReadExactly(prefix);
        int length = BitConverter.ToInt32(prefix);
        var chunk = new PooledBuffer(length);
        _file.ReadExactly(chunk.GetSpan(length)[..length]);
        chunk.Advance(length);

        // Once the file is drained, new chunks go to memory again.
        (_read, _written) = _file.Position == _written ? (0, 0) : (_file.Position, _written);
        return chunk;
    }
}
