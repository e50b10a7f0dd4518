using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;
using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Tariffs;

public class TariffCheckTests
{
    [Theory]
    [InlineData("timeZone: Mountain", "/timeZone invalidValue")]
    [InlineData("holidays: [1899-12-31, 1900-01-01, 2199-12-31, 2200-01-01]", "/holidays/0 outOfRange; /holidays/3 outOfRange")]
    [InlineData("fixedCharges: [{ name: A }]", "/fixedCharges/0 required")]
    [InlineData("fixedCharges: [{ name: A, perMonth: 1, perDay: 1 }]", "/fixedCharges/0 conflict")]
    [InlineData("fixedCharges: [{ name: ' ', perMonth: -1000000 }]", "/fixedCharges/0/name invalidValue")]
    [InlineData("fixedCharges: [{ name: A, perMonth: -1000001 }]", "/fixedCharges/0/perMonth outOfRange")]
    [InlineData("fixedCharges: [{ name: A, perDay: 1000001 }]", "/fixedCharges/0/perDay outOfRange")]
    [InlineData("fixedCharges: [{ name: A, perHorsepower: 1000001 }]", "/fixedCharges/0/perHorsepower outOfRange")]
    [InlineData("fixedCharges: [{ name: A, perDay: 1, months: [0, 1, 12, 13] }]",
        "/fixedCharges/0/months/0 outOfRange; /fixedCharges/0/months/3 outOfRange")]
    [InlineData("surcharges: [{ name: A, perKwh: -1, months: [] }]", "/surcharges/0/months required")]
    [InlineData("surcharges: [{ name: ' ', perKwh: 1000001 }]",
        "/surcharges/0/name invalidValue; /surcharges/0/perKwh outOfRange")]
    [InlineData("taxes: [{ name: ' ', percent: 100.1 }]", "/taxes/0/name invalidValue; /taxes/0/percent outOfRange")]
    [InlineData("taxes: [{ name: A, percent: 100, firstDay: 2025-01-02, lastDay: 2025-01-01 }]", "/taxes/0/lastDay conflict")]
    [InlineData("taxes: [{ name: A, percent: 0, firstDay: 2025-01-01, lastDay: 2025-01-01 }]", "")]
    [InlineData("demandCharges: [{ name: ' ', tiers: [] }]",
        "/demandCharges/0/name invalidValue; /demandCharges/0/tiers required")]
    [InlineData("demandCharges: [{ name: A, tiers: [{ rate: -1 }] }]", "/demandCharges/0/tiers/0/rate outOfRange")]
    [InlineData("demandCharges: [{ name: A, tiers: [{ upToKw: 1, rate: 1 }] }]", "/demandCharges/0/tiers/0/upToKw conflict")]
    [InlineData("demandCharges: [{ name: A, months: [], timeOfUse: noon, tiers: [{ rate: 1 }] }]",
        "/demandCharges/0/months required; /demandCharges/0/timeOfUse unknownTimeOfUse")]
    [InlineData("demandCharges: [{ name: A, tiers: [{ rate: 1 }], ratchet: { percent: 101, months: 37 } }]",
        "/demandCharges/0/ratchet/percent outOfRange; /demandCharges/0/ratchet/months outOfRange")]
    [InlineData("minimumCharge: {}", "/minimumCharge required")]
    [InlineData("minimumCharge: { perMonth: 1, perDay: 1, perYear: 1 }", "/minimumCharge conflict")]
    [InlineData("minimumCharge: { perMonth: -1, perYear: -1 }",
        "/minimumCharge/perMonth outOfRange; /minimumCharge/perYear outOfRange")]
    [InlineData("minimumCharge: { months: [], perDay: -1 }", "/minimumCharge/months required; /minimumCharge/perDay outOfRange")]
    [InlineData("prorate: {}", "/prorate required")]
    [InlineData("prorate: { shorterThanDays: 31, longerThanDays: 30 }", "/prorate conflict")]
    [InlineData("prorate: { shorterThanDays: 30, longerThanDays: 30 }", "")]
    [InlineData("prorate: { shorterThanDays: 367, longerThanDays: 30 }", "/prorate/shorterThanDays outOfRange")]
    [InlineData("prorate: { longerThanDays: 0 }", "/prorate/longerThanDays outOfRange")]
    public void Checks_charges(string field, string faults) => FaultsOf(TenCents, field).Should().Be(faults);

