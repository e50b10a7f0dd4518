using System.IO.Compression;
using System.IO.Pipelines;
using NetMetering.Api.Capacity;

namespace NetMetering.Api.Http;

/// <summary>Opens a request's body, unpacked if it is gzip. Every route holds the unpacked bytes to its own size limit.</summary>
internal static class RequestBodies
{
    private const int FirstBufferBytes = 64 * 1024;

    private static readonly StreamPipeReaderOptions LargeReads = new(bufferSize: 32 * 1024);

    /// <exception cref="BadHttpRequestException">The body is packed in some other way.</exception>
    public static Stream OpenStream(HttpContext context)
    {
        Stream body = context.Request.BodyReader.AsStream(leaveOpen: true);
        var sent = new PacedStream(body, Share.Of(context), context.RequestAborted);
        return IsGzip(context.Request) ? Unpacking(context, new GZipStream(sent, CompressionMode.Decompress)) : sent;
    }

    /// <inheritdoc cref="OpenStream"/>
    public static PipeReader OpenReader(HttpContext context) => Share.Of(context).IsBilling && !IsGzip(context.Request)
        ? context.Request.BodyReader
        : PipeReader.Create(OpenStream(context), LargeReads);

    /// <summary>A reader of what a decompressor yields.</summary>
    public static PipeReader ReaderOf(HttpContext context, Stream decompressor) =>
        PipeReader.Create(new PacedStream(decompressor, Share.Of(context), context.RequestAborted), LargeReads);

    /// <summary>A buffer to read into. A declared length is trusted only so far.</summary>
    public static PooledBuffer NewBuffer(HttpContext context) =>
        new((int)Math.Min(context.Request.ContentLength + 1 ?? 4096, FirstBufferBytes), Share.Of(context).MaxPooledBytes);

    /// <summary>
    /// Adds all of the source to the buffer, which is counted along with <paramref name="alsoHeldBytes"/>. False when the buffer
    /// would pass <paramref name="maxBytes"/>.
    /// </summary>
    /// <exception cref="BusyException">The request's share has no memory for it.</exception>
    public static async ValueTask<bool> TryReadAllAsync(
        HttpContext context, PipeReader source, PooledBuffer body, int maxBytes, long alsoHeldBytes = 0)
    {
        for (ReadResult read = default; !read.IsCompleted;)
        {
            read = await source.ReadAsync();
            try
            {
                long length = body.Length + read.Buffer.Length;
                if (length > maxBytes)
                {
                    return false;
                }

                if (length >= body.Capacity)
                {
                    int capacity = CapacityFor(length, context.Request.ContentLength, maxBytes);
                    Allowance.HoldMessage(context, alsoHeldBytes + capacity);
                    body.GrowTo(capacity + 1);
                }

                body.Append(read.Buffer);
            }
            finally
            {
                source.AdvanceTo(read.Buffer.End);
            }
        }

        return true;
    }

    /// <summary>Whether an exception is the decompressor's complaint about this request's body.</summary>
    public static bool IsBrokenGzip(HttpRequest request, Exception error) =>
        error is InvalidDataException && request.Headers.ContentEncoding.Count > 0;

    /// <summary>Twice what has arrived, but no more than the body says that it needs. A packed body needs more.</summary>
    private static int CapacityFor(long length, long? declaredLength, int maxBytes) =>
        (int)Math.Min(Math.Min(2 * length, maxBytes), declaredLength >= length ? declaredLength.Value : long.MaxValue);

    private static PacedStream Unpacking(HttpContext context, Stream decompressor)
    {
        context.Response.RegisterForDispose(decompressor);
        return new PacedStream(decompressor, Share.Of(context), context.RequestAborted);
    }

    private static bool IsGzip(HttpRequest request)
    {
        switch (request.Headers.ContentEncoding.ToString().Trim().ToLowerInvariant())
        {
            // Some clients put their character set here.
            case "" or "identity" or "utf-8" or "utf8":
                return false;
            case "gzip" or "x-gzip":
                return true;
            default:
                request.HttpContext.Response.Headers.AcceptEncoding = "gzip";
                throw new BadHttpRequestException(
                    "This Content-Encoding is not supported. Send the body as it is, or as gzip.",
                    StatusCodes.Status415UnsupportedMediaType);
        }
    }
}
