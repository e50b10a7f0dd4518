using NetMetering.Api.Settings;
using NetMetering.Engine.Validation;

namespace NetMetering.Api.CommandLine;

/// <summary>What the program does beside serving.</summary>
internal static class Commands
{
    public const int Misused = 2;

    private const string Usage = """
        Usage:
          netmetering [--Section:Name=VALUE ...]   Serve REST on port 5080 and gRPC on port 5081.
          netmetering check CATALOG                Check a catalog: a folder, a zip file or an http(s) address.
          netmetering key NAME SCOPE...            Make an API key. The scopes are billing, public and metrics.
          netmetering --version                    Print the version.

        Settings are also read from the environment, as in Catalog__Source. docs/operations.md lists them.
        """;

    /// <summary>The command's exit code, or null when the arguments are settings for the service.</summary>
    public static async Task<int?> RunAsync(string[] args, TextWriter output, TextWriter errors) => args switch
    {
        ["help" or "--help" or "-h"] or ["check" or "key", "--help" or "-h"] => Print(output, Usage, 0),
        ["--version"] => Print(output, Release.Version, 0),
        ["check", var catalog] => await CheckCommand.RunAsync(catalog, output),
        ["key", var name, _, ..] => KeyCommand.Run(name, args[2..], output, errors),
        ["check" or "key", ..] => Print(errors, Usage, Misused),
        [var word, ..] when !word.StartsWith("--", StringComparison.Ordinal) && !word.Contains('=') =>
            Print(errors, $"There is no command {Hints.Quote(word)}.\n\n{Usage}", Misused),
        _ => null,
    };

    private static int Print(TextWriter writer, string text, int exitCode)
    {
        writer.WriteLine(text);
        return exitCode;
    }
}
