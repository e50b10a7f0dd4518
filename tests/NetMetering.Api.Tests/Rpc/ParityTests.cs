using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;

namespace NetMetering.Api.Tests.Rpc;

/// <summary>REST and gRPC give the same answers and the same faults.</summary>
public class ParityTests
{
    private static readonly Dictionary<string, string> Calls = new()
    {
        ["/v1/bills"] = "ComputeBill",
        ["/v1/settlements"] = "ComputeSettlement",
        ["/v1/eligibility"] = "CheckEligibility",
    };

    public static TheoryData<string> Cases => AcceptanceCase.Names;

    public static TheoryData<string> Examples =>
        [.. Example.All.Where(example => !example.Operation.EndsWith("Batch", StringComparison.Ordinal))
        .Select(example => example.Name)];

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task A_policy_case_gets_one_answer_on_both(string name)
    {
        var known = AcceptanceCase.Named(name);
        JsonNode request = JsonNode.Parse(known.Request.GetRawText())!;
        MethodDescriptor method = RpcClient.MethodOf(Calls[known.Route]);
        Reply rest = await TestService.PostAsync(known.Route, request);

        if (Messages.TryFrom(method.InputType, request) is { } message)
        {
            ShouldAgree(rest, await RpcClient.CallAsync(method, message));
        }
        else
        {
            rest.Status.Should().Be(HttpStatusCode.BadRequest, "protobuf can say every valid request");
        }
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task An_example_gets_one_answer_on_both(string name)
    {
        var example = Example.Named(name);
        MethodDescriptor method = RpcClient.MethodOf(example.Operation);
        byte[] body = Encoding.UTF8.GetBytes(example.Body.ToString());
        FieldDescriptor? file = method.InputType.FindFieldByName("file");
        IMessage message = Messages.From(method.InputType, file is null ? example.Body : new JsonObject());
        file?.Accessor.SetValue(message, ByteString.CopyFrom(body));
        method.InputType.FindFieldByName("id")?.Accessor.SetValue(message, example.Route.Split('/')[3]);

        Reply rest = await TestService.PostAsync(example.Route, body, example.ContentType);

        rest.Status.Should().Be(HttpStatusCode.OK, rest.Text);
        ShouldAgree(rest, await RpcClient.CallAsync(method, message));
    }

    [Fact]
    public async Task The_catalog_reads_the_same_on_both()
    {
        foreach ((string path, _, JsonNode operation) in Example.Operations.Where(operation => operation.Method == "get"))
        {
            MethodDescriptor method = RpcClient.MethodOf((string)operation["operationId"]!);
            string[] ids = Example.IdOf(operation) is { } id ? [id, "no-such-thing"] : [""];
            foreach (string each in ids)
            {
                IMessage message = Messages.From(method.InputType, each == "" ? [] : new JsonObject { ["id"] = each });
                ShouldAgree(await TestService.GetAsync(path.Replace("{id}", each)), await RpcClient.CallAsync(method, message));
            }
        }
    }

    [Fact]
    public void Every_route_has_a_call_of_its_name() =>
        RpcClient.Methods.Select(method => JsonNamingPolicy.CamelCase.ConvertName(method.Name))
        .Should().BeEquivalentTo(Example.Operations.Select(operation => (string)operation.Details["operationId"]!));

    private static void ShouldAgree(Reply rest, RpcReply rpc)
    {
        if (rest.Status == HttpStatusCode.OK)
        {
            rpc.Errors.Should().BeEmpty();
            rpc.Status.Should().Be(StatusCode.OK);
            rpc.Answer.Should().Be(Messages.From(rpc.Answer!.Descriptor, rest.Json));
            return;
        }

        rpc.Status.Should().Be(rest.Status == HttpStatusCode.NotFound ? StatusCode.NotFound : StatusCode.InvalidArgument);
        rpc.Errors.Should().BeEquivalentTo(rest.Json["errors"].Deserialize<Fault[]>(JsonSerializerOptions.Web));
    }
}
