using NetMetering.Api.Http;

namespace NetMetering.Api.Imports;

/// <summary>The disk did not take an upload. That is no fault of the file, so the answer is a 507.</summary>
internal sealed partial class SpoolFullException(Exception cause)
    : Exception("The service has no room on disk for this file. Send it zipped or in smaller parts, or tell the operator.", cause)
{
    /// <summary>The caller's problem. The cause, which may name a path, goes only to the operator.</summary>
    public Problem Logged(ILogger logger)
    {
        LogRefused(logger, InnerException!.Message);
        return Problems.Of([new Fault("", FaultCodes.SpoolFull, Message)], StatusCodes.Status507InsufficientStorage);
    }

    [LoggerMessage(LogLevel.Warning, "An upload was refused (spoolFull): {Cause}")]
    private static partial void LogRefused(ILogger logger, string cause);
}
