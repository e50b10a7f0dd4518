using NetMetering.Api.Batches;
using NetMetering.Api.Capacity;

namespace NetMetering.Api.Imports;

/// <summary>
/// An upload made seekable: in memory while it is small, then in a nameless file. Both count against its share.
/// </summary>
internal sealed class UploadSpool(long maxBytes, BatchSettings settings, Allowance allowance) : IDisposable
{
    private const int MemoryBytes = 4 * 1024 * 1024;

    private Stream _stream = new MemoryStream();

    public Fault TooLarge => new("", FaultCodes.TooLarge, $"The file is over {maxBytes >> 20} MB. Send a smaller file.");

    /// <summary>False when the bytes would take the file past its limit.</summary>
    /// <exception cref="BusyException">The share has no room for them.</exception>
    public async ValueTask<bool> TryAddAsync(ReadOnlyMemory<byte> bytes, CancellationToken cancel)
    {
        long length = _stream.Position + bytes.Length;
        if (length > maxBytes)
        {
            return false;
        }

        if (length <= MemoryBytes)
        {
            await _stream.WriteAsync(bytes, cancel);
            allowance.HoldMessage(((MemoryStream)_stream).Capacity);
            return true;
        }

        allowance.HoldSpool(length);
        try
        {
            if (_stream is MemoryStream held)
            {
                _stream = settings.OpenSpoolFile();
                held.WriteTo(_stream);
                allowance.HoldMessage(0);
            }

            await _stream.WriteAsync(bytes, cancel);
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new SpoolFullException(error);
        }
    }

    /// <summary>The whole file, for a reader on a worker. It stays open until the spool is disposed of.</summary>
    public Stream File => _stream;

    public void Dispose()
    {
        _stream.Dispose();
        allowance.HoldSpool(0);
    }
}