    [Theory]
    [InlineData("{ tiers: [{ rate: -0.01 }] }", "/tiers/0/rate outOfRange")]
    [InlineData("{ tiers: [{ rate: 1 }, { rate: 1 }] }", "/tiers/0 required")]
    [InlineData("{ tiers: [{ upToKwh: 1, upToKwhPerDay: 1, rate: 1 }, { rate: 1 }] }", "/tiers/0 conflict")]
    [InlineData("{ tiers: [{ upToKwh: 0, rate: 1 }, { rate: 1 }] }", "/tiers/0/upToKwh conflict")]
    [InlineData("{ tiers: [{ upToKwhPerKw: -1, rate: 1 }, { rate: 1 }] }", "/tiers/0/upToKwhPerKw outOfRange")]
    [InlineData("{ tiers: [{ upToKwhPerDay: 5, rate: 1 }, { upToKwhPerDay: 5, rate: 1 }, { rate: 1 }] }",
        "/tiers/1/upToKwhPerDay conflict")]
    [InlineData("{ timeOfUse: peak, tiers: [{ rate: 1 }] }", "/timeOfUse unknownTimeOfUse")]
    [InlineData("{ months: [], tiers: [{ rate: 1 }] }", "/months required")]
    public void Checks_energy_entries(string entry, string fault) =>
        FaultsOf($"energyCharges: [{entry}]").Should().Be($"/energyCharges/0{fault}");

    [Theory]
    [InlineData("name: ' '", "name invalidValue")]
    [InlineData("name: A, from: '24:00'", "from invalidValue")]
    [InlineData("name: A, from: '4pm'", "from invalidValue")]
    [InlineData("name: A, from: '+4:00'", "from invalidValue")]
    [InlineData("name: A, to: '24:01'", "to invalidValue")]
    [InlineData("name: A, to: '10:60'", "to invalidValue")]
    [InlineData("name: A, to: '10:5'", "to invalidValue")]
    [InlineData("name: A, from: '10:00', to: '10:00'", "to conflict")]
    [InlineData("name: A, days: []", "days required")]
    [InlineData("name: A, months: []", "months required")]
    public void Checks_windows(string window, string fault) =>
        FaultsOf(TenCents, $"timeOfUse: [{{ {window} }}]", $"demandWindows: [{{ {window} }}]")
            .Should().Be($"/timeOfUse/0/{fault}; /demandWindows/0/{fault}");

    [Theory]
    [InlineData("month: 13, day: 31", "/month outOfRange")]
    [InlineData("month: 2, day: 30", "/day outOfRange")]
    [InlineData("month: 2, day: 1, name: ' '", "/name invalidValue")]
    [InlineData("month: 2", " required")]
    [InlineData("month: 2, day: 1, week: 1", " conflict")]
    [InlineData("month: 2, week: 1", "/weekday invalidValue")]
    [InlineData("month: 2, week: 4, weekday: holiday", "/weekday invalidValue")]
    [InlineData("month: 2, weekday: mon", "/week outOfRange")]
    [InlineData("month: 2, weekday: mon, week: 0", "/week outOfRange")]
    [InlineData("month: 2, weekday: mon, week: 5", "/week outOfRange")]
    public void Checks_holiday_rules(string rule, string fault) =>
        FaultsOf(TenCents, $"holidayRules: [{{ {rule} }}]").Should().Be($"/holidayRules/0{fault}");

    [Theory]
    [InlineData(100, "")]
    [InlineData(101, "/timeOfUse tooLarge")]
    public void Limits_the_periods(int names, string fault) =>
        FaultsOf(TenCents, $"timeOfUse: [{string.Join(", ", Enumerable.Range(0, names).Select(name => $"{{ name: n{name} }}"))}]")
            .Should().Be(fault);

    [Fact]
    public void Needs_an_energy_price() => FaultsOf("energyCharges: []").Should().Be("/energyCharges required");

    private static string FaultsOf(params string[] fields)
    {
        var faults = new Faults();
        return (RateSchedule.From(TariffOf(fields), faults) is { } tariff ? new Outcome<RateSchedule>(tariff) : faults).Refusal();
    }
}
