using System.IO.Compression;
using System.Text;

namespace NetMetering.Tests;

/// <summary>Public requests that are inside the limits, and ask for much time or memory. The load tests send them too.</summary>
internal static class HeavyRequests
{
    private const int Megabyte = 1024 * 1024;

    /// <summary>96 time-of-use periods of 25 tiers, a year of 15-minute load, and 50 sizes.</summary>
    public static string Estimate()
    {
        string tiers = List(24, tier => $$"""{"upToKwh":{{tier + 1}},"rate":0.1}""");
        string windows = List(96, slot => $$"""{"name":"q{{slot}}","from":"{{Time(slot)}}","to":"{{Time(slot + 1)}}"}""");
        return $$"""
            {
              "program": "anza", "asOf": "2026-03-01",
              "account": { "customerClass": "residential", "interconnectedOn": "2026-05-01" },
              "tariff": {
                "name": "Quarter hours", "illustrative": true,
                "timeOfUse": [{{windows}}],
                "energyCharges": [{{List(96, slot => $$"""{"timeOfUse":"q{{slot}}","tiers":[{{tiers}},{"rate":0.2}]}""")}}]
              },
              "load": {
                "intervals": {
                  "start": "2025-01-01T00:00:00-08:00", "minutes": 15,
                  "importKwh": [{{List(35_040, _ => "1.25")}}], "exportKwh": [{{List(35_040, _ => "0")}}]
                }
              },
              "system": { "capacityKw": 1, "annualKwhPerKw": 1500 },
              "sweepKw": [{{List(50, size => $"{(size + 1) / 10m}")}}]
            }
            """;

        static string Time(int slot) => $"{slot / 4:00}:{slot % 4 * 15:00}";
    }

    /// <summary>Green Button XML that is nearly all blank lines. It zips to about a kilobyte for each megabyte.</summary>
    public static byte[] PaddedXmlZip(int megabytes) => Zip("usage.xml", file =>
    {
        string padding = $"<entry/>{new string(' ', (Megabyte / 2) - 9)}\n";
        file.Write("""<feed xmlns="http://www.w3.org/2005/Atom">""");
        for (int half = 0; half < 2 * megabytes; half++)
        {
            file.Write(padding);
        }

        file.Write("</feed>");
    });

    /// <summary>A zip of a zip. The inner one is read from a copy in memory, and not from the upload.</summary>
    public static byte[] ZippedAgain(byte[] zip) => Zip("usage.zip", file => file.BaseStream.Write(zip));

    /// <summary>Ten years of 5-minute imports and exports, in UTC.</summary>
    public static byte[] TenYearZip() => Zip("usage.csv", file =>
    {
        file.Write("Timestamp,Import (kWh),Export (kWh)\n");
        string[] rowEnds = [.. Enumerable.Range(0, 24 * 12)
            .Select(step => $"T{step / 12:00}:{step % 12 * 5:00}:00Z,0.125,0.{step * 35 % 60:00}\n")];
        for (var day = new DateOnly(2015, 1, 1); day.Year < 2025; day = day.AddDays(1))
        {
            string date = $"{day:O}";
            file.Write(date);
            file.Write(string.Join(date, rowEnds));
        }
    });

    /// <summary>A rate with 30,000 prices, under a field name that is padded with 20,000 underscores.</summary>
    public static string PaddedUrdbRate()
    {
        string period = $"[{List(50, _ => """{"rate":0.1}""")}]";
        return $$"""{"name":"Padded","energyratestructure{{new string('_', 20_000)}}":[{{List(600, _ => period)}}]}""";
    }

    private static string List(int count, Func<int, string> item) => string.Join(',', Enumerable.Range(0, count).Select(item));

    private static byte[] Zip(string name, Action<StreamWriter> write)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        using (var file = new StreamWriter(zip.CreateEntry(name).Open(), new UTF8Encoding(false), 64 * 1024))
        {
            write(file);
        }

        return bytes.ToArray();
    }
}
