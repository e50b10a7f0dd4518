using BenchmarkDotNet.Attributes;
using NetMetering.Engine.Estimates;
using NetMetering.Engine.Programs;
using NodaTime;

namespace NetMetering.Benchmarks;

/// <summary>
/// A 25-year estimate from hourly load and hourly production, on one core: 600 bills, with and without the system.
/// </summary>
public class LifetimeBenchmarks
{
    private const int Years = 25;

    private static readonly UtilityProgram Program = ShippedCatalog.Snapshot.Programs["highline"];

    private EstimateRequest _request = null!;

    [Params("highline-residential-pca", "highline-time-of-use")]
    public string Tariff { get; set; } = "";

    [GlobalSetup]
    public void Prepare()
    {
        // A member's imports stand in for the load, and twice the exports for the production.
        Intervals year = IntervalYears.Of(1, Program, 60).Intervals!;
        _request = new EstimateRequest
        {
            Program = Program.Id,
            TariffId = Tariff,
            Account = new Account { CustomerClass = CustomerClass.Residential, InterconnectedOn = new DateOnly(2027, 1, 1) },
            Load = new SiteLoad { Intervals = year with { ExportKwh = Readings.FromMicroKwh(new long[year.ImportKwh.Count]) } },
            System = new ProposedSystem
            {
                CapacityKw = 7,
                Price = 17_500,
                HourlyKwh = Readings.FromMicroKwh(Array.ConvertAll(year.ExportKwh.MicroKwh[..8_760].ToArray(), kwh => 2 * kwh)),
            },
            Lifetime =
                new LifetimeTerms { Years = Years, PriceGrowthPercent = 2.5m, DegradationPercent = 0.5m, DiscountPercent = 4 },
        };
        if (HourlyLifetime() is not { Years.Count: Years, TotalSaving: > 0 })
        {
            throw new InvalidOperationException("The estimate does not cover its years, or saves nothing.");
        }
    }

    [Benchmark]
    public LifetimeSavings HourlyLifetime() =>
        Estimator.Estimate(_request, ShippedCatalog.Snapshot, Instant.FromUtc(2026, 6, 1, 0, 0)).Answered().Savings!.Lifetime!;
}
