using NetMetering.Engine.Eligibility;
using NodaTime;
using static NetMetering.Contracts.CheckOutcome;
using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Eligibility;

public class ScreenerTests
{
    private const string Oregon = "surprise-valley-or";
    private const string Nevada = "surprise-valley-nv";
    private const string California = "surprise-valley-ca";

    private static readonly Instant Now = Instant.FromUtc(2026, 3, 1, 7, 30);

    [Theory]
    [InlineData(Oregon, "source capacity sizing ownership premises parallel standards programCap")]
    [InlineData("scenic-rivers", "ownership qualifyingFacility serviceVoltage")]
    [InlineData("anza", "source capacity sizing premises parallel programCap")]
    [InlineData("district", "source capacity sizing ownership premises parallel enrollment")]
    [InlineData("highline", "source capacity sizing parallel standards")]
    public void Each_policy_has_its_own_checks(string program, string rules)
    {
        EligibilityAnswer answer = Screen(Rooftop(program));

        string.Join(' ', answer.Checks.Select(check => check.Rule)).Should().Be(rules);
        answer.Decision.Should().Be(Decision.Eligible);
        answer.Checks.Should().OnlyContain(check => check.Message.Length > 0 && check.Source.Length > 0);
        answer.NextSteps.Should().NotBeEmpty();
    }

    [Theory]
    [InlineData(Oregon, "Solar Wind Hydro Geothermal FuelCell Biomass LandfillGas DigesterGas Waste EnergyCrops", "")]
    [InlineData("anza", "Solar Wind FuelCell LandfillGas DigesterGas", "")]
    [InlineData("district", "Solar Wind", "")]
    [InlineData("highline", "Solar Wind Hydro Geothermal Biomass", "LandfillGas DigesterGas EnergyCrops")]
    public void Every_generators_source_must_qualify(string program, string pass, string review)
    {
        ILookup<CheckOutcome, EnergySource> sources = Enum.GetValues<EnergySource>().ToLookup(source => OutcomeOf("source",
            Rooftop(program, facility => facility with
            {
                Generators = [.. facility.Generators, new Generator { Source = source, CapacityKw = 1, RenewableFuel = false }],
            })));

        (string.Join(' ', sources[Pass]), string.Join(' ', sources[Review]), sources[Unknown].Count()).Should()
            .Be((pass, review, 0));
    }

    [Fact]
    public void A_fuel_cell_at_Highline_must_say_what_it_burns() =>
        OutcomeOf("source", Rooftop("highline", facility => facility with
        {
            Generators = [new Generator { Source = EnergySource.FuelCell, CapacityKw = 1 }],
        })).Should().Be(Unknown);

    [Theory]
    [InlineData(Oregon, 25, Pass, Fail)]
    [InlineData(Nevada, 25, Pass, Fail)]
    [InlineData(California, 1000, Pass, Fail)]
    [InlineData("anza", 1000, Pass, Fail)]
    [InlineData("district", 1000, Pass, Fail)]
    [InlineData("highline", 25, Pass, Review)]
    [InlineData("highline", 100, Review, Fail)]
    public void Capacity_limits_are_inclusive(string program, decimal kw, CheckOutcome at, CheckOutcome over) =>
        (OutcomeOf("capacity", Sized(program, kw)), OutcomeOf("capacity", Sized(program, kw + 0.001m))).Should().Be((at, over));

    [Theory]
    [InlineData(Oregon, 12_000, Fail)]
    [InlineData("anza", 12_000, Review)]
    [InlineData("district", 12_000, Review)]
    [InlineData("highline", 14_400, Fail)]
    public void Output_is_held_against_the_load(string program, decimal kwh, CheckOutcome over) =>
        (OutcomeOf("sizing", Sized(program, 8, kwh)), OutcomeOf("sizing", Sized(program, 8, kwh + 0.1m))).Should()
            .Be((Pass, over));

