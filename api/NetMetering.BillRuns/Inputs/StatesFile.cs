using System.Text.Json;
using NetMetering.BillRuns.Sheets;
using NetMetering.Engine.Validation;
using NetMetering.Serialization.Json;

namespace NetMetering.BillRuns.Inputs;

/// <summary>
/// What one run hands to the next: a JSON list of account states, one to a line. Unlike bare lines, a list that was cut
/// short cannot pass for a whole one.
/// </summary>
internal static class StatesFile
{
    public const string Name = "states.json";

    /// <summary>The file itself, or the one in an earlier run's folder.</summary>
    public static string Find(string path) => Directory.Exists(path) ? Path.Combine(path, Name) : path;

    public static Dictionary<string, AccountState> Read(string path, CancellationToken cancellation) =>
        SheetReader.Opening(path, stream => Read(stream, path, cancellation));

    private static Dictionary<string, AccountState> Read(Stream stream, string path, CancellationToken cancellation)
    {
        Dictionary<string, AccountState> states = [];
        try
        {
            foreach (AccountState? state in JsonSerializer
                .DeserializeAsyncEnumerable<AccountState>(stream, WireJson.Reading, cancellation)
                .ToBlockingEnumerable(cancellation))
            {
                if (state?.AccountId is not { } account)
                {
                    throw new BillRunException(
                        $"{path}: state {states.Count + 1} has no accountId. Give the {Name} that a run wrote.");
                }

                if (!states.TryAdd(account, state))
                {
                    throw new BillRunException(
                        $"{path} has two states for the account {Hints.Quote(account)}. Keep the later one.");
                }
            }
        }
        catch (JsonException error)
        {
            throw new BillRunException($"{path} is not a states file, or is damaged at line {error.LineNumber + 1}. "
                + $"Give the {Name} that the last run wrote.");
        }

        return states;
    }
}
