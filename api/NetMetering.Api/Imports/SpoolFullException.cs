using NetMetering.Api.Http;

namespace NetMetering.Api.Imports;

/// <summary>The disk did not take an upload. That is no fault of the file, so the answer is a 507.</summary>
internal sealed partial class SpoolFullException(Exception cause)
    : Exception("The service has no room on disk for this file. Send it zipped or in smaller parts, or tell the operator.", cause)
{
    /// <summary>The cause, which may name a path, goes only to the operator.</summary>
    public static async ValueTask<object?> FilterAsync(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        try
        {
            return await next(context);
        }
        catch (SpoolFullException full)
        {
            HttpContext http = context.HttpContext;
            LogRefused(http.RequestServices.GetRequiredService<ILogger<Spool>>(), full.InnerException!.Message);
            await Problems.WriteAsync(
                http.Response, StatusCodes.Status507InsufficientStorage, FaultCodes.SpoolFull, full.Message);
            return Results.Empty;
        }
    }

    [LoggerMessage(LogLevel.Warning, "An upload was refused (spoolFull): {Cause}")]
    private static partial void LogRefused(ILogger logger, string cause);
}
