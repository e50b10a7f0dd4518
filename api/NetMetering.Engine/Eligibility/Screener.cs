using NetMetering.Engine.Programs;
using NetMetering.Engine.Validation;
using NodaTime;

namespace NetMetering.Engine.Eligibility;

/// <summary>The entry point for eligibility: runs every check that the program has, and decides.</summary>
internal static class Screener
{
    /// <summary><paramref name="now"/> gives the day when the request names none.</summary>
    public static Outcome<EligibilityAnswer> Screen(EligibilityRequest request, CatalogSnapshot catalog, Instant now)
    {
        var faults = new Faults();
        UtilityProgram? program = catalog.Find(request.Program, request.CatalogVersion, faults);
        Check(faults, request);
        if (program is null || faults.Any)
        {
            return faults;
        }

        DateOnly asOf = request.AsOf ?? program.DayAt(now);
        EligibilityRules rules = program.File.Eligibility ?? new EligibilityRules();
        var cap = ProgramCap.Of(program, asOf, request.Capacity);
        Facility facility = request.Facility;
        decimal kw = facility.Generators.Sum(generator => generator.CapacityKw);
        decimal enrolledKw = facility.EnrolledKw ?? (request.InterconnectedOn <= asOf && request.LeftProgram != true ? kw : 0);
        EligibilityCheck?[] found =
        [
            FacilityChecks.Source(rules.Source, facility.Generators),
            SizeChecks.Capacity(rules.Capacity, kw),
            SizeChecks.Sizing(rules.Sizing, facility.ExpectedAnnualKwh, request.AnnualLoadKwh),
            FacilityChecks.Fact("ownership", rules.Ownership, facility.OwnedByCustomer,
                "ownedByCustomer", "owned and operated by the member"),
            FacilityChecks.Fact("premises", rules.Premises, facility.OnPremises, "onPremises", "on the member's premises"),
            FacilityChecks.Fact("parallel", rules.Parallel, facility.OperatesInParallel,
                "operatesInParallel", "run in parallel with the grid"),
            FacilityChecks.Fact("standards", rules.Standards, facility.MeetsStandards,
                "meetsStandards", "built to the required standards"),
            SizeChecks.Cap(cap, kw, enrolledKw),
            ServiceChecks.Enrollment(rules.Enrollment, program.RulesOn(asOf).Billing.Term, request, asOf),
            ServiceChecks.Aggregation(request.Aggregation == true ? rules.Aggregation : null),
            FacilityChecks.Fact("qualifyingFacility", rules.QualifyingFacility, facility.QualifyingFacility,
                "qualifyingFacility", "a qualifying facility"),
            ServiceChecks.Voltage(rules.ServiceVoltage, facility.ServiceVoltage),
        ];
        EligibilityCheck[] checks = [.. found.OfType<EligibilityCheck>()];
        return new EligibilityAnswer
        {
            Program = program.Id,
            AsOf = asOf,
            Decision = Decide(checks),
            Checks = checks,
            MaxCapacityKw = SizeChecks.Largest(rules, cap, kw, enrolledKw, facility.ExpectedAnnualKwh, request.AnnualLoadKwh),
            Headroom = cap?.Headroom,
            NextSteps = [.. (rules.NextSteps ?? []).Select(step => new NextStep { Text = step.Text, Source = step.Clause })],
            Warnings = [.. cap?.Warnings ?? [], .. EligibilityWarnings.Of(request, rules, checks)],
            CatalogVersion = catalog.Version,
        };
    }

    private static Decision Decide(EligibilityCheck[] checks) =>
        checks.Select(check => check.Outcome).DefaultIfEmpty().Max() switch
        {
            CheckOutcome.Fail => Decision.Ineligible,
            CheckOutcome.Unknown => Decision.Incomplete,
            CheckOutcome.Review => Decision.NeedsReview,
            _ => Decision.Eligible,
        };

    private static void Check(Faults faults, EligibilityRequest request)
    {
        faults.Date("asOf", request.AsOf);
        faults.Date("interconnectedOn", request.InterconnectedOn);
        faults.Quantity("annualLoadKwh", request.AnnualLoadKwh);
        faults.Quantity("facility/expectedAnnualKwh", request.Facility.ExpectedAnnualKwh);
        faults.Quantity("facility/enrolledKw", request.Facility.EnrolledKw);
        faults.Name("facility/serviceVoltage", request.Facility.ServiceVoltage);
        faults.Each("facility/generators", request.Facility.Generators, Limits.Generators, mayBeEmpty: false,
            check: static (faults, generator) =>
            {
                if (faults.Quantity("capacityKw", generator.CapacityKw) && generator.CapacityKw == 0)
                {
                    faults.Add("capacityKw", FaultCodes.OutOfRange, "Give a capacity above zero.");
                }
            });
        using Faults.Scope place = faults.At("capacity");
        ProgramCap.Check(faults, request.Capacity);
    }
}
