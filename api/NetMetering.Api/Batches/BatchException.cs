using NetMetering.Api.Http;

namespace NetMetering.Api.Batches;

/// <summary>Ends a whole batch, for a reason that the caller is told.</summary>
internal sealed partial class BatchException(int status, string code, string detail, Exception? cause = null)
    : Exception(detail, cause)
{
    /// <summary>The caller's problem. The cause, which may name a path, goes only to the operator.</summary>
    public Problem Logged(ILogger logger)
    {
        LogEnded(logger, code, InnerException?.Message ?? Message);
        return Problems.Of([new Fault("", code, Message)], status);
    }

    [LoggerMessage(LogLevel.Warning, "A batch was ended ({Code}): {Cause}")]
    private static partial void LogEnded(ILogger logger, string code, string cause);
}
