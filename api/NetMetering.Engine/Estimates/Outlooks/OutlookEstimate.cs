using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Billing;
using NetMetering.Engine.Estimates.Proposals;
using NetMetering.Engine.Requests;
using NetMetering.Engine.Validation;
using DateTimeZone = NodaTime.DateTimeZone;

namespace NetMetering.Engine.Estimates.Outlooks;

/// <summary>Periods with their unread days filled in, and where each one's usage came from.</summary>
internal sealed record Projection(IReadOnlyList<Period> Periods, IReadOnlyList<UsageBasis> Bases, Intervals? Intervals = null)
{
    public required bool UsesLastYear { get; init; }

    /// <summary>Whether some usage was taken from before the system was connected.</summary>
    public required bool UsesDaysWithoutSolar { get; init; }
}

/// <summary>For a member with solar: bills the open period and the rest of its cycle.</summary>
internal static class OutlookEstimate
{
    public const int MaxBills = 24;

    /// <summary>Null when there are faults.</summary>
    public static Outlook? Make(EstimateRequest request, Period open, BillingTerms terms, Notes notes, Faults faults)
    {
        var read = new DaySpan(open.FirstDay, request.ReadThrough ?? open.LastDay);
        Check(faults, request, open, terms);
        if (faults.Any || BillCalendar.From(open, terms, faults) is not { } periods)
        {
            return null;
        }

        DateTimeZone zone = terms.Tariff!.Zone ?? terms.Program!.Zone;
        var system = NewSystem.Of(request, zone, faults);
        Projection? projection = open.Usage is { Count: > 0 }
            ? FromRows(new RegisterProjection(terms, open, read, request.LastYear ?? [], system), periods, faults)
            : new IntervalProjection(terms.Intervals!, zone, request.Account.InterconnectedOn, system)
                .Fill(faults, read, periods);
        var forecast = new Forecast(terms, "/period", notes, faults);
        if (projection is null || faults.Any
            || forecast.UnderProgram(projection.Periods, request.State, projection.Intervals) is not { } run)
        {
            return null;
        }

        Explain(notes, request, projection, read);
        ExplainFirstYear(notes, request, projection, system);
        return new Outlook
        {
            Summary = OutlookSummary.Of(run.Bills, request.State, terms.RulesFor(periods[^1])!),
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

        if (request.System is not null)
        {
            using Faults.Scope system = faults.At("system");
            ProposalCheck.CheckSystem(faults, request.System, needsProduction: false);
        }

        PastPeriods.Check(faults, "lastYear", request.LastYear, terms.Tariff, terms.RulesFor(open)?.Needs);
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

    private static Projection FromRows(RegisterProjection rows, IReadOnlyList<Period> periods, Faults faults)
    {
        foreach (int index in rows.LackingGeneration(periods))
        {
            faults.AddAt($"/lastYear/{index}/usage", FaultCodes.Required,
                "These bills depend on the kWh generated. Add 'generationKwh' to last year's reads too, or leave last year out.");
        }

        return rows.Fill(periods);
    }

    private static void ExplainFirstYear(Notes notes, EstimateRequest request, Projection projection, NewSystem? system)
    {
        if (projection.UsesDaysWithoutSolar && system is not null)
        {
            notes.Assume(AssumptionCodes.SystemAdded, system.Description);
        }
        else if (projection.UsesDaysWithoutSolar)
        {
            notes.Warn(new Warning(WarningCodes.RoughEstimate, "Some days to come are projected from before the system was "
                + $"connected on {request.Account.InterconnectedOn:MMMM d, yyyy}, so they show no solar and their bills are "
                + "too high. Give the system's size ('account.systemKw') or its production ('system')."));
        }
        else if (request.System is not null)
        {
            notes.Warn(new Warning(
                WarningCodes.NotApplicable, "'system' has no effect: no usage is projected from before it was connected."));
        }
    }

    private static void Explain(Notes notes, EstimateRequest request, Projection projection, DaySpan read)
    {
        if (request.State is null)
        {
            notes.Assume(AssumptionCodes.NoState, "Nothing is carried from earlier bills: the cycle starts with this period.");
        }
        else if (request.State.Cycle is null)
        {
            notes.Assume(AssumptionCodes.NoCycle, "No totals since the last true-up were given, so only kWh and charges "
                + "from this period on count towards the next.");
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
        Balances = Balances.Of(bill.State),
    };
}
