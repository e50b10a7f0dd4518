using NetMetering.Api.Batches;
using NetMetering.Engine;
using NetMetering.Importers.Tables;

namespace NetMetering.Api.Imports;

/// <summary>An upload made seekable: in memory while it is small, then in a nameless file, as for a batch.</summary>
internal sealed class Spool(long maxBytes, BatchSettings settings) : IDisposable
{
    private const int MemoryBytes = 4 * 1024 * 1024;

    // A reader holds a core and all of a file's readings, so more of them at once would only use more memory.
    private static readonly SemaphoreSlim Readers = new(Math.Max(2, Environment.ProcessorCount));

    private Stream _stream = new MemoryStream();

    public Fault TooLarge => new("", FaultCodes.TooLarge, $"The file is over {maxBytes >> 20} MB. Send a smaller file.");

    /// <summary>False when the bytes would take the file past its limit.</summary>
    public async ValueTask<bool> TryAddAsync(ReadOnlyMemory<byte> bytes, CancellationToken cancel)
    {
        long length = _stream.Position + bytes.Length;
        if (length > maxBytes)
        {
            return false;
        }

        try
        {
            if (length > MemoryBytes && _stream is MemoryStream held)
            {
                _stream = settings.OpenSpoolFile();
                held.WriteTo(_stream);
            }

            await _stream.WriteAsync(bytes, cancel);
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new SpoolFullException(error);
        }
    }

    /// <summary>Hands the whole file to a reader, when it is this one's turn.</summary>
    public async Task<Outcome<T>> ReadAsync<T>(Func<Stream, Outcome<T>> read, CancellationToken cancel)
        where T : class
    {
        await Readers.WaitAsync(cancel);
        try
        {
            _stream.Position = 0;
            return read(new BorrowedStream(_stream, cancel));
        }
        finally
        {
            Readers.Release();
        }
    }

    public void Dispose() => _stream.Dispose();
}
