using System.Globalization;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using NetMetering.Api.Http;
using NetMetering.Api.Telemetry;
using HttpResponse = Microsoft.AspNetCore.Http.HttpResponse;

namespace NetMetering.Api.Security;

/// <summary>Turns a caller away: with problem details on REST, and with a status on gRPC.</summary>
internal sealed record Refusal(int HttpStatus, Code GrpcStatus, string FaultCode, string Detail, int? RetryAfterSeconds = null)
{
    private const string GrpcContentType = "application/grpc";

    public static Refusal KeyRequired { get; } = new(
        StatusCodes.Status401Unauthorized, Code.Unauthenticated, AccessCodes.KeyRequired,
        "This route needs an API key. Send it as 'Authorization: Bearer KEY' or 'X-Api-Key: KEY'.");

    public static Refusal UnknownKey { get; } = new(
        StatusCodes.Status401Unauthorized, Code.Unauthenticated, AccessCodes.UnknownKey,
        "The API key is not one that this service knows. Ask its operator for a key.");

    public static Refusal LoopbackOnly { get; } = new(
        StatusCodes.Status403Forbidden, Code.PermissionDenied, AccessCodes.LoopbackOnly,
        "This service has no API keys, so it answers only its own machine. Set Access:Keys or Access:Anonymous.");

    public static Refusal Busy { get; } = new(
        StatusCodes.Status503ServiceUnavailable, Code.Unavailable, FaultCodes.Busy,
        "The service has no memory free for another large request. Try again in 1 s.", 1);

    public static Refusal ScopeRequired(Scopes scope) => new(StatusCodes.Status403Forbidden, Code.PermissionDenied,
        AccessCodes.ScopeRequired, $"This route needs a key with the scope '{ScopeNames.Of(scope)}'.");

    public static Refusal RateLimited(int seconds) => new(StatusCodes.Status429TooManyRequests, Code.ResourceExhausted,
        AccessCodes.RateLimited, $"There were too many requests. Try again in {seconds} s.", seconds);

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
