using System.Text;
using System.Text.Json;
using NetMetering.CatalogFiles;
using NetMetering.Engine.Billing;
using NetMetering.Engine.Programs;
using NetMetering.Serialization.Json;

namespace NetMetering.Engine.Tests;

/// <summary>Catalogs and states that were written for an earlier release must keep their results.</summary>
public class FrozenTests
{
    private static readonly string Folder = Repository.PathOf("tests/frozen");
    private static readonly CatalogFileSet Files = CatalogFileSet.FromFolder($"{Folder}/catalog");
    private static readonly Lazy<CatalogSnapshot> Catalog = new(() => ShippedCatalog.Load(Files));

    public static TheoryData<string> States => [.. Directory.GetFiles($"{Folder}/states").Select(file => Path.GetFileName(file))];

    [Fact]
    public void The_catalog_loads_whole_and_its_examples_hold()
    {
        (int examples, IReadOnlyList<CatalogFinding> faults) = ProgramExamples.Run(Files, Catalog.Value);

        faults.Should().BeEmpty();
        CatalogReader.Read(Files).Notices.Should().BeEmpty();
        (Catalog.Value.Programs.Count, examples).Should().Be((13, 6));
    }

    [Theory]
    [MemberData(nameof(States))]
    public void A_stored_state_bills_as_it_did(string file)
    {
        using var frozen = JsonDocument.Parse(File.ReadAllBytes($"{Folder}/states/{file}"));

        SettlementRun run = WireJson.Answer<SettlementRequest, SettlementRun>(
            Encoding.UTF8.GetBytes(frozen.RootElement.GetProperty("request").GetRawText()),
            request => Biller.Settle(request, Catalog.Value)).OrThrow();

        JsonElement answer = JsonSerializer.SerializeToElement(run, WireJson.Writing);
        ExpectedJson.Differences(frozen.RootElement.GetProperty("expect"), answer).Should().BeEmpty();
    }
}
