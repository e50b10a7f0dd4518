using System.Text.Json.Nodes;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using NetMetering.Api.Tests.Rpc;
using NetMetering.Serialization.Json;

namespace NetMetering.Api.Tests.Hostile;

/// <summary>A JSON request, with its REST route and its gRPC method.</summary>
internal sealed record Call(string Operation, string Route, JsonNode Body)
{
    private static readonly Dictionary<string, string> Operations = new()
    {
        ["bills"] = "ComputeBill",
        ["settlements"] = "ComputeSettlement",
        ["eligibility"] = "CheckEligibility",
        ["estimates"] = "ComputeEstimate",
        ["rate-comparisons"] = "CompareRates",
        ["queue"] = "AllocateQueue",
        ["annual-report"] = "ComputeAnnualReport",
    };

    private static readonly Lazy<Call[]> AllKnown = new(() =>
    [
        .. Example.All.Where(example => Operations.ContainsKey(example.Route.Split('/')[^1]))
            .Select(example => To(example.Route, example.Body)),
        .. AcceptanceCase.All.Where(known => known.Refused is null)
            .Select(known => To(known.Route, JsonNode.Parse(known.Request.GetRawText())!)),
        .. FullRequests.All,
    ]);

    public static TheoryData<string> Names => [.. Operations.Values];

    /// <summary>The contract's examples, the policy cases and the full requests, all of which are answered.</summary>
    public static IEnumerable<Call> Known => AllKnown.Value;

    public MethodDescriptor Method { get; } = RpcClient.MethodOf(Operation);

    /// <summary>The program that the route names, which gRPC has as the field 'id'.</summary>
    public string? Id => Route.Split('/') is [_, _, "programs", var id, _] ? id : null;

    public static Call To(string route, JsonNode body) => new(Operations[route.Split('/')[^1]], route, body);

    public static Call Of<T>(string route, T request) => To(route, JsonNode.Parse(WireJson.Write(request))!);

    public Task<RpcReply> SendAsync(IMessage message) => RpcClient.CallAsync(Method, message.ToByteArray(), EveryProgram.Channel);

    /// <summary>Null where protobuf cannot say the same.</summary>
    public IMessage? MessageOf(string json)
    {
        try
        {
            IMessage? message = Messages.TryFrom(Method.InputType, JsonNode.Parse(json)!);
            if (message is not null && Id is not null)
            {
                Method.InputType.Fields["id"].Accessor.SetValue(message, Id);
            }

            return message;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }
}
