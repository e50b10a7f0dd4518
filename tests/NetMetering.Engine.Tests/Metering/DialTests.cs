using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Metering;

public class DialTests
{
    [Theory]
    [InlineData("importDial: { previous: 1200, present: 1350 }", 150)]
    [InlineData("importDial: { previous: 12, present: 15.5 }, multiplier: 40", 140)]
    [InlineData("importDial: { previous: 99900, present: 50 }, digits: 5", 150)]
    [InlineData("importDial: { previous: 60001, present: 10000 }, digits: 5", 49999)]
    public void A_dials_turn_times_its_multiplier_is_the_kwh(string fields, decimal kwh)
    {
        Bill bill = June(fields).LastBill();

        bill.Energy.ImportKwh.Should().Be(kwh);
        bill.Reads.Should().Equal(Yaml<UsageRow>($"{{ {fields}, exportKwh: 0, importKwh: {kwh} }}"));
    }

    [Theory]
    [InlineData("importDial: { previous: 99900, present: 50 }", "importDial dialWentDown")]
    [InlineData("importDial: { previous: 60000, present: 10000 }, digits: 5", "importDial dialWentDown")]
    [InlineData("importDial: { previous: 1, present: 100000 }, digits: 5", "importDial/present conflict")]
    [InlineData("importDial: { previous: 1, present: 2 }, importKwh: 1", "importDial conflict")]
    [InlineData("importDial: { previous: 1, present: 2 }, multiplier: 0", "multiplier outOfRange")]
    [InlineData("importDial: { previous: 0, present: 2000 }, multiplier: 1000000", "importDial outOfRange")]
    [InlineData("importKwh: 5, multiplier: 40", "multiplier conflict")]
    [InlineData("importKwh: 5, firstDay: 2025-05-31", "firstDay outOfRange")]
    [InlineData("importKwh: 5, firstDay: 2025-06-10, lastDay: 2025-06-09", "lastDay conflict")]
    public void A_read_that_could_mean_two_things_is_refused(string fields, string refusal) =>
        June(fields).Refusal().Should().Be($"/periods/0/usage/0/{refusal}");

    [Fact]
    public void An_estimated_read_warns_and_is_repeated_on_the_bill()
    {
        Bill bill = June("importKwh: 5, estimated: true").LastBill();

        bill.WarningCodes().Should().Equal("estimatedRead");
        bill.Reads.Should().ContainSingle();
        June("importKwh: 5").LastBill().Reads.Should().BeNull();
    }

    [Theory]
    [InlineData("2025-06", 3600, "")]
    [InlineData("2025-06", 3600.001, "/periods/0/usage exportsAboveSystem")]
    [InlineData("2025-03", 3716, "/periods/0/usage exportsAboveSystem")]
    [InlineData("2025-11", 3605, "")]
    public void A_system_cannot_export_more_than_its_power_over_the_periods_hours(string month, decimal kwh, string refusal) =>
        Under("highline", Month(month, 0, kwh)).With("systemKw: 5").Refusal().Should().Be(refusal);

    [Fact]
    public void Each_row_may_mix_dials_and_kwh_and_a_dial_may_stand_still()
    {
        Bill bill = Under("highline", Month(
            "2025-06",
            Yaml<UsageRow>("{ importKwh: 300, exportDial: { previous: 10, present: 50 }, generationKwh: 60 }"),
            Yaml<UsageRow>("{ importDial: { previous: 7, present: 7 }, exportKwh: 2 }"),
            Yaml<UsageRow>("{ importDial: { previous: 7, present: 7 }, digits: 4, exportKwh: 0 }"),
            Yaml<UsageRow>("{ generationDial: { previous: 100, present: 190 } }")))
            .On(TenCents, "surcharges: [{ name: A, perKwh: 1, basis: generated }]").LastBill();

        (bill.Energy.ImportKwh, bill.Energy.ExportKwh, bill.Totals.Surcharges).Should().Be((300, 42, 150));
    }

    [Theory]
    [InlineData("exportDial: { previous: 9, present: 5 }", "exportDial dialWentDown")]
    [InlineData("exportKwh: 0, generationDial: { previous: 9, present: 5 }", "generationDial dialWentDown")]
    [InlineData("exportDial: { previous: 9, present: -5 }", "exportDial/present outOfRange")]
    [InlineData("exportDial: { previous: 150, present: 5 }, digits: 2", "exportDial/previous conflict")]
    [InlineData("exportDial: { previous: 9, present: 5 }, digits: 0", "digits outOfRange")]
    public void Every_dial_is_checked_and_has_one_fault(string fields, string refusal) =>
        Under("highline", Month("2025-06", Yaml<UsageRow>($"{{ importKwh: 1, {fields} }}"))).Refusal()
            .Should().Be($"/periods/0/usage/0/{refusal}");

    private static SettlementRequest June(string fields) =>
        Under("highline", Month("2025-06", Yaml<UsageRow>($"{{ {fields}, exportKwh: 0 }}")));
}
