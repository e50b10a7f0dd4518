using System.IO.Pipelines;
using System.Text;
using NetMetering.Api.Capacity;
using NetMetering.Api.Http;

namespace NetMetering.Api.Batches;

/// <summary>
/// Cuts an upload into a batch's items. Blank lines do not count, and an over-long line is dropped as it arrives.
/// </summary>
internal sealed class NdjsonLines(HttpContext context, Batch batch, bool omitLines) : IDisposable
{
    private readonly PooledBuffer _partialLine = new();
    private bool _isTooLarge;

    public async Task ReadAsync()
    {
        // A read that is cancelled by its token would leave the server unable to close the request.
        using CancellationTokenRegistration onStop = batch.Stopped.Register(context.Request.BodyReader.CancelPendingRead);
        PipeReader body = await AsUtf8Async(RequestBodies.OpenReader(context));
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

                    AddToPartialLine(rest.Span);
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
        Allowance.HoldMessage(context, 0);
    }

    public void Dispose() => _partialLine.Dispose();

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

    private void AddToPartialLine(ReadOnlySpan<byte> part)
    {
        _isTooLarge |= _partialLine.Length + part.Length > JsonBody.MaxBytes;
        _partialLine.Append(_isTooLarge ? default : part);
        Allowance.HoldMessage(context, _partialLine.Capacity);
    }

    private ValueTask EndLineAsync(ReadOnlyMemory<byte> line)
    {
        if (_partialLine.Length > 0)
        {
            AddToPartialLine(line.Span);
            line = _isTooLarge ? default : _partialLine.Written;
        }

        // Files that were joined end to end have a byte-order mark at the start of each part.
        ReadOnlySpan<byte> text = line.Span.StartsWith(Encoding.UTF8.Preamble) ? line.Span[3..] : line.Span;
        ValueTask added = _isTooLarge || text.ContainsAnyExcept(" \t\r"u8)
            ? batch.AddAsync(line, omitLines, _isTooLarge)
            : default;
        _partialLine.Truncate(0);
        _isTooLarge = false;
        return added;
    }
}
