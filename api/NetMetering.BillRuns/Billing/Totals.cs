using System.Runtime.InteropServices;
using NetMetering.BillRuns.Inputs;

namespace NetMetering.BillRuns.Billing;

/// <summary>What a run, or a part of one, adds up to.</summary>
internal sealed class Totals
{
    public int AccountsBilled { get; private set; }

    public int AccountsRefused { get; private set; }

    public int RowsWithoutAccount { get; private set; }

    public int Bills { get; private set; }

    public decimal AmountDue { get; private set; }

    public decimal Payout { get; private set; }

    public int PendingPayouts { get; private set; }

    public DateOnly FirstDay { get; private set; } = DateOnly.MaxValue;

    public DateOnly LastDay { get; private set; }

    /// <summary>Accounts that were already in service, and came with no balances.</summary>
    public int StartedFromNothing { get; private set; }

    /// <summary>Open accounts whose state is handed on although they had no bill and no fault.</summary>
    public int StatesCarried { get; private set; }

    public int AdjustmentsOutsideRun { get; private set; }

    /// <summary>How many accounts have each warning, by its code.</summary>
    public Dictionary<string, int> Warnings { get; } = [];

    public Journal Journal { get; } = new();

    public void Add(AccountRecords account, BilledAccount? billed)
    {
        if (billed is null)
        {
            bool isRefused = account.Refusals.Count > 0;
            RowsWithoutAccount += account.Id.Length == 0 ? account.Refusals.DistinctBy(refusal => refusal.Place).Count() : 0;
            AccountsRefused += isRefused && account.Id.Length > 0 ? 1 : 0;
            StatesCarried += !isRefused && account.State is { Terminated: false } ? 1 : 0;
            return;
        }

        IReadOnlyList<Bill> bills = billed.Run.Bills;
        (AccountsBilled, Bills) = (AccountsBilled + 1, Bills + bills.Count);
        (AmountDue, Payout) = (AmountDue + billed.Run.AmountDue, Payout + billed.Run.Payout);
        PendingPayouts += billed.Run.Settlements.Count(trueUp => trueUp.Pending);
        StartedFromNothing += AccountBiller.StartsFromNothing(billed.Request) ? 1 : 0;
        AdjustmentsOutsideRun += billed.UnbilledAdjustments.Count;
        Cover(bills[0].FirstDay, bills[^1].LastDay);
        foreach (string code in billed.Run.Warnings.Concat(billed.Warnings.Select(own => own.Warning))
            .Select(warning => warning.Code).Distinct())
        {
            CollectionsMarshal.GetValueRefOrAddDefault(Warnings, code, out _)++;
        }

        for (int index = 0; index < bills.Count; index++)
        {
            Journal.Add(bills[index], billed.StateBefore(index));
        }
    }

    public void Add(Totals more)
    {
        AccountsBilled += more.AccountsBilled;
        AccountsRefused += more.AccountsRefused;
        RowsWithoutAccount += more.RowsWithoutAccount;
        Bills += more.Bills;
        AmountDue += more.AmountDue;
        Payout += more.Payout;
        PendingPayouts += more.PendingPayouts;
        StartedFromNothing += more.StartedFromNothing;
        StatesCarried += more.StatesCarried;
        AdjustmentsOutsideRun += more.AdjustmentsOutsideRun;
        Cover(more.FirstDay, more.LastDay);
        Journal.Add(more.Journal);
        foreach ((string code, int accounts) in more.Warnings)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(Warnings, code, out _) += accounts;
        }
    }

    private void Cover(DateOnly first, DateOnly last) =>
        (FirstDay, LastDay) = (first < FirstDay ? first : FirstDay, last > LastDay ? last : LastDay);
}
