using NetMetering.Engine.Programs;

namespace NetMetering.Engine.Eligibility;

/// <summary>Tells the caller what an answer could not check, and which facts it had no use for.</summary>
internal static class EligibilityWarnings
{
    public static IEnumerable<Warning> Of(EligibilityRequest request, EligibilityRules rules, EligibilityCheck[] checks)
    {
        bool isEnrolled = checks.Any(check => check is { Rule: ServiceChecks.EnrollmentName, Outcome: CheckOutcome.Pass });
        if (isEnrolled && rules.Enrollment!.ClosedOn is null)
        {
            yield return new Warning(WarningCodes.ConfirmEnrollment,
                "The program is closed to new customers, and the catalog does not say since when. "
                + "The utility must confirm that this facility joined before it closed.");
        }

        if (request.Aggregation == true && rules.Aggregation is null)
        {
            yield return new Warning(WarningCodes.NotApplicable, "This policy has no meter aggregation, so it was not checked.");
        }

        if (request.Capacity is not null && rules.ProgramCap is null)
        {
            yield return Unused("capacity", "this program has no cap");
        }

        if (request.Facility.EnrolledKw is not null && rules.ProgramCap is null or { Kind: CapKind.ReportOnly })
        {
            yield return Unused("facility.enrolledKw", "no cap limits this program");
        }

        if (request.LeftProgram == true && rules is { Enrollment: null, ProgramCap: null })
        {
            yield return Unused("leftProgram", "this program lets a member come back");
        }
    }

    private static Warning Unused(string field, string reason) =>
        new(WarningCodes.NotApplicable, $"'{field}' has no effect: {reason}.");
}
