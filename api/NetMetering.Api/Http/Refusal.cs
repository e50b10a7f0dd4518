using System.Globalization;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using NetMetering.Api.Telemetry;
using HttpResponse = Microsoft.AspNetCore.Http.HttpResponse;

namespace NetMetering.Api.Http;

/// <summary>Turns a caller away: with problem details on REST, and with a status on gRPC.</summary>
internal sealed record Refusal(int HttpStatus, Code GrpcStatus, string FaultCode, string Detail, int? RetryAfterSeconds = null)
{
    private const string GrpcContentType = "application/grpc";

    public static Refusal Busy { get; } = new(
        StatusCodes.Status503ServiceUnavailable, Code.Unavailable, FaultCodes.Busy,
        "The service has no memory free for another large request. Try again in 1 s.", 1);

    public Task WriteAsync(HttpContext context)
    {
        HttpResponse response = context.Response;
        response.Headers.RetryAfter = RetryAfterSeconds?.ToString(CultureInfo.InvariantCulture);
        if (context.Request.ContentType?.StartsWith(GrpcContentType, StringComparison.OrdinalIgnoreCase) == true
            && HttpProtocol.IsHttp2(context.Request.Protocol))
        {
            Metrics.CountRefusal(FaultCode);
            WriteGrpcStatus(response);
            return Task.CompletedTask;
        }

        response.Headers.WWWAuthenticate = HttpStatus == StatusCodes.Status401Unauthorized ? "Bearer" : null;
        return Problems.WriteAsync(response, HttpStatus, FaultCode, Detail);
    }

    /// <summary>A gRPC answer without a message carries its status in its only block of headers.</summary>
    private void WriteGrpcStatus(HttpResponse response)
    {
        var status = new Status { Code = (int)GrpcStatus, Message = Detail };
        status.Details.Add(Any.Pack(new ErrorInfo { Reason = FaultCode, Domain = "netmetering" }));
        if (RetryAfterSeconds is { } seconds)
        {
            status.Details.Add(Any.Pack(new RetryInfo { RetryDelay = new Duration { Seconds = seconds } }));
        }

        response.ContentType = GrpcContentType;
        response.Headers.GrpcStatus = status.Code.ToString(CultureInfo.InvariantCulture);
        response.Headers.GrpcMessage = Detail;
        response.Headers["grpc-status-details-bin"] = Convert.ToBase64String(status.ToByteArray());
    }
}
