using System.Text;
using NetMetering.Engine.Validation;

namespace NetMetering.CatalogFiles.Tests;

public class TypingSlipTests
{
    [Theory]
    [InlineData("supply-credit/program.yaml", "\n")]
    [InlineData("supply-credit/tariffs/residential.yaml", "\r\n")]
    public void A_tab_in_the_indent_of_any_line_is_reported_at_that_line(string path, string lineBreak)
    {
        var files = Templates.Edited("supply-credit").ByPath.ToDictionary();
        string[] lines = Encoding.UTF8.GetString(files[path]).Split('\n');
        int refused = 0;
        foreach ((int index, string line) in lines.Index().Where(line => line.Item.StartsWith("  ", StringComparison.Ordinal)))
        {
            foreach (string edit in new[] { $"\t{line.TrimStart()}", $"  \t{line.TrimStart()}" })
            {
                files[path] = Saved.Text(string.Join(lineBreak, [.. lines[..index], edit, .. lines[(index + 1)..]]));
                if (CatalogReader.Read(new CatalogFileSet(files)).Faults is [var fault, ..])
                {
                    fault.ToString().Should().StartWith($"{path}:{index + 1}: This line is indented with a tab");
                    refused++;
                }
            }
        }

        refused.Should().BeGreaterThan(5);
    }

    [Fact]
    public void Tabs_in_JSON_are_not_blamed_for_its_faults()
    {
        var findings = new CatalogFindings();
        TariffFiles.Read("t.json", Saved.Text("{\n\t\"name\": \"T\",\n\t\"energyCharges\": []\n}"), findings);
        findings.Faults.Single().ToString().Should().StartWith("t.json:3: energyCharges:");
    }

    [Theory]
    [InlineData("mnoth", "month")]
    [InlineData("per_month", "perMonth")]
    [InlineData("fixedCharge", "fixedCharges")]
    [InlineData("minimum", "minimumCharge")]
    [InlineData("New York", "America/New_York")]
    [InlineData("America/Denvr", "America/Denver")]
    [InlineData("rate", null)]
    [InlineData("at", null)]
    [InlineData("perKwh", null)]
    [InlineData("energyCharges", null)]
    [InlineData("America/Dallas", null)]
    [InlineData("America/Westminster", null)]
    [InlineData("America", null)]
    [InlineData("", null)]
    public void A_name_is_suggested_only_when_it_is_close(string typed, string? suggestion)
    {
        string hint = Hints.Nearest(typed,
        [
            "month", "name", "to", "perMonth", "perKva", "fixedCharges", "minimumCharge", "surcharges", "EST",
            "America/New_York", "America/Denver", "America/Panama", "America/Halifax",
        ]);

        hint.Should().StartWith(suggestion is null ? "Known:" : $"Did you mean '{suggestion}'?");
    }
}
