using NetMetering.Engine.Arithmetic;

namespace NetMetering.Engine.Programs;

/// <summary>The dates on or after which a cycle closes.</summary>
internal static class CycleDates
{
    /// <summary>
    /// The closing date for a state that has none. A bill closes the cycle if it ends in the closing month, or if it includes the
    /// first day of that month.
    /// </summary>
    public static DateOnly First(CycleRule rule, Account account, DaySpan bill)
    {
        DateOnly startOfLastMonth = bill.Last.AddDays(1 - bill.Last.Day);
        return FirstFrom(
            rule, account, rule.Closes == CycleEnd.Month ? DaySpan.Earlier(bill.First, startOfLastMonth) : bill.First);
    }

    /// <summary>
    /// The closing date after a close. It is always after the closing bill, so that a stale date closes only one cycle.
    /// </summary>
    public static DateOnly Next(UtilityProgram program, Account account, DateOnly closingDate, DateOnly lastDay)
    {
        DateOnly nextDay = lastDay.AddDays(1);
        CycleRule rule = program.RulesOn(nextDay, account.Aggregated == true).Billing.Cycle;

        // A date that the program set follows the program's rule, which may have changed since.
        foreach (RuleSet earlier in program.RulesThrough(nextDay, account.Aggregated == true))
        {
            if (FirstFrom(earlier.Billing.Cycle, account, closingDate) == closingDate)
            {
                return FirstFrom(rule, account, nextDay);
            }
        }

        if (closingDate > lastDay)
        {
            return closingDate;
        }

        if (rule.Closes == CycleEnd.Anniversary)
        {
            return FirstFrom(rule, account, nextDay);
        }

        // Count on from the state's own date, so that a clearing date agreed with the member is kept.
        int years = Math.Max(1, lastDay.Year - closingDate.Year);
        return closingDate.AddYears(closingDate.AddYears(years) > lastDay ? years : years + 1);
    }

    /// <summary>The program's first closing date on or after a day.</summary>
    public static DateOnly FirstFrom(CycleRule rule, Account account, DateOnly day)
    {
        if (rule.Closes == CycleEnd.Anniversary)
        {
            return Anniversaries.FirstEveFrom(account.InterconnectedOn, day);
        }

        var date = new DateOnly(day.Year, MonthFor(rule, account.CustomerClass), 1);
        return date >= day ? date : date.AddYears(1);
    }

    private static int MonthFor(CycleRule rule, CustomerClass customerClass) =>
        rule.MonthByClass?.FirstOrDefault(row => row.Class == customerClass)?.Month ?? rule.Month!.Value;
}
