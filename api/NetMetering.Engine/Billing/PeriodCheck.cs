using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Metering;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Billing;

/// <summary>
/// Finds the faults of one period and measures its usage. Faults are reported at the current place, the period.
/// </summary>
internal static class PeriodCheck
{
    /// <summary>Null when a fault, here or in the terms, leaves nothing to price.</summary>
    public static PeriodUsage? Measure(
        BillingTerms terms, Period period, DateOnly? billedThrough, AccountState opening, Faults faults)
    {
        int before = faults.Count;
        faults.Range("inspections", period.Inspections, 0, Limits.Inspections);
        faults.Each("usage", period.Usage, Limits.UsageRows, RegisterReads.Check);
        if (period.Usage is not { Count: > 0 } && terms.Request.Intervals is null)
        {
            faults.Add("usage", FaultCodes.Required,
                "Give the period's 'usage' rows (zeros for a disconnected month), or 'intervals'.");
        }

        bool readable = faults.Count == before;
        if (!HasDays(faults, period))
        {
            return null;
        }

        var days = new DaySpan(period.FirstDay, period.LastDay);
        RuleSet? rules = terms.RulesFor(period);
        CheckSequence(faults, days, billedThrough);
        CheckService(faults, days, terms.Account.InterconnectedOn, rules?.Billing.Term);
        if (rules is not null)
        {
            AccountCheck.CheckBalances(faults, opening, rules, terms.Tariff);
            CountLots(faults, terms, opening);
            RequireFor(faults, days, rules.Billing.Fees, static fee => fee.PerKva is null ? null : fee.Name,
                terms.Account.TransformerKva, "transformerKva");
        }

        if (terms.Tariff is not { } tariff)
        {
            return null;
        }

        CheckLength(faults, days, tariff);
        RequireFor(faults, days, tariff.Tariff.FixedCharges,
            static charge => charge.PerHorsepower is null ? null : charge.Name, terms.Account.Horsepower, "horsepower");
        before = faults.Count;
        if (period.Usage is { Count: > 0 and <= Limits.UsageRows } rows)
        {
            RegisterReads.CheckFit(faults, rows, tariff, days);
            return readable && faults.Count == before && rules is not null
                ? RegisterReads.Sum(faults, rows, tariff, rules)
                : null;
        }

        return readable && rules is not null && terms.Intervals is { } intervals
            ? IntervalReads.Sum(faults, intervals, tariff, rules, tariff.Zone ?? terms.Program!.Zone, days)
            : null;
    }

    private static bool HasDays(Faults faults, Period period) =>
        faults.Date("firstDay", period.FirstDay) & faults.Date("lastDay", period.LastDay)
        && new DaySpan(period.FirstDay, period.LastDay).Count switch
        {
            < 1 => faults.Add(null, FaultCodes.PeriodLength, "The last day is before the first. Swap or correct them."),
            > Limits.PeriodDays =>
                faults.Add(null, FaultCodes.PeriodLength, $"A period has at most {Limits.PeriodDays} days. Split it."),
            _ => true,
        };

    /// <summary>Every bill of a run repeats the bank's lots in its state, so they count as its lines do.</summary>
    private static void CountLots(Faults faults, BillingTerms terms, AccountState opening)
    {
        for (int lot = 0; lot < opening.BankLots?.Count && lot < Limits.BankLots && !terms.IsOutOfLines; lot++)
        {
            terms.TakeLine(faults);
        }
    }

    private static void CheckSequence(Faults faults, DaySpan days, DateOnly? billedThrough)
    {
        if (billedThrough is { } last && last >= Limits.FirstDate && last <= Limits.LastDate && last.AddDays(1) != days.First)
        {
            bool overlaps = days.First <= last;
            faults.Add("firstDay", overlaps ? FaultCodes.PeriodOverlap : FaultCodes.PeriodGap,
                $"The account is billed through {last:O}, so this period must start on {last.AddDays(1):O}. "
                + (overlaps
                    ? "To correct a bill, send the state from before it."
                    : "Bill the days between first, with zero usage if need be."));
        }
    }

    private static void CheckService(Faults faults, DaySpan days, DateOnly interconnectedOn, TermRule? term)
    {
        if (interconnectedOn < Limits.FirstDate || interconnectedOn > Limits.LastDate)
        {
            return;
        }

        if (days.Last < interconnectedOn)
        {
            faults.Add(null, FaultCodes.BeforeInterconnection,
                $"The period ends before interconnection on {interconnectedOn:O}. Bill it as ordinary service.");
        }
        else if (term is not null && Anniversaries.Eve(interconnectedOn, term.Years) is var end && days.First > end)
        {
            faults.Add(null, FaultCodes.TermEnded,
                $"The {term.Years}-year term ended on {end:O} ({term.Clause}). Bill this period under another program.");
        }
    }

    private static void CheckLength(Faults faults, DaySpan days, RateSchedule tariff)
    {
        if (days.Count > Limits.UnproratedDays && tariff.Tariff.Prorate?.LongerThanDays is null)
        {
            faults.Add(null, FaultCodes.PeriodLength,
                $"{days.Count} days are more than one bill of at most {Limits.UnproratedDays}. "
                + "Split the period, or give the tariff 'prorate.longerThanDays'.");
        }
    }

    /// <summary>Requires a fact of the account when an entry that is priced by it applies on these days.</summary>
    private static void RequireFor<T>(
        Faults faults, DaySpan days, IReadOnlyList<T>? entries, Func<T, string?> nameIfPriced, decimal? fact, string field)
        where T : DatedEntry
    {
        for (int index = 0; fact is null && index < entries?.Count; index++)
        {
            if (nameIfPriced(entries[index]) is { } name && days.DaysOf(entries[index]) > 0)
            {
                faults.AddAt($"/account/{field}", FaultCodes.Required, $"'{name}' depends on the account's '{field}'. Add it.");
            }
        }
    }
}
