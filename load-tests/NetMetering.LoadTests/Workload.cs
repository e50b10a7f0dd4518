using System.Buffers.Binary;
using System.Text.Json;
using NetMetering.Engine.Billing;
using NetMetering.Engine.Programs;
using NetMetering.Serialization.Json;
using NetMetering.Serialization.Output;
using NetMetering.Serialization.Protobuf;

namespace NetMetering.LoadTests;

/// <summary>A request's bytes, and the very bytes that its answer must have.</summary>
internal sealed record Call(byte[] Request, byte[] Answer);

/// <summary>Every request of a run, with its answer.</summary>
internal sealed record Workload(Call[] JsonBills, Call[] GrpcBills, Call[] JsonYears, Call[] GrpcYears)
{
    public const string BillRoute = "/v1/bills";
    public const string YearRoute = "/v1/settlements";
    public const string BillCall = Service.Calls + "ComputeBill";
    public const string YearCall = Service.Calls + "ComputeSettlement";

    /// <summary>Field 1, length-delimited: a response's answer, and a batch message's items or results.</summary>
    public const uint FirstField = 10;

    /// <summary>A gRPC message follows a flag and its length.</summary>
    public const int FrameHeader = 5;

    public const int ItemsInPart = 100;

    /// <summary>The mean over the bills.</summary>
    public required double LinesInBill { get; init; }

    /// <summary>The bills as pieces of a batch's upload.</summary>
    public byte[][] NdjsonParts { get; } =
        [.. JsonBills.Chunk(ItemsInPart).Select(calls => calls.SelectMany(call => call.Request.Append((byte)'\n')).ToArray())];

    public byte[][] GrpcParts { get; } =
        [.. GrpcBills.Chunk(ItemsInPart).Select(calls => Holding(calls.Select(call => call.Request[FrameHeader..])))];

    /// <summary>The answers are worked out here, one at a time.</summary>
    public static Workload Of(BillRequest[] requests, CatalogSnapshot catalog, int years)
    {
        Bill[] bills = Array.ConvertAll(requests, request => Biller.Bill(request, catalog).Answered());
        SettlementRequest[] yearRequests = [.. Enumerable.Range(0, years)
            .Select(number => IntervalYears.Of(number, Population.Programs[number % Population.Programs.Length]))];
        SettlementRun[] runs = Array.ConvertAll(yearRequests, request => Biller.Settle(request, catalog).Answered());
        return new Workload(
            [.. requests.Zip(bills, AsJson)],
            [.. requests.Zip(bills, (request, bill) => AsGrpc(Protobuf.Bills.Request(request), Protobuf.Bills.Answer(bill)))],
            [.. yearRequests.Zip(runs, AsJson)],
            [.. yearRequests.Zip(runs, (request, run) =>
                AsGrpc(Protobuf.Settlements.Request(request), Protobuf.Settlements.Answer(run)))])
        {
            LinesInBill = bills.Average(bill => bill.Lines!.Count),
        };
    }

    /// <summary>The same requests, with the answers that another build gives them when it is not under load.</summary>
    public async Task<Workload> AsAnsweredByAsync(Service service)
    {
        using Caller rest = new(service.Rest, isGrpc: false), grpc = new(service.Grpc, isGrpc: true);
        return this with
        {
            JsonBills = await rest.WithItsAnswersAsync(BillRoute, JsonBills),
            GrpcBills = await grpc.WithItsAnswersAsync(BillCall, GrpcBills),
            JsonYears = await rest.WithItsAnswersAsync(YearRoute, JsonYears),
            GrpcYears = await grpc.WithItsAnswersAsync(YearCall, GrpcYears),
        };
    }

    /// <summary>A framed gRPC message with these as its first field.</summary>
    private static byte[] Holding(params IEnumerable<byte[]> messages)
    {
        using var output = new PooledBuffer();
        foreach (byte[] message in messages)
        {
            ProtoOutput.Record(output, FirstField, message, static (output, bytes) => output.Append(bytes));
        }

        return Framed(output.Written.Span);
    }

    private static Call AsJson<TRequest, TAnswer>(TRequest request, TAnswer answer) => new(
        JsonSerializer.SerializeToUtf8Bytes(request, WireJson.Writing),
        JsonSerializer.SerializeToUtf8Bytes(answer, WireJson.Writing));

    private static Call AsGrpc(byte[] request, byte[] answer) => new(Framed(request), Holding(answer));

    public static byte[] Framed(ReadOnlySpan<byte> message)
    {
        byte[] frame = [.. new byte[FrameHeader], .. message];
        BinaryPrimitives.WriteInt32BigEndian(frame.AsSpan(1), message.Length);
        return frame;
    }
}
