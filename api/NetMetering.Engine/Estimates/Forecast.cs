using NetMetering.Engine.Billing;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Requests;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Estimates;

/// <summary>Bills periods to come. Unlike a real bill it carries a table's latest rate forward, and then says so.</summary>
/// <param name="terms">Terms that can price.</param>
/// <param name="origin">The pointer that takes the blame for a fault in a made-up period.</param>
/// <param name="notes">Takes the assumptions and the bills' warnings.</param>
/// <param name="faults">Takes the bills' faults.</param>
internal sealed class Forecast(BillingTerms terms, string origin, Notes notes, Faults faults)
{
    private RateTables _tables = terms.Tables!;

    public static CarriedBalances BalancesOf(Bill bill) =>
        new(bill.State.BankedKwh, bill.State.EnergyBalance, bill.State.AccountCredit);

    /// <summary>Null when the bills have faults.</summary>
    public SettlementRun? UnderProgram(
        IReadOnlyList<Period> periods, AccountState? state, Intervals? intervals, Account? account = null)
    {
        Outcome<SettlementRun> run = Settle(terms.Program!, account ?? terms.Account, periods, state, intervals);
        notes.Assume(AssumptionCodes.Prices, $"Prices are those of '{terms.Tariff!.Tariff.Name}' as it stands.");
        notes.Warn(run.Value?.Warnings ?? []);
        return Take(run);
    }

    /// <summary>The tariff alone, as a customer without a generator pays it. Null when the bills have faults.</summary>
    public SettlementRun? AsPlainService(IReadOnlyList<Period> periods, AccountState state, Intervals intervals)
    {
        const string Clause = "Service without a generator";
        UtilityProgram program = terms.Program!;
        var rules = new BillingRules
        {
            Netting = new NettingRule { Method = NettingMethod.None, Clause = Clause },
            Cycle = program.File.Billing.Cycle,
            AccountCreditAtClose = program.File.Billing.AccountCreditAtClose,
        };
        var plain = new UtilityProgram(
            program.Id, program.File with { Billing = rules, Aggregation = null, Changes = null }, program.HourlyTables)
        {
            IdleComponents = [.. program.AllRules.SelectMany(version => version.Needs.OwnComponents)],
        };
        return Take(Settle(plain, terms.Account with { Aggregated = null, SystemKw = 0 }, periods, state, intervals));
    }

    private Outcome<SettlementRun> Settle(
        UtilityProgram program, Account account, IReadOnlyList<Period> periods, AccountState? state, Intervals? intervals)
    {
        BillingRequest request = terms.Request with { Account = account, State = state, Intervals = intervals };
        while (true)
        {
            BillingTerms made = terms with { Request = request, Program = program, Tables = _tables, Intervals = intervals };
            Outcome<SettlementRun> run = Biller.Settle(made, periods, new Faults());

            // Each table can be carried only once, so this ends.
            if (!CarryAvoidedCosts(run, periods[^1].LastDay) && !CarryRateTables(run, periods[^1].LastDay))
            {
                return run;
            }
        }
    }

    private bool CarryAvoidedCosts(Outcome<SettlementRun> run, DateOnly lastDay)
    {
        bool lacksRate = run.Succeeded
            ? run.Value.Settlements.Any(settlement => settlement.Pending)
            : run.Faults.Any(fault => fault.Code == FaultCodes.MissingAvoidedCost);
        if (!lacksRate || _tables.AvoidedCosts.Rows is not [.., var latest] || latest.Days.Last >= lastDay)
        {
            return false;
        }

        _tables = _tables with { AvoidedCosts = _tables.AvoidedCosts.WithLastRateCarried() };
        notes.Assume(AssumptionCodes.AvoidedCostCarried, $"Avoided costs are known through {latest.Days.Last:MMMM d, yyyy}. "
            + $"The latest, ${latest.Rate} a kWh, is carried forward.");
        return true;
    }

    private bool CarryRateTables(Outcome<SettlementRun> run, DateOnly lastDay)
    {
        if (!run.Faults.Any(fault => fault.Code == FaultCodes.MissingRate))
        {
            return false;
        }

        Dictionary<string, DatedRates> named = new(_tables.Named);
        List<string> sentences = [];
        foreach (string name in terms.Program!.AllRules.SelectMany(rules => rules.Needs.TableNames).Union(terms.Tariff!.TableNames))
        {
            if (named.GetValueOrDefault(name) is { Rows: [.., var latest] } table && latest.Days.Last < lastDay)
            {
                named[name] = table.WithLastRateCarried();
                sentences.Add($"The table '{name}' is known through {latest.Days.Last:MMMM d, yyyy}. "
                    + $"Its latest rate, ${latest.Rate} a kWh, is carried forward.");
            }
        }

        if (sentences.Count > 0)
        {
            _tables = _tables with { Named = named };
            notes.Assume(AssumptionCodes.RateCarried, string.Join(' ', sentences));
        }

        return sentences.Count > 0;
    }

    /// <summary>Points each fault at something that the caller wrote.</summary>
    private SettlementRun? Take(Outcome<SettlementRun> run)
    {
        foreach ((string pointer, string code, string detail) in run.Faults)
        {
            faults.AddAt(pointer.StartsWith("/periods", StringComparison.Ordinal) ? origin : pointer, code, detail);
        }

        return run.Value;
    }
}
