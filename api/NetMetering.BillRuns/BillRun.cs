using NetMetering.BillRuns.Billing;
using NetMetering.BillRuns.Comparisons;
using NetMetering.BillRuns.Inputs;
using NetMetering.BillRuns.Output;
using NetMetering.BillRuns.Pages;
using NetMetering.BillRuns.Sheets;
using NetMetering.BillRuns.Tables;
using NetMetering.Engine.Programs;

namespace NetMetering.BillRuns;

/// <summary>Which files a run writes beside its CSV files and states.</summary>
internal enum Formats
{
    /// <summary>The workbook and the statements too, unless the run is large.</summary>
    Automatic,
    Csv,
    All,
}

/// <summary>Bills a cooperative: reads its files, bills each account, and writes the results to a folder.</summary>
internal sealed record BillRun(InputFiles Inputs, string Folder, CatalogSnapshot Catalog)
{
    /// <summary>Beyond this, the workbook and the statements are slow to write and to open, so they must be asked for.</summary>
    public const int MostBillsInAllFormats = 100_000;

    // About this many reads make a part, which keeps its buffers small enough to be pooled.
    private const int ReadsInPart = 250;
    private const int PartsAheadPerCore = 8;
    private const int RefusalsShown = 5;

    public bool Overwrite { get; init; }

    public Formats Formats { get; init; }

    public Proposal? Proposal { get; init; }

    /// <summary>Is told the current step, and the share of it that is done where that is known.</summary>
    public Action<string, double?>? Progress { get; init; }

    /// <exception cref="BillRunException">Nothing was written. The message says why.</exception>
    public async Task<RunSummary> RunAsync(CancellationToken cancellation)
    {
        WhatIf? whatIf = Proposal is null ? null : new WhatIf(Catalog, Proposal);
        try
        {
            string?[] sheets = [Inputs.Accounts, Inputs.Reads, Inputs.Adjustments];
            using var folder = new OutputFolder(Folder, Overwrite, sheets.OfType<string>());
            RunSummary summary = await WriteAsync(folder, whatIf, cancellation);
            cancellation.ThrowIfCancellationRequested();
            folder.Commit();
            return summary;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BillRunException($"The run cannot be written to {Folder}. {error.Message}");
        }
    }

    private static IEnumerable<ArraySegment<AccountRecords>> Parts(AccountRecords[] accounts)
    {
        for (int start = 0, end = 0; start < accounts.Length; start = end)
        {
            for (int reads = 0; end < accounts.Length && reads < ReadsInPart; end++)
            {
                reads += Math.Max(1, accounts[end].Reads.Count);
            }

            yield return new ArraySegment<AccountRecords>(accounts, start, end - start);
        }
    }

    private async Task<RunSummary> WriteAsync(OutputFolder folder, WhatIf? whatIf, CancellationToken cancellation)
    {
        Progress?.Invoke("Reading the files", null);
        List<string> notices = [];
        Roster roster = Inputs.Read(notices, cancellation);
        bool writesAll = Formats == Formats.All || (Formats == Formats.Automatic && roster.Periods <= MostBillsInAllFormats);
        if (!writesAll && Formats == Formats.Automatic)
        {
            notices.Add(
                $"A run of over {MostBillsInAllFormats:N0} bills has no workbook or statements, unless you add --formats all.");
        }

        var writer = new RunWriter(folder);
        await BillAsync(roster.Accounts, writer, whatIf, writesAll, cancellation);
        writer.Finish();
        WhatIfReport? report = whatIf is null ? null : new WhatIfReport(writer.Changes, whatIf.Description, writer.Totals);
        if (report is not null)
        {
            writer.Write(WhatIfReport.Name, report.Write().ToString());
        }

        var summary = new RunSummary(writer.Totals, writer.ParallelRun, report, Catalog.Version, notices)
        {
            FirstRefusals = [.. roster.Accounts.SelectMany(account => account.Refusals.Take(1)).Take(RefusalsShown)],
        };
        writer.Write(OutputFolder.SummaryName, string.Concat(summary.Lines.Select(line => line + Environment.NewLine)));
        if (writesAll)
        {
            Progress?.Invoke("Writing the workbook", null);
            (OutputTable, string)[] tables =
                [.. RunTables.All.Where(table => folder.Names.Contains(table.File))
                    .Select(table => (table, folder.Close(table.File)))];
            await Workbook.WriteAsync(
                folder[Workbook.Name], summary.Figures, summary.Notices, tables, Workbook.RowsInSheet, cancellation);
        }

        return summary;
    }

    /// <summary>Bills on every core, but never far ahead of the writing, so that memory does not grow with the output.</summary>
    private async Task BillAsync(
        AccountRecords[] accounts, RunWriter writer, WhatIf? whatIf, bool writesStatements, CancellationToken cancellation)
    {
        var biller = new AccountBiller(Catalog, Inputs.StatesSource);
        RunPart Bill(ArraySegment<AccountRecords> some)
        {
            var part = new RunPart(writesStatements);
            foreach (AccountRecords account in some)
            {
                BilledAccount? billed = biller.Bill(account);
                part.Add(account, billed);
                if (billed is not null && whatIf is not null)
                {
                    part.Changes.Add(whatIf.Compare(billed));
                }
            }

            return part;
        }

        Queue<(Task<RunPart> Part, int End)> waiting = [];
        foreach (ArraySegment<AccountRecords> some in Parts(accounts))
        {
            int end = some.Offset + some.Count;
            waiting.Enqueue((Task.Run(() => Bill(some), cancellation), end));
            while (waiting.Count > (end == accounts.Length ? 0 : PartsAheadPerCore * Environment.ProcessorCount))
            {
                (Task<RunPart> next, int done) = waiting.Dequeue();
                using RunPart part = await next;
                writer.Add(part);
                Progress?.Invoke("Billing", (double)done / accounts.Length);
            }
        }
    }
}