    [Theory]
    [InlineData(Oregon, 0, 0, Fail, "no load")]
    [InlineData("highline", 0, 0, Pass, "within 120%")]
    [InlineData(Oregon, null, 1, Unknown, "'facility.expectedAnnualKwh'")]
    [InlineData(Oregon, 1, null, Unknown, "'annualLoadKwh'")]
    [InlineData(Oregon, null, null, Unknown, "'facility.expectedAnnualKwh') and load ('annualLoadKwh'")]
    public void Sizing_needs_both_figures(string program, int? output, int? load, CheckOutcome outcome, string words)
    {
        EligibilityCheck check = Screen(Sized(program, 8, output) with { AnnualLoadKwh = load })
            .Checks.Single(one => one.Rule == "sizing");

        check.Outcome.Should().Be(outcome);
        check.Message.Should().Contain(words);
    }

    [Theory]
    [InlineData(Oregon, "ownership premises parallel standards", Fail)]
    [InlineData("scenic-rivers", "ownership qualifyingFacility", Review)]
    [InlineData("anza", "premises parallel", Fail)]
    [InlineData("district", "ownership premises parallel", Fail)]
    [InlineData("highline", "parallel standards", Fail)]
    public void A_fact_that_is_false_counts_and_one_left_out_is_unknown(string program, string rules, CheckOutcome otherwise)
    {
        foreach (string rule in rules.Split(' '))
        {
            IEnumerable<(string, CheckOutcome)> Given(bool? fact) => Screen(Rooftop(program, facility => rule switch
            {
                "ownership" => facility with { OwnedByCustomer = fact },
                "premises" => facility with { OnPremises = fact },
                "parallel" => facility with { OperatesInParallel = fact },
                "standards" => facility with { MeetsStandards = fact },
                _ => facility with { QualifyingFacility = fact },
            })).Checks.Where(check => check.Outcome != Pass).Select(check => (check.Rule, check.Outcome));

            Given(false).Should().Equal((rule, otherwise));
            Given(null).Should().Equal((rule, Unknown));
        }
    }

    [Theory]
    [InlineData(Oregon, 192, Fail, 200)]
    [InlineData(Nevada, 192, Fail, 200)]
    [InlineData(California, 1992, Fail, 2000)]
    [InlineData("anza", 1000, Review, 1000)]
    public void The_cap_counts_those_enrolled_and_queued(string program, decimal taken, CheckOutcome over, decimal capKw)
    {
        EligibilityRequest Taking(decimal kw) =>
            Rooftop(program) with { Capacity = new CapacityFigures { PeakLoadKw = 40_000, EnrolledKw = kw - 50, QueuedKw = 50 } };

        (OutcomeOf("programCap", Taking(taken)), OutcomeOf("programCap", Taking(taken + 0.001m))).Should().Be((Pass, over));
        Screen(Taking(9000)).Headroom.Should()
            .Be(new Headroom { CapKw = capKw, EnrolledKw = 8950, QueuedKw = 50, RemainingKw = 0 });
        Screen(Taking(taken)).Warnings.Should().BeEmpty();
    }

    [Theory]
    [InlineData("2020-01-01", null, 250, Pass, 8)]
    [InlineData("2026-03-01", null, 195, Fail, 5)]
    [InlineData(null, 5, 197, Pass, 8)]
    [InlineData(null, 5, 198, Fail, 7)]
    [InlineData("2020-01-01", 0, 195, Fail, 5)]
    public void Only_what_is_not_enrolled_needs_room(
        string? since, int? enrolled, int taken, CheckOutcome outcome, decimal largest)
    {
        EligibilityRequest request = Rooftop(Oregon, facility => facility with { EnrolledKw = enrolled }) with
        {
            InterconnectedOn = since is null ? null : Day(since),
            Capacity = new CapacityFigures { PeakLoadKw = 40_000, EnrolledKw = taken, QueuedKw = 0 },
        };

        (OutcomeOf("programCap", request), Screen(request).MaxCapacityKw).Should().Be((outcome, largest));
    }

    [Fact]
    public void A_member_who_left_needs_room_again() => OutcomeOf("programCap", Rooftop(Oregon) with
    {
        InterconnectedOn = Day("2020-01-01"),
        LeftProgram = true,
        Capacity = new CapacityFigures { PeakLoadKw = 40_000, EnrolledKw = 195, QueuedKw = 0 },
    }).Should().Be(Fail);

    [Fact]
    public void Without_a_closing_date_the_utility_must_confirm_an_enrollment()
    {
        Screen(Rooftop("district")).Warnings.Should().Contain(warning => warning.Code == "confirmEnrollment");
        Screen(Rooftop("district") with { InterconnectedOn = null }).Warnings.Should()
            .NotContain(warning => warning.Code == "confirmEnrollment");
    }

