using NetMetering.Engine.Billing;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Estimates;

/// <summary>Bills periods to come. Unlike a real bill it carries the latest avoided cost forward, and then says so.</summary>
/// <param name="terms">Terms that can price.</param>
/// <param name="origin">The pointer that takes the blame for a fault in a made-up period.</param>
/// <param name="notes">Takes the assumptions and the bills' warnings.</param>
/// <param name="faults">Takes the bills' faults.</param>
internal sealed class Forecast(BillingTerms terms, string origin, Notes notes, Faults faults)
{
    private const string TariffId = "estimate";

    private AvoidedCostTable _costs = terms.AvoidedCosts!;

    public static CarriedBalances BalancesOf(Bill bill) =>
        new(bill.State.BankedKwh, bill.State.EnergyBalance, bill.State.AccountCredit);

    /// <summary>Null when the bills have faults.</summary>
    public SettlementRun? UnderProgram(IReadOnlyList<Period> periods, AccountState? state, Intervals? intervals)
    {
        Outcome<SettlementRun> run = Settle(terms.Program!.File, terms.Account, periods, state, intervals);
        if (LacksRate(run) && _costs.Rows is [.., var latest] && latest.LastDay < periods[^1].LastDay)
        {
            AvoidedCost[] rows = [.. _costs.Rows.SkipLast(1), latest with { LastDay = DateOnly.MaxValue }];
            _costs = AvoidedCostTable.From(rows, faults)!;
            notes.Assume(AssumptionCodes.AvoidedCostCarried, $"Avoided costs are known through {latest.LastDay:MMMM d, yyyy}. "
                + $"The latest, ${latest.Rate} a kWh, is carried forward.");
            run = Settle(terms.Program.File, terms.Account, periods, state, intervals);
        }

        notes.Assume(AssumptionCodes.Prices, $"Prices are those of '{terms.Tariff!.Tariff.Name}' as it stands.");
        notes.Warn(run.Value?.Warnings ?? []);
        return Take(run);
    }

    /// <summary>The tariff alone, as a customer without a generator pays it. Null when the bills have faults.</summary>
    public SettlementRun? AsPlainService(IReadOnlyList<Period> periods, AccountState state, Intervals intervals)
    {
        const string Clause = "Service without a generator";
        ProgramFile file = terms.Program!.File;
        var rules = new BillingRules
        {
            Netting = new NettingRule { Method = NettingMethod.None, Clause = Clause },
            Exports = new ExportRule { Value = ExportValue.AvoidedCost, Offsets = CreditUse.Everything, Clause = Clause },
            Cycle = file.Billing.Cycle,
            AccountCreditAtClose = file.Billing.AccountCreditAtClose,
        };
        return Take(Settle(
            file with { Billing = rules, Aggregation = null, Changes = null }, terms.Account with { Aggregated = null },
            periods, state, intervals));
    }

    private static bool LacksRate(Outcome<SettlementRun> run) => run.Succeeded
        ? run.Value.Settlements.Any(settlement => settlement.Pending)
        : run.Faults.Any(fault => fault.Code == FaultCodes.MissingAvoidedCost);

    private Outcome<SettlementRun> Settle(
        ProgramFile file, Account account, IReadOnlyList<Period> periods, AccountState? state, Intervals? intervals)
    {
        string id = terms.Program!.Id;
        var tariffs = new Dictionary<string, RateSchedule> { [TariffId] = terms.Tariff! };
        var request = new SettlementRequest
        {
            Program = id,
            Account = account,
            TariffId = TariffId,
            State = state,
            Intervals = intervals,
            Periods = periods,
        };
        return Biller.Settle(request, TrialCatalog.Of(terms.CatalogVersion, id, file, tariffs, _costs));
    }

    /// <summary>Points each fault at something that the caller wrote.</summary>
    private SettlementRun? Take(Outcome<SettlementRun> run)
    {
        foreach ((string pointer, string code, string detail) in run.Faults)
        {
            string place = pointer.StartsWith("/periods", StringComparison.Ordinal) ? origin
                : pointer == "/tariffId" && terms.Request.Tariff is not null ? "/tariff/energyCharges"
                : pointer;
            faults.AddAt(place, code, detail);
        }

        return run.Value;
    }
}
