using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Requests;

namespace NetMetering.Engine.Estimates.Lifetimes;

/// <summary>What a program's own dates change for an account, so that a step in the savings has its reason beside it.</summary>
internal static class ProgramChanges
{
    /// <summary>A change belongs to the year that holds its first day.</summary>
    public static IEnumerable<Assumption> In(DaySpan year, BillingTerms terms)
    {
        Account account = terms.Account;
        RuleSet RulesOn(DateOnly day) => terms.Program!.RulesOn(day, account.Aggregated == true);
        bool Begins(DateOnly day) => year.Contains(day) && !(ProgramTerm.EndOn(day, terms) < day);

        foreach (RuleSet rules in terms.Program!.RulesThrough(year.Last, account.Aggregated == true).ToArray())
        {
            // Rules from the day on which the system is connected are the only ones that it ever has.
            if (Begins(rules.From) && rules.From > account.InterconnectedOn)
            {
                yield return new(AssumptionCodes.RulesChange,
                    $"The program's rules change on {rules.From:MMMM d, yyyy}, and later bills follow the new ones.");
            }

            foreach (Earning earning in rules.Credits.Select(credit => credit.Earning).OfType<Earning>())
            {
                if (earning.LockFor(account.InterconnectedOn) is var (_, through) && Begins(through.AddDays(1))
                    && RulesOn(through) == rules)
                {
                    yield return new(AssumptionCodes.LockEnds, $"The locked rate ends on {through:MMMM d, yyyy} "
                        + $"({earning.Clauses.General}). After that the credit is earned at the program's usual price.");
                }
            }
        }

        // A term that new rules bring in may be over already, and then ends the program on the day that they begin.
        RuleSet latest = RulesOn(year.Last);
        if (latest.Billing.Term is { } term && ProgramTerm.EndOn(year.Last, terms) is { } end
            && year.Contains(ProgramTerm.EndOn(year.First.AddDays(-1), terms) == end
                ? end.AddDays(1)
                : DaySpan.Later(end.AddDays(1), latest.From)))
        {
            yield return new(AssumptionCodes.TermEnds,
                $"The program's {term.Years}-year term ends on {end:MMMM d, yyyy} ({term.Clause}). "
                + "Later bills are on the tariff alone: solar used on site still saves, and exports earn nothing.");
        }
    }
}
