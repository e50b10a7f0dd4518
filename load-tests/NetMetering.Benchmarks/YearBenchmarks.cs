using BenchmarkDotNet.Attributes;
using NetMetering.Engine.Billing;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Tariffs;

namespace NetMetering.Benchmarks;

/// <summary>Twelve bills and the true-up from a year of intervals, on one core, beside the plain biller of the tests.</summary>
public class YearBenchmarks
{
    private static readonly UtilityProgram Program = ShippedCatalog.Snapshot.Programs["highline"];

    private readonly PlainBiller _plain = new(IntervalYears.Tariff, Program.Zone, IntervalYears.AvoidedCost);
    private SettlementRequest _year = null!;
    private SettlementRequest _yearOnNewTariff = null!;
    private SettlementRequest _tenYears = null!;
    private decimal[] _imports = [];
    private decimal[] _exports = [];

    [Params(60, 15)]
    public int Minutes { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        RateSchedule.Remember(IntervalYears.Tariff);
        (_year, _tenYears) = (IntervalYears.Of(1, Program, Minutes), IntervalYears.Of(1, Program, Minutes, years: 10));
        _yearOnNewTariff = _year with { Tariff = IntervalYears.Tariff with { } };
        _imports = Array.ConvertAll(_year.Intervals!.ImportKwh.MicroKwh.ToArray(), Readings.ToKwh);
        _exports = Array.ConvertAll(_year.Intervals.ExportKwh.MicroKwh.ToArray(), Readings.ToKwh);
        if (PlainYear() != Year() || TenYears() == 0)
        {
            throw new InvalidOperationException("The engine and the plain biller disagree.");
        }
    }

    [Benchmark(Baseline = true)]
    public decimal Year() => Owed(_year);

    /// <summary>With the tariff checked and compiled as well, as on its first sight.</summary>
    [Benchmark]
    public decimal YearOnNewTariff() => Owed(_yearOnNewTariff);

    [Benchmark]
    public decimal TenYears() => Owed(_tenYears);

    [Benchmark]
    public decimal PlainYear()
    {
        PlainYear year = _plain.Settle(IntervalYears.FirstYear, _year.Intervals!.Start, Minutes, _imports, _exports);
        return year.Bills.Sum(bill => bill.AmountDue) - year.Payout;
    }

    private static decimal Owed(SettlementRequest request)
    {
        SettlementRun run = Biller.Settle(request, ShippedCatalog.Snapshot).Answered();
        return run.AmountDue - run.Payout;
    }
}
