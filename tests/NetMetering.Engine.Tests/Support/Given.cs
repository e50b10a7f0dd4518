using System.Globalization;
using System.Text;
using System.Text.Json;
using NetMetering.CatalogFiles;
using NetMetering.Serialization.Json;

namespace NetMetering.Engine.Tests;

/// <summary>
/// Short ways to write a request. Every rate here is invented, and round so that figures can be checked by eye.
/// </summary>
internal static class Given
{
    public const string TenCents = "energyCharges: [{ tiers: [{ rate: 0.1 }] }]";
    public const string ThirtyDollars = "fixedCharges: [{ name: Customer charge, perMonth: 30 }]";
    public const string PeakWindows = "timeOfUse: [{ name: peak, from: '16:00', to: '21:00' }, { name: off-peak }]";
    public const string PeakPrices =
        "energyCharges: [{ timeOfUse: peak, tiers: [{ rate: 0.3 }] }, { timeOfUse: off-peak, tiers: [{ rate: 0.1 }] }]";

    private static readonly SettlementRequest Usual = new()
    {
        Program = "",
        Account = new Account { CustomerClass = CustomerClass.Residential, InterconnectedOn = Day("2020-01-01") },
        Tariff = TariffOf(ThirtyDollars, TenCents),
        Periods = [],
    };

    /// <summary>A home interconnected on 1 January 2020: $30 a month, 10 cents a kWh, and an avoided cost of 4 cents.</summary>
    public static SettlementRequest Under(string program, params Period[] periods) => Usual with
    {
        Program = program,
        Periods = periods,
        Account =
            Usual.Account with { TransformerKva = program.StartsWith("surprise-valley", StringComparison.Ordinal) ? 15 : null },
        AvoidedCosts = program is "anza" or "district" ? null : [Avoided("2000-01-01", "2099-12-31", 0.04m)],
    };

    public static DateOnly Day(string text) => DateOnly.ParseExact(text, "O", CultureInfo.InvariantCulture);

    public static Period Month(string month, decimal import, decimal export) => Month(month, Row(import, export));

    public static Period Month(string month, params UsageRow[] rows) =>
        Days($"{month}-01", $"{Day($"{month}-01").AddMonths(1).AddDays(-1):O}", rows);

    public static Period Days(string first, string last, decimal import, decimal export) =>
        Days(first, last, Row(import, export));

    public static Period Days(string first, string last, params UsageRow[] rows) =>
        new() { FirstDay = Day(first), LastDay = Day(last), Usage = rows.Length > 0 ? rows : null };

    public static Period Final(this Period period) => period with { Final = true };

    public static UsageRow Row(decimal import, decimal export, string? timeOfUse = null, decimal? kw = null) =>
        new() { ImportKwh = import, ExportKwh = export, TimeOfUse = timeOfUse, DemandKw = kw };

    public static UsageRow On(this UsageRow row, string first, string last) =>
        row with { FirstDay = Day(first), LastDay = Day(last) };

    public static AvoidedCost Avoided(string first, string last, decimal rate) =>
        new() { FirstDay = Day(first), LastDay = Day(last), Rate = rate };

    public static Tariff TariffOf(params string[] fields) => Yaml<Tariff>($"{{ name: Test, {string.Join(", ", fields)} }}");

    public static SettlementRequest On(this SettlementRequest request, params string[] tariffFields) =>
        request with { Tariff = TariffOf(tariffFields) };

    public static SettlementRequest From(this SettlementRequest request, string state) =>
        request with { State = Yaml<AccountState>($"{{ {state} }}") };

    public static SettlementRequest For(this SettlementRequest request, Func<Account, Account> change) =>
        request with { Account = change(request.Account) };

    /// <summary>The usual account with these fields too.</summary>
    public static SettlementRequest With(this SettlementRequest request, string accountFields) => request with
    {
        Account = Yaml<Account>($"{{ customerClass: residential, interconnectedOn: 2020-01-01, {accountFields} }}"),
    };

    /// <summary>One rate table. Each row is its first day, last day and rate.</summary>
    public static SettlementRequest Table(
        this SettlementRequest request, string name, params (string First, string Last, decimal Rate)[] rows) => request with
        {
            RateTables = [new RateTable
            {
                Name = name,
                Rows =
                    [.. rows.Select(row => new RateRow { FirstDay = Day(row.First), LastDay = Day(row.Last), Rate = row.Rate })],
            }],
        };

    public static SettlementRequest As(this SettlementRequest request, CustomerClass customerClass) =>
        request.For(account => account with { CustomerClass = customerClass });

    public static SettlementRequest Since(this SettlementRequest request, string interconnectedOn) =>
        request.For(account => account with { InterconnectedOn = Day(interconnectedOn) });

    public static SettlementRequest MonthlySince(this SettlementRequest request, string electedOn) =>
        request.For(account => account with { MonthlyBillingElectedOn = Day(electedOn) });

    public static SettlementRequest Electing(this SettlementRequest request, SurplusElection? election) =>
        request.For(account => account with { SurplusElection = election });

    /// <summary>Readings by their index. Without a function for it, a channel is all zeros.</summary>
    public static SettlementRequest Reading(
        this SettlementRequest request, string start, int minutes, int count,
        Func<int, decimal?>? import = null, Func<int, decimal?>? export = null, Func<int, decimal?>? generation = null)
    {
        Readings Channel(Func<int, decimal?>? kwh) => Readings.FromKwh(Enumerable.Range(0, count).Select(kwh ?? (_ => 0)));
        return request with
        {
            Intervals = new Intervals
            {
                Start = DateTimeOffset.Parse(start, CultureInfo.InvariantCulture),
                Minutes = minutes,
                ImportKwh = Channel(import),
                ExportKwh = Channel(export),
                GenerationKwh = generation is null ? null : Channel(generation),
            },
        };
    }

    public static T Yaml<T>(string text)
    {
        var findings = new CatalogFindings();
        YamlDocument document = YamlDocument.Parse("test", Encoding.UTF8.GetBytes(text), findings)
            ?? throw new ArgumentException(findings.Faults[0].ToString());
        return document.Root.Deserialize<T>(WireJson.Reading)!;
    }
}
