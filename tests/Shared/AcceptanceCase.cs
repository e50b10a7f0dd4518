using System.Text.Json;

namespace NetMetering.Tests;

/// <summary>A request from tests/cases with its right answer. The name starts with the file's, so it is unique.</summary>
internal sealed record AcceptanceCase(string Name, string Route, JsonElement Request)
{
    public static IReadOnlyList<AcceptanceCase> All { get; } =
        [.. Directory.GetFiles(Repository.PathOf("tests/cases"), "*.json").Order(StringComparer.Ordinal).SelectMany(Read)];

    /// <summary>The part of the answer to compare: lists have the same length, and null means absent.</summary>
    public JsonElement? Expect { get; init; }

    /// <summary>Eligibility outcomes by rule.</summary>
    public JsonElement? Checks { get; init; }

    /// <summary>For a request that must be refused: a fault points at or below this.</summary>
    public string? Refused { get; init; }

    public static TheoryData<string> Names => [.. All.Select(found => found.Name)];

    public static AcceptanceCase Named(string name) => All.Single(found => found.Name == name);

    private static IEnumerable<AcceptanceCase> Read(string file) =>
        JsonSerializer.Deserialize<AcceptanceCase[]>(File.ReadAllBytes(file), JsonSerializerOptions.Web)!
            .Select(found => found with { Name = $"{Path.GetFileNameWithoutExtension(file)}: {found.Name}" });
}
