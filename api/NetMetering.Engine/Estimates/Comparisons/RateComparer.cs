using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Estimates.Proposals;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Requests;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;
using Instant = NodaTime.Instant;

namespace NetMetering.Engine.Estimates.Comparisons;

/// <summary>
/// The way in for "which rate is best?": bills the same usage on each tariff that is open to the account's class.
/// </summary>
internal sealed class RateComparer(RateComparisonRequest request, BillingTerms terms, Instant now, Action? checkpoint)
{
    private const int DaysInShortestYear = 355;
    private const int NeedsShown = 5;

    private readonly Notes _notes = new();

    /// <summary>
    /// <paramref name="checkpoint"/> is called before each tariff is billed: it may wait, or throw to stop the work.
    /// </summary>
    public static Outcome<RateComparison> Compare(
        RateComparisonRequest request, CatalogSnapshot catalog, Instant now, Action? checkpoint = null)
    {
        var faults = new Faults();
        var terms = BillingTerms.From(request, catalog, faults);
        Check(faults, request, terms);
        return faults.Any ? faults : new RateComparer(request, terms, now, checkpoint).Compare();
    }

    private static void Check(Faults faults, RateComparisonRequest request, BillingTerms terms)
    {
        if (request.Periods is { } periods)
        {
            Estimator.Refuse(faults, "periods", ("system", request.System), ("load", request.Load), ("asOf", request.AsOf));
            PastBills.Check(faults, periods, terms);
        }
        else if (request.System is not null || request.Load is not null)
        {
            Estimator.Refuse(faults, "system", ("state", request.State), ("intervals", request.Intervals));
            faults.Date("asOf", request.AsOf);
            ProposalCheck.CheckSite(faults, request.System, request.Load);
        }
        else
        {
            faults.Add(
                null, FaultCodes.Required, "Give 'periods' for a member's past bills, or 'system' and 'load' for a proposal.");
        }
    }

    /// <summary>Whether a fault is something that one tariff asks for, rather than a mistake in the request.</summary>
    private static bool IsNeed(Fault fault) => fault.Code switch
    {
        FaultCodes.MissingDemand or FaultCodes.MissingPrice or FaultCodes.MissingRate => true,
        FaultCodes.Required => fault.Pointer is "/intervals" or "/account/horsepower" or "/account/systemKw"
            || fault.Pointer.EndsWith("/timeOfUse", StringComparison.Ordinal),
        _ => false,
    };

    private Outcome<RateComparison> Compare()
    {
        UtilityProgram program = terms.Program!;
        List<(string? Id, RateSchedule Tariff)> tariffs =
        [
            .. program.Tariffs.OrderBy(one => one.Key, StringComparer.Ordinal)
                .Where(one => one.Key == request.TariffId
                    || one.Value.Tariff.CustomerClasses?.Contains(request.Account.CustomerClass) != false)
                .Select(one => (one.Key, one.Value)),
        ];
        tariffs.InsertRange(0, request.Tariff is null ? [] : [(null, terms.Tariff!)]);
        if (tariffs.Count == 0)
        {
            return new Fault("/account/customerClass", FaultCodes.UnknownTariff,
                $"The program '{program.Id}' has no tariff that is open to this class. Send one inline as 'tariff'.");
        }

        // An exemption or a discount may name a component that only some of the tariffs have.
        program = program with { IdleComponents = [.. tariffs.SelectMany(one => one.Tariff.Components.All).Distinct()] };
        _notes.Assume(AssumptionCodes.SameUsage, "Each rate is priced as it stands, on the same use at the same hours. "
            + "Moving use to cheaper hours, and any condition or fee for changing rate, are not counted.");
        ComparedRate[] rates = [.. tariffs.Select(one => Price(one.Id, terms with { Program = program, Tariff = one.Tariff }))];

        // One tariff that can be priced shows the request to be sound, unless the present tariff itself refuses it.
        bool anyIsPriced = rates.Any(rate => rate.Cost is not null);
        Fault[] mistakes =
            [.. rates.Where(rate => rate.Current || !anyIsPriced).SelectMany(rate => rate.Needs).Where(fault => !IsNeed(fault))];
        return mistakes.Length > 0 ? new Outcome<RateComparison>([.. mistakes.Distinct().Take(Limits.Faults)]) : Answer(rates);
    }

