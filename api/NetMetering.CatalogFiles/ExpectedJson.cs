using System.Globalization;
using System.Text.Json;
using NetMetering.Serialization.Json;

namespace NetMetering.CatalogFiles;

/// <summary>Compares an answer with the part of it that an example states.</summary>
internal static class ExpectedJson
{
    private const int Shown = 80;

    /// <summary>An object may hold more fields than expected, a list has the same length, and null means absent.</summary>
    public static IEnumerable<(string Pointer, string Cause)> Differences(
        JsonElement expected, JsonElement? actual, string pointer = "") => (expected.ValueKind, actual?.ValueKind) switch
        {
            (JsonValueKind.Object, JsonValueKind.Object) => expected.EnumerateObject().SelectMany(field =>
                Differences(field.Value, Field(actual!.Value, field.Name), $"{pointer}/{ShapeCheck.Escape(field.Name)}")),
            (JsonValueKind.Array, JsonValueKind.Array) => Items(expected, actual!.Value, pointer),
            _ => IsSame(expected, actual) ? [] : [(pointer, $"Expected {Show(expected)}, but the answer has {Show(actual)}.")],
        };

    private static IEnumerable<(string, string)> Items(JsonElement expected, JsonElement actual, string pointer) =>
        expected.GetArrayLength() == actual.GetArrayLength()
            ? expected.EnumerateArray().Zip(actual.EnumerateArray())
                .SelectMany((pair, index) => Differences(pair.First, pair.Second, $"{pointer}/{index}"))
            : [(pointer, $"Expected {expected.GetArrayLength()} items, but the answer has {actual.GetArrayLength()}.")];

    private static JsonElement? Field(JsonElement parent, string name) =>
        parent.TryGetProperty(name, out JsonElement field) ? field : null;

    private static bool IsSame(JsonElement expected, JsonElement? actual) => actual switch
    {
        null => expected.ValueKind == JsonValueKind.Null,

        // A YAML file's numbers arrive as text.
        { ValueKind: JsonValueKind.Number } number =>
            decimal.TryParse(expected.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
            && value == number.GetDecimal(),
        { } other => JsonElement.DeepEquals(expected, other),
    };

    private static string Show(JsonElement? value) => value switch
    {
        null or { ValueKind: JsonValueKind.Null } => "nothing",
        { ValueKind: JsonValueKind.String } text => text.ToString(),
        { } other => other.GetRawText() is { Length: > Shown } ? $"an {other.ValueKind}".ToLowerInvariant() : other.GetRawText(),
    };
}
