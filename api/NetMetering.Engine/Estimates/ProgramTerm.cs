using NetMetering.Engine.Programs;
using NetMetering.Engine.Requests;

namespace NetMetering.Engine.Estimates;

/// <summary>How long an account may stay in its program.</summary>
internal static class ProgramTerm
{
    /// <summary>The term's last day, by the rules in force on a day. Null where they set no term.</summary>
    public static DateOnly? EndOn(DateOnly day, BillingTerms terms) =>
        terms.Program!.RulesOn(day, terms.Account.Aggregated == true).Billing.Term is { } term
            ? Anniversaries.Eve(terms.Account.InterconnectedOn, term.Years)
            : null;
}
