using System.Net.Sockets;
using System.Security.Cryptography;

namespace NetMetering.Api.Settings;

/// <summary>Something that the operator must put right before the service can start.</summary>
internal sealed class StartUpException(string message) : Exception(message);

/// <summary>Tells an operator why the service did not start, without a stack trace.</summary>
internal static class StartUpFailure
{
    /// <summary>
    /// True for our own failures, and the framework's for a bad address, port, certificate, log level or settings file.
    /// </summary>
    public static bool IsOperators(Exception error) => error is StartUpException or IOException or SocketException
        or FormatException or InvalidDataException or InvalidOperationException or ArgumentException or CryptographicException
        or UnauthorizedAccessException;

    public static int Report(Exception error)
    {
        string cause = error.GetBaseException().Message;
        bool addsNothing = error.Message.Contains(cause.TrimEnd('.'), StringComparison.OrdinalIgnoreCase);
        Console.Error.WriteLine($"netmetering cannot start. {error.Message}{(addsNothing ? "" : $" {cause}")}");
        return 1;
    }
}
