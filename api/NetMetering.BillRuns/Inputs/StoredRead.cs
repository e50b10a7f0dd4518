using NetMetering.BillRuns.Sheets;

namespace NetMetering.BillRuns.Inputs;

/// <summary>
/// A read as it waits in memory. Rows come in any order, so all are held until the file ends. Keeping only the cells that are
/// filled halves the memory of a large run.
/// </summary>
internal sealed class StoredRead
{
    private readonly PeriodFacts? _facts;
    private readonly decimal[] _numbers;

    // One bit for each of the usage row's numbers, set where it has a value.
    private readonly ushort _filled;
    private readonly bool _isEstimated;

    public StoredRead(string account, ReadRow read)
    {
        UsageRow row = read.Usage;
        (Account, Place, FirstDay, LastDay, _facts) = (account, read.Place, read.FirstDay, read.LastDay, read.Facts);
        (Meter, TimeOfUse, _isEstimated) = (row.Meter, row.TimeOfUse, row.Estimated == true);
        ReadOnlySpan<decimal?> all =
        [
            row.ImportKwh, row.ExportKwh, row.GenerationKwh, row.DemandKw, row.Multiplier, row.Digits,
            row.FirstDay?.DayNumber, row.LastDay?.DayNumber, row.ImportDial?.Previous, row.ImportDial?.Present,
            row.ExportDial?.Previous, row.ExportDial?.Present, row.GenerationDial?.Previous, row.GenerationDial?.Present,
        ];
        Span<decimal> numbers = stackalloc decimal[all.Length];
        int count = 0;
        for (int index = 0; index < all.Length; index++)
        {
            if (all[index] is { } number)
            {
                numbers[count++] = number;
                _filled |= (ushort)(1 << index);
            }
        }

        _numbers = numbers[..count].ToArray();
    }

    public string Account { get; }

    public Place Place { get; }

    public DateOnly FirstDay { get; }

    public DateOnly LastDay { get; }

    public string? Meter { get; }

    public string? TimeOfUse { get; }

    public ReadRow Unpack()
    {
        (int bit, int taken) = (0, 0);
        decimal? Next() => (_filled & (1 << bit++)) != 0 ? _numbers[taken++] : null;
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
        return new ReadRow(Place, FirstDay, LastDay, usage, _facts);
    }
}
