using System.Text.RegularExpressions;
using NetMetering.CatalogFiles.Reviews;

namespace NetMetering.CatalogFiles.Tests;

/// <summary>What the guide tells an analyst to write must load, check clean and bill.</summary>
public class GuideTests
{
    private const string Tariff = "timeOfUse: [{ name: peak, from: '16:00', to: '21:00' }, { name: off-peak }]|energyCharges:"
        + "|- { component: supply, tiers: [{ rate: 0.08 }] }|- { component: delivery, tiers: [{ rate: 0.04 }] }";

    public static TheoryData<string> Recipes =>
    [
        .. Regex.Matches(
            File.ReadAllText(Repository.PathOf("docs/adding-a-utility.md")), "```yaml\n(.*?)```", RegexOptions.Singleline)
            .Select(block => block.Groups[1].Value),
    ];

    [Theory]
    [MemberData(nameof(Recipes))]
    public void A_recipe_is_sound_and_credits_a_surplus(string recipe)
    {
        var town = new Town { Tariff = Tariff, Others = { ["avoided-costs.csv"] = "year,rate|2026,0.04" } };
        CatalogFileSet files = new(new Dictionary<string, byte[]>(town.Files.ByPath)
        {
            ["town/base.yaml"] = Saved.Text("version: 1\nname: Town\npolicy: Rule\nsummary: Illustrative.\ntimeZone: UTC\n"
                + "billing: { cycle: { closes: anniversary, clause: c }, accountCreditAtClose: { onLeaving: pay, clause: d } }"),
            ["town/program.yaml"] = Saved.Text($"extends: town\nbilling:\n  {recipe.Replace("\n", "\n  ")}"),
        });

        Town.Review(files).Should().BeEmpty();
        Bill bill = SampleBills.Of(ShippedCatalog.Load(files), Town.June.Today).Last().Outcome.Value!;
        (bill.State.BankedKwh - bill.Totals.ExportCredit).Should().BePositive();
    }
}
