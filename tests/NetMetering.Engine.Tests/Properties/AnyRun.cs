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
        from tariff in AnyTariff.Full
        from account in AnyAccount(Catalog.Programs[program].File.Aggregation is not null)
        from start in Gen.Int[0, 730]
        from sunny in Gen.OneOf(300, 600, 900)
        from periods in Gen.Select(Gen.Int[15, 45], AnyRow("peak", 300, sunny / 3), AnyRow("off-peak", 600, sunny)).Array[1, 30]
        from final in Gen.Bool
        from credit in UpTo(300, 2).SometimesValue()
        select Under(program, [.. InTurn(Day("2024-01-01").AddDays(start), periods, final)]) with
        {
            Tariff = tariff,
            Account = account,
            State = new AccountState { AccountCredit = credit ?? 0 },
        };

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
