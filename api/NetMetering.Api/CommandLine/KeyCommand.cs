using System.CommandLine;
using NetMetering.Api.Security;

namespace NetMetering.Api.CommandLine;

/// <summary>Makes an API key, and prints it with the settings that admit it.</summary>
internal static class KeyCommand
{
    public static Command Create()
    {
        var name = new Argument<string>("NAME") { Description = "Who will hold the key, in letters and digits." };
        var scopes = new Argument<string[]>("SCOPE")
        {
            Description = $"What the key may call: {ScopeNames.Choices}.",
            Arity = ArgumentArity.OneOrMore,
        };
        var command = new Command("key", "Make an API key.") { name, scopes };
        command.SetAction(parsed => Run(
            parsed.GetRequiredValue(name),
            parsed.GetRequiredValue(scopes),
            parsed.InvocationConfiguration.Output,
            parsed.InvocationConfiguration.Error));
        return command;
    }

    private static int Run(string name, string[] scopes, TextWriter output, TextWriter errors)
    {
        // The name becomes part of a variable's name.
        if (name.Length == 0 || !name.All(char.IsAsciiLetterOrDigit))
        {
            errors.WriteLine("A key's name is made of letters and digits.");
            return Commands.Misused;
        }

        if (ScopeNames.Parse(scopes.SelectMany(scope => scope.Split(','))) is null)
        {
            errors.WriteLine($"The scopes must be {ScopeNames.Choices}.");
            return Commands.Misused;
        }

        string key = ApiKeys.Make();
        output.WriteLine($"""
            Give this key to the caller. It is stored nowhere, and cannot be shown again:
            {key}

            Give these settings to the service:
            Access__Keys__{name}__Hash={ApiKeys.HashOf(key)}
            Access__Keys__{name}__Scopes={string.Join(',', scopes)}
            """);
        return 0;
    }
}
