using System.Net;
using NetMetering.Engine.Validation;
using static NetMetering.Api.Tests.Hostile.Oversized;

namespace NetMetering.Api.Tests.Hostile;

/// <summary>Parts of a request that an answer repeats many times over.</summary>
public class AnswerSizeTests
{
    [Theory]
    [InlineData(10, 1, "200")]
    [InlineData(300, 1, "413 tooLarge")]
    [InlineData(10, Limits.NameLength + 1, "400 outOfRange")]
    public async Task The_bank_lots_in_each_state_of_a_run_are_bounded(int days, int nameLength, string verdict)
    {
        string lot = $$"""{"kwh": 1, "earnedOn": "2024-12-31", "timeOfUse": "{{new string('x', nameLength)}}"}""";
        string run = $$"""
            {
              "program": "expiring-kwh", "account": {{Commercial}}, "periods": [{{Days(days)}}],
              "tariff": {"name": "Flat", "energyCharges": [{"tiers": [{"rate": 1}]}]},
              "state": {"bankedKwh": {{Limits.BankLots}}, "bankLots": [{{Repeat(lot, Limits.BankLots)}}]}
            }
            """;

        (await EveryProgram.Service.Client.VerdictAsync("/v1/settlements", run)).Should().Be(verdict);
    }

    [Theory]
    [InlineData(10, "200")]
    [InlineData(300, "413 tooLarge")]
    public async Task The_credits_in_each_state_of_a_run_are_bounded(int days, string verdict)
    {
        IEnumerable<string> credits = Enumerable.Range(0, 700).Select(row => $$"""
            {"id": "{{(row % 2 == 0 ? "surplus" : "production")}}", "amount": 1, "earnedOn": "{{Earned(row / 2):O}}"}
            """);
        string run = $$"""
            {
              "program": "expiring-dollars", "account": {{Commercial}},
              "periods": [{{Days(days).Replace("\"demandKw\"", "\"generationKwh\"")}}],
              "tariff": {"name": "Flat", "energyCharges": [{"tiers": [{"rate": 1}]}]},
              "state": {"credits": [{{string.Join(',', credits)}}]}
            }
            """;

        (await EveryProgram.Service.Client.VerdictAsync("/v1/settlements", run)).Should().Be(verdict);

        static DateOnly Earned(int daysAgo) => new DateOnly(2024, 12, 31).AddDays(-daysAgo);
    }

    [Theory]
    [InlineData(10, "200")]
    [InlineData(Limits.Periods, "413 tooLarge")]
    public async Task Standing_adjustments_count_as_lines_of_every_bill(int days, string verdict)
    {
        string run = $$"""
            {
              "program": "highline", "tariffId": "highline-residential", "periods": [{{Days(days)}}],
              "account": {
                "customerClass": "residential", "interconnectedOn": "2020-01-01",
                "adjustments": [{{Repeat("""{"name": "Light", "perMonth": 9}""", Limits.Adjustments)}}]
              }
            }
            """;

        (await TestService.Client.VerdictAsync("/v1/settlements", run)).Should().Be(verdict);
    }

    [Fact]
    public async Task Advice_that_lists_a_tariffs_names_is_cut_short()
    {
        string[] names =
            [.. Enumerable.Range(0, Limits.WindowNames).Select(number => $"{number}".PadRight(Limits.NameLength, 'x'))];
        Reply reply = await TestService.PostAsync("/v1/bills", $$"""
            {
              "program": "highline", "account": {{Commercial}},
              "tariff": {
                "name": "Wordy", "timeOfUse": [{{string.Join(',', names.Select(name => $"{{\"name\": \"{name}\"}}"))}}],
                "energyCharges": [{"timeOfUse": "{{names[0]}}", "tiers": [{"rate": 1}]}]
              },
              "period": {"firstDay": "2025-06-01", "lastDay": "2025-06-30", "usage": [{"importKwh": 1, "exportKwh": 0}]}
            }
            """);

        reply.Faults.Should().Equal("/period/usage/0/timeOfUse required");
        $"{reply.Json["errors"]![0]!["detail"]}".Should().EndWith("...").And.HaveLength(Limits.DetailLength + 3);
    }

    [Fact]
    public async Task A_long_unknown_name_is_cut_between_characters()
    {
        string start = new('x', Limits.NameLength - 1);
        Reply reply = await TestService.PostAsync("/v1/bills", BillWith($"{start}😀😀", "0"));

        (reply.Status, reply.Faults.Single()).Should().Be((HttpStatusCode.BadRequest, $"/{start}... unknownField"));
    }
}
