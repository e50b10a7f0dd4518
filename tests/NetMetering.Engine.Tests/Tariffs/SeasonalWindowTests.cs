using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Tariffs;

/// <summary>A tariff that has time of use in summer only.</summary>
public class SeasonalWindowTests
{
    private static readonly string[] Tariff =
    [
        "timeOfUse: [{ name: peak, months: [6, 7, 8], from: '16:00', to: '21:00' }, { name: off-peak, months: [6, 7, 8] }]",
        """
        energyCharges: [
          { timeOfUse: peak, tiers: [{ rate: 0.3 }] }, { timeOfUse: off-peak, tiers: [{ rate: 0.1 }] },
          { months: [1, 2, 3, 4, 5, 9, 10, 11, 12], tiers: [{ rate: 0.12 }] }, { tiers: [{ rate: 9 }] }]
        """,
    ];

    [Fact]
    public void Hours_in_no_window_are_priced_only_in_the_months_that_have_them() =>
        Under("highline", Days("2025-05-17", "2025-06-15", Row(100, 0, "peak"), Row(100, 0, "off-peak"), Row(300, 0)))
            .On(Tariff).LastBill().Totals.Energy.Should().Be(30 + 10 + 36);

    [Fact]
    public void A_read_needs_no_name_where_no_named_period_occurs() =>
        Under("highline", Month("2025-01", 300, 0)).On(Tariff).LastBill().Totals.Energy.Should().Be(36);

    [Fact]
    public void A_read_needs_a_name_where_every_hour_has_one() =>
        Under("highline", Month("2025-07", Row(100, 0, "peak"), Row(300, 0))).On(Tariff)
            .Refusal().Should().Be("/periods/0/usage/1/timeOfUse required");

    [Fact]
    public void A_total_is_refused_where_named_periods_occur_too() =>
        Under("highline", Days("2025-05-17", "2025-06-15", 500, 0)).On(Tariff)
            .Refusal().Should().Be("/periods/0/usage/0/timeOfUse required");
}
