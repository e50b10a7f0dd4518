using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace NetMetering.Api.Tests.OpenApi;

public class ContractTests
{
    public static TheoryData<string> Examples => Example.Names;

    [Fact]
    public async Task The_committed_contract_is_the_one_served()
    {
        string served = (await TestService.GetAsync("/openapi/v1.json")).Text.ReplaceLineEndings("\n") + "\n";
        string path = Repository.PathOf("contracts/openapi.json");
        if (Environment.GetEnvironmentVariable("UPDATE_CONTRACT") is not null)
        {
            await File.WriteAllTextAsync(path, served);
        }

        (await File.ReadAllTextAsync(path) == served).Should()
            .BeTrue("contracts/openapi.json is stale: run this test with UPDATE_CONTRACT=1");
    }

    [Fact]
    public void Every_field_and_option_is_described()
    {
        var fields = (
            from schema in Example.Contract["components"]!["schemas"]!.AsObject()
            from field in schema.Value!["properties"]?.AsObject() ?? []
            select field.Value!)
                .Concat(Example.Operations.SelectMany(operation => operation.Details["parameters"]?.AsArray() ?? [])).ToList();

        fields.Should().HaveCountGreaterThan(300);
        fields.Where(field => string.IsNullOrWhiteSpace((string?)field!["description"])).Select(field => field!.GetPath())
            .Should().BeEmpty();
    }

    [Fact]
    public void Every_body_has_an_example() => Example.Operations.Where(operation => operation.Method == "post")
        .Select(operation => (string)operation.Details["operationId"]!).Should()
        .BeSubsetOf(Example.All.Select(example => example.Operation));

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task An_example_runs_as_it_is_and_its_answer_fits_the_contract(string name)
    {
        var example = Example.Named(name);

        Reply reply =
            await TestService.PostAsync(example.Route, Encoding.UTF8.GetBytes(example.Body.ToString()), example.ContentType);

        reply.Status.Should().Be(HttpStatusCode.OK, reply.Text);
        reply.Text.Should().NotContain("\"errors\"");
        ShouldFit(Example.Operations.Single(operation => (string?)operation.Details["operationId"] == example.Operation).Details,
            reply);
    }

    [Fact]
    public async Task The_policy_cases_and_their_answers_fit_the_contract()
    {
        foreach (AcceptanceCase known in AcceptanceCase.All)
        {
            JsonNode operation = Example.Contract["paths"]![known.Route]!["post"]!;
            ShouldFit(operation, await TestService.PostAsync(known.Route, known.Request.GetRawText()));
        }
    }

    [Fact]
    public async Task The_catalog_and_a_refused_line_fit_the_contract()
    {
        foreach ((string path, _, JsonNode operation) in Example.Operations.Where(operation => operation.Method == "get"))
        {
            ShouldFit(operation, await TestService.GetAsync(Example.RouteOf(path, operation)));
            ShouldFit(operation, await TestService.GetAsync(path.Replace("{id}", "no-such-thing")));
        }

        ShouldFit(Example.Contract["paths"]!["/v1/bills/batch"]!["post"]!, await TestService.PostAsync("/v1/bills/batch", "{}"));
    }

    [Theory]
    [InlineData("\"amountDue\":", "\"amountOwed\":")]
    [InlineData("\"code\":\"illustrativeRates\",", "")]
    [InlineData("\"kind\":\"fixed\"", "\"kind\":\"other\"")]
    [InlineData("\"program\":\"highline\"", "\"program\":null")]
    public async Task An_answer_that_strays_does_not_fit(string right, string wrong)
    {
        Reply bill = await TestService.PostAsync("/v1/bills", Example.Bill(1));

        Assert.ThrowsAny<Exception>(() =>
            ShouldFit(Example.Contract["paths"]!["/v1/bills"]!["post"]!, bill with { Text = bill.Text.Replace(right, wrong) }))
            .Message.Should().Contain("fit the contract");
    }

    private static void ShouldFit(JsonNode operation, Reply reply)
    {
        JsonSchema schema =
            Schemas.Of(operation["responses"]![$"{(int)reply.Status}"]!["content"]![reply.ContentType!]!["schema"]!);
        foreach (string answer in reply.Text.Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            schema.Evaluate(JsonElement.Parse(answer)).IsValid.Should().BeTrue("this must fit the contract: {0}", answer);
        }
    }

    /// <summary>OpenAPI 3.0 schemas as JSON Schema, closed so that a field which the contract lacks is caught too.</summary>
    private static class Schemas
    {
        private static readonly Dictionary<string, JsonSchema> Built = [];

        public static JsonSchema Of(JsonNode schema)
        {
            if (!Built.TryGetValue(schema.GetPath(), out JsonSchema? built))
            {
                JsonObject root = schema.DeepClone().AsObject();
                root["$defs"] = Example.Contract["components"]!["schemas"]!.DeepClone();
                Close(root);
                Built[schema.GetPath()] = built =
                    JsonSchema.FromText(root.ToJsonString().Replace("#/components/schemas/", "#/$defs/"));
            }

            return built;
        }

        private static void Close(JsonNode? node)
        {
            (node switch { JsonObject fields => fields.Select(field => field.Value), JsonArray items => items, _ => [] }).ToList()
                .ForEach(Close);
            if (node is not JsonObject schema)
            {
                return;
            }

            // Answers leave nulls out everywhere but in a channel of readings.
            if (schema.Remove("nullable") && schema.GetPropertyName() == "items")
            {
                schema["type"] = new JsonArray((string)schema["type"]!, "null");
            }

            if (schema["properties"] is JsonObject)
            {
                schema["additionalProperties"] = false;
            }
        }
    }
}
