using System.Net;
using System.Text;
using Google.Protobuf;
using Grpc.Core;
using NetMetering.Api.Http;
using NetMetering.Api.Rpc;
using NetMetering.Engine;
using NetMetering.Engine.Billing;
using NetMetering.Serialization.Json;
using NetMetering.Serialization.Output;
using NetMetering.Serialization.Protobuf;

namespace NetMetering.Api.Tests.Hostile;

/// <summary>What REST and gRPC say to one request. Faults are "pointer code".</summary>
/// <param name="Rest">The HTTP status.</param>
/// <param name="Faults">REST's faults.</param>
/// <param name="Rpc">Null where protobuf cannot say the same.</param>
internal sealed record Verdicts(HttpStatusCode Rest, string[] Faults, StatusCode? Rpc)
{
    private static readonly ProtoReader<BillRequest> Reader = new(V1.ComputeBillRequest.Descriptor);
    private static readonly Action<PooledBuffer, Bill> WriteMessage = ProtoWriter.For<Bill>(V1.Bill.Descriptor);

    public static async Task<Verdicts> OfHostAsync(Call call, string body)
    {
        Reply rest = await EveryProgram.PostAsync(call.Route, body);
        return new Verdicts(
            rest.Status,
            rest.Status == HttpStatusCode.OK ? [] : [.. rest.Faults],
            call.MessageOf(body) is { } message ? (await call.SendAsync(message)).Status : null);
    }

    /// <summary>Reads, bills and writes as the host does, without the HTTP that is most of a refusal's cost.</summary>
    public static Verdicts OfBill(Call call, string body)
    {
        Outcome<Bill> rest = WireJson.Answer<BillRequest, Bill>(Encoding.UTF8.GetBytes(body), Bill);
        Problem? problem = rest.Succeeded ? null : Problems.Of(rest.Faults);
        _ = problem is null ? WireJson.Write(rest.Value) : WireJson.Write(problem);
        return new Verdicts(
            (HttpStatusCode?)problem?.Status ?? HttpStatusCode.OK,
            [.. rest.Faults.Select(fault => $"{fault.Pointer} {fault.Code}")],
            call.MessageOf(body) is { } message ? StatusOf(Reader.Answer(message.ToByteArray(), Bill)) : null);
    }

    private static Outcome<Bill> Bill(BillRequest request) => Biller.Bill(request, EveryProgram.Snapshot);

    private static StatusCode StatusOf(Outcome<Bill> outcome)
    {
        if (!outcome.Succeeded)
        {
            return RpcErrors.Of(Problems.Of(outcome.Faults)).StatusCode;
        }

        using var answer = new PooledBuffer();
        WriteMessage(answer, outcome.Value);
        return StatusCode.OK;
    }
}
