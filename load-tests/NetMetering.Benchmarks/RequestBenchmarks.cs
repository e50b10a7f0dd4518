using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using BenchmarkDotNet.Attributes;
using NetMetering.Engine;
using NetMetering.Engine.Billing;
using NetMetering.Engine.Programs;
using NetMetering.Serialization.Json;
using NetMetering.Serialization.Output;

namespace NetMetering.Benchmarks;

/// <summary>A request's bytes to its answer's, with no network. A bill's time is the mean over a varied population.</summary>
[SuppressMessage("Performance", "CA1822", Justification = "BenchmarkDotNet calls instance methods.")]
public class RequestBenchmarks
{
    private const int Accounts = 1000;

    private static readonly CatalogSnapshot Catalog = ShippedCatalog.Snapshot;
    private static readonly BillRequest[] Bills = Population.Bills(Accounts);
    private static readonly BillRequest[] UnbundledBills = UnbundledPopulation.Bills(Accounts);
    private static readonly SettlementRequest Year = IntervalYears.Of(1, Catalog.Programs["highline"]);
    private static readonly byte[][] JsonBills = Array.ConvertAll(Bills, WireJson.Write);
    private static readonly byte[][] UnbundledJsonBills = Array.ConvertAll(UnbundledBills, WireJson.Write);
    private static readonly byte[][] ProtoBills = Array.ConvertAll(Bills, Protobuf.Bills.Request);
    private static readonly byte[] JsonYear = WireJson.Write(Year);
    private static readonly byte[] ProtoYear = Protobuf.Settlements.Request(Year);
    private static readonly PooledBuffer Output = new();

    [Benchmark(OperationsPerInvoke = Accounts)]
    public decimal BillInEngine() => Bills.Sum(request => Biller.Bill(request, Catalog).Answered().AmountDue);

    [Benchmark(OperationsPerInvoke = Accounts)]
    public int BillAsJson() => AsJson(JsonBills, Catalog);

    [Benchmark(OperationsPerInvoke = Accounts)]
    public int UnbundledBillAsJson() => AsJson(UnbundledJsonBills, UnbundledPopulation.Catalog);

    /// <summary>What the compiled reader, the compiled writer and the tariff cache are measured against.</summary>
    [Benchmark(OperationsPerInvoke = Accounts)]
    public int BillAsJsonByLibrary() => JsonBills.Sum(json => JsonSerializer.SerializeToUtf8Bytes(
        Biller.Bill(JsonSerializer.Deserialize<BillRequest>(json, WireJson.Reading)!, Catalog).Answered(), WireJson.Writing)
            .Length);

    [Benchmark(OperationsPerInvoke = Accounts)]
    public int BillAsProtobuf() => ProtoBills.Sum(message =>
        Length(Protobuf.Bills.Reader.Answer(message, static request => Biller.Bill(request, Catalog)).Answered(),
            Protobuf.Bills.Write));

    [Benchmark]
    public int YearAsJson() =>
        Length(WireJson.Answer(JsonYear, static (SettlementRequest request) => Biller.Settle(request, Catalog)).Answered(),
            WireJson.Write);

    [Benchmark]
    public int YearAsProtobuf() => Length(
        Protobuf.Settlements.Reader.Answer(ProtoYear, static request => Biller.Settle(request, Catalog)).Answered(),
        Protobuf.Settlements.Write);

    private static int AsJson(byte[][] requests, CatalogSnapshot catalog)
    {
        Func<BillRequest, Outcome<Bill>> bill = request => Biller.Bill(request, catalog);
        return requests.Sum(json => Length(WireJson.Answer(json, bill).Answered(), WireJson.Write));
    }

    private static int Length<T>(T answer, Action<PooledBuffer, T> write)
    {
        Output.Truncate(0);
        write(Output, answer);
        return Output.Length;
    }
}
