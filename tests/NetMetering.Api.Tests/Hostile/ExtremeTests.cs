using System.Net;
using System.Numerics;
using System.Text.Json.Nodes;
using NetMetering.Engine.Validation;

namespace NetMetering.Api.Tests.Hostile;

/// <summary>Values that are each legal, put together where an overflow or a lost cent could hide.</summary>
public class ExtremeTests
{
    public static TheoryData<string> Operations => Call.Names;

    [Theory]
    [MemberData(nameof(Operations))]
    public async Task Legal_extremes_get_an_answer_that_adds_up_or_a_refusal(string operation)
    {
        List<string> findings = [];
        int answered = 0, sent = 0;
        foreach ((int round, Random random) in Fuzz.Rounds(24))
        {
            Call call = new ExtremeRequests(random, round % 2 == 0 ? ShippedCatalog.Snapshot : Templates.Snapshot).For(operation);
            string body = call.Body.ToJsonString();
            Reply reply = await EveryProgram.PostAsync(call.Route, body).WaitAsync(Wait.Deadline);

            (sent, answered) = (sent + 1, answered + (reply.Status == HttpStatusCode.OK ? 1 : 0));
            if (reply.Status switch
            {
                HttpStatusCode.OK => BillsOf(reply.Json).Select(FaultOf).FirstOrDefault(fault => fault is not null),
                HttpStatusCode.BadRequest or HttpStatusCode.RequestEntityTooLarge => null,
                _ => Fuzz.Short($"{reply.Status} {EveryProgram.Service.Log.Split("Error: ")[^1]}"),
            } is { } finding)
            {
                findings.Add($"Round {round}: {finding}: {call.Route} {Fuzz.Short(body)}");
            }
        }

        findings.ShouldBeNone();
        answered.Should().BeGreaterThan(sent / 4, "refusals alone would leave the arithmetic untried");
    }

    [Fact]
    public async Task Every_cent_is_exact_from_the_least_to_the_largest_numbers()
    {
        foreach ((_, Random random) in Fuzz.Rounds(100))
        {
            decimal kwh = Number(random, 9, 6), kw = Number(random, 9, 6);
            decimal rate = Number(random, 6, 22), tax = Number(random, 2, 20);
            int days = random.Next(31, 367);
            Reply reply = await TestService.PostAsync("/v1/bills", $$"""
                {
                  "program": "highline", "account": { "customerClass": "commercial", "interconnectedOn": "2020-01-01" },
                  "tariff": {
                    "name": "Wide", "prorate": { "longerThanDays": 30 }, "energyCharges": [{ "tiers": [{ "rate": {{rate}} }] }],
                    "demandCharges": [{ "name": "Demand", "tiers": [{ "rate": {{rate}} }] }],
                    "taxes": [{ "name": "Tax", "percent": {{tax}} }]
                  },
                  "period": {
                    "firstDay": "2024-01-01", "lastDay": "{{new DateOnly(2024, 1, 1).AddDays(days - 1):O}}",
                    "usage": [{ "importKwh": {{kwh}}, "exportKwh": 0, "demandKw": {{kw}} }]
                  }
                }
                """);

            decimal energy = Cents(1, kwh, rate), demand = Cents(30, kw, rate, days), taxes = Cents(100, energy + demand, tax);
            JsonNode totals = reply.Json["totals"]!;
            ((decimal)totals["energy"]!, (decimal)totals["demand"]!, (decimal)totals["taxes"]!)
                .Should().Be((energy, demand, taxes), $"{kwh} kWh and {kw} kW at {rate} for {days} days, with {tax}% tax");
        }
    }

    [Fact]
    public async Task The_largest_bill_that_the_limits_allow_is_exact()
    {
        const string Demand = """{"name": "D", "tiers": [{"rate": 1e6}], "ratchet": {"percent": 100, "months": 1}}""";
        static string Most(string item) => Oversized.Repeat(item, Limits.OtherCharges);
        Reply reply = await TestService.PostAsync("/v1/bills", $$"""
            {
              "program": "highline", "account": { "customerClass": "commercial", "interconnectedOn": "1900-01-01" },
              "state": { "demandHistoryKw": [1e12] },
              "tariff": {
                "name": "Most", "prorate": { "longerThanDays": 30 }, "energyCharges": [{ "tiers": [{ "rate": 0.01 }] }],
                "demandCharges": [{{Most(Demand)}}],
                "taxes": [{{Most("""{"name": "T", "percent": 100}""")}}]
              },
              "period": {
                "firstDay": "2198-12-31", "lastDay": "2199-12-31", "usage": [{ "importKwh": 1, "exportKwh": 0, "demandKw": 0 }]
              }
            }
            """);

        // 101 times, for the taxes, one cent and 100 charges of $10^18 for 366/30 months.
        reply.Json["amountDue"]!.ToJsonString().Should().Be("123220000000000000000001.01");
    }

    private static IEnumerable<JsonNode> BillsOf(JsonNode answer) =>
        answer["lines"] is not null ? [answer] : answer["bills"]?.AsArray().OfType<JsonNode>() ?? [];

    private static string? FaultOf(JsonNode bill)
    {
        decimal due = (decimal)bill["amountDue"]!;
        decimal[] lines = [.. bill["lines"]!.AsArray().Select(line => (decimal)line!["amount"]!)];
        decimal[] totals = [.. bill["totals"]!.AsObject().Select(total => (decimal)total.Value!)];
        return lines.Concat(totals).Append(due).Any(amount => amount.Scale != 2) ? "an amount is not in cents"
            : lines.Sum() != due || totals.Sum() != due || due < 0 ? $"the lines or totals do not make {due}"
            : null;
    }

    private static decimal Number(Random random, int mostDigits, int mostPlaces)
    {
        string Digits(int most) => random.GetString("0123456789995", random.Pick(1, random.Next(1, most + 1), most));
        return decimal.Parse($"{Digits(mostDigits)}.{Digits(mostPlaces)}", null);
    }

    /// <summary>The product over the divisor, worked in whole numbers and rounded half up.</summary>
    private static decimal Cents(int divisor, params decimal[] factors)
    {
        BigInteger above = 100, below = divisor;
        foreach (decimal factor in factors)
        {
            above *= BigInteger.Parse($"{factor}".Replace(".", ""), null);
            below *= BigInteger.Pow(10, factor.Scale);
        }

        return (decimal)(((2 * above) + below) / (2 * below)) / 100;
    }
}
