using System.Text.RegularExpressions;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Eligibility;

/// <summary>Checks of the service that the member has or asks for.</summary>
internal static partial class ServiceChecks
{
    public const string EnrollmentName = "enrollment";

    public static EligibilityCheck? Enrollment(EnrollmentRule? rule, TermRule? term, EligibilityRequest request, DateOnly asOf)
    {
        const string Closed = "The program is closed to new customers";
        return rule?.Result(EnrollmentName, request.InterconnectedOn switch
        {
            null => (CheckOutcome.Fail, $"{Closed}. For a facility that is already in it, give 'interconnectedOn'."),
            { } day when day > asOf => (CheckOutcome.Fail, $"{Closed}, and this facility is not interconnected yet."),
            { } day when day > rule.ClosedOn => (CheckOutcome.Fail, $"{Closed} who interconnected after {rule.ClosedOn:O}."),
            _ when request.LeftProgram == true => (CheckOutcome.Fail, "A customer who has left the program cannot come back."),
            { } day when term is not null && Anniversaries.Eve(day, term.Years) is var end => asOf > end
                ? (CheckOutcome.Fail, $"The {term.Years}-year term ended on {end:O}.")
                : (CheckOutcome.Pass, $"The facility is already in the program, and may stay through {end:O}."),
            _ => (CheckOutcome.Pass, "The facility is already in the program."),
        });
    }

    public static EligibilityCheck? Aggregation(AggregationCheckRule? rule) =>
        rule?.Result("aggregation", rule.Outcome == Consequence.Fail
            ? (CheckOutcome.Fail, "Meters cannot be aggregated under this program.")
            : (CheckOutcome.Review, ("The utility decides whether meters may be aggregated"
                + (rule.AnswerWithinDays is { } days ? $", and must answer within {days} days. " : ". ")
                + rule.Conditions).TrimEnd()));

    public static EligibilityCheck? Voltage(VoltageRule? rule, string? voltage) => rule?.Result("serviceVoltage",
        voltage is null ? (CheckOutcome.Unknown, "Give the service voltage ('facility.serviceVoltage').")
        : rule.Allowed.Any(offered => Volts(offered) == Volts(voltage))
            ? (CheckOutcome.Pass, $"Service is offered at {Hints.Quote(voltage)}.")
        : (CheckOutcome.Fail, $"Service is offered at {string.Join(", ", rule.Allowed)} volts, not at {Hints.Quote(voltage)}."));

    /// <summary>Electricians write one service as 120/208, 208Y/120, 120-208 VAC or "three-phase 120/208 volts".</summary>
    private static string Volts(string voltage) => Levels.Match(voltage) is { Success: true } found
        ? string.Join('/', found.Groups["volts"].Captures.Select(level => level.Value).Order(StringComparer.Ordinal))
        : voltage.Trim();

    [GeneratedRegex(@"(?<volts>[0-9][0-9.,]+[0-9])([ VACY]*[-/] *(?<volts>[0-9][0-9.,]*[0-9]))*", RegexOptions.IgnoreCase)]
    private static partial Regex Levels { get; }
}
