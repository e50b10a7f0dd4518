using System.Text.Json;
using System.Text.Json.Nodes;

namespace NetMetering.Api.Tests.Hostile;

/// <summary><see cref="FullBills"/> as requests of each operation that bills.</summary>
internal static class FullRequests
{
    public static IReadOnlyList<Call> All { get; } = [.. FullBills.All.SelectMany<JsonElement, Call>(bill =>
    [
        Call.To("/v1/bills", Copy(bill)),
        Call.To("/v1/estimates", Copy(bill)),
        Call.To("/v1/settlements", AsRun(bill)),
        Call.To("/v1/rate-comparisons", AsComparison(AsRun(bill))),
        Call.To($"/v1/programs/{bill.GetProperty("program")}/annual-report", AsReport(AsRun(bill))),
    ])];

    private static JsonObject Copy(JsonElement bill) => JsonNode.Parse(bill.GetRawText())!.AsObject();

    private static JsonObject AsRun(JsonElement bill)
    {
        JsonObject run = Copy(bill);
        run["periods"] = new JsonArray(Take(run, "period"));
        return run;
    }

    /// <summary>A comparison takes no tariff from a period.</summary>
    private static JsonObject AsComparison(JsonObject run)
    {
        if (Take(run["periods"]![0]!.AsObject(), "tariffId") is { } id && run["tariff"] is null)
        {
            run["tariffId"] = id;
        }

        return run;
    }

    private static JsonObject AsReport(JsonObject run)
    {
        run.Remove("program");
        run["capacityKw"] = 12;
        return new JsonObject
        {
            ["firstDay"] = "2025-01-01",
            ["lastDay"] = "2025-12-31",
            ["rateTables"] = Take(run, "rateTables"),
            ["accounts"] = new JsonArray(run),
        };
    }

    private static JsonNode? Take(JsonObject from, string field)
    {
        JsonNode? value = from[field];
        from.Remove(field);
        return value;
    }
}
