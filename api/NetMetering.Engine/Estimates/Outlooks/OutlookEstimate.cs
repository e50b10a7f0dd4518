using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Billing;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Requests;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Estimates.Outlooks;

/// <summary>Periods with their unread days filled in, and where each one's usage came from.</summary>
internal sealed record Projection(
    IReadOnlyList<Period> Periods, IReadOnlyList<UsageBasis> Bases, bool UsesLastYear, Intervals? Intervals = null);

/// <summary>For a member with solar: bills the open period and the rest of its cycle.</summary>
internal static class OutlookEstimate
{
    public const int MaxBills = 24;

    /// <summary>Null when there are faults.</summary>
    public static Outlook? Make(EstimateRequest request, Period open, BillingTerms terms, Notes notes, Faults faults)
    {
        var read = new DaySpan(open.FirstDay, request.ReadThrough ?? open.LastDay);
        Check(faults, request, open, terms);
        if (faults.Any || Calendar(faults, open, terms) is not { } periods)
        {
            return null;
        }

        Projection? projection = open.Usage is { Count: > 0 }
            ? new RegisterProjection(terms.Tariff!, open, read, request.LastYear ?? []).Fill(periods)
            : IntervalProjection.Fill(faults, terms.Intervals!, terms.Tariff!.Zone ?? terms.Program!.Zone, read, periods);
        var forecast = new Forecast(terms, "/period", notes, faults);
        if (projection is null || forecast.UnderProgram(projection.Periods, request.State, projection.Intervals) is not { } run)
        {
            return null;
        }

        Explain(notes, request, projection, read);
        return new Outlook
        {
            Summary = OutlookSummary.Of(run.Bills[^1], run.Bills is [.., var previous, _] ? previous.State : request.State),
            Bill = run.Bills[0],
            Bills = [.. run.Bills.Zip(projection.Bases, InBrief)],
            TrueUp = run.Settlements[^1],
            DueAtTrueUp = run.Bills[^1].AmountDue,
            AmountDue = run.AmountDue,
        };
    }

    private static void Check(Faults faults, EstimateRequest request, Period open, BillingTerms terms)
    {
        DateOnly through = request.ReadThrough ?? open.LastDay;
        if (open.FirstDay <= open.LastDay && (through < open.FirstDay || through > open.LastDay))
        {
            faults.Add("readThrough", FaultCodes.OutOfRange,
                $"Give a day of the period, from {open.FirstDay:O} to {open.LastDay:O}.");
            through = open.LastDay;
        }

        PastPeriods.Check(faults, "lastYear", request.LastYear, terms.Tariff);
        if (request.LastYear is not null && open.Usage is not { Count: > 0 } && request.Intervals is not null)
        {
            faults.Add("lastYear", FaultCodes.Conflict,
                "The period is fed from 'intervals'. Let them reach back a year, or give the period usage rows too.");
        }

        using Faults.Scope place = faults.At("period");
        bool isWhole = open.FirstDay > open.LastDay || !faults.Date("lastDay", open.LastDay);

        // Readings need only cover the days that were read.
        Biller.Check(terms, isWhole ? open : open with { LastDay = through }, faults);
    }

    /// <summary>The open period, and monthly ones after it through the one that closes the cycle.</summary>
    private static List<Period>? Calendar(Faults faults, Period open, BillingTerms terms)
    {
        CycleRule rule = terms.RulesFor(open)!.Billing.Cycle;
        DateOnly close = terms.Request.State?.Cycle?.ClosesOnOrAfter
            ?? CycleDates.First(rule, terms.Account, new DaySpan(open.FirstDay, open.LastDay));
        DateOnly anchor = open.LastDay.AddDays(1);
        List<Period> periods = [open];
        while (open.Final != true && periods[^1].LastDay < close)
        {
            if (periods.Count == MaxBills)
            {
                faults.AddAt("/state/cycle/closesOnOrAfter", FaultCodes.OutOfRange,
                    $"The cycle would not close within {MaxBills} bills, which is as far as an outlook goes. Check the date.");
                return null;
            }

            periods.Add(new Period
            {
                FirstDay = periods[^1].LastDay.AddDays(1),
                LastDay = anchor.AddMonths(periods.Count).AddDays(-1),
            });
        }

        // An election that comes with the open period is meant for the true-up.
        periods[0] = open with { SurplusElection = null };
        periods[^1] = periods[^1] with { SurplusElection = open.SurplusElection };
        return periods;
    }

    private static void Explain(Notes notes, EstimateRequest request, Projection projection, DaySpan read)
    {
        if (request.State is null)
        {
            notes.Assume(AssumptionCodes.NoState, "Nothing is carried from earlier bills: the cycle starts with this period.");
        }
        else if (request.State.Cycle is null)
        {
            notes.Assume(AssumptionCodes.NoCycle,
                "No totals since the last true-up were given, so only kWh and charges from this period on count towards the next.");
        }

        if (projection.Periods.Count > 1)
        {
            notes.Assume(AssumptionCodes.BillDates, "Later bills come a month apart, with no inspections and the same election.");
        }

        if (projection.UsesLastYear)
        {
            notes.Assume(AssumptionCodes.LastYear, "Days to come are like the same time last year, where that is known.");
        }

        if (projection.Bases.Contains(UsageBasis.UsageSoFar))
        {
            notes.Assume(AssumptionCodes.UsageSoFar, "Days to come for which last year is not known are like those read, from "
                + $"{read.First:MMMM d} to {read.Last:MMMM d, yyyy}.");
        }

        if (projection.Bases.Skip(1).Contains(UsageBasis.UsageSoFar))
        {
            notes.Warn(new Warning(WarningCodes.RoughEstimate,
                "Later bills repeat the usage so far, which misses the seasons. Give last year's usage for a better outlook."));
        }
    }

    private static ProjectedBill InBrief(Bill bill, UsageBasis basis) => new()
    {
        FirstDay = bill.FirstDay,
        LastDay = bill.LastDay,
        Basis = basis,
        Energy = bill.Energy,
        AmountDue = bill.AmountDue,
        Balances = Forecast.BalancesOf(bill),
    };
}
