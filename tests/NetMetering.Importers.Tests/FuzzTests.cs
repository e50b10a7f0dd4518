using System.Text;
using System.Text.RegularExpressions;
using NetMetering.CatalogFiles;
using NetMetering.Engine;
using NetMetering.Importers.MeterData;
using NetMetering.Importers.Production;
using NetMetering.Importers.Tests.MeterData;
using NetMetering.Importers.Urdb;
using NetMetering.Serialization.Json;

namespace NetMetering.Importers.Tests;

/// <summary>
/// Damages sound files at random. A reader may refuse one, but never throw, and what it accepts must add up.
/// FUZZ_SEED and FUZZ_ROUNDS give another or a longer run.
/// </summary>
public partial class FuzzTests
{
    private static readonly int Seed = Setting("FUZZ_SEED", 1);
    private static readonly int Rounds = Setting("FUZZ_ROUNDS", 400);

    private static readonly string[] Scraps =
    [
        "", "0", "1", "-1", "2", "12", "24", "25", "59", "60", "100", "1440", "2400", "1900", "2199", "9999", "0.0000001", "1e28",
        "-1e28", "1e400", "999999999", "86400", "7258118399", "79228162514264337593543950335", ",", ";", "\"", "\n", "\t", "-",
        ":", "/", ".", "<", "[", "[]", "{}", "null", "true", "\\ud800", "\0", "é", "😀", "PM", "Z", "+14:00", " to ", "kW",
        "Wh", "hp",
        "Net", "Export", "End", "Hour", "Days", "Month", "Total", "N/A", "2025-11-02", "2025-03-09", "1:00", "2:00", "24:00",
    ];

    private static readonly MeterDataOptions[] Options =
    [
        Meter.Denver, Meter.Denver, new(), Meter.Denver with { FillGaps = true, SumMeters = true },
        new() { TimeZone = "Australia/Lord_Howe", TimeMarks = TimeMark.End, FillGaps = true },
        new() { TimeZone = "America/Havana", Minutes = 15, Unit = ReadingUnit.Mwh },
        new() { TimeZone = "Pacific/Apia", Minutes = 1440 },
        Meter.Denver with { DateColumn = "1", NetColumn = "3", DateOrder = DateOrder.DayFirst },
        Meter.Denver with { Values = MeterValues.Dials }, Meter.Denver with { ImportChannels = "1", NetChannels = "2" },
    ];

    [Fact]
    public void Meter_tables() => Run(
        [
            .. LayoutTests.Files, .. LayoutTests.Files.Select(file => OnDays(file, "11", "02", "03")),
            .. LayoutTests.Files.Select(file => OnDays(file, "03", "08", "09")),
        ],
        ReadMeter);

    [Fact]
    public void Meter_reads_of_days() => Run(
        [
            Saved.SampleText("meter-monthly.csv"), "Read Date,Days,kWh\n2/13/2025,30,700\n3/16/2025,31,1020\n4/15/2025,30,5",
            "Month,Net kWh\nJan 2025,5\nFeb 2025,-7\nApr 2025,1", "Date,kWh\n1/30/25,5\n1/31/25,2\n2/2/25,3",
            Saved.SampleText("meter-dials.csv"), "Meter,6/13/2025,6/14/2025\nA1,20,18\n",
            "From,To,Previous read,Present read,Multiplier\n5/1/25,5/31/25,9990,20,40\n6/1/25,6/30/25,20,45,40",
            "<table><tr><th>Date<th colspan=2>kWh<tr><td>6/13/25<td>5<tr><td>6/14/25<td>4</table>",
        ],
        ReadMeter);

    [Fact]
    public void Green_Button() => Run([Saved.SampleText("green-button.xml")], ReadMeter);

    [Fact]
    public void Nem12() => Run([Nem12Tests.WithQualities], ReadMeter);

    [Fact]
    public void Zips_and_workbooks()
    {
        var parts = Saved.WorkbookParts(
            ("Usage", [["Start", "kWh"], .. Meter.Hours[..6].Select(h => new object[] { h.Start, h.In })]));
        byte[] csv = Saved.Sample("meter-monthly.csv");
        byte[][] zips =
        [
            Saved.Zip(parts), Saved.Zip(("a.csv", csv), ("b.xlsx", Saved.Zip(parts))), Saved.Gzip(csv),
            Saved.Zip(("a.zip", Saved.Zip(("a.csv", csv)))), Saved.Sample("meter-monthly.xls"),
        ];
        Run([.. zips.Select(Encoding.Latin1.GetString)], (file, random) =>
            ReadMeter(Encoding.Latin1.GetBytes(file), random), true);
        Run([Encoding.UTF8.GetString(parts[^1].Bytes)], (sheet, random) =>
            ReadMeter(Saved.Zip([.. parts[..^1], (parts[^1].Name, Saved.Text(sheet))]), random));
    }

    [Fact]
    public void Rates() => Run(
        [
            Saved.SampleText("urdb-rate.json"),
            UrdbRate.JsonOf(
                "'energyratestructure': [[{'max': 9, 'rate': 1, 'sell': 2, 'unit': 'kWh/hp'}, {'rate': 2}]], "
                + "'enddate': 1483146000",
                "'flatdemandstructure': [[{'max': 5, 'rate': 1}, {'rate': 2}]], 'flatdemandunit': 'hp daily', 'mincharge': 3",
                "'demandratestructure': [[{'rate': 3}]], 'lookbackpercent': 0.5, 'lookbackrange': 3, 'lookbackmonths': [true]",
                "'energyattrs': [{'a': 'b'}, {'key': 'c', 'val': 1}], 'description': 'a $5 fee', 'fixedchargefirstmeter': 5"),
        ],
        (file, _) => Answered(UrdbReader.Read(new MemoryStream(Saved.Text(file)), new())));

