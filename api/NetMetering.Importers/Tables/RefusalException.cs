using NetMetering.Engine;

namespace NetMetering.Importers.Tables;

/// <summary>Stops a reader in mid-file. Each entry point turns it into a result with <see cref="Catch"/>.</summary>
internal sealed class RefusalException(string code, string detail, string pointer = "") : Exception(detail)
{
    public Fault Fault { get; } = new(pointer, code, detail);

    public static RefusalException TooLarge(string what) => new(FaultCodes.TooLarge, $"{what} Send a smaller file.");

    public static Outcome<T> Catch<T>(Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (RefusalException refusal)
        {
            return refusal.Fault;
        }
    }
}

/// <summary>The codes of faults that any uploaded file can have. docs/imports.md explains each.</summary>
internal static class FileCodes
{
    public const string MalformedFile = "malformedFile";
    public const string UnrecognisedFile = "unrecognisedFile";
    public const string UnreadableValue = "unreadableValue";
}
