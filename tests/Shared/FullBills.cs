using System.Text.Json;

namespace NetMetering.Tests;

/// <summary>Bill requests with the fields that no policy case has. Some are for the templates' programs.</summary>
internal static class FullBills
{
    public static IReadOnlyList<JsonElement> All { get; } =
        JsonSerializer.Deserialize<JsonElement[]>(File.ReadAllBytes(Repository.PathOf("tests/Shared/full-bills.json")))!;
}