    [Fact]
    public void Production()
    {
        // Only the start is damaged, as the rest is thousands of like rows.
        string year = string.Concat(Enumerable.Range(0, 8_757).Select(hour => $"1,2,{hour % 24}\n"));
        Run(
            ["DC System Size (kW),4\nMonth,Day,AC Output (W)\n1,1,0\n1,1,5\n1,1,7\n", "2025-01-01 00:00,1\n2025-01-01 01:00,2\n"],
            (file, random) =>
                Answered(ProductionReader.Read(new MemoryStream(Saved.Text(file + (random.Next(8) == 0 ? year : ""))), new())));
    }

    [Fact]
    public void Catalog_tables() => Run(
        [
            "firstDay,lastDay,rate,illustrative\n3/1/2026,3/31/2026,$0.041,true\nApr 2026,12/31/9999,0.039,\n",
            "Month;Rate ($/MWh)\n2026-03;41,5\n", "asOf,Peak (MW),enrolledKw,queuedKw\n46082,\"14,500\",255,12\n",
        ],
        (file, _) =>
        {
            (CatalogFindings costs, CatalogFindings capacity) = (new(), new());
            CatalogTables.AvoidedCosts("costs.csv", Saved.Text(file), costs);
            CatalogTables.Capacity("capacity.csv", Saved.Text(file), capacity);
            return costs.Faults.Count == 0 || capacity.Faults.Count == 0;
        });

    private static int Setting(string name, int otherwise) =>
        int.TryParse(Environment.GetEnvironmentVariable(name), out int value) ? value : otherwise;

    /// <summary>Moves a file's two days onto a clock change.</summary>
    private static string OnDays(string file, string month, string first, string second) => file
        .Replace("-06-13", $"-{month}-{first}").Replace("-06-14", $"-{month}-{second}")
        .Replace("6/13/", $"{month}/{first}/").Replace("6/14/", $"{month}/{second}/").Replace($"0{month}/", $"{month}/");

    private static bool ReadMeter(string file, Random random) => ReadMeter(Saved.Text(file), random);

    private static bool ReadMeter(byte[] file, Random random)
    {
        Outcome<MeterDataImport> outcome = MeterDataReader.Read(new MemoryStream(file), Options[random.Next(Options.Length)]);
        if (outcome.Value is { Intervals: { } intervals, Summary: var summary })
        {
            intervals.ImportKwh.Kwh().Sum().Should().Be(summary.ImportKwh);
            intervals.Start.AddMinutes((double)intervals.Minutes * intervals.ExportKwh.Count).Should().Be(summary.End);
        }

        return Answered(outcome);
    }

    private static bool Answered<T>(Outcome<T> outcome)
        where T : class => WireJson.Write<object>(outcome.Value ?? (object)outcome.Faults).Length > 0 && outcome.Succeeded;

    private static void Run(string[] files, Func<string, Random, bool> accepts, bool isBinary = false)
    {
        int accepted = 0;
        Dictionary<string, string> failures = [];
        for (int round = 0; round < Rounds; round++)
        {
            var random = new Random(unchecked((Seed * 1_000_003) + round));
            string file = files[random.Next(files.Length)];
            for (int changes = random.Next(1, 5); changes > 0; changes--)
            {
                file = isBinary ? WithOtherByte(file, random) : Damaged(file, random);
            }

            if (Record.Exception(() => accepted += accepts(file, random) ? 1 : 0) is { } error)
            {
                failures.TryAdd(error.StackTrace ?? "", $"Round {round}: {error}\n{file[..Math.Min(file.Length, 400)]}");
            }
        }

        Assert.True(failures.Count == 0, string.Join("\n\n", failures.Values));
        accepted.Should().BeInRange(1, Rounds - 1, "the damage must lead both past the checks and into them");
    }

    private static string WithOtherByte(string file, Random random) => random.Next(file.Length) is var at
        ? $"{file[..at]}{(char)(random.Next(3) == 0 ? 255 : random.Next(256))}{file[(at + 1)..]}"
        : file;

    private static string Damaged(string file, Random random)
    {
        MatchCollection tokens = Token().Matches(file);
        if (tokens.Count == 0)
        {
            return file;
        }

        // Headings and first rows decide the most, so they are hit the most.
        Match token = tokens[random.Next(random.Next(2) == 0 ? Math.Min(40, tokens.Count) : tokens.Count)];
        string scrap = Scraps[random.Next(Scraps.Length)];
        string[] lines = file.Split('\n');
        (int from, int to) = (random.Next(lines.Length), random.Next(lines.Length));
        return random.Next(8) switch
        {
            0 => file.Insert(token.Index, scrap),
            1 => Token().Replace(file, other => other.Value == token.Value ? scrap : other.Value),
            2 => string.Join('\n', [.. lines[..from], .. lines[to..]]),
            3 => string.Join('\n', [.. lines[..from], lines[to], .. lines[from..]]),
            4 => string.Join('\n', lines.Where((_, index) => index < 2 || random.Next(to + 1) < 2)),
            _ => file.Remove(token.Index, token.Length).Insert(token.Index, scrap),
        };
    }

    [GeneratedRegex(@"\d+(\.\d+)?|\p{L}+")]
    private static partial Regex Token();
}