    [Fact]
    public void Facts_about_a_cap_warn_where_there_is_none() =>
        Screen(Rooftop("highline", facility => facility with { EnrolledKw = 1 }) with
        {
            LeftProgram = true,
            Capacity = new CapacityFigures { PeakLoadKw = 1, EnrolledKw = 0, QueuedKw = 0 },
        }).Warnings.Select(warning => warning.Message.Split('\'')[1]).Should()
            .Equal("capacity", "facility.enrolledKw", "leftProgram");

    [Fact]
    public void Next_steps_give_what_a_member_would_otherwise_learn_too_late()
    {
        Screen(Rooftop("anza")).NextSteps[0].Text.Should().Contain("has closed at a cap of 5%");
        Screen(Rooftop(Oregon)).NextSteps.Should().Contain(step => step.Text.Contains("$20 a month"));
    }

    [Theory]
    [InlineData("2023-12-31", null, Decision.Incomplete)]
    [InlineData("2024-12-31", 52, Decision.Eligible)]
    [InlineData("2025-01-01", 61, Decision.Eligible)]
    public void The_catalogs_figures_are_those_of_the_day(string asOf, int? enrolledKw, Decision decision)
    {
        EligibilityAnswer answer = Screen(Rooftop(Oregon) with { AsOf = Day(asOf) });

        (answer.Headroom?.EnrolledKw, answer.Decision).Should().Be((enrolledKw, decision));
        answer.Warnings.Select(warning => warning.Code).Should().Equal(enrolledKw is null ? [] : ["illustrativeCapacity"]);
    }

    [Theory]
    [InlineData("highline", "2026-03-01")]
    [InlineData("anza", "2026-02-28")]
    public void Today_is_the_programs_own(string program, string day) => Screen(Rooftop(program)).AsOf.Should().Be(Day(day));

    [Theory]
    [InlineData("2026-03-01", Pass)]
    [InlineData("2026-03-02", Fail)]
    [InlineData("2006-03-02", Pass)]
    [InlineData("2006-03-01", Fail)]
    public void The_District_keeps_only_those_already_in_their_term(string since, CheckOutcome outcome) =>
        OutcomeOf("enrollment", Rooftop("district") with { AsOf = Day("2026-03-01"), InterconnectedOn = Day(since) }).Should()
            .Be(outcome);

    [Theory]
    [InlineData("2015-05-01", Decision.Eligible)]
    [InlineData("2015-04-30", Decision.Ineligible)]
    public void A_closing_date_shuts_out_later_facilities(string closedOn, Decision decision) =>
        Screener.Screen(Rooftop("rollover-credit"), Templates.With("rollover-credit", "examples:",
            $"eligibility: {{ enrollment: {{ closedOn: {closedOn}, clause: a }} }}\nexamples:"),
                Now).OrThrow().Decision.Should().Be(decision);

    [Fact]
    public void Aggregation_is_reviewed_in_California_and_elsewhere_fails_or_does_not_apply()
    {
        EligibilityAnswer Asking(string program) => Screen(Rooftop(program) with { Aggregation = true });

        Asking(California).Checks.Single(check => check.Outcome == Review).Message.Should()
            .Contain("within 180 days. The meters must");
        Asking(Nevada).Decision.Should().Be(Decision.Ineligible);
        Asking("anza").Warnings.Select(warning => warning.Code).Should().Equal("illustrativeCapacity", "notApplicable");
    }

    [Theory]
    [InlineData("120/240", Pass)]
    [InlineData("208Y/120", Pass)]
    [InlineData("277 / 480 V", Pass)]
    [InlineData("120/240 VAC", Pass)]
    [InlineData("120v-240v", Pass)]
    [InlineData("3-phase 480Y/277 volts, 60 Hz", Pass)]
    [InlineData("120/208/240", Fail)]
    [InlineData("1120/240", Fail)]
    [InlineData("primary", Fail)]
    [InlineData("240/480", Fail)]
    [InlineData(null, Unknown)]
    public void Scenic_Rivers_serves_three_voltages(string? voltage, CheckOutcome outcome) =>
        OutcomeOf("serviceVoltage", Rooftop("scenic-rivers", facility => facility with { ServiceVoltage = voltage })).Should()
            .Be(outcome);

