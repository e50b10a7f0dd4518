using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Metering;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Requests;

/// <summary>
/// Finds the faults of one period, going on for as long as it can so that one refusal lists them all. They are reported at
/// the current place, the period.
/// </summary>
internal static class PeriodCheck
{
    /// <summary>Null when a fault, here or in the terms, leaves nothing to price.</summary>
    public static BillingPeriod? Check(
        BillingTerms terms, Period period, DateOnly? billedThrough, AccountState opening, int roomForLines, Faults faults)
    {
        bool valuesAreSound = CheckValues(faults, period, hasIntervals: terms.Request.Intervals is not null);
        RateSchedule? tariff = period.TariffId is { } id ? BillingTerms.FindTariff(faults, id, terms.Program) : terms.Tariff;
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
            StateCheck.CheckFit(faults, opening, rules, tariff);
            RequireFacts(faults, days, rules.Fees, terms.Account);
        }

        if (tariff is null)
        {
            return null;
        }

        CheckLength(faults, days, tariff);
        RequireFacts(faults, days, tariff.Charges, terms.Account);
        if (FindReads(faults, terms, period, valuesAreSound, tariff, rules) is not { } reads
            || !terms.AccountIsSound || terms.Tables is null)
        {
            return null;
        }

        var checkedPeriod = new BillingPeriod(terms, period, opening, tariff, rules!)
        {
            Reads = reads,
            Faults = faults,
            RoomForLines = roomForLines,
        };
        int before = faults.Count;
        SelectorCheck.Check(checkedPeriod);
        return faults.Count == before ? checkedPeriod : null;
    }

    private static bool CheckValues(Faults faults, Period period, bool hasIntervals)
    {
        int before = faults.Count;
        faults.Range("inspections", period.Inspections, 0, Limits.Inspections);
        faults.Each("usage", period.Usage, Limits.UsageRows, UsageRowCheck.Check);
        faults.Each("adjustments", period.Adjustments, Limits.Adjustments,
            static (faults, adjustment) => AccountCharges.Check(faults, adjustment, isStanding: false));
        if (period.Billed is { } billed)
        {
            faults.Money("billed/amountDue", billed.AmountDue);
            faults.Money("billed/payout", billed.Payout, min: 0);
        }

        if (period.Usage is not { Count: > 0 } && !hasIntervals)
        {
            faults.Add("usage", FaultCodes.Required,
                "Give the period's 'usage' rows (zeros for a disconnected month), or 'intervals'.");
        }

        return faults.Count == before;
    }

    /// <summary>Null when they have faults, or the rules are not known.</summary>
    private static PeriodReads? FindReads(
        Faults faults, BillingTerms terms, Period period, bool valuesAreSound, RateSchedule tariff, RuleSet? rules)
    {
        var days = new DaySpan(period.FirstDay, period.LastDay);
        if (period.Usage is { Count: > 0 and <= Limits.UsageRows } given)
        {
            int before = faults.Count;
            IReadOnlyList<UsageRow> rows = valuesAreSound ? Dials.WithKwh(given) : given;
            UsageRowCheck.CheckFit(faults, rows, tariff, rules?.Needs, days);
            return valuesAreSound && faults.Count == before && rules is not null
                ? new RegisterReads(rows, days, tariff, rules)
                : null;
        }

        return valuesAreSound && rules is not null && terms.Intervals is { } intervals
            ? IntervalReads.Cut(faults, intervals, tariff, rules, tariff.Zone ?? terms.Program!.Zone, days)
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

    /// <summary>Requires a fact of the account when a charge that is priced on it applies on these days.</summary>
    private static void RequireFacts(Faults faults, DaySpan days, Charge[] charges, Account account)
    {
        foreach (Charge charge in charges)
        {
            string? missing = charge.Basis switch
            {
                ChargeBasis.Horsepower when account.Horsepower is null => "horsepower",
                ChargeBasis.TransformerKva when account.TransformerKva is null => "transformerKva",
                ChargeBasis.SystemKw when account.SystemKw is null => "systemKw",
                _ => null,
            };
            if (missing is not null && charge.DaysIn(days) > 0)
            {
                faults.AddAt($"/account/{missing}", FaultCodes.Required,
                    $"'{charge.Label.Name}' depends on the account's '{missing}'. Add it.");
            }
        }
    }
}
