using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Nodes;
using NetMetering.Api.Tests.Hostile;

namespace NetMetering.Api.Tests.OpenApi;

/// <summary>A C# caller has the contracts' records and the library's default options, without the service's own.</summary>
public class ContractPackageTests
{
    [Fact]
    public async Task Requests_and_answers_pass_through_the_records_whole()
    {
        foreach (Call call in Call.Known)
        {
            JsonNode operation = Example.Operations.Select(known => known.Details)
                .Single(known => call.Operation.Equals($"{known["operationId"]}", StringComparison.OrdinalIgnoreCase));
            object request = call.Body.Deserialize(TypeOf(operation["requestBody"]!), JsonSerializerOptions.Web)!;

            Reply direct = await EveryProgram.PostAsync(call.Route, call.Body.ToJsonString());
            Reply typed = await Reply.OfAsync(await EveryProgram.Service.Client.PostAsJsonAsync(call.Route, request));

            typed.Should().Be(direct);
            ShouldBeReadWhole(typed, operation);
        }
    }

    [Fact]
    public async Task The_catalogs_answers_pass_through_the_records_whole()
    {
        foreach ((string path, _, JsonNode operation) in Example.Operations.Where(operation => operation.Method == "get"))
        {
            ShouldBeReadWhole(await TestService.GetAsync(Example.RouteOf(path, operation)), operation);
        }
    }

    private static void ShouldBeReadWhole(Reply reply, JsonNode operation)
    {
        object answer = reply.Json.Deserialize(TypeOf(operation["responses"]!["200"]!), JsonSerializerOptions.Web)!;
        JsonSerializer.Serialize(answer, Serialization.Json.WireJson.Writing).Should().Be(reply.Text);
    }

    private static Type TypeOf(JsonNode body)
    {
        string name = $"{body["content"]!["application/json"]!["schema"]!["$ref"]}".Split('/')[^1];
        return typeof(Bill).Assembly.GetExportedTypes().Single(type => type.Name == name);
    }
}
