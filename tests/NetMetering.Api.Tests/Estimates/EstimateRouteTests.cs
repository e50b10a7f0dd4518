using System.Text.Json.Nodes;

namespace NetMetering.Api.Tests.Estimates;

public sealed class EstimateRouteTests
{
    [Fact]
    public async Task A_members_outlook_is_priced_on_the_catalog_and_marked_illustrative()
    {
        JsonNode answer =
            (await TestService.PostAsync("/v1/estimates", Example.Named("computeEstimate.member-with-solar").Body)).Json;

        // 1,500 kWh banked, 160 more in October, and 250 and 530 used: 880 kWh at $0.0423.
        answer["outlook"]!["trueUp"]!["payout"]!.ToJsonString().Should().Be("37.22");
        answer["warnings"]!.AsArray().Select(warning => $"{warning!["code"]}")
            .Should().Equal("illustrativeRates", "illustrativeRates");
    }

    [Fact]
    public async Task Imported_files_go_into_an_estimate_as_they_are()
    {
        IEnumerable<string> days = Enumerable.Range(0, 365).Select(day => $"{new DateOnly(2025, 1, 1).AddDays(day):O},20");
        JsonNode meter = (await TestService.PostAsync(
            "/v1/imports/meter-data?timeZone=America/Denver", $"Date,Usage (kWh)\n{string.Join('\n', days)}")).Json;
        JsonNode production = (await TestService.PostAsync(
            "/v1/imports/production", await File.ReadAllBytesAsync(Repository.PathOf("samples/production-hourly.csv")),
                "text/csv")).Json;
        JsonNode request = Example.Named("computeEstimate.considering-solar").Body;
        request["load"] = new JsonObject { ["periods"] = meter["periods"]!.DeepClone() };
        request["system"] = new JsonObject { ["capacityKw"] = 6, ["hourlyKwh"] = production["hourlyKwh"]!.DeepClone() };

        JsonNode savings = (await TestService.PostAsync("/v1/estimates", request)).Json["savings"]!;

        // Every month stays in the first tier: 12 at $26.50 and 7,300 kWh at $0.111.
        ((decimal)savings["costWithoutSolar"]!).Should().Be(1128.30m);
        ((decimal)savings["productionKwh"]!).Should().Be((decimal)production["annualKwh"]!);
    }

    [Fact]
    public async Task A_rate_that_cannot_be_priced_is_part_of_the_answer()
    {
        JsonNode rates = (await TestService.PostAsync("/v1/rate-comparisons", Example.Named("compareRates.a-past-year").Body))
            .Json["rates"]!;

        rates.AsArray().Select(rate => $"{rate!["cost"] is not null} {rate["needs"]!.AsArray().Count}")
            .Should().Equal("True 0", "True 0", "False 1");
    }

    [Theory]
    [InlineData("load", """{"monthlyKwh": [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, null]}""", "/load/monthlyKwh/11")]
    [InlineData("load", """{"periods": [null]}""", "/load/periods/0")]
    [InlineData("load", """{"periods": [{"firstDay": "2025-01-01", "lastDay": "2025-12-31"}]}""", "/load/periods/0/usage")]
    [InlineData("system", """{"capacityKw": 7, "annualKwhPerKw": 1500, "prize": 1}""", "/system/prize")]
    [InlineData("system", """{"capacityKw": 7, "hourlyKwh": [1, 2]}""", "/system/hourlyKwh")]
    public async Task A_bad_part_is_refused_at_its_field(string field, string json, string pointer)
    {
        JsonNode request = Example.Named("computeEstimate.considering-solar").Body;
        request[field] = JsonNode.Parse(json);

        (await TestService.PostAsync("/v1/estimates", request)).Faults.Should().ContainSingle().Which.Should()
            .StartWith($"{pointer} ");
    }
}
