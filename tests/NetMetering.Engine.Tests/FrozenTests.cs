using System.Collections.Concurrent;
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
    private static readonly ConcurrentDictionary<string, CatalogSnapshot> Catalogs = new();

    /// <summary>The states of <c>states-NAME</c> are billed on <c>catalog-NAME</c>.</summary>
    public static TheoryData<string> States =>
    [
        .. Directory.GetDirectories(Folder, "states*").SelectMany(folder => Directory.GetFiles(folder, "*.json"))
            .Select(file => Path.GetRelativePath(Folder, file)),
    ];

    [Theory]
    [InlineData("catalog", 13, 6)]
    [InlineData("catalog-with-credits", 10, 9)]
    public void The_catalog_loads_whole_and_its_examples_hold(string name, int programs, int examples)
    {
        (int run, IReadOnlyList<CatalogFinding> faults) = ProgramExamples.Run(FilesOf(name), CatalogOf(name));

        faults.Should().BeEmpty();
        CatalogReader.Read(FilesOf(name)).Notices.Should().BeEmpty();
        (CatalogOf(name).Programs.Count, run).Should().Be((programs, examples));
    }

    [Theory]
    [MemberData(nameof(States))]
    public void A_stored_state_bills_as_it_did(string file)
    {
        using var frozen = JsonDocument.Parse(File.ReadAllBytes($"{Folder}/{file}"));
        CatalogSnapshot catalog = CatalogOf(Path.GetDirectoryName(file)!.Replace("states", "catalog"));

        SettlementRun run = WireJson.Answer<SettlementRequest, SettlementRun>(
            Encoding.UTF8.GetBytes(frozen.RootElement.GetProperty("request").GetRawText()),
            request => Biller.Settle(request, catalog)).OrThrow();

        JsonElement answer = JsonSerializer.SerializeToElement(run, WireJson.Writing);
        ExpectedJson.Differences(frozen.RootElement.GetProperty("expect"), answer).Should().BeEmpty();
    }

    private static CatalogFileSet FilesOf(string name) => CatalogFileSet.FromFolder($"{Folder}/{name}");

    private static CatalogSnapshot CatalogOf(string name) => Catalogs.GetOrAdd(name, _ => ShippedCatalog.Load(FilesOf(name)));
}
