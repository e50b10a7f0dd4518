using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Requests;
using NetMetering.Engine.Validation;
using Instant = NodaTime.Instant;

namespace NetMetering.Engine.Estimates.Proposals;

/// <summary>
/// For someone considering solar: bills one whole cycle without the system, with it, and at each size of the sweep.
/// </summary>
internal sealed class SavingsEstimate(
    EstimateRequest request, BillingTerms terms, YearGrid grid, long[] load, Notes notes, Faults faults)
{
    private readonly ProposedSystem _system = request.System!;
    private readonly SelfConsumption _use = new(request.Load!, request.System!);
    private readonly ProductionProfile _production = new(request.System!, grid, notes);
    private readonly Forecast _forecast = new(terms, "/account/interconnectedOn", notes, faults);
    private readonly Period[] _periods =
        [.. grid.Months.Select(month => new Period { FirstDay = month.First, LastDay = month.Last })];
    private readonly AccountState _opening = new() { Cycle = new CycleState { ClosesOnOrAfter = grid.Months[^1].Last } };

    /// <summary>Null when there are faults.</summary>
    public static Savings? Make(
        EstimateRequest request, BillingTerms terms, CatalogSnapshot catalog, Instant now, Notes notes, Faults faults)
    {
        ProposalCheck.Check(faults, request, terms.Tariff);
        if (faults.Any)
        {
            return null;
        }

        UtilityProgram program = terms.Program!;
        DateOnly from = DaySpan.Later(request.AsOf ?? program.DayAt(now), request.Account.InterconnectedOn);
        DateOnly firstDay = FirstWholeCycle(program, request.Account, from);
        var grid = new YearGrid(firstDay, terms.Tariff!.Zone ?? program.Zone, LoadProfile.MinutesFor(request.Load!));
        notes.Assume(AssumptionCodes.WholeCycle, $"The year is the next whole cycle, {firstDay:MMMM yyyy} to "
            + $"{grid.Months[^1].Last:MMMM yyyy}, billed by calendar month with nothing carried into it.");
        if (LoadProfile.Of(request.Load!, grid, terms, notes, faults) is not { } load)
        {
            return null;
        }

        var screening = new SizeScreening(request, catalog, now, Readings.ToKwh(Energy.Sum(load)));
        return new SavingsEstimate(request, terms, grid, load, notes, faults).Compare(screening);
    }

    /// <summary>A part of a cycle would show a summer's credit without the winter that uses it, or the reverse.</summary>
    private static DateOnly FirstWholeCycle(UtilityProgram program, Account account, DateOnly from)
    {
        DateOnly close = CycleDates.FirstFrom(program.RulesOn(from, account.Aggregated == true).Billing.Cycle, account, from);
        DateOnly next = DaySpan.EndOfMonth(close).AddDays(1);
        return next.AddYears(-1) >= from ? next.AddYears(-1) : next;
    }

    private Savings? Compare(SizeScreening screening)
    {
        IReadOnlyList<decimal> sizes = request.SweepKw ?? [];
        if (!_production.Fits(faults, "/system", _system.CapacityKw)
            || (sizes.Count > 0 && !_production.Fits(faults, $"/sweepKw/{sizes.Count - 1}", sizes[^1]))
            || YearAt(_system.CapacityKw) is not { } year
            || _forecast.AsPlainService(_periods, _opening, WithoutSolar()) is not { } plain
            || Sweep(sizes, plain.AmountDue, screening) is not { } sweep)
        {
            return null;
        }

        EligibilityAnswer eligibility = screening.At(_system.CapacityKw, year.ProductionKwh);
        notes.Warn(eligibility.Warnings);
        Explain(year.Run.State);
        return new Savings
        {
            LoadKwh = Readings.ToKwh(Energy.Sum(load)),
            ProductionKwh = year.ProductionKwh,
            SelfConsumedKwh = year.SelfConsumedKwh,
            CostWithoutSolar = plain.AmountDue,
            CostWithSolar = year.Cost,
            YearlySaving = plain.AmountDue - year.Cost,
            PaybackYears = Payback(_system.CapacityKw, plain.AmountDue - year.Cost),
            Months = [.. year.Run.Bills.Select((bill, month) => new SavingsMonth
            {
                FirstDay = bill.FirstDay,
                LastDay = bill.LastDay,
                LoadKwh = grid.KwhIn(month, load),
                ProductionKwh = grid.KwhIn(month, year.Production),
                Energy = bill.Energy,
                DueWithoutSolar = plain.Bills[month].AmountDue,
                DueWithSolar = bill.AmountDue,
                TotalsWithSolar = bill.Totals,
                Balances = Forecast.BalancesOf(bill),
            })],
            TrueUp = year.Run.Settlements[^1],
            Eligibility = eligibility,
            Sweep = sweep,
        };
    }

    private List<SweepPoint>? Sweep(IReadOnlyList<decimal> sizes, decimal costWithout, SizeScreening screening)
    {
        List<SweepPoint> points = [];
        foreach (decimal kw in sizes)
        {
            if (YearAt(kw) is not { } year)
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

    private Intervals WithoutSolar()
    {
        long[] none = new long[load.Length];
        return grid.ToIntervals(load, none, terms.Tariff!.UsesGeneration ? none : null);
    }

    private Year? YearAt(decimal kw)
    {
        long[] production = _production.At(kw);
        (long[] imports, long[] exports) = _use.Meter(grid, load, production);
        RuleNeeds[] needs = [.. _periods.Select(period => terms.RulesFor(period)!.Needs)];
        bool isMetered = terms.Tariff!.UsesGeneration || needs.Any(need => need.Generation);
        decimal? systemKw = terms.Tariff.UsesSystemKw || needs.Any(need => need.SystemKw) ? kw : null;
        return _forecast.UnderProgram(_periods, _opening, grid.ToIntervals(imports, exports, isMetered ? production : null),
            terms.Account with { SystemKw = systemKw }) is { } run
            ? new Year(run, production, Readings.ToKwh(Energy.Sum(production) - Energy.Sum(exports)))
            : null;
    }

    /// <summary>Always written with one place.</summary>
    private decimal? Payback(decimal kw, decimal saving) => _system.Price is { } price && saving > 0
        ? 0.0m + decimal.Round(price * kw / (_system.CapacityKw * saving), 1, MidpointRounding.AwayFromZero)
        : null;

    private void Explain(AccountState closing)
    {
        notes.Assume(AssumptionCodes.SelfConsumption, _use.Description);
        notes.Assume(AssumptionCodes.WithoutSolar,
            "The bills without solar are on the same tariff, with no program fee or credit.");
        if (closing.AccountCredit > 0 || closing.BankedKwh > 0 || closing.EnergyBalance != 0)
        {
            notes.Assume(
                AssumptionCodes.CreditCounted, "Account credit left after the true-up counts as saved, as it offsets any "
                + "charge. Banked kWh and energy credit that carry on do not.");
        }

        if (_system.Price is not null)
        {
            notes.Assume(AssumptionCodes.Payback,
                "Payback is the price over this year's saving: no interest, upkeep, change in rates or ageing of the panels.");
        }

        if (request.SweepKw is { Count: > 0 })
        {
            notes.Assume(AssumptionCodes.Sweep, "At other sizes, production and price are in proportion to the size.");
        }

        notes.Assume(AssumptionCodes.Screening, SizeScreening.Description);
        RuleSet rules = terms.RulesFor(_periods[0])!;
        if (_use.IsModelled && (rules.Billing.Netting.Method == NettingMethod.None || terms.Tariff!.PricesByTimeOfUse))
        {
            notes.Warn(
                new Warning(WarningCodes.RoughEstimate, "Here the saving depends on the hours in which energy is used, which "
                + "monthly totals do not show, so a model stands in. A meter file with hourly readings gives a firmer figure."));
        }
    }

    private sealed record Year(SettlementRun Run, long[] Production, decimal SelfConsumedKwh)
    {
        public decimal ProductionKwh => Readings.ToKwh(Energy.Sum(Production));

        public decimal Cost => Run.AmountDue - Run.Payout - Run.State.AccountCredit;
    }
}
