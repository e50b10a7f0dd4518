using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Tabular;

/// <summary>Reads the series of a CSV file or a workbook, and places their rows in time.</summary>
internal static class TableSeries
{
    public static List<Series> Read(Func<Table> open, MeterImport import)
    {
        List<RowSeries> found = Scan(open, import);
        found.ForEach(series => IntervalLabels.Order(series.Rows));
        List<RowSeries> intervals = found.FindAll(series => !DatedReads.Are(series, import));
        intervals.ForEach(series => IntervalLabels.ToStarts(series, import));
        ClockChanges.Place(intervals, import);
        foreach (RowSeries series in found.Except(intervals))
        {
            DatedReads.Place(series, import);
        }

        List<Series> placed = [.. found.Select(series => series.Series).Where(series => series.Readings.Count > 0)];
        return placed.Count > 0
            ? placed
            : throw new RefusalException(FileCodes.UnrecognisedFile, "The only readings are in an hour that the clock skips.");
    }

    /// <summary>Scans the table, and again with day and month swapped if the first order does not hold up.</summary>
    private static List<RowSeries> Scan(Func<Table> open, MeterImport import)
    {
        List<RowSeries> Pass(CellTimes times)
        {
            var scan = new TableScan(import, times);
            try
            {
                using Table table = open();
                return scan.Read(table);
            }
            catch (RefusalException)
            {
                import.Hold(-scan.Held);
                throw;
            }
        }

        var times = new CellTimes(import.Options.DateOrder);
        CellDates dates = times.Dates;
        List<RowSeries> found;
        try
        {
            found = Pass(times);
        }
        catch (RefusalException) when (import.Options.DateOrder is null && dates is { SawOtherOrder: true, SawProof: false })
        {
            return Pass(new CellTimes(dates.OtherOrder));
        }

        List<RowSeries> Again()
        {
            import.Hold(-found.Sum(series => series.Rows.Count));
            return Pass(new CellTimes(dates.OtherOrder));
        }

        // A column of ends that cannot be read in this order is passed over, and fails nothing.
        if (import.Options.DateOrder is null && dates is { SawOtherOrder: true, SawProof: false })
        {
            return Again();
        }

        if (import.Options.DateOrder is not null || !dates.SawAmbiguous || dates.SawProof)
        {
            return found;
        }

        // Intervals run on from day to day, and in the wrong order they jump a month each night.
        int[] days = [.. found[0].Rows.Select(row => row.Day).Distinct().Order()];
        bool isIntervals = found[0].Rows.Count > 2 * days.Length && days.Length > 1;
        if (isIntervals && !AreAdjacent(days) && AreAdjacent([.. days.Select(Swapped).Order()]))
        {
            return Again();
        }

        if (!isIntervals || !AreAdjacent(days))
        {
            import.Warnings.Add(
                MeterWarningCodes.TimesAssumed,
                $"No date shows whether the day or the month comes first. They were read as {dates.Order!.WireName()}; "
                + $"give dateOrder={dates.OtherOrder.WireName()} if that is wrong.");
        }

        return found;
    }

    private static bool AreAdjacent(int[] days) => days[^1] - days[0] < 2 * days.Length;

    private static int Swapped(int day) =>
        Stamp.DateOf(day) is var date ? Stamp.DayOf(date.Year, date.Day, date.Month) ?? day : day;
}