    [Theory]
    [InlineData(30, true, Decision.NeedsReview)]
    [InlineData(30, null, Decision.Incomplete)]
    [InlineData(101, null, Decision.Ineligible)]
    public void The_worst_outcome_decides(decimal kw, bool? meetsStandards, Decision decision) =>
        Screen(Rooftop("highline", _ => Sized("", kw).Facility with { MeetsStandards = meetsStandards })).Decision.Should()
            .Be(decision);

    [Theory]
    [InlineData(Oregon, 9000, 12_000, 100, "10.666")]
    [InlineData(Oregon, 9000, 12_000, 195, "5")]
    [InlineData(Oregon, 1000, 12_000, 100, "25")]
    [InlineData(Oregon, 0, 12_000, 100, "25")]
    [InlineData(Oregon, null, 0, 100, "0")]
    [InlineData("highline", null, 0, 100, "25")]
    [InlineData("highline", 9600, 12_000, 100, "12")]
    [InlineData("anza", 9600, 12_000, 9000, "10")]
    [InlineData("scenic-rivers", 9600, 12_000, 0, "")]
    public void The_largest_system_is_the_least_limit_rounded_down(
        string program, int? output, int load, int enrolled, string kw) =>
        $"{Screen(Sized(program, 8, output) with
        {
            AnnualLoadKwh = load,
            Capacity = new CapacityFigures { PeakLoadKw = 40_000, EnrolledKw = enrolled, QueuedKw = 0 },
        }).MaxCapacityKw:0.######}".Should().Be(kw);

    [Fact]
    public void A_yield_near_zero_sets_no_limit() =>
        Screen(Sized("highline", 1e9m, 1e-28m) with { AnnualLoadKwh = 1e9m }).MaxCapacityKw.Should().Be(25);

    [Fact]
    public void One_refusal_lists_every_fault() => Screener.Screen(Yaml<EligibilityRequest>("""
        { program: anza, asOf: 9999-01-01, interconnectedOn: 9999-01-01, annualLoadKwh: -1,
          facility: { expectedAnnualKwh: -1, serviceVoltage: ' ',
            generators: [{ source: wind, capacityKw: 0 }, { source: wind, capacityKw: -1 }] },
          capacity: { peakLoadKw: -1, enrolledKw: -1, queuedKw: -1 } }
        """), ShippedCatalog.Snapshot, Now).Faults.Select(fault => fault.Pointer).Should().Equal(
            "/asOf", "/interconnectedOn", "/annualLoadKwh", "/facility/expectedAnnualKwh", "/facility/serviceVoltage",
            "/facility/generators/0/capacityKw", "/facility/generators/1/capacityKw",
            "/capacity/peakLoadKw", "/capacity/enrolledKw", "/capacity/queuedKw");

    [Fact]
    public void Needs_a_generator() =>
        Screener.Screen(Rooftop("anza", facility => facility with { Generators = [] }), ShippedCatalog.Snapshot, Now)
            .Refusal().Should().Be("/facility/generators required");

    private static EligibilityAnswer Screen(EligibilityRequest request) =>
        Screener.Screen(request, ShippedCatalog.Snapshot, Now).OrThrow();

    private static CheckOutcome OutcomeOf(string rule, EligibilityRequest request) =>
        Screen(request).Checks.Single(check => check.Rule == rule).Outcome;

    private static EligibilityRequest Sized(string program, decimal kw, decimal? kwh = 10_000) => Rooftop(program, facility =>
        facility with { Generators = [facility.Generators[0] with { CapacityKw = kw }], ExpectedAnnualKwh = kwh });

    private static EligibilityRequest Rooftop(string program, Func<Facility, Facility>? change = null)
    {
        Facility facility = Yaml<Facility>("""
            { generators: [{ source: solar, capacityKw: 8 }], expectedAnnualKwh: 10000, ownedByCustomer: true, onPremises: true,
              operatesInParallel: true, meetsStandards: true, qualifyingFacility: true, serviceVoltage: 120/240 }
            """);
        return new EligibilityRequest
        {
            Program = program,
            Facility = change?.Invoke(facility) ?? facility,
            AnnualLoadKwh = 12_000,
            InterconnectedOn = program is "district" or "rollover-credit" ? Day("2015-05-01") : null,
        };
    }
}
