using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Billing;

/// <summary>When a state knows too little of its cycle. The District's close depends on the year's net.</summary>
public class OpeningStateTests
{
    [Theory]
    [InlineData("energyBalance: -50", "cycleUnknown")]
    [InlineData("energyBalance: -50, cycle: { charges: 49.99 }", "cycleUnknown")]
    [InlineData("energyBalance: -50, cycle: { charges: 50 }", "")]
    [InlineData("energyBalance: -50, cycle: { exportKwh: 500 }", "")]
    [InlineData("cycle: { bills: 3, importKwh: 5, netUnknown: true }", "cycleUnknown")]
    [InlineData("cycle: { bills: 3, importKwh: 5, partial: true }", "partialCycle")]
    [InlineData("billedThrough: 2025-05-31, cycle: { bills: 5, closesOnOrAfter: 2025-12-01 }", "")]
    [InlineData("billedThrough: 2025-05-31, cycle: { closesOnOrAfter: 2025-12-01 }", "partialCycle")]
    public void A_balance_needs_the_kwh_behind_it(string state, string warning) =>
        Warnings(Under("district", Month("2025-06", 0, 0)).From(state)).Should().Be(warning);

    [Theory]
    [InlineData("2025-01-01", "2025-01-31", "", "")]
    [InlineData("2025-02-01", "2025-02-28", "", "partialCycle")]
    [InlineData("2025-12-01", "2025-12-31", "", "partialCycle")]
    [InlineData("2025-01-01", "2025-01-30", "", "partialCycle")]
    [InlineData("2025-01-02", "2025-01-31", "", "partialCycle")]
    [InlineData("2024-12-02", "2025-01-01", "", "")]
    [InlineData("2024-12-03", "2025-01-02", "", "partialCycle")]
    [InlineData("2025-03-07", "2025-04-06", ", cycle: { closesOnOrAfter: 2025-12-01 }", "")]
    [InlineData("2025-03-08", "2025-04-07", ", cycle: { closesOnOrAfter: 2025-12-01 }", "partialCycle")]
    public void A_state_without_totals_is_whole_only_just_after_a_close(
        string first, string last, string cycle, string warning) =>
        Warnings(Under("highline", Days(first, last, 0, 0)).On(TenCents, "minimumCharge: { perYear: 100 }")
            .From($"billedThrough: {Day(first).AddDays(-1):O}{cycle}"))
            .Should().Be(warning);

    [Theory]
    [InlineData("2025-06-01", "")]
    [InlineData("2025-05-31", "partialCycle")]
    public void Bills_before_interconnection_are_not_missed(string since, string warning) =>
        Warnings(Under("district", Month("2025-06", 0, 0)).Since(since).From("billedThrough: 2025-05-31")).Should().Be(warning);

    [Theory]
    [InlineData("highline", null, "")]
    [InlineData("surprise-valley-ca", true, "cycleUnknown")]
    public void A_bank_needs_its_kwh_only_where_it_is_netted_over_the_year(string program, bool? aggregated, string warning) =>
        Warnings(
        Under(program, Month("2025-06", 0, 0)).For(account => account with { Aggregated = aggregated })
            .From("bankedKwh: 100")).Should().Be(warning);

    [Theory]
    [InlineData("2025-12-01", "2025-12-31", true)]
    [InlineData("2025-12-15", "2026-01-14", false)]
    [InlineData("2025-11-15", "2025-12-14", true)]
    [InlineData("2025-11-01", "2025-11-30", false)]
    public void Without_a_date_a_bill_closes_if_it_ends_in_the_month_or_includes_its_first(
        string first, string last, bool closes) =>
        Under("highline", Days(first, last, 0, 0)).Run().Settlements.Should().HaveCount(closes ? 1 : 0);

    [Fact]
    public void A_bill_that_ended_on_the_closing_date_may_have_closed_the_cycle() =>
        Warnings(Under("highline", Days("2025-12-02", "2025-12-31", 0, 0)).From("billedThrough: 2025-12-01"))
            .Should().Be("partialCycle");

    [Fact]
    public void A_partial_cycle_stays_partial_until_it_closes() =>
        Under("district", Month("2025-11", 9, 0), Month("2025-12", 9, 0), Month("2026-01", 9, 0))
            .From("billedThrough: 2025-10-31")
            .Run().Bills.Select(bill => bill.WarningCodes().Contains("partialCycle")).Should().Equal(true, true, false);

    private static string Warnings(SettlementRequest request) => string.Join(' ', request.LastBill().WarningCodes());
}
