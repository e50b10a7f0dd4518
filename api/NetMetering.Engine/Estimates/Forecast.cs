using NetMetering.Engine.Billing;
using NetMetering.Engine.Estimates.Lifetimes;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Requests;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Estimates;

/// <summary>Bills periods to come. Unlike a real bill it carries the latest prices forward, and then says so.</summary>
/// <param name="terms">Terms that can price.</param>
/// <param name="origin">The pointer that takes the blame for a fault in a made-up period. Null for the caller's own.</param>
/// <param name="notes">Takes the assumptions and the bills' warnings.</param>
/// <param name="faults">Takes the bills' faults.</param>
internal sealed class Forecast(BillingTerms terms, string? origin, Notes notes, Faults faults)
{
    private BillingTerms _terms = terms;

    /// <summary>Once it is set, each year is billed at its own prices.</summary>
    public PriceGrowth? Growth { get; set; }

    /// <summary>The tariff alone, as a customer outside the program pays it.</summary>
    private UtilityProgram PlainService => field ??= WithoutRules(_terms.Program!);

    /// <summary>Null when the bills have faults.</summary>
    public SettlementRun? UnderProgram(
        IReadOnlyList<Period> periods, AccountState? state, Intervals? intervals, Account? account = null)
    {
        SettlementRun? run = Settle(null, account ?? _terms.Account, periods, state, intervals);
        notes.Assume(AssumptionCodes.Prices, $"Prices are those of '{_terms.Tariff!.Tariff.Name}' as it stands.");

        // A price that has grown for decades was not typed in cents, and a lifetime tells of the term in its own words.
        notes.Warn((run?.Warnings ?? []).Where(
            warning => Growth is null || warning.Code is not (WarningCodes.UnusualRate or WarningCodes.TermEnding)));
        return run;
    }

    /// <summary>With no program fee, and no credit for exports. Null when the bills have faults.</summary>
    public SettlementRun? AsPlainService(
        IReadOnlyList<Period> periods, AccountState state, Intervals intervals, decimal? systemKw) =>
        Settle(PlainService, _terms.Account with { Aggregated = null, SystemKw = systemKw }, periods, state, intervals);

    private static UtilityProgram WithoutRules(UtilityProgram program)
    {
        var rules = new BillingRules
        {
            Netting = new NettingRule { Method = NettingMethod.None, Clause = "Service outside the program" },
            Cycle = program.File.Billing.Cycle,
            AccountCreditAtClose = program.File.Billing.AccountCreditAtClose,
        };
        return new UtilityProgram(
            program.Id, program.File with { Billing = rules, Aggregation = null, Changes = null }, program.HourlyTables)
        {
            IdleComponents = [.. program.IdleComponents, .. program.AllRules.SelectMany(version => version.Needs.OwnComponents)],
        };
    }

    private SettlementRun? Settle(
        UtilityProgram? program, Account account, IReadOnlyList<Period> periods, AccountState? state, Intervals? intervals)
    {
        BillingRequest request = _terms.Request with { Account = account, State = state, Intervals = intervals };
        while ((Growth is null ? _terms : Growth.Apply(_terms, periods[0].FirstDay, faults)) is { } priced)
        {
            BillingTerms made = priced with { Request = request, Program = program ?? priced.Program, Intervals = intervals };
            Outcome<SettlementRun> run = Biller.Settle(made, periods, new Faults());

            // Prices that have been carried through a day do not need it again, so this ends.
            if (CarriedPrices.For(run, _terms, periods[^1].LastDay, notes) is not { } carried)
            {
                return Take(run);
            }

            _terms = carried;
        }

        return null;
    }

    /// <summary>Points each fault at something that the caller wrote.</summary>
    private SettlementRun? Take(Outcome<SettlementRun> run)
    {
        foreach ((string pointer, string code, string detail) in run.Faults)
        {
            faults.AddAt(pointer.StartsWith("/periods", StringComparison.Ordinal) ? origin ?? pointer : pointer, code, detail);
        }

        return run.Value;
    }
}