    private RateComparison Answer(ComparedRate[] rates)
    {
        if (request.Periods is { } periods
            && new DaySpan(periods[0].FirstDay, periods[^1].LastDay).Count is < DaysInShortestYear and var days)
        {
            _notes.Warn(new Warning(WarningCodes.RoughEstimate,
                $"These bills cover {days} days, and another season may favour another rate. "
                + "Give a whole year for a firmer answer."));
        }

        decimal? current = Array.Find(rates, rate => rate.Current)?.Cost;
        return new RateComparison
        {
            Program = request.Program,
            AccountId = request.Account.Id,
            Rates =
            [
                .. rates.OrderBy(rate => rate.Cost is null).ThenBy(rate => rate.Cost).ThenBy(rate => !rate.Current)
                    .Select(rate => rate with
                    {
                        SavingOverCurrent = current - rate.Cost,

                        // Every period would repeat the same need.
                        Needs = [.. rate.Needs.DistinctBy(need => need.Code == FaultCodes.MissingRate ? need.Code : need.Detail)
                            .Take(NeedsShown)],
                    }),
            ],
            Assumptions = _notes.Assumptions,
            Warnings = _notes.Warnings,
            CatalogVersion = terms.CatalogVersion,
        };
    }

    private ComparedRate Price(string? id, BillingTerms on)
    {
        checkpoint?.Invoke();
        var notes = new Notes();
        var faults = new Faults();
        Costs? costs = request.Periods is { } periods ? OfPastBills(periods, on, notes, faults) : OfProposal(on, notes, faults);
        if (costs is not null)
        {
            Balances.Explain(costs.Closing, costs.Rules, $"on '{on.Tariff!.Tariff.Name}'", notes);
            foreach ((string code, string message) in notes.Assumptions.Where(one => one.Code != AssumptionCodes.Prices))
            {
                _notes.AssumeAlso(code, message);
            }

            _notes.Warn(notes.Warnings);
        }

        return new ComparedRate
        {
            TariffId = id,
            Name = on.Tariff!.Tariff.Name,
            Current = on.Tariff == terms.Tariff,
            Cost = costs?.Cost,
            CostWithoutSolar = costs?.WithoutSolar,
            Balances = costs is null ? null : Balances.Of(costs.Closing),
            Needs = faults.Found,
            Warnings = costs is null ? [] : notes.Warnings,
        };
    }

    private Costs? OfPastBills(IReadOnlyList<Period> periods, BillingTerms on, Notes notes, Faults faults)
    {
        if (PastBills.For(on, periods, terms.Tariff, faults) is not { } fitted
            || new Forecast(on, null, notes, faults).UnderProgram(fitted, request.State, on.Intervals) is not { } run)
        {
            return null;
        }

        RuleSet rules = on.RulesFor(periods[^1])!;
        return new Costs(Balances.CostOf(run, request.State, rules), null, run.State, rules);
    }

    private Costs? OfProposal(BillingTerms on, Notes notes, Faults faults)
    {
        var proposal = new Proposal(request.System!, request.Load!, on, notes, faults, null);
        decimal kw = proposal.System.CapacityKw;
        if (!ProposalCheck.CheckFit(faults, request.Load, on.Tariff)
            || proposal.FirstYear(request.AsOf, now) is not { } site
            || !site.Production.Fits(faults, "/system", kw)
            || proposal.WithSolar(site, kw) is not { } solar
            || proposal.WithoutSolar(site) is not { } plain)
        {
            return null;
        }

        proposal.Explain(site);
        return new Costs(solar.Cost, plain.Cost, solar.State, proposal.RulesAtEndOf(site));
    }

    private sealed record Costs(decimal Cost, decimal? WithoutSolar, AccountState Closing, RuleSet Rules);
}
