using System.Text;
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

    public static string Repeat(string item, int count) =>
        new StringBuilder().Insert(0, $"{item},", count - 1).Append(item).ToString();

    /// <summary>A sound bill request with one field's JSON replaced or added.</summary>
    public static string BillWith(string field, string json)
    {
        JsonNode bill = Example.Bill(500);
        bill[field] = "@here";
        return bill.ToJsonString().Replace("\"@here\"", json);
    }

    public static string Intervals(string reading, int count) => $$"""
        {
          "start": "2025-06-01T00:00:00-06:00", "minutes": 1, "importKwh": [{{Repeat(reading, count)}}],
          "exportKwh": [{{Repeat(reading, count)}}], "generationKwh": [{{Repeat(reading, count)}}]
        }
        """;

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
