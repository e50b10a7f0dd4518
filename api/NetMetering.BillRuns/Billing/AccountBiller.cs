using NetMetering.BillRuns.Inputs;
using NetMetering.BillRuns.Sheets;
using NetMetering.Engine;
using NetMetering.Engine.Billing;
using NetMetering.Engine.Programs;

namespace NetMetering.BillRuns.Billing;

/// <summary>An account's bills, with the request and the program behind them.</summary>
internal sealed record BilledAccount(AccountRow Row, SettlementRequest Request, SettlementRun Run, UtilityProgram Program)
{
    /// <summary>The run's own warnings. The engine's are on the bills.</summary>
    public List<BillWarning> Warnings { get; } = [];

    public required List<AdjustmentRow> UnbilledAdjustments { get; init; }

    public string TariffIdOf(int bill) => Request.Periods[bill].TariffId ?? Request.TariffId!;

    public string TariffNameOf(int bill) => Program.Tariffs[TariffIdOf(bill)].Tariff.Name;

    public AccountState? StateBefore(int bill) => bill == 0 ? Request.State : Run.Bills[bill - 1].State;
}

/// <summary>Bills one account, wholly or not at all: each bill starts from the balances that the one before left.</summary>
/// <param name="catalog">The programs and their rates.</param>
/// <param name="states">The states file, if the run has one.</param>
internal sealed class AccountBiller(CatalogSnapshot catalog, Source? states)
{
    private static readonly Warning NoEarlierState = new(RunCodes.NoEarlierState,
        "The account was in service before this bill, but has no state and no opening balances. It was billed from zero.");

    /// <summary>Null when there is nothing to bill, or the account is refused. The causes are then in its refusals.</summary>
    public BilledAccount? Bill(AccountRecords account)
    {
        // A row that could not be read would only show up again as a gap.
        if (account is not { Row: { } row, Reads.Count: > 0, Refusals.Count: 0 })
        {
            return null;
        }

        try
        {
            return Bill(account, row);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // A fault of ours in one account must not keep every other member's bill from going out.
            account.Refuse(
                row.Place, FaultCodes.InternalError, $"The program failed on this account. Please report it: {error.Message}");
            return null;
        }
    }

    /// <summary>Whether an account that was already in service starts with no word of its balances.</summary>
    public static bool StartsFromNothing(SettlementRequest request) =>
        request.State is null
            && (request.Account.ServiceStartedOn ?? request.Account.InterconnectedOn) < request.Periods[0].FirstDay;

    private BilledAccount? Bill(AccountRecords account, AccountRow row)
    {
        var rows = new AccountRequest(account, row, catalog);
        if (account.Refusals.Count > 0)
        {
            return null;
        }

        Outcome<SettlementRun> outcome = Biller.Settle(rows.Request, catalog);
        if (!outcome.Succeeded)
        {
            account.Refusals.AddRange(outcome.Faults.Select(fault => rows.RefusalOf(fault, states)).Distinct());
            return null;
        }

        var billed = new BilledAccount(row, rows.Request, outcome.Value, catalog.Programs[rows.Request.Program])
        {
            UnbilledAdjustments = rows.Unbilled,
        };
        if (states is not null && StartsFromNothing(rows.Request))
        {
            billed.Warnings.Add(new BillWarning(0, NoEarlierState));
        }

        ReadChecks.Add(billed.Warnings, rows.Periods);
        Journal.CheckBalances(billed);
        return billed;
    }
}
