namespace NetMetering.Importers.Tables;

/// <summary>The codes of faults that any uploaded file can have. docs/imports.md explains each.</summary>
internal static class FileCodes
{
    public const string MalformedFile = "malformedFile";
    public const string UnrecognisedFile = "unrecognisedFile";
    public const string UnreadableValue = "unreadableValue";
}
