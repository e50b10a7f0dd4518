namespace NetMetering.BillRuns.Sheets;

/// <summary>A file, and the sheet if it is a workbook.</summary>
internal sealed record Source(string File, string? Sheet = null)
{
    public override string ToString() => Sheet is null ? File : $"{File}, sheet {Sheet}";
}

/// <summary>A row as a spreadsheet numbers it, from 1. A states file has no rows, and gives 0.</summary>
internal readonly record struct Place(Source Source, int Row)
{
    public override string ToString() => Row > 0 ? $"{Source}, row {Row}" : Source.ToString();
}

/// <summary>One reason why an account was not billed. The account is empty for a row that names none.</summary>
internal sealed record Refusal(string Account, Place Place, string Code, string Cause);

/// <summary>Stops the whole run before anything is written. The message tells a clerk what to do.</summary>
internal sealed class BillRunException(string message) : Exception(message);

/// <summary>The codes that a bill run adds to the service's own. docs/bill-runs.md explains each.</summary>
internal static class RunCodes
{
    public const string UnreadableValue = "unreadableValue";
    public const string UnknownAccount = "unknownAccount";
    public const string RepeatedRow = "repeatedRow";
    public const string NoReads = "noReads";
    public const string AccountSpelling = "accountSpelling";
    public const string DialJumped = "dialJumped";
    public const string MeterChanged = "meterChanged";
    public const string NoEarlierState = "noEarlierState";
}
