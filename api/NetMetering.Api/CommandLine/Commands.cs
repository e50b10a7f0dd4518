using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using NetMetering.Api.Settings;
using NetMetering.Engine.Validation;

namespace NetMetering.Api.CommandLine;

/// <summary>The program's commands, other than starting the service.</summary>
internal static class Commands
{
    public const int Misused = 2;

    private const string Description = """
        Net-metering eligibility, bills and true-ups.
        Without a command, "netmetering [--Section:Name=VALUE ...]" serves REST on port 5080 and gRPC on port 5081.
        Settings are also read from the environment, as in Catalog__Source. docs/operations.md lists them.
        """;

    /// <summary>The command's exit code, or null when the arguments are settings for the service.</summary>
    public static async Task<int?> RunAsync(string[] args, TextWriter output, TextWriter errors)
    {
        if (AreSettings(args))
        {
            return null;
        }

        Command root = CreateRoot();
        if (args[0] != "help" && !args[0].StartsWith('-') && root.Subcommands.All(command => command.Name != args[0]))
        {
            return Refuse(root, [$"There is no command {Hints.Quote(args[0])}."], [], errors);
        }

        ParseResult parsed = Parse(root, args is ["help", .. var topic] ? [.. topic, "--help"] : args);
        if (parsed.Action is ParseErrorAction)
        {
            string[] command = parsed.CommandResult.Command == root ? [] : [parsed.CommandResult.Command.Name];
            return Refuse(root, parsed.Errors.Select(error => error.Message), command, errors);
        }

        return await parsed.InvokeAsync(
            new InvocationConfiguration { Output = output, Error = errors, EnableDefaultExceptionHandler = false });
    }

    // A RootCommand would take its name from the assembly, which is not what people type.
    private static Command CreateRoot() => new("netmetering", Description)
    {
        RunCommand.Create(),
        CheckCommand.Create(),
        KeyCommand.Create(),
        new HelpOption(),
        new VersionOption { Action = new PrintVersion() },
    };

    /// <summary>The host reads settings itself, in any of its forms, so they never reach the parser.</summary>
    private static bool AreSettings(string[] args) => args is not ["--help" or "--version", ..]
        && (args.Length == 0 || args[0].StartsWith("--", StringComparison.Ordinal) || args[0].Contains('='));

    // Without this, a path that starts with @ would be read as a file of more arguments.
    private static ParseResult Parse(Command root, string[] args) =>
        CommandLineParser.Parse(root, args, new ParserConfiguration { ResponseFileTokenReplacer = null });

    private static int Refuse(Command root, IEnumerable<string> causes, string[] command, TextWriter errors)
    {
        errors.WriteLine($"{string.Join('\n', causes)}\n");
        Parse(root, [.. command, "--help"]).Invoke(new InvocationConfiguration { Output = errors });
        return Misused;
    }

    private sealed class PrintVersion : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            parseResult.InvocationConfiguration.Output.WriteLine(Release.Version);
            return 0;
        }
    }
}
