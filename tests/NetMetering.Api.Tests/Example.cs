using System.Text.Json.Nodes;

namespace NetMetering.Api.Tests;

/// <summary>A request that the OpenAPI contract shows as an example.</summary>
internal sealed record Example(string Operation, string Title, string Route, string ContentType, JsonNode Body)
{
    public static JsonNode Contract { get; } = TestService.GetAsync("/openapi/v1.json").GetAwaiter().GetResult().Json;

    public static IEnumerable<(string Path, string Method, JsonNode Details)> Operations =>
        from path in Contract["paths"]!.AsObject()
        from method in path.Value!.AsObject()
        select (path.Key, method.Key, method.Value!);

    public static IEnumerable<Example> All =>
        from operation in Operations
        from content in operation.Details["requestBody"]?["content"]!.AsObject() ?? []
        from example in content.Value!["examples"]?.AsObject() ?? []
        select new Example(
            (string)operation.Details["operationId"]!, example.Key, RouteOf(operation.Path, operation.Details), content.Key,
            example.Value!["value"]!.DeepClone());

    public static TheoryData<string> Names => [.. All.Select(example => example.Name)];

    public string Name => $"{Operation}.{Title}";

    public static Example Named(string name) => All.First(example => example.Name == name);

    public static string? IdOf(JsonNode operation) =>
        (string?)operation["parameters"]?.AsArray().FirstOrDefault(parameter => (string?)parameter!["in"] == "path")?["example"];

    public static string RouteOf(string path, JsonNode operation) => path.Replace("{id}", IdOf(operation));

    /// <summary>A bill request whose answer differs with the number.</summary>
    public static JsonNode Bill(int number) => JsonNode.Parse($$"""
        {
          "program": "highline", "tariffId": "highline-residential",
          "account": { "id": "A-{{number}}", "customerClass": "residential", "interconnectedOn": "2023-06-15" },
          "period": { "firstDay": "2025-06-01", "lastDay": "2025-06-30", "usage": [{ "importKwh": {{number}}, "exportKwh": 100 }] }
        }
        """)!;
}
