using System.Text;
using BenchmarkDotNet.Attributes;
using NetMetering.CatalogFiles;
using NetMetering.Engine.Billing;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Tariffs;

namespace NetMetering.Benchmarks;

/// <summary>A year of 15-minute data whose exports are priced from a table of 576 cells a year for 20 years.</summary>
public class HourlyPriceBenchmarks
{
    private const string ProgramFile = """
        version: 1
        name: Hourly prices (illustrative)
        policy: Example policy
        summary: Exports earn the price of their hour.
        timeZone: America/Denver
        billing:
          netting: { method: none, clause: section 1 }
          credits:
            - { id: exports, name: Export credit, earnedBy: exports, hourlyTable: exports, offsets: [energy], atClose: forfeit,
                clause: section 2 }
          cycle: { closes: month, month: 12, clause: section 3 }
          accountCreditAtClose: { onLeaving: pay, clause: section 3 }
        """;

    private static readonly string[] DayTypes = ["weekday", "weekend"];

    private readonly CatalogSnapshot _catalog = ShippedCatalog.Load(new CatalogFileSet(
    [
        .. ShippedCatalog.Files.ByPath,
        new("hourly/program.yaml", Encoding.UTF8.GetBytes(ProgramFile)),
        new("hourly/hourly-prices/exports.csv", Encoding.UTF8.GetBytes(Table())),
    ]));

    private SettlementRequest _plain = null!;
    private SettlementRequest _hourly = null!;

    [GlobalSetup]
    public void Prepare()
    {
        RateSchedule.Remember(IntervalYears.Tariff);
        _plain = IntervalYears.Of(1, _catalog.Programs["highline"], minutes: 15);
        _hourly = IntervalYears.Of(1, _catalog.Programs["hourly"], minutes: 15) with { AvoidedCosts = null };
    }

    [Benchmark(Baseline = true)]
    public decimal YearWithBank() => Biller.Settle(_plain, _catalog).Answered().AmountDue;

    [Benchmark]
    public decimal YearAtHourlyPrices() => Biller.Settle(_hourly, _catalog).Answered().AmountDue;

    private static string Table() => "year,month,dayType,hour,rate\n" + string.Concat(
        from year in Enumerable.Range(IntervalYears.FirstYear - 5, 20)
        from month in Enumerable.Range(1, 12)
        from dayType in DayTypes
        from hour in Enumerable.Range(0, 24)
        select $"{year},{month},{dayType},{hour},{(year + (month * 97) + (hour * 131) + dayType[^1]) / 100_000m}\n");
}
