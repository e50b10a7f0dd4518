using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Estimates.Lifetimes;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Requests;
using NetMetering.Engine.Validation;
using Instant = NodaTime.Instant;

namespace NetMetering.Engine.Estimates.Proposals;

/// <summary>
/// For someone considering solar: bills one whole cycle without the system, with it, and at each size of the sweep.
/// </summary>
internal sealed class SavingsEstimate(
    EstimateRequest request, BillingTerms terms, Proposal proposal, SiteYear site, Notes notes, Faults faults)
{
    private readonly ProposedSystem _system = request.System!;

    /// <summary>Null when there are faults.</summary>
    public static Savings? Make(
        EstimateRequest request, BillingTerms terms, CatalogSnapshot catalog, Instant now, Notes notes, Faults faults,
        Action? checkpoint)
    {
        ProposalCheck.Check(faults, request, terms.Tariff);
        if (faults.Any)
        {
            return null;
        }

        var proposal = new Proposal(request.System!, request.Load!, terms, notes, faults, checkpoint);
        if (proposal.FirstYear(request.AsOf, now) is not { } site)
        {
            return null;
        }

        var screening = new SizeScreening(request, catalog, now, Readings.ToKwh(Energy.Sum(site.Load)));
        return new SavingsEstimate(request, terms, proposal, site, notes, faults).Compare(screening);
    }

    private Savings? Compare(SizeScreening screening)
    {
        IReadOnlyList<decimal> sizes = request.SweepKw ?? [];
        if (!site.Production.Fits(faults, "/system", _system.CapacityKw)
            || (sizes.Count > 0 && !site.Production.Fits(faults, $"/sweepKw/{sizes.Count - 1}", sizes[^1]))
            || proposal.WithSolar(site, _system.CapacityKw) is not { } year
            || proposal.WithoutSolar(site) is not { } plain
            || Sweep(sizes, plain.Cost, screening) is not { } sweep)
        {
            return null;
        }

        EligibilityAnswer eligibility = screening.At(_system.CapacityKw, year.ProductionKwh);
        notes.Warn(eligibility.Warnings);
        Explain(year.State);
        return new Savings
        {
            LoadKwh = Readings.ToKwh(Energy.Sum(site.Load)),
            ProductionKwh = year.ProductionKwh,
            SelfConsumedKwh = year.SelfConsumedKwh,
            CostWithoutSolar = plain.Cost,
            CostWithSolar = year.Cost,
            YearlySaving = plain.Cost - year.Cost,
            PaybackYears = Payback(_system.CapacityKw, plain.Cost - year.Cost),
            Months = [.. year.Bills.Select((bill, month) => new SavingsMonth
            {
                FirstDay = bill.FirstDay,
                LastDay = bill.LastDay,
                LoadKwh = site.Grid.KwhIn(month, site.Load),
                ProductionKwh = site.Grid.KwhIn(month, year.Production),
                Energy = bill.Energy,
                DueWithoutSolar = plain.Bills[month].AmountDue,
                DueWithSolar = bill.AmountDue,
                TotalsWithSolar = bill.Totals,
                Balances = Balances.Of(bill.State),
            })],
            TrueUp = year.Bills.Select(bill => bill.Settlement).OfType<Settlement>().Last(),
            Eligibility = eligibility,
            Sweep = sweep,
            Lifetime = request.Lifetime is { } lifetime
                ? new LifetimeEstimate(lifetime, terms, proposal, notes, faults).From(site, plain, year)
                : null,
        };
    }

    private List<SweepPoint>? Sweep(IReadOnlyList<decimal> sizes, decimal costWithout, SizeScreening screening)
    {
        List<SweepPoint> points = [];
        foreach (decimal kw in sizes)
        {
            if (proposal.WithSolar(site, kw) is not { } year)
            {
                return null;
            }

            (decimal kwBefore, decimal savingBefore) = points is [.., var last] ? (last.CapacityKw, last.YearlySaving) : (0, 0);
            decimal saving = costWithout - year.Cost;
            EligibilityAnswer answer = screening.At(kw, year.ProductionKwh);
            points.Add(new SweepPoint
            {
                CapacityKw = kw,
                ProductionKwh = year.ProductionKwh,
                YearlySaving = saving,
                SavingPerAddedKw = Rounding.AsMoney(
                    decimal.Round((saving - savingBefore) / (kw - kwBefore), 2, MidpointRounding.AwayFromZero)),
                PaybackYears = Payback(kw, saving),
                Decision = answer.Decision,
                Obstacles = [.. answer.Checks.Where(check => check.Outcome != CheckOutcome.Pass)],
            });
        }

        return points;
    }

    /// <summary>Always written with one place.</summary>
    private decimal? Payback(decimal kw, decimal saving) => _system.Price is { } price && saving > 0
        ? 0.0m + decimal.Round(price * kw / (_system.CapacityKw * saving), 1, MidpointRounding.AwayFromZero)
        : null;

    private void Explain(AccountState closing)
    {
        proposal.Explain(site);
        Balances.Explain(closing, proposal.RulesAtEndOf(site), "after the first year", notes);
        if (_system.Price is not null)
        {
            notes.Assume(
                AssumptionCodes.Payback, "Simple payback is the price over the first year's saving: no interest, upkeep, "
                + "change in rates or ageing of the panels.");
        }

        if (request.SweepKw is { Count: > 0 })
        {
            notes.Assume(AssumptionCodes.Sweep, "At other sizes, production and price are in proportion to the size.");
        }

        notes.Assume(AssumptionCodes.Screening, SizeScreening.Description);
        foreach ((string code, string message) in ProgramChanges.In(site.Grid.Days, terms))
        {
            notes.AssumeAlso(code, message);
        }
    }
}
