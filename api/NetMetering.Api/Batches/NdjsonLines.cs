using System.IO.Pipelines;
using System.Text;
using NetMetering.Api.Http;

namespace NetMetering.Api.Batches;

/// <summary>
/// Cuts an upload into a batch's items. Blank lines do not count, and an over-long line is passed over as it arrives.
/// </summary>
/// <remarks>Calls <c>onHugeLine</c> before it holds more of a line than <see cref="Chunk.MaxSharedBytes"/>.</remarks>
internal sealed class NdjsonLines(Batch batch, bool omitLines, Action onHugeLine) : IDisposable
{
    private readonly PooledBuffer _begun = new();
    private bool _isTooLarge;

    public async Task ReadAsync(PipeReader body)
    {
        // A read that is cancelled by its token would leave the server unable to close the request.
        using CancellationTokenRegistration onStop = batch.Stopped.Register(body.CancelPendingRead);
        body = await AsUtf8Async(body);
        for (ReadResult read = default; !read.IsCompleted;)
        {
            batch.Stopped.ThrowIfCancellationRequested();
            read = await body.ReadAsync();
            try
            {
                foreach (ReadOnlyMemory<byte> segment in read.Buffer)
                {
                    ReadOnlyMemory<byte> rest = segment;
                    for (int end; (end = rest.Span.IndexOf((byte)'\n')) >= 0; rest = rest[(end + 1)..])
                    {
                        await EndLineAsync(rest[..end]);
                    }

                    Keep(rest.Span);
                }
            }
            finally
            {
                body.AdvanceTo(read.Buffer.End);
            }

            batch.NoteProgress();
        }

        await EndLineAsync(default);
        await batch.CompleteAsync();
    }

    public void Dispose() => _begun.Dispose();

    /// <summary>Windows PowerShell saves redirected text as UTF-16.</summary>
    private static async Task<PipeReader> AsUtf8Async(PipeReader body)
    {
        ReadResult start = await body.ReadAtLeastAsync(2);
        using PooledBuffer mark = PooledBuffer.CopyOf(start.Buffer.Slice(0, Math.Min(2, start.Buffer.Length)));
        body.AdvanceTo(start.Buffer.Start);
        Encoding? encoding = mark.Written.Span switch
        {
            [0xFF, 0xFE] => Encoding.Unicode,
            [0xFE, 0xFF] => Encoding.BigEndianUnicode,
            _ => null,
        };
        return encoding is null ? body : PipeReader.Create(
            Encoding.CreateTranscodingStream(body.AsStream(leaveOpen: true), encoding, Encoding.UTF8));
    }

    private void Keep(ReadOnlySpan<byte> part)
    {
        if (_begun.Length + part.Length > Chunk.MaxSharedBytes)
        {
            onHugeLine();
        }

        _isTooLarge |= _begun.Length + part.Length > JsonBody.MaxBytes;
        _begun.Append(_isTooLarge ? default : part);
    }

    private ValueTask EndLineAsync(ReadOnlyMemory<byte> line)
    {
        if (_begun.Length > 0)
        {
            Keep(line.Span);
            line = _isTooLarge ? default : _begun.Written;
        }

        // Files that were joined end to end have a byte-order mark at the start of each part.
        ReadOnlySpan<byte> text = line.Span.StartsWith(Encoding.UTF8.Preamble) ? line.Span[3..] : line.Span;
        ValueTask added = _isTooLarge || text.ContainsAnyExcept(" \t\r"u8)
            ? batch.AddAsync(line, omitLines, _isTooLarge)
            : default;
        _begun.Truncate(0);
        _isTooLarge = false;
        return added;
    }
}
