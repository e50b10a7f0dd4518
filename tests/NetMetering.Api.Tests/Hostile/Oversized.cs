using System.Text.Json.Nodes;
using NetMetering.Api.Http;
using NetMetering.Engine.Validation;

namespace NetMetering.Api.Tests.Hostile;

/// <summary>Requests that are large, or that ask for far more than their size.</summary>
internal static class Oversized
{
    /// <summary>Leaves room in a body for the rest of a request.</summary>
    public const int NearlyAll = JsonBody.MaxBytes - 2_000;

    public const string Commercial = """{"id": "A", "customerClass": "commercial", "interconnectedOn": "2020-01-01"}""";

    /// <summary>The item so many times, with commas between.</summary>
    public static string Repeat(string item, int count) =>
        string.Create((count * (item.Length + 1)) - 1, $"{item},", (text, piece) => Fill(text, piece));

    /// <summary>Repeats a piece to the end, by doubling what is there.</summary>
    public static void Fill<T>(Span<T> all, ReadOnlySpan<T> piece)
    {
        piece[..Math.Min(piece.Length, all.Length)].CopyTo(all);
        for (int filled = piece.Length; filled < all.Length; filled *= 2)
        {
            all[..Math.Min(filled, all.Length - filled)].CopyTo(all[filled..]);
        }
    }

    /// <summary>A sound bill request with one field's JSON replaced or added.</summary>
    public static string BillWith(string field, string json)
    {
        JsonNode bill = Example.Bill(500);
        bill[field] = "@here";
        string[] halves = bill.ToJsonString().Split("\"@here\"");
        return halves[0] + json + halves[1];
    }

    public static string Intervals(string reading, int count) => string.Join(
        Repeat(reading, count),
        """{"start": "2025-06-01T00:00:00-06:00", "minutes": 1, "importKwh": [""",
        """], "exportKwh": [""", """], "generationKwh": [""", "]}");

    /// <summary>
    /// The fields of a run that has 1,000 lines in each period, from a few kilobytes. Its names are as long as can be, and
    /// take six bytes a character in JSON.
    /// </summary>
    public static string ManyLines(int periods, char letter = '\u0001')
    {
        string name = JsonValue.Create(new string(letter, Limits.NameLength)).ToJsonString();
        string tiers = string.Concat(Enumerable.Range(1, 49).Select(kw => $$"""{"upToKw":{{kw}},"rate":1},"""));
        string charges = Repeat($$"""{"name":{{name}},"tiers":[{{tiers}}{"rate":1}]}""", 20);
        return $$"""
            "tariff":{"name":{{name}},"energyCharges":[{"tiers":[{"rate":1}]}],"demandCharges":[{{charges}}]},
            "periods":[{{Days(periods)}}]
            """.ReplaceLineEndings("");
    }

    /// <summary>Periods of one day each, with a demand read and no energy.</summary>
    public static string Days(int count) => string.Join(',',
        from index in Enumerable.Range(0, count)
        let day = new DateOnly(2025, 1, 1).AddDays(index)
        select $$"""{"firstDay":"{{day:O}}","lastDay":"{{day:O}}","usage":[{"importKwh":0,"exportKwh":0,"demandKw":99}]}""");

    public static string Run(string fields) => $$"""{"program":"highline","account":{{Commercial}},{{fields}}}""";
}
