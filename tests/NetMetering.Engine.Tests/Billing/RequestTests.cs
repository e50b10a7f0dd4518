using NetMetering.Engine.Billing;
using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Billing;

public class RequestTests
{
    private static readonly SettlementRequest June = Under("highline", Month("2025-06", 100, 0));

    [Theory]
    [InlineData("billedThrough: 2025-05-31, version: 1, program: highline, accountId: A, accountCredit: 1.500", "")]
    [InlineData("billedThrough: 2025-05-30", "/periods/0/firstDay periodGap")]
    [InlineData("billedThrough: 2025-06-01", "/periods/0/firstDay periodOverlap")]
    [InlineData("billedThrough: 1900-01-01", "/periods/0/firstDay periodGap")]
    [InlineData("billedThrough: 2199-12-31", "/periods/0/firstDay periodOverlap")]
    [InlineData("billedThrough: 9999-12-31", "/state/billedThrough outOfRange")]
    [InlineData("billedThrough: 0001-01-01", "/state/billedThrough outOfRange")]
    [InlineData("version: 2", "/state/version invalidValue")]
    [InlineData("accountId: ' '", "/state/accountId invalidValue")]
    [InlineData("energyBalance: -1", "/state/energyBalance balanceNotCarried")]
    [InlineData("energyBalance: 0.001", "/state/energyBalance tooPrecise; /state/energyBalance balanceNotCarried")]
    [InlineData("accountCredit: -0.01", "/state/accountCredit outOfRange")]
    [InlineData("bankedKwh: -1, bankLots: []", "/state/bankedKwh outOfRange")]
    [InlineData("bankLots: [{ kwh: -1, earnedOn: 9999-01-01 }]",
        "/state/bankLots/0/kwh outOfRange; /state/bankLots/0/earnedOn outOfRange")]
    [InlineData("demandHistoryKw: [1, -1]", "/state/demandHistoryKw/1 outOfRange")]
    [InlineData("cycle: { closesOnOrAfter: 9999-12-31, bills: -1 }",
        "/state/cycle/closesOnOrAfter outOfRange; /state/cycle/bills outOfRange")]
    [InlineData("cycle: { importKwh: -1, exportKwh: -1 }",
        "/state/cycle/importKwh outOfRange; /state/cycle/exportKwh outOfRange")]
    [InlineData("cycle: { energyBilled: 0.001, charges: -0.001 }",
        "/state/cycle/energyBilled tooPrecise; /state/cycle/charges tooPrecise")]
    [InlineData("cycle: { minimumBills: -1, minimumPerYear: -1 }",
        "/state/cycle/minimumBills outOfRange; /state/cycle/minimumPerYear outOfRange")]
    [InlineData("heldTopUps: 1", "/state/heldTopUps balanceNotCarried")]
    [InlineData("credits: [{ id: a, amount: 1 }]", "/state/credits/0/id balanceNotCarried")]
    [InlineData("deferredSurcharges: [{ component: a, amount: 1 }]", "/state/deferredSurcharges/0/component balanceNotCarried")]
    [InlineData("demandHistories: [{ kw: [1] }, { kw: [-1] }]",
        "/state/demandHistories/1/kw/0 outOfRange; /state/demandHistories conflict")]
    public void Checks_the_state(string state, string refusal) => June.From(state).Refusal().Should().Be(refusal);

    [Fact]
    public void Checks_the_account() => June.For(_ => Yaml<Account>("""
        { id: ' ', customerClass: residential, interconnectedOn: 9999-12-31, monthlyBillingElectedOn: 9999-12-31,
          transformerKva: -1, horsepower: -1 }
        """)).Refusal().Split("; ").Should().Equal(
            "/account/id invalidValue", "/account/interconnectedOn outOfRange", "/account/monthlyBillingElectedOn outOfRange",
            "/account/transformerKva outOfRange", "/account/horsepower outOfRange");

    [Theory]
    [InlineData(200, "")]
    [InlineData(201, "/account/id outOfRange")]
    public void Limits_a_name(int length, string refusal) =>
        June.For(account => account with { Id = new string('x', length) }).Refusal().Should().Be(refusal);

    [Theory]
    [InlineData("A", null, "A", "A")]
    [InlineData(null, "A", null, "A")]
    public void The_state_keeps_its_account(string? sent, string? stored, string? echoed, string kept)
    {
        Bill bill = (June with { State = new AccountState { AccountId = stored } }).For(account => account with { Id = sent })
            .LastBill();

        (bill.AccountId, bill.State.AccountId, bill.State.Program, bill.State.Version).Should().Be((echoed, kept, "highline", 1));
    }

    [Theory]
    [InlineData("2025-06-01", "2025-06-01", "", "")]
    [InlineData("2025-06-01", "2025-05-31", "", "/periods/0 periodLength")]
    [InlineData("2025-06-01", "2025-07-15", "", "")]
    [InlineData("2025-06-01", "2025-07-16", "", "/periods/0 periodLength")]
    [InlineData("2025-06-01", "2025-07-16", "prorate: { shorterThanDays: 25 }", "/periods/0 periodLength")]
    [InlineData("2024-01-01", "2024-12-31", "prorate: { longerThanDays: 35 }", "")]
    [InlineData("2024-01-01", "2025-01-01", "prorate: { longerThanDays: 35 }", "/periods/0 periodLength")]
    [InlineData("2019-12-02", "2020-01-01", "", "")]
    [InlineData("2019-12-02", "2019-12-31", "", "/periods/0 beforeInterconnection")]
    [InlineData("0001-01-01", "9999-12-31", "", "/periods/0/firstDay outOfRange; /periods/0/lastDay outOfRange")]
    [InlineData("2199-12-31", "2200-01-01", "", "/periods/0/lastDay outOfRange")]
    [InlineData("2025-06-01", "2025-06-30", "fixedCharges: [{ name: A, perHorsepower: 1 }]", "/account/horsepower required")]
    public void Checks_the_period(string first, string last, string tariff, string refusal) =>
        Under("highline", Days(first, last, 1, 0)).On(TenCents, tariff).Refusal().Should().Be(refusal);

