using NetMetering.Api.Catalog;
using NetMetering.CatalogFiles;

namespace NetMetering.Api.Tests;

/// <summary>
/// A catalog of one program in a temporary folder. Its bills are $20 fixed, plus 100 kWh at $0.10, less 200 kWh at the
/// avoided cost: $24.00 at the $0.03 that it starts with, $20.00 at $0.05 and $16.00 at $0.07.
/// </summary>
internal sealed class SmallCatalog : IDisposable
{
    public const string Costs = "town/avoided-costs.csv";
    public const string Header = "firstDay,lastDay,rate,illustrative\n";

    public const string June = $$"""{{{Account}}, "period": {"firstDay": "2025-06-01", "lastDay": "2025-06-30", {{Usage}} } }""";
    public const string July = $$"""{{{Account}}, "period": {"firstDay": "2025-07-01", "lastDay": "2025-07-31", {{Usage}} } }""";

    private const string Usage = """ "usage": [{"importKwh": 100, "exportKwh": 200}]""";

    private const string Account = """
        "program": "town", "tariffId": "town-home", "account": {"customerClass": "residential", "interconnectedOn": "2024-01-01"}
        """;

    private readonly DirectoryInfo _temporary = Directory.CreateTempSubdirectory("catalog-");

    public SmallCatalog(string juneRate = "0.03")
    {
        Write("town/program.yaml", """
            version: 1
            name: Town Power
            policy: Rule 1
            summary: Exports are bought at avoided cost.
            timeZone: America/Chicago
            defaultTariff: home
            billing:
              netting: { method: none, clause: part 1 }
              exports: { value: avoidedCost, offsets: everything, clause: part 2 }
              cycle: { closes: month, month: 12, clause: part 3 }
              accountCreditAtClose: { onLeaving: pay, clause: part 3 }
            eligibility:
              ownership: { otherwise: review, clause: part 4 }

            """);
        Write("town/tariffs/home.yaml", """
            name: Home
            fixedCharges: [{ name: Service, perMonth: 20 }]
            energyCharges: [{ tiers: [{ rate: 0.10 }] }]

            """);
        SetJuneRate(juneRate);
    }

    public string Folder => Beside("catalog");

    public string Setting => $"Catalog:Source={Folder}";

    public CatalogFileSet Files => CatalogFileSet.FromFolder(Folder);

    public string Version => Files.Version;

    public byte[] Zip => CatalogArchive.Pack(Files);

    /// <summary>A path outside the catalog that is removed with it.</summary>
    public string Beside(string name) => Path.Combine(_temporary.FullName, name);

    public void SetJuneRate(string rate) => Write(Costs, $"{Header}2025-06-01,2025-06-30,{rate},false\n");

    /// <summary>Replaces a file in one step, so that a test decides exactly which contents a replica can see.</summary>
    public void Write(string path, string text)
    {
        string file = Path.Combine(Folder, path);
        Directory.CreateDirectory(Path.GetDirectoryName(file)!);
        File.WriteAllText(Beside("draft"), text);
        File.Move(Beside("draft"), file, overwrite: true);
    }

    public void Unmount() => Directory.Move(Folder, Beside("away"));

    public void Mount() => Directory.Move(Beside("away"), Folder);

    public void Dispose() => _temporary.Delete(recursive: true);
}
