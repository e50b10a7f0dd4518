using NetMetering.Engine.Billing;
using NetMetering.Engine.Estimates.Outlooks;
using NetMetering.Engine.Estimates.Proposals;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Requests;
using NetMetering.Engine.Validation;
using NodaTime;

namespace NetMetering.Engine.Estimates;

/// <summary>The entry point for estimates. It makes up usage, says how, and leaves every price to <see cref="Biller"/>.</summary>
internal static class Estimator
{
    /// <summary>
    /// <paramref name="now"/> gives the day when a request for savings names none. <paramref name="checkpoint"/> is called
    /// before each year is billed: it may wait, or throw to stop the work.
    /// </summary>
    public static Outcome<Estimate> Estimate(
        EstimateRequest request, CatalogSnapshot catalog, Instant now, Action? checkpoint = null)
    {
        var faults = new Faults();
        var terms = BillingTerms.From(request, catalog, faults);
        var notes = new Notes();
        Outlook? outlook = null;
        Savings? savings = null;
        if (request.Period is { } period)
        {
            Refuse(faults, "period", ("load", request.Load), ("sweepKw", request.SweepKw), ("asOf", request.AsOf),
                ("capacity", request.Capacity), ("lifetime", request.Lifetime));
            outlook = OutlookEstimate.Make(request, period, terms, notes, faults);
        }
        else if (request.System is not null || request.Load is not null)
        {
            Refuse(faults, "system", ("state", request.State), ("intervals", request.Intervals),
                ("readThrough", request.ReadThrough), ("lastYear", request.LastYear));
            savings = SavingsEstimate.Make(request, terms, catalog, now, notes, faults, checkpoint);
        }
        else
        {
            faults.Add(null, FaultCodes.Required, "Give 'period' for a member's outlook, or 'system' and 'load' for savings.");
        }

        return faults.Any ? faults : new Estimate
        {
            Program = request.Program,
            AccountId = request.Account.Id,
            Outlook = outlook,
            Savings = savings,
            Assumptions = notes.Assumptions,
            Warnings = notes.Warnings,
            CatalogVersion = catalog.Version,
        };
    }

    /// <summary>Refuses each of the fields that is given, since this kind of estimate has no use for it.</summary>
    public static void Refuse(Faults faults, string kind, params (string Name, object? Value)[] fields)
    {
        foreach ((string name, _) in fields.Where(field => field.Value is not null))
        {
            faults.Add(name, FaultCodes.Conflict, $"An estimate with '{kind}' has no use for '{name}'. Leave one of them out.");
        }
    }
}
