using NetMetering.BillRuns.Billing;

namespace NetMetering.BillRuns.Comparisons;

/// <summary>A bill that differs from the old system's. The payouts are null where they could not be compared.</summary>
internal sealed record Difference(
    string Account, string? Name, DateOnly FirstDay, DateOnly LastDay, decimal AmountDue, decimal BilledAmountDue,
    decimal? Payout, decimal? BilledPayout)
{
    public decimal InAmountDue => AmountDue - BilledAmountDue;

    public decimal? InPayout => Payout - BilledPayout;

    public decimal Size => Math.Abs(InAmountDue) + Math.Abs(InPayout ?? 0);
}

/// <summary>Holds the bills against the amounts that the old system billed.</summary>
internal sealed class ParallelRun
{
    private readonly List<Difference> _differences = [];

    public int Compared { get; private set; }

    public int Agreeing => Compared - _differences.Count;

    /// <summary>Payouts of ours on compared bills, where the reads have no column for the old system's.</summary>
    public int PayoutsNotCompared { get; private set; }

    /// <summary>This run less the old system.</summary>
    public decimal AmountDueDifference => _differences.Sum(difference => difference.InAmountDue);

    public IEnumerable<Difference> LargestFirst => _differences.OrderByDescending(difference => difference.Size);

    public void Add(BilledAccount account)
    {
        for (int index = 0; account.Run.Difference is not null && index < account.Run.Bills.Count; index++)
        {
            if (account.Request.Periods[index].Billed is not { } old)
            {
                continue;
            }

            Bill bill = account.Run.Bills[index];
            decimal? payout = bill.Settlement is { } trueUp ? trueUp.Payout : 0;
            Compared++;
            PayoutsNotCompared += old.Payout is null && payout > 0 ? 1 : 0;
            if (bill.AmountDue != old.AmountDue || payout - old.Payout is not (null or 0))
            {
                _differences.Add(new Difference(
                    account.Row.Id, account.Row.Name, bill.FirstDay, bill.LastDay, bill.AmountDue, old.AmountDue, payout,
                    old.Payout));
            }
        }
    }

    public void Add(ParallelRun more)
    {
        Compared += more.Compared;
        PayoutsNotCompared += more.PayoutsNotCompared;
        _differences.AddRange(more._differences);
    }
}
