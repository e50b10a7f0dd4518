using NetMetering.BillRuns.Sheets;

namespace NetMetering.BillRuns.Inputs;

/// <summary>The paths of the files that a run reads.</summary>
internal sealed record InputFiles(string Accounts, string Reads)
{
    public string? Adjustments { get; init; }

    /// <summary>An earlier run's states file, or its folder.</summary>
    public string? States { get; init; }

    /// <summary>Null lets each file's own dates show it.</summary>
    public DateOrder? DateOrder { get; init; }

    public Source? StatesSource => States is null ? null : new Source(Path.GetFileName(StatesFile.Find(States)));

    /// <param name="notices">Takes what was skipped or assumed.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public Roster Read(List<string> notices, CancellationToken cancellation)
    {
        var roster = new Roster();
        var reader = new SheetReader(DateOrder, cancellation);

        // The reads come first: they have the most dates, so they best show the order of day and month.
        List<StoredRead> reads = ReadsFile.Read(reader, Reads);
        if (reads.Count == 0 && reader.Refusals.Count == 0)
        {
            throw new BillRunException($"{Reads} has headings but no reads.");
        }

        roster.Add(reads);
        int earlierRefusals = reader.Refusals.Count;
        roster.Add(AccountsFile.Read(reader, Accounts), reader.Refusals.Skip(earlierRefusals));
        roster.Add(Adjustments is null ? [] : AdjustmentsFile.Read(reader, Adjustments));
        roster.Add(States is null ? [] : StatesFile.Read(StatesFile.Find(States), cancellation));
        roster.Complete(reader.Refusals);
        notices.AddRange(reader.Notices);
        return roster;
    }
}
