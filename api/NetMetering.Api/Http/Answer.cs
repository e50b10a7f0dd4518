using NetMetering.Api.Calculation;
using NetMetering.Api.Capacity;
using NetMetering.Engine;
using NetMetering.Serialization.Json;

namespace NetMetering.Api.Http;

/// <summary>A REST answer that is ready to send. It is written out where it was computed, as a large one takes time.</summary>
internal readonly record struct Answer(int Status, string ContentType, PooledBuffer Body)
{
    public const string JsonType = "application/json; charset=utf-8";

    // The server copies whatever it is given, so a large answer goes in parts, each when the one before has been sent.
    private const int PartBytes = 256 * 1024;

    /// <summary>The value as JSON, or a problem that lists the faults.</summary>
    public static Answer Of<T>(Outcome<T> outcome, CallContext call)
        where T : class => outcome.Succeeded
        ? Of(StatusCodes.Status200OK, JsonType, outcome.Value, call.NewBuffer())
        : Of(Problems.Of(outcome.Faults), call.NewBuffer());

    public static Answer Of(Problem problem, PooledBuffer? buffer = null) =>
        Of(problem.Status, Problems.ContentType, problem, buffer ?? new PooledBuffer());

    /// <summary>Sends the answer and frees it. Until the caller has read it, it counts against the route's share.</summary>
    /// <exception cref="BusyException">The share has no memory to hold it.</exception>
    public async Task SendAsync(HttpContext context)
    {
        using PooledBuffer body = Body;
        Allowance.HoldMessage(context, body.Capacity);
        await WriteAsync(context.Response);
    }

    /// <summary>Writes the answer without counting or freeing it.</summary>
    public async ValueTask WriteAsync(HttpResponse response)
    {
        (response.StatusCode, response.ContentType, response.ContentLength) = (Status, ContentType, Body.Length);
        response.Headers.XContentTypeOptions = "nosniff";
        for (int sent = 0; sent < Body.Length; sent += PartBytes)
        {
            await response.BodyWriter.WriteAsync(Body.Written.Slice(sent, Math.Min(PartBytes, Body.Length - sent)));
        }
    }

    private static Answer Of<T>(int status, string contentType, T value, PooledBuffer buffer)
    {
        WireJson.Write(buffer, value);
        return new Answer(status, contentType, buffer);
    }
}
