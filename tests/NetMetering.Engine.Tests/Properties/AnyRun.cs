using CsCheck;
using NetMetering.Engine.Programs;
using static NetMetering.Engine.Tests.Given;
using static NetMetering.Engine.Tests.Properties.Seeded;

namespace NetMetering.Engine.Tests.Properties;

/// <summary>
/// Random runs of up to 30 uneven periods, under every shipped program and every template that takes register reads.
/// </summary>
internal static class AnyRun
{
    public static CatalogSnapshot Catalog { get; } =
        new("all", [.. ShippedCatalog.Snapshot.Programs.Values, .. Templates.Snapshot.Programs.Values]);

    public static TheoryData<string> Programs =>
        [.. Catalog.Programs.Keys.Where(id => Catalog.Programs[id].File.Billing.Exports?.Prices is null).Order()];

    public static Gen<SettlementRequest> Of(string program) =>
        from tariff in AnyTariff.WithComponents
        from account in AnyAccount(Catalog.Programs.GetValueOrDefault(program)?.File.Aggregation is not null)
        from adjustments in AnyAdjustment.Array[0, 2]
        from start in Gen.Int[0, 730]
        from sunny in Gen.OneOf(300, 600, 900)
        from periods in Gen.Select(Gen.Int[15, 45], AnyRow("peak", 300, sunny / 3), AnyRow("off-peak", 600, sunny)).Array[1, 30]
        from final in Gen.Bool
        from credit in UpTo(300, 2).SometimesValue()
        select Under(program, [.. InTurn(Day("2024-01-01").AddDays(start), periods, final)]) with
        {
            Tariff = tariff,
            Account = account with { Adjustments = adjustments },
            RateTables = [Rider],
            State = new AccountState { AccountCredit = credit ?? 0 },
        };

    private static RateTable Rider { get; } = new()
    {
        Name = AnyTariff.RiderTable,
        Rows = [.. Enumerable.Range(0, 84).Select(month => new RateRow
        {
            FirstDay = Day("2024-01-01").AddMonths(month),
            LastDay = Day("2024-02-01").AddMonths(month).AddDays(-1),
            Rate = ((month * 37 % 23) - 9) * 0.00113m,
        })],
    };

    private static Gen<Adjustment> AnyAdjustment =>
        Gen.Select(Gen.Bool, UpTo(60, 2), Gen.Bool, (isPercent, size, taxable) => isPercent
        ? new Adjustment { Name = "Discount", Percent = -size, AppliesTo = ["fixed", "delivery"], Taxable = taxable }
        : new Adjustment { Name = "Light", PerMonth = size - 30, Taxable = taxable });

    private static Gen<Account> AnyAccount(bool mayAggregate) => Gen.Select(
        Gen.Enum<CustomerClass>(), Gen.Int[0, 1460], Gen.Int[-100, 2500].SometimesValue(),
        Gen.Enum<SurplusElection>().SometimesValue(), UpTo(50, 1), Gen.Bool,
        (customerClass, connected, elected, election, kva, aggregated) => new Account
        {
            CustomerClass = customerClass,
            InterconnectedOn = Day("2020-01-01").AddDays(connected),
            MonthlyBillingElectedOn = elected is { } days ? Day("2020-01-01").AddDays(days) : null,
            SurplusElection = election,
            TransformerKva = kva,
            SystemKw = 7.6m,
            Aggregated = aggregated && mayAggregate,
        });

    private static Gen<UsageRow> AnyRow(string period, int imports, int exports) =>
        Gen.Select(UpTo(imports, 3), UpTo(exports, 3), UpTo(15, 2),
            (import, export, kw) => Row(import, export, period, kw) with { GenerationKwh = export + 50 });

    private static IEnumerable<Period> InTurn(DateOnly first, (int Days, UsageRow Peak, UsageRow OffPeak)[] periods, bool final)
    {
        foreach ((int index, (int days, UsageRow peak, UsageRow offPeak)) in periods.Index())
        {
            yield return new Period
            {
                FirstDay = first,
                LastDay = first.AddDays(days - 1),
                Usage = [peak, offPeak],
                Final = final && index == periods.Length - 1,
            };
            first = first.AddDays(days);
        }
    }
}
