using NetMetering.CatalogFiles.Reviews;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Reviews;

namespace NetMetering.CatalogFiles.Tests;

public class ProgramReviewTests
{
    private const string Forfeit = "creditAtClose: { action: forfeit, clause: e }";
    private const string Exports = "exports:|  offsets: everything|  clause: b|  ";
    private const string Credit = "credits:|- { id: a, name: A, clause: b, atClose: forfeit, ";
    private const string Periods = $"timeOfUse: [{{ name: peak, from: '16:00' }}, {{ name: off-peak }}]|{Town.Flat}";
    private const string AvoidedCost = $"{Exports}value: avoidedCost";
    private const string Rider = $"{Town.Flat}|surcharges: [{{ name: PCA, rateTable: pca }}]";
    private const string YearlyPayout =
        "exports: { value: bank, clause: b }|surplusAtClose: { action: pay, price: latestYearAvoidedCost, clause: e }";

    [Fact]
    public void The_shipped_catalog_and_the_templates_get_no_warning() =>
        Town.Review(ShippedCatalog.Files).Concat(Town.Review(Templates.Files)).Should().BeEmpty();

    [Theory]
    [InlineData(3)]
    [InlineData(11)]
    public void Every_shipped_tariff_has_sample_bills_of_round_kWh_when_the_clocks_change(int month)
    {
        foreach (CatalogSnapshot catalog in new[] { ShippedCatalog.Snapshot, Templates.Snapshot })
        {
            SampleBill[] samples = [.. SampleBills.Of(catalog, new DateOnly(2026, month, 15))];

            samples.SelectMany(sample => sample.Outcome.Faults).Should().BeEmpty();
            samples.Select(sample => sample.Outcome.Value!.Energy.NetKwh).Should().Equal(
                catalog.Programs.Values.SelectMany(program => program.Tariffs).SelectMany(_ => new[] { 800m, -500m }));
        }
    }

    [Theory]
    [InlineData($"{Town.FlatCredit}|{Forfeit}", 11, "never happens: with 'offsets: everything'")]
    [InlineData($"{Credit}rate: 0.1, offsets: [energy] }}|{Forfeit}", 12, "never happens: each of the 'credits'")]
    [InlineData(AvoidedCost, 13, "needs the table town/avoided-costs.csv")]
    [InlineData($"{Exports}rateTable: buyback", 13, "needs the table town/rate-tables/buyback.csv")]
    [InlineData($"{Exports}rate: 5.67", 13, "write 0.0567")]
    [InlineData($"{Exports}value: retail|  percent: 0.75", 14, "If 75% is meant")]
    [InlineData($"{Exports}rate: 0.05|  locks: [{{ years: 10, rate: 7 }}]", 14, "write 0.07")]
    [InlineData($"{Exports}rate: 0.05|  locks:|  - {{ years: 9, rate: 0.1, interconnectedThrough: 2023-12-30 }}"
        + "|  - { years: 9, rate: 0.1, interconnectedFrom: 2024-01-01 }", 15, "on 2023-12-31 has no lock")]
    [InlineData($"{Exports}rates:|  - {{ rate: 0.05 }}|  - {{ rate: 0.04, firstDay: 2026-01-01 }}", 15, "never used")]
    [InlineData($"{Exports}rates:|  - {{ rate: 0.05, lastDay: 2026-06-30 }}", 14, "from 2026-07-01 on")]
    [InlineData($"{Exports}rates: [{{ rate: 0.05, timeOfUse: peak }}]", 13, "this credit in 'off-peak' of town-home")]
    [InlineData($"{Exports}value: prices|  prices:|  - {{ name: a, rate: 0.05 }}|  - {{ name: b, from: '17:00', rate: 0.2 }}",
        16, "never used")]
    [InlineData($"{Credit}rate: 0.1, offsets: [energy], expiresAfterMonths: 12 }}", 11, "Nothing gets this old")]
    [InlineData($"{Credit}rate: 0.1, offsets: [energy], stopsAtMinimum: true }}", 11, "no tariff has a monthly minimum")]
    [InlineData($"{Town.FlatCredit}|fees:|- {{ name: Fee, perMonth: 5, clause: f }}"
        + "|- { name: Fee, perMonth: 8, firstDay: 2026-01-01, clause: f }", 13, "both are billed")]
    public void A_mistake_is_one_warning_at_its_line(string rules, int line, string words) =>
        new Town { Rules = rules, Tariff = Periods }.Review().Should().ContainSingle()
            .Which.Should().Match($"warning: town/program.yaml:{line}: *{words}*");

    [Fact]
    public void A_change_that_takes_the_credit_out_of_the_forfeits_reach_is_warned_of() => new Town
    {
        Rules = $"exports: {{ rate: 0.05, offsets: energy, clause: b }}|{Forfeit}",
        Ending = $"changes:|- from: 2026-01-01|  {Town.FlatCredit}",
    }.Review().Should().ContainSingle().Which.Should()
        .Match("warning: town/program.yaml:14: changes/0/exports/offsets: *not reach*");

