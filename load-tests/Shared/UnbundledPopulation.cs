using System.Text;
using NetMetering.CatalogFiles;
using NetMetering.Engine.Programs;

namespace NetMetering.Tests;

/// <summary>
/// Invented accounts whose bills have supply and delivery components, riders, credits and dial readings. Their programs are
/// templates, each given the same invented tariff and rate table.
/// </summary>
internal static class UnbundledPopulation
{
    private const string TariffName = "unbundled";

    private const string Tariff = """
        name: Unbundled residential (illustrative)
        illustrative: true
        fixedCharges:
          - { name: Customer charge, perMonth: 18.50 }
        timeOfUse:
          - { name: peak, from: "16:00", to: "21:00" }
          - { name: off-peak }
        energyCharges:
          - { name: Supply, component: supply, timeOfUse: peak, tiers: [{ rate: 0.1512 }] }
          - { name: Supply, component: supply, timeOfUse: off-peak, tiers: [{ rate: 0.0634 }] }
          - { name: Delivery, component: delivery, tiers: [{ upToKwh: 500, rate: 0.0471 }, { rate: 0.0588 }] }
        surcharges:
          - { name: Power cost adjustment, component: power-cost, rateTable: power-cost }
          - { name: Public programs, component: non-bypassable, perKwh: 0.0213, basis: imported }
          - { name: Storm recovery rider, component: storm, percent: 3.25, appliesTo: [delivery, fixed] }
        taxes:
          - { name: State sales tax, component: state-tax, percent: 2.9 }
        """;

    private static readonly string[] Programs =
        ["capped-exports", "expiring-dollars", "locked-export-rate", "percent-of-retail", "separate-credits", "supply-credit"];

    private static readonly Adjustment[] SecurityLight = [new() { Name = "Security light", PerMonth = 9.75m }];

    public static CatalogFileSet Files { get; } = new(CatalogFileSet.FromFolder(Repository.PathOf("templates")).ByPath
        .Concat(Programs.SelectMany(program => new[]
        {
            FileOf($"{program}/tariffs/{TariffName}.yaml", Tariff),
            FileOf($"{program}/rate-tables/power-cost.csv", PowerCosts()),
        })));

    public static CatalogSnapshot Catalog { get; } = ShippedCatalog.Load(Files);

    /// <summary>Each account's next bill, with the state that up to 17 earlier ones left.</summary>
    public static BillRequest[] Bills(int count) => [.. Enumerable.Range(0, count).Select(NextBill)];

    private static KeyValuePair<string, byte[]> FileOf(string path, string text) => new(path, Encoding.UTF8.GetBytes(text));

    private static string PowerCosts() => "firstDay,lastDay,rate\n" + string.Concat(
        from month in Enumerable.Range(0, 36)
        let first = new DateOnly(2025, 1, 1).AddMonths(month)
        select $"{first:O},{first.AddMonths(1).AddDays(-1):O},{((month * 7 % 23) - 6) / 2000m}\n");

    private static BillRequest NextBill(int number)
    {
        var random = new Random(number);
        UtilityProgram program = Catalog.Programs[Programs[number % Programs.Length]];
        bool hasGeneration = program.AllRules.Any(rules => rules.Needs.Generation);
        var request = new BillRequest
        {
            Program = program.Id,
            Account = Population.AccountOf(number, random).For(program) with
            {
                InterconnectedOn = new DateOnly(2022, 1, 1).AddDays(random.Next(1000)),
                SystemKw = program.AllRules.Any(rules => rules.Fees.Length > 0) ? random.Next(7, 15) : null,
                Adjustments = random.Next(4) == 0 ? SecurityLight : null,
            },
            TariffId = $"{program.Id}-{TariffName}",
            Period = PeriodFrom(new DateOnly(2025, 1, 1).AddDays(random.Next(365))),
        };
        return Population.AfterEarlierBills(request, Catalog, random, PeriodFrom);

        Period PeriodFrom(DateOnly first) =>
            new() { FirstDay = first, LastDay = first.AddDays(random.Next(27, 33)), Usage = [Row("peak"), Row("off-peak")] };

        UsageRow Row(string timeOfUse) => new()
        {
            TimeOfUse = timeOfUse,
            ImportDial = DialOf(random.Next(75, 700)),
            ExportDial = DialOf(random.Next(500)),
            GenerationDial = hasGeneration ? DialOf(random.Next(500, 800)) : null,
        };

        Dial DialOf(int kwh)
        {
            int previous = random.Next(90_000);
            return new Dial { Previous = previous, Present = previous + kwh };
        }
    }
}
