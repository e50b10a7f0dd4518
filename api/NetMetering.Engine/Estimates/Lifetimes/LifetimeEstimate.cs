using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Estimates.Proposals;
using NetMetering.Engine.Requests;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Estimates.Lifetimes;

/// <summary>
/// Bills every year of a system's life, with it and without it, each from the states that the year before left.
/// </summary>
internal sealed class LifetimeEstimate(LifetimeTerms lifetime, BillingTerms terms, Proposal proposal, Notes notes, Faults faults)
{
    public const int MaxYears = 50;

    private const int UsualYears = 25;

    private readonly int _years = lifetime.Years ?? UsualYears;
    private readonly decimal _growth = lifetime.PriceGrowthPercent ?? 0;
    private readonly decimal _degradation = lifetime.DegradationPercent ?? 0;
    private readonly decimal _discount = lifetime.DiscountPercent ?? 0;

    public static void Check(Faults faults, LifetimeTerms? lifetime)
    {
        using Faults.Scope place = faults.At("lifetime");
        faults.Range("years", lifetime?.Years, 1, MaxYears);
        faults.Range("priceGrowthPercent", lifetime?.PriceGrowthPercent, -50, 100);
        faults.Range("degradationPercent", lifetime?.DegradationPercent, 0, 100);
        faults.Range("discountPercent", lifetime?.DiscountPercent, 0, 100);
    }

    /// <summary>Goes on from the first year, which has been billed. Null when there are faults.</summary>
    public LifetimeSavings? From(SiteYear first, BilledYear plain, BilledYear solar)
    {
        if (first.Grid.Days.First.AddYears(_years) > Limits.LastDate.AddDays(1))
        {
            faults.AddAt("/lifetime/years", FaultCodes.OutOfRange, $"The years would run past {Limits.LastDate:O}. Give fewer.");
            return null;
        }

        Explain();
        proposal.Forecast.Growth = new PriceGrowth(_growth, first.Grid.Days.First, _years);
        List<LifetimeYear> years = [YearOf(first, plain, solar, null)];
        SiteYear site = first;
        for (decimal output = 1; years.Count < _years;)
        {
            output *= 1 - (_degradation / 100);
            if (proposal.YearOn(first.Grid.After(years.Count)) is not { } next
                || proposal.WithSolar(next, proposal.System.CapacityKw, solar.State, output) is not { } nextSolar
                || proposal.WithoutSolar(next, plain.State) is not { } nextPlain)
            {
                return null;
            }

            (site, plain, solar) = (next, nextPlain, nextSolar);
            years.Add(YearOf(site, plain, solar, years[^1]));
        }

        if (_years > 1)
        {
            Balances.Explain(solar.State, proposal.RulesAtEndOf(site), $"after year {_years}", notes);
        }

        decimal presentValue = PresentValue(years);
        return new LifetimeSavings
        {
            Years = years,
            TotalSaving = years[^1].RunningTotal,
            PresentValue = presentValue,
            NetPresentValue = proposal.System.Price is { } price ? Rounding.AsMoney(presentValue - price) : null,
            PaybackYear = years.Find(year => year.RunningTotal >= proposal.System.Price)?.Year,
        };
    }

    private LifetimeYear YearOf(SiteYear site, BilledYear plain, BilledYear solar, LifetimeYear? before)
    {
        Assumption[] changes = [.. ProgramChanges.In(site.Grid.Days, terms).Distinct()];
        Array.ForEach(changes, change => notes.AssumeAlso(change.Code, change.Message));
        return new LifetimeYear
        {
            Year = (before?.Year ?? 0) + 1,
            FirstDay = site.Grid.Days.First,
            LastDay = site.Grid.Days.Last,
            ProductionKwh = Energy.ToWattHours(solar.ProductionKwh),
            CostWithoutSolar = plain.Cost,
            CostWithSolar = solar.Cost,
            Saving = plain.Cost - solar.Cost,
            RunningTotal = (before?.RunningTotal ?? 0) + plain.Cost - solar.Cost,
            Balances = Balances.Of(solar.State),
            Changes = changes,
        };
    }

    /// <summary>Worked from the last year back, and rounded once.</summary>
    private decimal PresentValue(IEnumerable<LifetimeYear> years)
    {
        decimal value = years.Reverse().Aggregate(0m, (later, year) => (later + year.Saving) / (1 + (_discount / 100)));
        return Rounding.AsMoney(decimal.Round(value, 2, MidpointRounding.AwayFromZero));
    }

    private void Explain()
    {
        notes.Assume(AssumptionCodes.Lifetime,
            "Every year is billed with the same use, and carries its balances to the next. "
            + $"Output falls {_degradation}% a year from the second. Each saving is discounted at {_discount}% a year from its "
            + "year's end. Upkeep, repairs and financing are not counted.");
        notes.Assume(AssumptionCodes.PriceGrowth, _growth == 0
            ? "Prices do not grow: they change only as the utility has published."
            : $"The rate's prices and the avoided cost {(_growth > 0 ? "grow" : "fall")} {Math.Abs(_growth)}% a year from the "
                + "second year. A price published for a later year holds in that year. The program's own fees and credit "
                + "rates do not change.");
    }
}
