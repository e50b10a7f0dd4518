using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using NetMetering.CatalogFiles;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;
using NetMetering.Serialization.Json;
using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Docs;

/// <summary>Holds the pages about policies, tariffs and program files against the engine.</summary>
public class ManualTests
{
    private static readonly Dictionary<string, Func<Bill, decimal>> Columns = new()
    {
        ["billed kWh"] = bill => bill.Energy.BilledKwh,
        ["energy"] = bill => bill.Totals.Energy,
        ["export credit"] = bill => bill.Totals.ExportCredit,
        ["fixed"] = bill => bill.Totals.Fixed,
        ["surcharges"] = bill => bill.Totals.Surcharges,
        ["program fees"] = bill => bill.Totals.ProgramFees,
        ["taxes"] = bill => bill.Totals.Taxes,
        ["amount due"] = bill => bill.AmountDue,
        ["banked kWh"] = bill => bill.State.BankedKwh,
        ["energy balance"] = bill => bill.State.EnergyBalance,
        ["account credit"] = bill => bill.State.AccountCredit,
    };

    public static TheoryData<string> Policies =>
        [.. Directory.GetFiles(Repository.PathOf("docs/policies")).Select(file => Path.GetFileName(file))];

    [Theory]
    [MemberData(nameof(Policies))]
    public void A_worked_year_is_what_the_engine_bills(string page)
    {
        string text = Page($"policies/{page}").Split("## A worked year")[1];
        string[] blocks = YamlBlocks(text);
        string[][] table = [.. text.Split('\n').Where(line => line.StartsWith("| ", StringComparison.Ordinal))
            .Select(line => line.Split('|', StringSplitOptions.TrimEntries)[1..^1])];
        Period[] periods = [.. table[1..].Select(row => Month(
            $"{DateOnly.ParseExact(row[0], "MMM yyyy", CultureInfo.InvariantCulture):yyyy-MM}", Number(row[1]), Number(row[2])))];

        SettlementRun run = (Yaml<SettlementRequest>($"{blocks[0]}periods: []") with { Periods = periods }).Run();

        run.Bills.Should().HaveCount(12);
        foreach ((int column, string heading) in table[0].Index().Skip(3))
        {
            run.Bills.Select(Columns[heading]).Should().Equal(table[1..].Select(row => Number(row[column])), heading);
        }

        ExpectedJson.Differences(Yaml<JsonElement>(blocks[1]), JsonSerializer.SerializeToElement(run.Bills[^1], WireJson.Writing))
            .Should().BeEmpty();
    }

    [Fact]
    public void The_guides_tariffs_are_sound() => YamlBlocks(Page("tariffs.md")).Should().NotBeEmpty().And.AllSatisfy(block =>
    {
        var faults = new Faults();
        RateSchedule.From(Yaml<Tariff>(block), faults);
        faults.Found.Should().BeEmpty();
    });

    [Theory]
    [InlineData("tariff", "tariffs.md")]
    [InlineData("program", "program-file.md")]
    public void A_guide_names_every_key_of_its_file(string kind, string page)
    {
        JsonNode schema = JsonNode.Parse(File.ReadAllText(Repository.PathOf($"contracts/schemas/{kind}.schema.json")))!;
        string text = Page(page);

        Keys(schema, schema["else"] ?? schema["allOf"]).Distinct().Should().HaveCountGreaterThan(30)
            .And.OnlyContain(key => text.Contains($"`{key}`") || text.Contains($" {key}: "));
    }

    /// <summary>An example's request is the API's, which other pages describe.</summary>
    private static IEnumerable<string> Keys(JsonNode schema, JsonNode? node) => node switch
    {
        JsonArray choices => choices.SelectMany(choice => Keys(schema, choice)),
        JsonObject when node["$ref"] is { } path => Keys(schema, schema["definitions"]![path.ToString().Split('/')[^1]]),
        JsonObject when node["properties"] is JsonObject fields =>
            fields.SelectMany(field => Keys(schema, field.Key == "request" ? null : field.Value).Prepend(field.Key)),
        JsonObject => Keys(schema, node["items"] ?? node["anyOf"]),
        _ => [],
    };

    private static string Page(string name) => File.ReadAllText(Repository.PathOf($"docs/{name}"));

    private static string[] YamlBlocks(string text) =>
        [.. Regex.Matches(text, "```yaml\n(.*?)```", RegexOptions.Singleline).Select(block => block.Groups[1].Value)];

    private static decimal Number(string cell) => decimal.Parse(cell, CultureInfo.InvariantCulture);
}
