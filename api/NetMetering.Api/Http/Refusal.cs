using System.Globalization;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using NetMetering.Api.Capacity;
using NetMetering.Api.Telemetry;
using HttpRequest = Microsoft.AspNetCore.Http.HttpRequest;
using HttpResponse = Microsoft.AspNetCore.Http.HttpResponse;

namespace NetMetering.Api.Http;

/// <summary>Refuses a request, with problem details on REST and with a status on gRPC.</summary>
internal sealed record Refusal(int HttpStatus, Code GrpcStatus, string FaultCode, string Detail, int? RetryAfterSeconds = null)
{
    private const string GrpcContentType = "application/grpc";

    public static Refusal Busy { get; } = new(
        StatusCodes.Status503ServiceUnavailable, Code.Unavailable, FaultCodes.Busy,
        "The service has no room for another request of this kind now. Try again in 1 s.", 1);

    public static Refusal NoSuchRoute { get; } = new(
        StatusCodes.Status404NotFound, Code.Unimplemented, FaultCodes.NotFound,
        "There is no such route. The routes are listed at /swagger.");

    public static Refusal NoSuchMethod { get; } = new(
        StatusCodes.Status405MethodNotAllowed, Code.Unimplemented, FaultCodes.MethodNotAllowed,
        "This route does not take this method. The Allow header lists those that it does.");

    /// <summary>The WWW-Authenticate header of a 401.</summary>
    public string? Challenge { get; init; }

    public static bool IsGrpc(HttpRequest request) => HttpProtocol.IsHttp2(request.Protocol)
        && request.ContentType?.StartsWith(GrpcContentType, StringComparison.OrdinalIgnoreCase) == true;

    public async Task WriteAsync(HttpContext context)
    {
        FloodBrake brake = context.RequestServices.GetRequiredService<FloodBrake>();
        await brake.PauseIfFloodedAsync();
        HttpResponse response = context.Response;
        response.Headers.RetryAfter = RetryAfterSeconds?.ToString(CultureInfo.InvariantCulture);
        if (!IsGrpc(context.Request))
        {
            response.Headers.WWWAuthenticate = Challenge;
            await Problems.WriteAsync(response, HttpStatus, FaultCode, Detail);
            if (HttpProtocol.IsHttp11(context.Request.Protocol) && HttpMethods.IsPost(context.Request.Method))
            {
                // The answer goes first. HTTP/2 needs no such wait, as it resets the stream instead of reading it.
                await response.CompleteAsync();
                await brake.WaitToDropAsync(context.Request.ContentLength, context.RequestAborted)
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }

            return;
        }

        // A gRPC answer without a message carries its status in its only block of headers.
        Status status = CountedStatus();
        (response.StatusCode, response.ContentType) = (StatusCodes.Status200OK, GrpcContentType);
        response.Headers.GrpcStatus = status.Code.ToString(CultureInfo.InvariantCulture);
        response.Headers.GrpcMessage = Detail;
        response.Headers["grpc-status-details-bin"] = Convert.ToBase64String(status.ToByteArray());
    }

    /// <summary>For a call that the gRPC library has already taken over.</summary>
    public Grpc.Core.RpcException ToRpcException() => Grpc.Core.RpcStatusExtensions.ToRpcException(CountedStatus());

    private Status CountedStatus()
    {
        Metrics.CountRefusal(FaultCode);
        var status = new Status { Code = (int)GrpcStatus, Message = Detail };
        status.Details.Add(Any.Pack(new ErrorInfo { Reason = FaultCode, Domain = "netmetering" }));
        if (RetryAfterSeconds is { } seconds)
        {
            status.Details.Add(Any.Pack(new RetryInfo { RetryDelay = new Duration { Seconds = seconds } }));
        }

        return status;
    }
}
