using NetMetering.Engine.Programs;

namespace NetMetering.Engine.Eligibility;

/// <summary>What the checks share. Each check is null when the program has no such rule.</summary>
internal static class Checks
{
    public static EligibilityCheck Result(this CitedRule rule, string name, (CheckOutcome Outcome, string Message) found) =>
        new() { Rule = name, Outcome = found.Outcome, Message = found.Message, Source = rule.Clause };

    public static (CheckOutcome, string) Broken(Consequence consequence, string message) => consequence == Consequence.Fail
        ? (CheckOutcome.Fail, message)
        : (CheckOutcome.Review, $"{message} The utility decides whether to allow it.");

    public static string Number(decimal value) => $"{value:#,0.######}";
}
