using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Requests;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Estimates.Outlooks;

/// <summary>The dates of a member's coming bills.</summary>
internal static class BillCalendar
{
    /// <summary>
    /// The open period, and monthly ones after it through the one that closes the cycle. Null if that is too far off.
    /// </summary>
    public static List<Period>? From(Period open, BillingTerms terms, Faults faults)
    {
        DateOnly close = terms.Request.State?.Cycle?.ClosesOnOrAfter
            ?? CycleDates.First(terms.RulesFor(open)!.Billing.Cycle, terms.Account, new DaySpan(open.FirstDay, open.LastDay));
        var state = new AccountState { Cycle = new CycleState { ClosesOnOrAfter = close } };
        List<Period> periods = [open with { SurplusElection = null }];
        while (periods[^1] is var last
            && !CyclePosition.Of(terms.Program!, terms.RulesFor(last)!, terms.Account, last, state).Closes)
        {
            DateOnly next = last.LastDay.AddDays(1);
            if (ProgramTerm.EndOn(next, terms) < next)
            {
                periods[^1] = last with { Final = true };
            }
            else if (periods.Count < OutlookEstimate.MaxBills)
            {
                periods.Add(new Period { FirstDay = next, LastDay = LastDayAfter(open, periods.Count) });
            }
            else
            {
                faults.AddAt("/state/cycle/closesOnOrAfter", FaultCodes.OutOfRange, "The cycle would not close within "
                    + $"{OutlookEstimate.MaxBills} bills, which is as far as an outlook goes. Check the date.");
                return null;
            }
        }

        // An election that comes with the open period is meant for the true-up.
        periods[^1] = periods[^1] with { SurplusElection = open.SurplusElection };
        return periods;
    }

    /// <summary>
    /// A short month may have cut the open period short. So where it is one month long, later bills are counted from its
    /// start, which still has the day of the month on which the meter is read.
    /// </summary>
    private static DateOnly LastDayAfter(Period open, int bills)
    {
        DateOnly next = open.LastDay.AddDays(1), lastRead = open.FirstDay.AddDays(-1);
        return open.FirstDay.AddMonths(1) == next ? open.FirstDay.AddMonths(bills + 1).AddDays(-1)
            : lastRead.AddMonths(1) == open.LastDay && open.FirstDay.Day > 1 ? lastRead.AddMonths(bills + 1)
            : next.AddMonths(bills).AddDays(-1);
    }
}
