using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Billing;

public class WarningTests
{
    [Theory]
    [InlineData(true, "")]
    [InlineData(false, "missingTimeOfUse")]
    public void A_priced_period_without_a_row_warns(bool hasPeak, string codes) =>
        Codes(Under(
            "highline", Month("2025-06", [Row(1, 0, "off-peak"), .. hasPeak ? [Row(0, 0, "peak")] : Array.Empty<UsageRow>()]))
            .On(PeakWindows, PeakPrices)).Should().Be(codes);

    [Theory]
    [InlineData("A", "A", 2, "repeatedRead")]
    [InlineData("A", "A", 12, "repeatedRead")]
    [InlineData("A", "B", 2, "")]
    [InlineData(null, null, 2, "")]
    public void Identical_rows_of_one_meter_warn(string? first, string? others, int rows, string codes) =>
        Codes(Under("highline",
            Month("2025-06", [.. Enumerable.Range(0, rows).Select(row => Row(5, 0) with { Meter = row == 0 ? first : others })])))
            .Should().Be(codes);

    [Theory]
    [InlineData("{ tiers: [{ rate: 0.1 }] }, { tiers: [{ rate: 0.05 }] }", "unusedCharge")]
    [InlineData("{ tiers: [{ rate: 0.1 }] }, { firstDay: 2026-01-01, tiers: [{ rate: 0.2 }] }", "unusedCharge")]
    [InlineData("{ lastDay: 2025-12-31, tiers: [{ rate: 0.1 }] }, { tiers: [{ rate: 0.2 }] }", "")]
    [InlineData("{ tiers: [{ rate: 0.1 }] }, { component: delivery, tiers: [{ rate: 0.05 }] }", "")]
    [InlineData("{ tiers: [{ rate: 2.01 }] }", "unusualRate")]
    [InlineData("{ tiers: [{ rate: 2 }] }", "")]
    public void Likely_slips_in_a_tariff_warn(string entries, string codes) =>
        Codes(Under("highline", Month("2025-06", 1, 0)).On($"energyCharges: [{entries}]")).Should().Be(codes);

    [Fact]
    public void An_avoided_cost_in_cents_warns_when_it_is_used() =>
        Codes(Under("scenic-rivers", Month("2025-06", 0, 1)) with { AvoidedCosts = [Avoided("2025-01-01", "2025-12-31", 4.1m)] })
            .Should().Be("unusualRate");

    [Theory]
    [InlineData("highline", "transformerKva: 25", "transformerKva")]
    [InlineData("highline", "horsepower: 5", "horsepower")]
    [InlineData("highline", "exemptFrom: [taxes]", "exemptFrom")]
    [InlineData("district", "serviceStartedOn: 2021-01-01", "serviceStartedOn")]
    [InlineData("anza", "surplusElection: payout", "surplusElection")]
    [InlineData("anza", "serviceStartedOn: 2021-01-01, monthlyBillingElectedOn: 2021-01-01, systemKw: 5", "")]
    public void An_accounts_field_that_has_no_effect_warns(string program, string fields, string unused) =>
        string.Concat(Under(program, Month("2025-06", 1, 0)).With(fields).LastBill().UnusedFields()).Should().Be(unused);

    [Fact]
    public void A_requests_field_that_has_no_effect_warns()
    {
        UsageRow row = Row(1, 0, kw: 3).On("2025-06-02", "2025-06-30") with { Digits = 5 };
        SettlementRequest request = Under("district", Month("2025-06", row) with { SurplusElection = SurplusElection.Payout })
            .Table("fuel", ("2025-01-01", "2025-12-31", 0.01m)).Reading("2025-06-01T00:00:00-07:00", 60, 24)
            .As(CustomerClass.Commercial).MonthlySince("2020-01-01");

        (request with { AvoidedCosts = [] }).LastBill().UnusedFields().Should().BeEquivalentTo(
            "monthlyBillingElectedOn", "surplusElection", "avoidedCosts", "intervals", "rateTables", "demandKw", "digits",
            "firstDay");
    }

    private static string Codes(SettlementRequest request) => string.Join(' ', request.LastBill().WarningCodes());
}
