using System.Text;
using NetMetering.Engine.Programs;

namespace NetMetering.CatalogFiles.Tests;

public class ProgramFileTests
{
    private const string Oregon = "surprise-valley-or/program.yaml";

    [Theory]
    [InlineData("month: 12", "mnoth: 12", "14: billing/cycle/mnoth: There is no field 'mnoth'. Did you mean 'month'?")]
    [InlineData("month: 12", "month: December", "14: billing/cycle/month: Give a number")]
    [InlineData("month: 12", "month: 12, month: 11", "14: 'month' is given more than once.")]
    [InlineData(", clause: section 1", "", "11: billing/netting/clause: 'clause' is missing.")]
    [InlineData("clause: section 1", "clause: ' '", "11: billing/netting/clause: This cannot be null.")]
    [InlineData("clause: section 1", "clause: *elsewhere", "11: Aliases are not read.")]
    [InlineData("Tariff: residential", "Tariff: home", "8: defaultTariff: There is no file 'home'")]
    [InlineData("version: 1", "extends: nowhere", "2: extends: There is no file nowhere/base.yaml")]
    [InlineData("examples:", "---\nexamples:", "18: Keep one document in a file.")]
    public void A_fault_names_its_file_line_and_cause(string text, string edit, string finding)
    {
        CatalogResult result = CatalogReader.Read(Templates.Edited("rollover-credit", text, edit));

        result.Snapshot.Should().BeNull();
        result.Faults[0].ToString().Should().StartWith($"rollover-credit/program.yaml:{finding}");
    }

    [Fact]
    public void A_fault_in_a_base_is_reported_once_and_there()
    {
        const string Base = "surprise-valley/base.yaml";
        string text = Encoding.UTF8.GetString(ShippedCatalog.Files.ByPath[Base]);

        CatalogFinding fault = CatalogReader.Read(With(Base, text.Replace("month: 3", "month: 13"))).Faults.Single();

        (fault.File, fault.Line).Should().Be((Base, text.Split("month: 3")[0].Count('\n') + 1));
    }

    [Fact]
    public void A_program_merges_fields_into_its_base_and_replaces_lists()
    {
        BillingRules rules = ShippedCatalog
            .Load(With(Oregon, "extends: surprise-valley\nname: A\nbilling: { cycle: { month: 4, clause: 3.10 }, fees: [] }"))
            .Programs["surprise-valley-or"].File.Billing;

        (rules.Cycle.Closes, rules.Cycle.Month, rules.Fees!.Count).Should().Be((CycleEnd.Month, 4, 0));
        rules.Cycle.Clause.Should().Be("Surprise Valley Bulletin 418, 3.10");
    }

    [Theory]
    [InlineData("My Utility/base.yaml", "My Utility: A folder's name is an id.")]
    [InlineData("stray/capacity.yaml", "stray: The folder has no program.yaml.")]
    [InlineData("anza/tariffs/residential.yml", "anza/tariffs/residential.yml: Its id 'anza-residential' is also")]
    [InlineData(Oregon, $"{Oregon}:1: The file must hold fields")]
    public void A_misplaced_or_empty_file_is_a_fault(string path, string finding) =>
        CatalogReader.Read(With(path, "")).Faults.Single().ToString().Should().StartWith(finding);

    [Fact]
    public void A_file_that_is_not_read_gets_a_notice()
    {
        CatalogResult result = CatalogReader.Read(With("anza/avoided-cost.csv", ""));

        result.Notices.Should().Contain(notice => notice.File == "anza/avoided-cost.csv");
        result.Snapshot!.Version.Should().NotBe(ShippedCatalog.Snapshot.Version);
    }

    private static CatalogFileSet With(string path, string text) =>
        new(new Dictionary<string, byte[]>(ShippedCatalog.Files.ByPath) { [path] = Encoding.UTF8.GetBytes(text) });
}
