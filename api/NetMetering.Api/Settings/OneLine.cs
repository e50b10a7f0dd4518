namespace NetMetering.Api.Settings;

internal static class OneLine
{
    /// <summary>Keeps a file's name or contents from forging a log line or driving a terminal.</summary>
    public static string Of(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
}
