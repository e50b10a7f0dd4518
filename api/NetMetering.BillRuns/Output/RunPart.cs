using System.Text;
using NetMetering.BillRuns.Billing;
using NetMetering.BillRuns.Comparisons;
using NetMetering.BillRuns.Inputs;
using NetMetering.BillRuns.Pages;
using NetMetering.BillRuns.Sheets;
using NetMetering.BillRuns.Tables;
using NetMetering.Serialization.Json;
using NetMetering.Serialization.Output;

namespace NetMetering.BillRuns.Output;

/// <summary>
/// The rows, statements and sums of some neighbouring accounts. Parts are made side by side and written in order.
/// </summary>
internal sealed class RunPart(bool writesStatements) : IDisposable
{
    /// <summary>The tables whose rows come in the order of the accounts.</summary>
    public static OutputTable[] Tables { get; } =
        [RunTables.Bills, RunTables.Lines, RunTables.Payouts, RunTables.Refused, RunTables.Warnings];

    public Dictionary<OutputTable, PooledBuffer> Rows { get; } = Tables.ToDictionary(table => table, _ => new PooledBuffer());

    /// <summary>Each state is led by a comma and a line feed.</summary>
    public PooledBuffer States { get; } = new();

    public PooledBuffer Statements { get; } = new();

    public Totals Totals { get; } = new();

    public ParallelRun ParallelRun { get; } = new();

    public List<MemberChange> Changes { get; } = [];

    public void Add(AccountRecords account, BilledAccount? billed)
    {
        Totals.Add(account, billed);

        // An account that has no bill keeps its state, or it would start next month without its balances.
        if ((billed?.Run.State ?? account.State) is { } state)
        {
            States.Append(",\n"u8);
            WireJson.Write(States, state);
        }

        foreach (Refusal refusal in account.Refusals)
        {
            Write(RunTables.Refused, refusal);
        }

        if (billed is not null)
        {
            ParallelRun.Add(billed);
            for (int index = 0; index < billed.Run.Bills.Count; index++)
            {
                AddBill(new AccountBill(billed, index));
            }

            AddWarnings(billed);
        }
    }

    public void Dispose()
    {
        foreach (PooledBuffer buffer in Rows.Values.Append(States).Append(Statements))
        {
            buffer.Dispose();
        }
    }

    private void AddBill(AccountBill row)
    {
        Write(RunTables.Bills, row);
        foreach (BillLine line in row.Bill.Lines!)
        {
            Write(RunTables.Lines, (row.Bill, line));
        }

        if (row.Bill.Settlement is { Pending: true } or { Payout: > 0 })
        {
            Write(RunTables.Payouts, row);
        }

        if (writesStatements)
        {
            Statements.Append(Encoding.UTF8.GetBytes(Statement.Of(row.Account, row.Index).ToString()));
        }
    }

    /// <summary>Illustrative rates would be on every row and bury the rest, so the summary tells of them once.</summary>
    private void AddWarnings(BilledAccount account)
    {
        for (int index = 0; index < account.Run.Bills.Count; index++)
        {
            Bill bill = account.Run.Bills[index];
            IEnumerable<Warning> all = account.Warnings.Count == 0
                ? bill.Warnings
                : bill.Warnings.Concat(account.Warnings.Where(own => own.Bill == index).Select(own => own.Warning));
            foreach (Warning warning in all.Where(warning => warning.Code != WarningCodes.IllustrativeRates))
            {
                Write(RunTables.Warnings, (bill, warning));
            }
        }
    }

    private void Write<T>(OutputTable<T> table, T row) => table.Write(Rows[table], row);
}
