namespace NetMetering.Engine.Estimates.Proposals;

/// <summary>A meter file's latest readings of each date of the year, by the clock and summed into an estimate's slots.</summary>
internal sealed class MeteredDays
{
    private const int DaysInWeek = 7;

    private readonly Intervals _intervals;
    private readonly long[]?[] _readings = new long[DatesOfYear.Count][];
    private readonly DateOnly[] _takenOn = new DateOnly[DatesOfYear.Count];

    /// <summary>The grid gives the time zone and the length of a slot.</summary>
    public MeteredDays(Intervals intervals, YearGrid grid)
    {
        _intervals = intervals;
        ReadOnlySpan<long> imports = intervals.ImportKwh.MicroKwh;
        int perSlot = grid.Minutes / intervals.Minutes, parts = 0;
        long sum = 0;
        IEnumerable<SlotRun> runs =
            YearGrid.RunsOf(intervals.Start, intervals.Minutes, imports.Length, grid.Zone, isStandardTime: false);
        foreach (SlotRun run in runs)
        {
            int date = DatesOfYear.IndexOf(run.Date);
            for (int index = 0; index < run.Count; index++)
            {
                int minute = run.FirstMinute + (index * intervals.Minutes);
                long reading = imports[run.FirstSlot + index];
                (sum, parts) = minute % grid.Minutes < intervals.Minutes ? (0, 0) : (sum, parts);
                (sum, parts) = reading == Readings.Missing ? (sum, parts) : (sum + reading, parts + 1);
                if (parts == perSlot)
                {
                    _readings[date] ??= [.. Enumerable.Repeat(Readings.Missing, YearGrid.MinutesPerDay / grid.Minutes)];
                    (_readings[date]![minute / grid.Minutes], _takenOn[date]) = (sum, run.Date);
                }
            }
        }
    }

    /// <summary>The year's load, how many of its days needed a stand-in, and the first day for which there is none.</summary>
    public (long[] Load, int FilledDays, DateOnly? Unknown) LayOver(YearGrid grid, bool keepsWeekdays)
    {
        long[] load = new long[grid.SlotCount];
        HashSet<DateOnly> filled = [];
        foreach (SlotRun run in grid.ClockDays)
        {
            Span<long> slots = load.AsSpan(run.FirstSlot, run.Count);
            if (CopyOwn(grid, run.FirstSlot, slots))
            {
                continue;
            }

            long[]? likeliest = Find(run.Date, keepsWeekdays, static _ => true);
            for (int index = 0; index < slots.Length; index++)
            {
                int cell = (run.FirstMinute / grid.Minutes) + index;
                if ((likeliest?[cell] >= 0 ? likeliest : Holding(cell, run.Date, keepsWeekdays)) is not { } found)
                {
                    return (load, filled.Count, run.Date);
                }

                slots[index] = found[cell];
            }

            // The hour that a clock change skips, and a leap day, are not gaps in the file.
            int missingMinutes = _readings[DatesOfYear.IndexOf(run.Date)] is { } own
                ? own.AsSpan().Count(Readings.Missing) * grid.Minutes
                : YearGrid.MinutesPerDay;
            if (missingMinutes > 60 && run.Date is not { Month: 2, Day: 29 })
            {
                filled.Add(run.Date);
            }
        }

        return (load, filled.Count, null);
    }

    /// <summary>
    /// Where the file covers these very hours they are taken as read, with both passes of an hour that repeats.
    /// </summary>
    private bool CopyOwn(YearGrid grid, int firstSlot, Span<long> slots)
    {
        int perSlot = grid.Minutes / _intervals.Minutes;
        long seconds = grid.Start.ToUnixTimeSeconds() + (firstSlot * 60L * grid.Minutes) - _intervals.Start.ToUnixTimeSeconds();
        (long first, long misfit) = Math.DivRem(seconds, _intervals.Minutes * 60L);
        if (seconds < 0 || misfit != 0 || first + (slots.Length * perSlot) > _intervals.ImportKwh.Count)
        {
            return false;
        }

        ReadOnlySpan<long> readings = _intervals.ImportKwh.MicroKwh.Slice((int)first, slots.Length * perSlot);
        for (int index = 0; index < slots.Length; index++)
        {
            slots[index] = Energy.Sum(readings.Slice(index * perSlot, perSlot));
        }

        return !readings.Contains(Readings.Missing);
    }

    private long[]? Holding(int cell, DateOnly day, bool keepsWeekdays) =>
        Find(day, keepsWeekdays, readings => readings[cell] != Readings.Missing);

    private long[]? Find(DateOnly day, bool keepsWeekdays, Func<long[], bool> willDo)
    {
        bool Serves(int date) => _readings[date] is { } readings && willDo(readings);
        int? sameWeekday = keepsWeekdays
            ? DatesOfYear.Nearest(day, DaysInWeek, date => Serves(date) && _takenOn[date].DayOfWeek == day.DayOfWeek)
            : null;
        return (sameWeekday ?? DatesOfYear.Nearest(day, DatesOfYear.ReachDays, Serves)) is { } found ? _readings[found] : null;
    }
}
