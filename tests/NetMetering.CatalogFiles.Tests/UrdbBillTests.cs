using System.Text;
using NetMetering.Serialization.Json;
using static NetMetering.Tests.UrdbRate;

namespace NetMetering.CatalogFiles.Tests;

/// <summary>Bills on URDB rates, imported or kept in a catalog as they are.</summary>
public class UrdbBillTests
{
    private const string Block = "{'max': 150, 'unit': 'kWh/kW', 'rate': 0}";
    private const string Step = "{'max': 1000, 'unit': 'kWh', 'rate': 0.12}";
    private const string Rest = "{'unit': 'kWh', 'rate': 0.10}";
    private const string Beyond = "{'unit': 'kWh/kW', 'rate': 0.06}";
    private const string Nested = $"{Block}, {Step}, {Rest}, {Beyond}";
    private const string Sized = "'energyratestructure': [[{'max': 200, 'unit': 'kWh/kW', 'rate': 0.1}, {'rate': 0.05}]]";
    private const string Lookback = "'lookbackpercent': 0.8, 'lookbackrange': 11";

    [Theory]
    [InlineData(Nested, 2_000, 5, 165)]
    [InlineData(Nested, 2_000, 10, 200)]
    [InlineData(Nested, 2_000, 20, 220)]
    [InlineData(Nested, 900, 10, 108)]
    [InlineData($"{{'max': 150, 'unit': 'kWh/kW'}}, {Step}, {{'max': 1e38, 'rate': 0.10}}, {{'rate': 0.06}}", 2_000, 5, 165)]
    [InlineData($"{Block}, {Step}, {Rest}, {{'max': 300, 'unit': 'kWh/kW', 'rate': 0.08}}, {Beyond}", 2_000, 5, 180)]
    public void Steps_end_with_their_block(string tiers, int kwh, int kw, int dollars)
    {
        string rate = $"'energyratestructure': [[{tiers}]]";

        Read(rate).Warnings.Should().BeEmpty();
        (Energy(Imported(rate), kwh, kw), Energy(JsonOf(rate), kwh, kw)).Should().Be((dollars, dollars));
    }

    [Fact]
    public void A_headings_price_and_a_last_step_that_ends_are_read_as_SAM_does_with_warnings()
    {
        const string Rate = $"'energyratestructure': [[{{'max': 150, 'unit': 'kWh/kW', 'rate': 0.1}}, {Step}, {Beyond}]]";

        Energy(Imported(Rate), 2_000, 10).Should().Be(180);
        Read(Rate).Warnings.Should().HaveCount(2).And.OnlyContain(warning => warning.Message.Contains("SAM"));
    }

    [Theory]
    [InlineData($"{Step}, {{'max': 150, 'unit': 'kWh/kW', 'rate': 0.1}}, {Beyond}")]
    [InlineData($"{Block}, {Step}, {Rest}")]
    [InlineData($"{Block}, {Step}, {Step}, {Rest}, {Beyond}")]
    [InlineData($"{Block}, {Step}, {Rest}, {{'max': 400, 'unit': 'kWh/kW'}}, {Step}, {Rest}, {Beyond}")]
    public void Other_mixes_are_refused_but_a_catalog_keeps_loading_them(string tiers)
    {
        string rate = JsonOf($"'energyratestructure': [[{tiers}]]");
        var findings = new CatalogFindings();

        Try(rate).Faults.Single().Code.Should().Be("unclearTiers");
        TariffFiles.Read("r.json", Saved.Text(rate), findings).Should().NotBeNull();
        findings.Notices.Should().Contain(notice => notice.Cause.Contains("may bill wrongly"));
    }

    [Theory]
    [InlineData(Lookback)]
    [InlineData($"{Lookback}, 'demandwindow': 30")]
    [InlineData($"{Lookback}, 'flatdemandstructure': [[{{'rate': 9}}]]")]
    public void An_import_sizes_tiers_on_ratcheted_demand_and_a_catalog_file_on_measured(string fields)
    {
        Energy(Imported(Sized, fields), 2_000, 5, earlierKw: [10]).Should().Be((1_600 * 0.1m) + (400 * 0.05m));
        Energy(JsonOf(Sized, fields), 2_000, 5, earlierKw: [10]).Should().Be((1_000 * 0.1m) + (1_000 * 0.05m));
    }

    [Fact]
    public void Tiers_are_sized_on_all_hours_when_only_a_window_has_a_demand_charge()
    {
        Tariff tariff = Read(Sized, "'demandratestructure': [[{'rate': 0}], [{'rate': 9}]]",
            Schedules("demand", (_, hour, _) => hour == 17 ? 1 : 0)).Tariff;

        tariff.DemandCharges!.Select(charge => (charge.TimeOfUse, charge.Tiers[0].Rate)).Should()
            .Equal(("peak-demand", 9), (null, 0));
    }

    [Theory]
    [InlineData("'rate': 0.1", "'rate': 0.2", "null")]
    [InlineData("'rate': 0.1, 'sell': 0.04", "'rate': 0.2, 'sell': 0.04", "{rate:0.04}")]
    [InlineData("'rate': 0.1, 'adj': 0.01, 'sell': 0.11", "'rate': 0.2, 'sell': 0.2", "{value:retail}")]
    [InlineData("'rate': 0.1", "'rate': 0.2, 'sell': 0.08",
        "{rates:[{timeOfUse:off-peak,rate:0},{timeOfUse:peak,months:[6],rate:0.08}]}")]
    [InlineData("'rate': 0.1, 'sell': 0.03", "'rate': 0.1, 'sell': 0.08",
        "{value:prices,prices:[{name:sell period 1,months:[6],from:16:00,to:24:00,rate:0.08},{name:other hours,rate:0.03}]}")]
    public void Sell_rates_are_suggested_as_a_credit_that_a_program_file_takes(string cheap, string dear, string expected)
    {
        UrdbImport import = Read($"'energyratestructure': [[{{{cheap}}}], [{{{dear}}}]]",
            Schedules("energy", (month, hour, _) => month == 6 && hour >= 16 ? 1 : 0));

        Json(import.SuggestedCredit).Replace("\"", "").Should().Be(expected);
        new Town
        {
            Rules = $"exports: {{ offsets: everything, clause: b, {Json(import.SuggestedCredit ?? new() { Rate = 0 })[1..]}",
            WholeTariff = Json(import.Tariff),
        }.Review().Should().BeEmpty();
    }

    [Fact]
    public void A_rate_with_only_sell_prices_is_told_so()
    {
        Try(JsonOf("'energyratestructure': [[{'sell': 0.04}]]")).Faults.Single().Detail.Should().Contain("only sell prices");
        Read("'energyratestructure': [[{'rate': 0, 'sell': 0.04}]]").Warnings[0].Message.Should().Contain("only sell prices");
    }

    private static string Json<T>(T value) => Encoding.UTF8.GetString(WireJson.Write(value));

    private static string Imported(params string[] fields) => Json(Read(fields).Tariff);

    private static decimal Energy(string file, decimal kwh, decimal kw, decimal[]? earlierKw = null) =>
        new Town { WholeTariff = file }.Bill(new UsageRow { ImportKwh = kwh, ExportKwh = 0, DemandKw = kw }, earlierKw)
            .Totals.Energy;
}
