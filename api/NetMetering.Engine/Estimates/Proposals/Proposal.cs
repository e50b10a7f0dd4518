using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Requests;
using NetMetering.Engine.Validation;
using Instant = NodaTime.Instant;

namespace NetMetering.Engine.Estimates.Proposals;

/// <summary>One year's load and sunshine at a site.</summary>
internal sealed record SiteYear(YearGrid Grid, long[] Load, ProductionProfile Production)
{
    public Period[] Periods { get; } =
        [.. Grid.Months.Select(month => new Period { FirstDay = month.First, LastDay = month.Last })];
}

/// <summary>A year's bills, what they cost, and the energy of the system behind them.</summary>
internal sealed record BilledYear(IReadOnlyList<Bill> Bills, decimal Cost, long[] Production, decimal SelfConsumedKwh)
{
    public AccountState State => Bills[^1].State;

    public decimal ProductionKwh => Readings.ToKwh(Energy.Sum(Production));
}

/// <summary>A proposed system at a site, on one tariff. It bills any year, with the system or without it.</summary>
internal sealed class Proposal
{
    private readonly BillingTerms _terms;
    private readonly Notes _notes;
    private readonly LoadProfile _load;
    private readonly SelfConsumption _use;
    private readonly Action? _checkpoint;

    /// <summary>
    /// The system and the load must have passed their checks. <paramref name="checkpoint"/> comes before each year.
    /// </summary>
    public Proposal(ProposedSystem system, SiteLoad site, BillingTerms terms, Notes notes, Faults faults, Action? checkpoint)
    {
        (System, Site, _terms, _notes, _checkpoint) = (system, site, terms, notes, checkpoint);
        (_load, _use) = (new LoadProfile(site, terms, notes, faults), new SelfConsumption(site, system));
        Forecast = new Forecast(terms, "/account/interconnectedOn", notes, faults);
    }

    public ProposedSystem System { get; }

    public SiteLoad Site { get; }

    public Forecast Forecast { get; }

    /// <summary>
    /// The first whole cycle, because a part would show a summer's credit without the winter that uses it, or the reverse.
    /// Null when the load does not make a year.
    /// </summary>
    public SiteYear? FirstYear(DateOnly? asOf, Instant now)
    {
        UtilityProgram program = _terms.Program!;
        DateOnly from = DaySpan.Later(asOf ?? program.DayAt(now), _terms.Account.InterconnectedOn);
        DateOnly next = DaySpan.EndOfMonth(CloseFrom(from)).AddDays(1);
        DateOnly first = next.AddYears(-1) >= from ? next.AddYears(-1) : next;
        var grid = new YearGrid(first, _terms.Tariff!.Zone ?? program.Zone, LoadProfile.MinutesFor(Site));
        _notes.Assume(AssumptionCodes.WholeCycle, $"The year is the next whole cycle, {first:MMMM yyyy} to "
            + $"{grid.Days.Last:MMMM yyyy}, billed by calendar month with nothing carried into it.");
        return YearOn(grid);
    }

    /// <summary>Null when the load does not make a year.</summary>
    public SiteYear? YearOn(YearGrid grid) =>
        _load.Over(grid) is { } load ? new SiteYear(grid, load, new ProductionProfile(System, grid, _notes)) : null;

    /// <summary>Without an <paramref name="opening"/> state nothing is carried in. Null when the bills have faults.</summary>
    public BilledYear? WithoutSolar(SiteYear year, AccountState? opening = null)
    {
        long[] none = new long[year.Load.Length];
        Intervals reads = year.Grid.ToIntervals(year.Load, none, _terms.Tariff!.UsesGeneration ? none : null);
        return Forecast.AsPlainService(year.Periods, opening ?? Opening(year), reads, systemKw: 0) is { } run
            ? new BilledYear(run.Bills, Balances.CostOf(run, opening, RulesAtEndOf(year)), none, 0)
            : null;
    }

