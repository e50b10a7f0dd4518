using NetMetering.BillRuns.Sheets;

namespace NetMetering.BillRuns.Inputs;

/// <summary>
/// A read as it waits in memory. Rows come in any order, so all are held until the file ends. Packed, a row takes a third of
/// the memory.
/// </summary>
internal sealed class StoredRead
{
    private readonly PackedNumbers _numbers;
    private readonly bool _isEstimated;

    // Null where they are only the billed amounts, which a parallel run has on every row. Those are among the numbers.
    private readonly PeriodFacts? _facts;

    public StoredRead(string account, ReadRow read)
    {
        UsageRow row = read.Usage;
        (Account, Place, FirstDay, LastDay) = (account, read.Place, read.FirstDay, read.LastDay);
        (Meter, TimeOfUse, _isEstimated) = (row.Meter, row.TimeOfUse, row.Estimated == true);
        _facts = read.Facts is (null, null, null, null, _, _) ? null : read.Facts;
        _numbers = new PackedNumbers(
            row.ImportKwh, row.ExportKwh, row.GenerationKwh, row.DemandKw, row.Multiplier, row.Digits,
            row.FirstDay?.DayNumber, row.LastDay?.DayNumber, row.ImportDial?.Previous, row.ImportDial?.Present,
            row.ExportDial?.Previous, row.ExportDial?.Present, row.GenerationDial?.Previous, row.GenerationDial?.Present,
            read.Facts?.BilledAmountDue, read.Facts?.BilledPayout);
    }

    public string Account { get; }

    public Place Place { get; }

    public DateOnly FirstDay { get; }

    public DateOnly LastDay { get; }

    public string? Meter { get; }

    public string? TimeOfUse { get; }

    public ReadRow Unpack()
    {
        PackedNumbers.Reader numbers = _numbers.Read();
        decimal? Next() => numbers.Next();
        DateOnly? NextDay() => Next() is { } day ? DateOnly.FromDayNumber((int)day) : null;
        Dial? NextDial() =>
            (Next(), Next()) is ({ } previous, { } present) ? new Dial { Previous = previous, Present = present } : null;

        // In the order in which they were stored.
        var usage = new UsageRow
        {
            ImportKwh = Next(),
            ExportKwh = Next(),
            GenerationKwh = Next(),
            DemandKw = Next(),
            Multiplier = Next(),
            Digits = (int?)Next(),
            FirstDay = NextDay(),
            LastDay = NextDay(),
            ImportDial = NextDial(),
            ExportDial = NextDial(),
            GenerationDial = NextDial(),
            Meter = Meter,
            TimeOfUse = TimeOfUse,
            Estimated = _isEstimated ? true : null,
        };
        (decimal? due, decimal? payout) = (Next(), Next());
        PeriodFacts? facts = _facts ?? ((due ?? payout) is null ? null : new PeriodFacts(null, null, null, null, due, payout));
        return new ReadRow(Place, FirstDay, LastDay, usage, facts);
    }
}