    [Theory]
    [InlineData($"{Credit}value: retail, components: [supply], offsets: [energy] }}", "component 'supply'")]
    [InlineData($"{Credit}rate: 0.1, offsets: [delivery] }}", "component 'delivery'")]
    [InlineData($"{Exports}rates: [{{ rate: 0.05, timeOfUse: peak }}]", "period 'peak'")]
    public void A_tariff_that_lacks_what_the_program_names_is_a_fault(string rules, string words) =>
        new Town { Rules = rules }.Review().Should().ContainSingle()
            .Which.Should().Match($"fault: town/tariffs/home.yaml:*{words}*Every bill of town*");

    [Theory]
    [InlineData($"{Exports}value: retail|{Credit}value: retail, offsets: [energy] }}", "would earn it twice")]
    [InlineData($"{Credit}rate: 0.1, offsets: [everything], except: [everything] }}", "could pay nothing")]
    public void Credits_that_make_no_sense_do_not_load(string rules, string words) =>
        CatalogReader.Read(new Town { Rules = rules }.Files).Faults.Should().ContainSingle().Which.Cause.Should().Contain(words);

    [Theory]
    [InlineData("2025,0.01|Jan 2026,0.01|Mar 2026,0.01|2027,0.01", "4: No row covers 2026-02-01 through 2026-02-28", 2)]
    [InlineData("Jun 2026,0.01|Jul 2026,0.01", "3: The table ends on 2026-07-31.", 1)]
    [InlineData("Jul 2026,0.01|Aug 2026,0.45", "3: This is read as 0.45 dollars a kWh. If it is in cents, write 0.0045.", 1)]
    public void A_rate_table_is_warned_of_at_its_row(string rows, string warning, int count) =>
        new Town { Tariff = Rider, Others = { ["rate-tables/pca.csv"] = $"month,rate|{rows}" } }.Review()
            .Should().HaveCount(count).And.ContainMatch($"warning: town/rate-tables/pca.csv:{warning}*");

    [Fact]
    public void A_table_is_needed_only_on_the_days_of_the_entries_that_name_it()
    {
        var town = new Town
        {
            Tariff = Rider.Replace("pca }", "pca, months: [7], lastDay: 2025-12-31 }"),
            Others = { ["rate-tables/pca.csv"] = "month,rate|Jul 2024,0.01|Jul 2025,0.01" },
        };

        town.Review().Should().BeEmpty();
        TableUse.Ends(town.Snapshot.Programs["town"]).Should().BeEmpty();
    }

    [Fact]
    public void A_table_that_nothing_names_is_warned_of() =>
        new Town { Others = { ["rate-tables/pca.csv"] = "month,rate|2026,0.01" } }.Review()
            .Should().ContainSingle().Which.Should().StartWith("warning: town/rate-tables/pca.csv:1: No tariff or credit names");

    [Theory]
    [InlineData(AvoidedCost, "2025,0.04|2026,0.41|2027,0.04", "warning: *:3: 0.41 dollars a kWh is many times")]
    [InlineData(AvoidedCost, "2026,1.9", "warning: *:2: *write 0.019")]
    [InlineData(AvoidedCost, "2025,0.04", "warning: *:2: The table ended on 2025-12-31.")]
    [InlineData(YearlyPayout, "2025,0.04", "notice: *:2: *avoided cost of 2026 stays pending")]
    [InlineData(YearlyPayout, "2024,0.04", "warning: *:2: *avoided cost of 2025 stays pending")]
    [InlineData(YearlyPayout, "Jul 2026,0.04|Aug 2026,0.04", "warning: *:3: No single row covers all of 2026")]
    public void Avoided_costs_are_held_against_the_rule_that_uses_them(string rules, string rows, string finding) =>
        new Town { Netting = "pooled", Rules = rules, Others = { ["avoided-costs.csv"] = $"period,rate|{rows}" } }.Review()
            .Should().ContainSingle().Which.Should().Match($"{finding}*");

    [Theory]
    [InlineData("2025", 12, "0.05", "The table ended on 2025-12-31.")]
    [InlineData("2026 2028", 12, "0.05", "No row covers 2027-01-01 through 2027-12-31")]
    [InlineData("2026", 11, "0.05", "no prices for December")]
    [InlineData("2026", 12, "5", "in cents, write 0.05")]
    public void Hourly_prices_are_warned_of_too(string years, int months, string rate, string words)
    {
        IEnumerable<string> rows =
            from year in years.Split(' ')
            from month in Enumerable.Range(1, months)
            from days in "weekday weekend".Split(' ')
            select $"{year},{month},{days},{string.Join(',', Enumerable.Repeat(rate, 24))}";
        string table = $"year,month,dayType,{string.Join(',', Enumerable.Range(0, 24))}|{string.Join('|', rows)}";

        new Town { Rules = $"{Exports}hourlyTable: acc", Others = { ["hourly-prices/acc.csv"] = table } }.Review()
            .Should().ContainSingle().Which.Should().Match($"warning: town/hourly-prices/acc.csv:*: *{words}*");
    }
}
