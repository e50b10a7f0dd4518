using BenchmarkDotNet.Attributes;
using NetMetering.Engine.Reports;
using NetMetering.Serialization.Json;

namespace NetMetering.Benchmarks;

/// <summary>An annual report from 10 MB of JSON: accounts with twelve monthly reads each.</summary>
public class ReportBenchmarks
{
    private const int Bytes = 10_000_000;

    private static readonly DateOnly FirstDay = new(2025, 1, 1);

    private readonly byte[] _request = WireJson.Write(new AnnualReportRequest
    {
        FirstDay = FirstDay,
        LastDay = FirstDay.AddYears(1).AddDays(-1),
        Accounts = [.. Enumerable.Range(0, Bytes / WireJson.Write(Member(0)).Length).Select(Member)],
    });

    [Benchmark]
    public int AnnualReport() => WireJson.Write(WireJson.Answer(
        _request, (AnnualReportRequest request) => Reporter.Report("anza", request, ShippedCatalog.Snapshot)).Answered()).Length;

    private static ReportAccount Member(int number)
    {
        var random = new Random(number);
        return new ReportAccount
        {
            Account = Population.AccountOf(number, random) with { TransformerKva = null },
            CapacityKw = random.Next(3, 12),
            TariffId = "anza-residential",
            Periods = [.. Enumerable.Range(0, 12).Select(month => new Period
            {
                FirstDay = FirstDay.AddMonths(month),
                LastDay = FirstDay.AddMonths(month + 1).AddDays(-1),
                Usage = [new UsageRow { ImportKwh = random.Next(150, 1400), ExportKwh = random.Next(1000) }],
            })],
        };
    }
}
