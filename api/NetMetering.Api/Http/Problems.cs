using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.WebUtilities;
using NetMetering.Api.Capacity;
using NetMetering.Api.Telemetry;

namespace NetMetering.Api.Http;

/// <summary>Every refusal has the same shape, whether the engine, the router or the server made it.</summary>
internal static partial class Problems
{
    public const string ContentType = "application/problem+json";

    public static Problem Of(IReadOnlyList<Fault> faults) => Of(faults, faults switch
    {
        [{ Code: FaultCodes.NotFound }] => StatusCodes.Status404NotFound,
        _ when faults.Any(fault => fault.Code == FaultCodes.TooLarge) => StatusCodes.Status413PayloadTooLarge,
        _ => StatusCodes.Status400BadRequest,
    });

    /// <summary>Every transport's refusals pass through here, so this is where they are counted.</summary>
    public static Problem Of(IReadOnlyList<Fault> faults, int status)
    {
        Metrics.CountRefusal(faults[0].Code);
        return new Problem
        {
            Type = "about:blank",
            Title = ReasonPhrases.GetReasonPhrase(status),
            Status = status,
            Detail = (faults[0].Pointer.Length > 0 ? $"{faults[0].Pointer}: " : "") + faults[0].Detail
                + (faults.Count > 1 ? $" ({faults.Count - 1} more in 'errors'.)" : ""),
            Errors = faults,
        };
    }

    /// <summary>Logs a failure of ours, and words it for the caller.</summary>
    public static Problem OfFailure(ILogger logger, Exception error)
    {
        LogFailure(logger, error);
        const string Detail =
            "The service failed, and the request is not at fault. Nothing was stored, so it is safe to send it again.";
        return Of([new Fault("", FaultCodes.InternalError, Detail)], StatusCodes.Status500InternalServerError);
    }

    /// <summary>For a short problem, which is sent even when the request's share has no memory left.</summary>
    public static async Task WriteAsync(HttpResponse response, Problem problem)
    {
        var answer = Answer.Of(problem);
        using PooledBuffer body = answer.Body;
        await answer.WriteAsync(response);
    }

    public static Task WriteAsync(HttpResponse response, int status, string code, string detail) =>
        WriteAsync(response, Of([new Fault("", code, detail)], status));

    public static void UseProblems(this WebApplication app) => app.Use(async (context, next) =>
    {
        HttpResponse response = context.Response;
        try
        {
            await next(context);
            if (!response.HasStarted
                && response.StatusCode is StatusCodes.Status404NotFound or StatusCodes.Status405MethodNotAllowed)
            {
                bool isPath = response.StatusCode == StatusCodes.Status404NotFound;
                await (isPath ? Refusal.NoSuchRoute : Refusal.NoSuchMethod).WriteAsync(context);
            }
        }
        catch (BusyException) when (!response.HasStarted)
        {
            response.Headers.ContentDisposition = default;
            await Refusal.Busy.WriteAsync(context);
        }
        catch (Exception error) when (!response.HasStarted && RequestBodies.IsBrokenGzip(context.Request, error))
        {
            await WriteAsync(response, StatusCodes.Status400BadRequest, FaultCodes.UnreadableRequest,
                "The body is not gzip, or is damaged or cut short. Send it again.");
        }
        catch (BadHttpRequestException error) when (!response.HasStarted)
        {
            bool tooLarge = error.StatusCode == StatusCodes.Status413PayloadTooLarge;
            await WriteAsync(
                response, error.StatusCode, tooLarge ? FaultCodes.TooLarge : FaultCodes.UnreadableRequest, error.Message);
        }
        catch (Exception error) when (context.RequestAborted.IsCancellationRequested || error is ConnectionResetException)
        {
            // The client has left, so there is nobody to tell.
            context.Abort();
        }
        catch (Exception error) when (!response.HasStarted)
        {
            response.Clear();
            await WriteAsync(response, OfFailure(app.Logger, error));
        }
    });

    [LoggerMessage(LogLevel.Error, "A request failed.")]
    private static partial void LogFailure(ILogger logger, Exception error);
}