    /// <summary><paramref name="output"/> is the share of a new system's production that it still makes.</summary>
    public BilledYear? WithSolar(SiteYear year, decimal kw, AccountState? opening = null, decimal output = 1)
    {
        _checkpoint?.Invoke();
        long[] production = year.Production.At(kw * output);
        (long[] imports, long[] exports) = _use.Meter(year.Grid, year.Load, production);
        RuleNeeds[] needs = [.. year.Periods.Select(period => _terms.RulesFor(period)!.Needs)];
        bool isMetered = _terms.Tariff!.UsesGeneration || needs.Any(need => need.Generation);
        Intervals reads = year.Grid.ToIntervals(imports, exports, isMetered ? production : null);
        Account account = _terms.Account with
        {
            SystemKw = _terms.Tariff.UsesSystemKw || needs.Any(need => need.SystemKw) ? kw : null,
        };

        Period[] inTerm = InTerm(year.Periods, isFirstYear: opening is null);
        AccountState state = opening ?? Opening(year);
        List<Bill> bills = [];
        decimal cost = 0;
        bool Add(SettlementRun? run)
        {
            if (run is not null)
            {
                cost += Balances.CostOf(run, state, RulesAtEndOf(year));
                bills.AddRange(run.Bills);
                state = run.State;
            }

            return run is not null;
        }

        bool isBilled = inTerm.Length == 0 || Add(Forecast.UnderProgram(inTerm, state, reads, account));
        if (isBilled && year.Periods[inTerm.Length..] is { Length: > 0 } afterTerm)
        {
            state = state.Terminated ? AfterLeaving(state) : state;
            isBilled = Add(Forecast.AsPlainService(afterTerm, state, reads, account.SystemKw));
        }

        return isBilled
            ? new BilledYear(bills, cost, production, Readings.ToKwh(Energy.Sum(production) - Energy.Sum(exports)))
            : null;
    }

    public RuleSet RulesAtEndOf(SiteYear year) => _terms.RulesFor(year.Periods[^1])!;

    /// <summary>States the model of self-consumption, and warns where the saving hangs on it.</summary>
    public void Explain(SiteYear year)
    {
        _notes.Assume(AssumptionCodes.SelfConsumption, _use.Description);
        _notes.Assume(
            AssumptionCodes.WithoutSolar, "The bills without solar are on the same tariff, with no program fee or credit.");
        RuleSet rules = _terms.RulesFor(year.Periods[0])!;
        if (_use.IsModelled && (rules.Billing.Netting.Method == NettingMethod.None || _terms.Tariff!.PricesByTimeOfUse))
        {
            _notes.Warn(
                new Warning(WarningCodes.RoughEstimate, "Here the saving depends on the hours in which energy is used, which "
                + "monthly totals do not show, so a model stands in. A meter file with hourly readings gives a firmer figure."));
        }
    }

    /// <summary>The final bill settled every balance, but the service goes on, and a ratchet still looks back.</summary>
    private static AccountState AfterLeaving(AccountState state) =>
        new() { DemandHistoryKw = state.DemandHistoryKw, DemandHistories = state.DemandHistories };

    private DateOnly CloseFrom(DateOnly day) => CycleDates.FirstFrom(
        _terms.Program!.RulesOn(day, _terms.Account.Aggregated == true).Billing.Cycle, _terms.Account, day);

    /// <summary>
    /// The program's own date where it falls in the last month, so that later years follow a change in its rule.
    /// </summary>
    private AccountState Opening(SiteYear year) => new()
    {
        Cycle = new CycleState
        {
            ClosesOnOrAfter = CloseFrom(year.Grid.Days.First) is var close && year.Grid.Months[^1].Contains(close)
                ? close
                : year.Grid.Days.Last,
        },
    };

    /// <summary>The periods that the program bills. Where its term ends, the last of them is final.</summary>
    private Period[] InTerm(Period[] periods, bool isFirstYear)
    {
        bool IsOver(DateOnly day) => ProgramTerm.EndOn(day, _terms) < day;

        // A first year that starts after the term is left for the bill to refuse.
        int count = isFirstYear && IsOver(periods[0].FirstDay)
            ? periods.Length
            : periods.TakeWhile(period => !IsOver(period.FirstDay)).Count();
        return count > 0 && IsOver(periods[count - 1].LastDay.AddDays(1))
            ? [.. periods[..(count - 1)], periods[count - 1] with { Final = true }]
            : periods[..count];
    }
}
