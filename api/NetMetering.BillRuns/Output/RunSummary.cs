using NetMetering.BillRuns.Billing;
using NetMetering.BillRuns.Comparisons;
using NetMetering.BillRuns.Pages;
using NetMetering.BillRuns.Sheets;
using NetMetering.BillRuns.Tables;
using static NetMetering.BillRuns.Pages.Words;

namespace NetMetering.BillRuns.Output;

/// <summary>What a run did, for the terminal, the summary file and the workbook's first sheet.</summary>
internal sealed class RunSummary
{
    private readonly Totals _totals;

    public RunSummary(Totals totals, ParallelRun parallelRun, WhatIfReport? whatIf, string catalogVersion, List<string> notices)
    {
        (_totals, Notices) = (totals, notices);
        AddBills();
        AddParallelRun(parallelRun);
        AddWhatIf(whatIf);
        Figures.Add(new Figure("Catalog version", catalogVersion));
        AddNotices();
    }

    public List<Figure> Figures { get; } = [];

    public List<string> Notices { get; }

    /// <summary>The first few causes, so that a small slip can be mended without opening a file.</summary>
    public required IReadOnlyList<Refusal> FirstRefusals { get; init; }

    public bool HasRefusals => _totals.AccountsRefused + _totals.RowsWithoutAccount > 0;

    /// <summary>A name or a cell could hold control characters, which must not drive a terminal.</summary>
    public IEnumerable<string> Lines
    {
        get
        {
            int width = Figures.Max(figure => figure.Label.Length);
            string[] lines =
            [
                .. Figures.Select(figure => $"{figure.Label.PadRight(width)}  {TextOf(figure.Value)}"),
                .. Notices.Select(notice => $"Notice: {notice}"),
                .. FirstRefusals.Select(
                    refusal => $"Refused {refusal.Account}".TrimEnd() + $" ({refusal.Place}): {refusal.Cause}"),
                .. HasRefusals ? [$"{RunTables.Refused.File} lists every cause."] : (string[])[],
            ];
            return lines.Select(line => string.Concat(line.Select(letter => char.IsControl(letter) ? ' ' : letter)));
        }
    }

    private static string TextOf(object value) => value switch
    {
        decimal dollars => Dollars(dollars).Replace('−', '-'),
        int count => $"{count:N0}",
        _ => (string)value,
    };

    private void AddBills()
    {
        AddIf(_totals.Bills > 0, "Period", $"{_totals.FirstDay:O} to {_totals.LastDay:O}");
        Figures.Add(new Figure("Accounts billed", _totals.AccountsBilled));
        Figures.Add(new Figure("Accounts refused", _totals.AccountsRefused));
        AddIf(_totals.RowsWithoutAccount > 0, "Rows without an account", _totals.RowsWithoutAccount);
        Figures.Add(new Figure("Bills", _totals.Bills));
        Figures.Add(new Figure("Amount due", _totals.AmountDue));
        Figures.Add(new Figure("Payouts due", _totals.Payout));
        AddIf(_totals.PendingPayouts > 0, "Payouts pending", _totals.PendingPayouts);
        Figures.Add(new Figure("Journal debits", _totals.Journal.Rows.Sum(row => row.Debit)));
        Figures.Add(new Figure("Journal credits", _totals.Journal.Rows.Sum(row => row.Credit)));
    }

    private void AddParallelRun(ParallelRun run)
    {
        int differing = run.Compared - run.Agreeing;
        AddIf(run.Compared > 0, "Parallel run", $"{run.Agreeing:N0} of {run.Compared:N0} bills agree to the cent."
            + (differing > 0 ? $" {RunTables.Differences.File} lists the other {differing:N0}, largest first." : ""));
        AddIf(differing > 0, "Amount due less the old system's", run.AmountDueDifference);
        Notice(run.Compared > 0 ? _totals.Bills - run.Compared : 0, "bill", "had no billedAmountDue to compare with.");
        Notice(run.PayoutsNotCompared, "payout", "could not be compared, as the reads have no column billedPayout.");
    }

    private void AddWhatIf(WhatIfReport? report)
    {
        if (report is not null)
        {
            Figures.Add(new Figure("What if", $"{WhatIfReport.Name} compares {Count(report.Compared, "member")}."));
            AddIf(report.Compared > 0, $"Change in revenue {report.Span}", report.RevenueChange);
            Notice(report.NotCompared, "account", "could not be billed under the proposal. The report gives the causes.");
        }
    }

    private void AddNotices()
    {
        Notice(_totals.Warnings.GetValueOrDefault(WarningCodes.IllustrativeRates), "account",
            "had illustrative rates. Give your own with --catalog before you bill anyone.");
        Notice(_totals.StartedFromNothing, "account",
            "had earlier service but no state or opening balances, and started from zero. After a first run, give --states.");
        Notice(_totals.StatesCarried, "open account", "had no reads, and kept the earlier state.");
        Notice(_totals.AdjustmentsOutsideRun, "one-time adjustment", "fell outside this run's bills, and went on none.");
        Notice(_totals.PendingPayouts, "payout",
            "cannot be priced yet, and no later run will pay it. Run these same files again once the catalog has the rate.");
        string[] warnings =
        [
            .. from entry in _totals.Warnings.OrderBy(entry => entry.Key, StringComparer.Ordinal)
               where entry.Key != WarningCodes.IllustrativeRates
               select $"{entry.Key} on {Count(entry.Value, "account")}",
        ];
        if (warnings.Length > 0)
        {
            Notices.Add($"Read {RunTables.Warnings.File} before you send the bills: {string.Join(", ", warnings)}.");
        }
    }

    private void AddIf(bool applies, string label, object value)
    {
        if (applies)
        {
            Figures.Add(new Figure(label, value));
        }
    }

    private void Notice(int count, string noun, string text)
    {
        if (count > 0)
        {
            Notices.Add($"{Count(count, noun)} {text}");
        }
    }
}
