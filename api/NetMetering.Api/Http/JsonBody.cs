using System.IO.Pipelines;
using NetMetering.Engine;
using NetMetering.Serialization.Json;

namespace NetMetering.Api.Http;

/// <summary>Reads a request's JSON and writes an answer's. The content type is not looked at: only JSON is ever taken.</summary>
internal static class JsonBody
{
    public const int MaxBytes = 32 * 1024 * 1024;

    public static Fault TooLarge { get; } =
        new("", FaultCodes.TooLarge, $"A request is limited to {MaxBytes >> 20} MiB. Send fewer periods or intervals in one.");

    public static async ValueTask<Outcome<TAnswer>> AnswerAsync<TRequest, TAnswer>(
        HttpRequest request, Func<TRequest, Outcome<TAnswer>> calculate)
        where TRequest : class
        where TAnswer : class
    {
        if (request.ContentLength > MaxBytes)
        {
            return TooLarge;
        }

        // A declared length is trusted only so far: memory follows the bytes that really arrive.
        using var body = new PooledBuffer((int)Math.Min(request.ContentLength ?? 4096, BodyBudget.SmallBytes));
        if (!await ReadAsync(request.BodyReader, body, BodyBudget.SmallBytes))
        {
            BodyBudget budget = request.HttpContext.RequestServices.GetRequiredService<BodyBudget>();
            using IDisposable room = budget.Take(request.ContentLength ?? MaxBytes);
            return await ReadAsync(request.BodyReader, body, MaxBytes) ? WireJson.Answer(body.Written, calculate) : TooLarge;
        }

        return WireJson.Answer(body.Written, calculate);
    }

    public static async Task WriteAsync<T>(HttpResponse response, T value, string contentType)
    {
        using var body = new PooledBuffer();
        WireJson.Write(body, value);
        response.ContentType = contentType;
        response.ContentLength = body.Length;
        response.Headers.XContentTypeOptions = "nosniff";
        await response.BodyWriter.WriteAsync(body.Written);
    }

    /// <summary>False when there is more than <paramref name="maxBytes"/>. What has not been added is left to be read.</summary>
    private static async ValueTask<bool> ReadAsync(PipeReader source, PooledBuffer body, int maxBytes)
    {
        for (ReadResult read = default; !read.IsCompleted;)
        {
            read = await source.ReadAsync();
            if (body.Length + read.Buffer.Length > maxBytes)
            {
                source.AdvanceTo(read.Buffer.Start);
                return false;
            }

            if (!read.Buffer.IsEmpty)
            {
                body.Append(read.Buffer);
            }

            source.AdvanceTo(read.Buffer.End);
        }

        return true;
    }
}