    [Fact]
    public void One_refusal_lists_the_faults_of_every_period() =>
        Under("scenic-rivers", Month("2025-01", -1, 0).Final(), Month("2025-03", 0, 0) with { Inspections = 101 },
            Month("2025-04", 0, 1))
            .For(account => account with { Aggregated = true }).From("bankedKwh: 1").Refusal().Split("; ").Should()
            .BeEquivalentTo(
                "/account/aggregated aggregationNotOffered", "/state/bankedKwh balanceNotCarried", "/periods/0/final conflict",
                "/periods/0/usage/0/importKwh outOfRange", "/periods/1/inspections outOfRange", "/periods/1/firstDay periodGap");

    [Theory]
    [InlineData(0, "/periods required")]
    [InlineData(600, "")]
    [InlineData(601, "/periods tooLarge")]
    public void Limits_the_periods(int count, string refusal) => Daily(count).Refusal().Should().Be(refusal);

    [Theory]
    [InlineData(150, "")]
    [InlineData(151, " tooLarge")]
    public void Limits_the_lines(int periods, string refusal)
    {
        string charges = string.Join(", ", Enumerable.Repeat("{ name: A, perDay: 1 }", 100));
        string taxes = string.Join(", ", Enumerable.Repeat("{ name: A, percent: 1 }", 100));

        Daily(periods).On(TenCents, $"fixedCharges: [{charges}]", $"taxes: [{taxes}]").Refusal().Should().Be(refusal);
    }

    [Theory]
    [InlineData(false, null, "/tariff required")]
    [InlineData(true, "highline-residential", "/tariffId conflict")]
    [InlineData(false, "anza-residential", "/tariffId unknownTariff")]
    public void Needs_one_tariff_of_its_own_program(bool inline, string? id, string refusal) =>
        (June with { Tariff = inline ? June.Tariff : null, TariffId = id }).Refusal().Should().Be(refusal);

    [Fact]
    public void A_pinned_catalog_must_be_the_one_in_force()
    {
        (June with { CatalogVersion = ShippedCatalog.Snapshot.Version }).Run().CatalogVersion.Should()
            .Be(ShippedCatalog.Files.Version);
        (June with { CatalogVersion = "old" }).Refusal().Should().Be("/catalogVersion catalogVersionMismatch");
    }

    [Theory]
    [InlineData("2025-07-01", "2025-07-01", 0, "")]
    [InlineData("2025-06-30", "2025-07-31", 0, "/avoidedCosts/0/firstDay conflict")]
    [InlineData("2025-07-02", "2025-07-01", 0, "/avoidedCosts/0/lastDay conflict")]
    [InlineData("1899-07-01", "1899-07-01", 0, "/avoidedCosts/0/firstDay outOfRange")]
    [InlineData("2025-06-30", "2025-07-31", -0.01, "/avoidedCosts/0/rate outOfRange")]
    public void Checks_avoided_costs(string first, string last, decimal rate, string refusal) =>
        (June with { AvoidedCosts = [Avoided(first, last, rate), Avoided("2025-06-01", "2025-06-30", 0.04m)] })
            .Refusal().Should().Be(refusal);

    [Theory]
    [InlineData("highlin", "There is no program 'highlin'. Did you mean 'highline'? Known: anza, district, highline,")]
    [InlineData("ANZA", "There is no program 'ANZA'. Did you mean 'anza'?")]
    public void An_unknown_name_gets_the_nearest_as_a_hint(string program, string detail) =>
        Biller.Settle(June with { Program = program }, ShippedCatalog.Snapshot).Faults.Single().Detail.Should().StartWith(detail);

    [Fact]
    public void Fields_that_the_program_has_no_use_for_warn_once_in_a_run() =>
        Under("highline", Month("2025-06", Row(1, 0) with { GenerationKwh = 5 }) with { Inspections = 1 }, Month("2025-07", 0, 0))
            .MonthlySince("2025-01-01").Electing(SurplusElection.Credit).Run()
            .Warnings.Select(warning => $"{warning.Code} {warning.Message.Split('\'')[1]}").Should().BeEquivalentTo(
                "notApplicable monthlyBillingElectedOn", "notApplicable surplusElection",
                "notApplicable inspections", "notApplicable generationKwh");

    [Theory]
    [InlineData("scenic-rivers", "2025-06", 1, 1)]
    [InlineData("scenic-rivers", "2025-06", 0, 0)]
    [InlineData("highline", "2025-12", 1, 1)]
    [InlineData("highline", "2025-06", 1, 0)]
    public void An_illustrative_avoided_cost_warns_when_it_is_used(string program, string month, int export, int warnings) =>
        (Under(program, Month(month, 0, export)) with { AvoidedCosts = null }).LastBill()
            .WarningCodes().Should().Equal(Enumerable.Repeat("illustrativeRates", warnings));

    private static SettlementRequest Daily(int count) => Under("highline",
        [.. Enumerable.Range(0, count).Select(day => $"{Day("2025-01-01").AddDays(day):O}").Select(day => Days(day, day, 0, 0))]);
}
