using System.Buffers.Binary;
using System.Text.Json;
using NetMetering.Engine.Billing;
using NetMetering.Serialization.Json;
using NetMetering.Serialization.Output;
using NetMetering.Serialization.Protobuf;

namespace NetMetering.LoadTests;

/// <summary>A request's bytes, and the very bytes that its answer must have.</summary>
internal sealed record Call(byte[] Request, byte[] Answer);

/// <summary>Every request of a run. The answers are worked out beforehand, one at a time, in this process.</summary>
internal sealed class Workload
{
    /// <summary>Field 1, length-delimited: a response's answer, and a batch message's items or results.</summary>
    public const uint FirstField = 10;

    /// <summary>A gRPC message follows a flag and its length.</summary>
    public const int FrameHeader = 5;

    public const int ItemsInPart = 100;

    public Workload(int accounts, int years)
    {
        foreach (BillRequest request in Population.Bills(accounts))
        {
            Bill bill = Biller.Bill(request, ShippedCatalog.Snapshot).Answered();
            JsonBills.Add(AsJson(request, bill));
            ProtoBills.Add(new Call(Protobuf.Bills.Request(request), Protobuf.Bills.Answer(bill)));
            GrpcBills.Add(AsUnary(ProtoBills[^1]));
        }

        NdjsonParts = [.. JsonBills.Chunk(ItemsInPart)
            .Select(calls => calls.SelectMany(call => call.Request.Append((byte)'\n')).ToArray())];
        GrpcParts = [.. ProtoBills.Chunk(ItemsInPart).Select(calls => Holding(calls.Select(call => call.Request)))];
        for (int number = 0; number < years; number++)
        {
            SettlementRequest request = IntervalYears.Of(number, Population.Programs[number % Population.Programs.Length]);
            SettlementRun run = Biller.Settle(request, ShippedCatalog.Snapshot).Answered();
            JsonYears.Add(AsJson(request, run));
            GrpcYears.Add(AsUnary(new Call(Protobuf.Settlements.Request(request), Protobuf.Settlements.Answer(run))));
        }
    }

    public List<Call> JsonBills { get; } = [];

    /// <summary>Bare messages, for batches.</summary>
    public List<Call> ProtoBills { get; } = [];

    public List<Call> GrpcBills { get; } = [];

    public List<Call> JsonYears { get; } = [];

    public List<Call> GrpcYears { get; } = [];

    /// <summary>The bills as pieces of a batch's upload.</summary>
    public byte[][] NdjsonParts { get; }

    public byte[][] GrpcParts { get; }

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

    private static Call AsUnary(Call bare) => new(Framed(bare.Request), Holding(bare.Answer));

    public static byte[] Framed(ReadOnlySpan<byte> message)
    {
        byte[] frame = [.. new byte[FrameHeader], .. message];
        BinaryPrimitives.WriteInt32BigEndian(frame.AsSpan(1), message.Length);
        return frame;
    }
}
