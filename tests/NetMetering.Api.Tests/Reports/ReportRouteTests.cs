using System.Net;
using System.Text;
using System.Text.Json.Nodes;

namespace NetMetering.Api.Tests.Reports;

public sealed class ReportRouteTests
{
    private const string Route = "/v1/programs/surprise-valley-or/annual-report";

    [Fact]
    public async Task The_report_downloads_as_a_table_that_a_spreadsheet_reads()
    {
        // The surplus is credited, moved off the bill and paid out at once, so no balance is left and the fee is due.
        const string NothingOwed = "0.00,0,0.00,0.00,0.00,0.00,0.00,0,0.00,0,0.00,0.00", Components = "-20.00,20.00,20.00";

        using HttpResponseMessage response = await TestService.Client.CallAsync($"{Route}?format=csv", March("A-1"));

        response.Content.Headers.ContentDisposition!.FileName.Should().Be("surprise-valley-or-2025-03-31.csv");
        Encoding.UTF8.GetString(await response.Content.ReadAsByteArrayAsync()).Split("\r\n").Should().Equal(
            "\uFEFFrow,program,firstDay,lastDay,accountId,enrolled,nameplateKw,bills,importKwh,exportKwh,excessKwh,excessCost,"
                + "pendingKwh,retailCredit,payout,creditForfeited,kwhForfeited,programFees,amountDue,addedKw,capKw,percentOfCap,"
                + "remainingKw,warnings,generationCredit,bankedKwh,bankedKwhValue,energyCredit,accountCredit,heldTopUps,"
                + "payoutsDue,pendingPayoutKwh,pendingPayoutValue,unvaluedKwh,deferredEnergy,deferredSurcharges,"
                + "component:exportCredit,component:programFees,component:balanceTransfers",
            "total,\"surprise-valley-or\",2025-03-01,2025-03-31,,1,8,1,200,700,500,20.00,0,0.00,20.00,0.00,0,20.00,20.00,"
                + $"0,50.0,16,42.0,\"\",{NothingOwed},{Components}",
            "account,\"surprise-valley-or\",2025-03-01,2025-03-31,\"A-1\",1,8,1,200,700,500,20.00,0,0.00,20.00,0.00,0,"
                + $"20.00,20.00,,,,,,{NothingOwed},{Components}",
            "");
    }

    [Theory]
    [InlineData("=1+1", "\"'=1+1\"")]
    [InlineData("+1", "\"'+1\"")]
    [InlineData("-1", "\"'-1\"")]
    [InlineData("@SUM(A1)", "\"'@SUM(A1)\"")]
    [InlineData(" =1+1", "\"' =1+1\"")]
    [InlineData("＝1+1", "\"'＝1+1\"")]
    [InlineData("Peña \"Sr\",=1", "\"Peña \"\"Sr\"\",=1\"")]
    public async Task A_cell_that_starts_like_a_formula_stays_text(string id, string cell)
    {
        (await TestService.PostAsync($"{Route}?format=csv", March(id))).Text.Should().Contain($",2025-03-31,{cell},1,8,");
        (await TestService.PostAsync(Route, March(id))).Json["accounts"]![0]!["accountId"]!.ToString().Should().Be(id);
    }

    [Theory]
    [InlineData("", "*/*", "application/json")]
    [InlineData("", "text/csv", "text/csv")]
    [InlineData("", "text/csv;q=0.5, application/json", "application/json")]
    [InlineData("?format=json", "text/csv", "application/json")]
    [InlineData("?format=xlsx", "text/csv", "application/problem+json")]
    public async Task The_query_or_else_the_accept_header_picks_the_format(string query, string accept, string type) =>
        (await TestService.Client.AskAsync(Route + query, March("A-1"), $"Accept: {accept}")).ContentType.Should().Be(type);

    [Theory]
    [InlineData("queue", """{"applications": []}""")]
    [InlineData("annual-report", """{"firstDay": "2025-01-01", "lastDay": "2025-12-31", "accounts": []}""")]
    public async Task The_route_names_the_program(string route, string body)
    {
        (await TestService.PostAsync($"/v1/programs/anza/{route}", body)).Json["program"]!.ToString().Should().Be("anza");
        (await TestService.PostAsync($"/v1/programs/anzo/{route}", body)).Status.Should().Be(HttpStatusCode.NotFound);
    }

    [Theory]
    [InlineData("/v1/programs/anza/queue", """{"applications": [null]}""", "/applications/0")]
    [InlineData("/v1/programs/anza/queue", """{"applications": [{"id": "a", "capacityKw": 1}]}""", "/applications/0/receivedOn")]
    [InlineData(Route, """{"firstDay": "2025-01-01", "lastDay": "2025-12-31", "accounts": [null]}""", "/accounts/0")]
    public async Task A_list_with_a_hole_is_refused_at_it(string route, string body, string pointer) =>
        (await TestService.PostAsync(route, body)).Faults.Should().ContainSingle().Which.Should().StartWith($"{pointer} ");

    /// <summary>One bill: 500 surplus kWh at 4 cents, paid at once, and the fee of $20.</summary>
    private static string March(string id) => $$"""
        {
          "firstDay": "2025-03-01", "lastDay": "2025-03-31", "peakLoadKw": 10000,
          "avoidedCosts": [{ "firstDay": "2025-01-01", "lastDay": "2025-12-31", "rate": 0.04 }],
          "accounts": [{
            "account": {
              "id": {{JsonValue.Create(id).ToJsonString()}},
              "customerClass": "residential", "interconnectedOn": "2020-01-01", "transformerKva": 15
            },
            "capacityKw": 8,
            "tariff": { "name": "Flat", "energyCharges": [{ "tiers": [{ "rate": 0.1 }] }] },
            "periods": [{ "firstDay": "2025-03-01", "lastDay": "2025-03-31", "usage": [{ "importKwh": 200, "exportKwh": 700 }] }]
          }]
        }
        """;
}
