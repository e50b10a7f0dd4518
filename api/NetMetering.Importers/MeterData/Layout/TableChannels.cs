using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Layout;

/// <summary>Reads the channels of a CSV file or a workbook, in whichever order of day and month its dates bear out.</summary>
internal static class TableChannels
{
    public static List<ChannelRows> Read(SavedFile file, int fileNumber, MeterImport import)
    {
        if (Nem12Channels.Read(file, fileNumber, import) is { } market)
        {
            return market;
        }

        int heldBefore = import.HeldReadings;
        Pass ReadWith(CellTimes times)
        {
            import.HeldReadings = heldBefore;
            using var table = Table.Open(file, FileLimits.MeterBytes, MeterImport.Wanted);
            var parser = new TableParser(table, fileNumber, times, import);
            return new Pass(parser.ReadTable(), parser.Findings);
        }

        Pass pass = import.Options.DateOrder is { } order ? ReadWith(new CellTimes(order)) : InLikelierOrder(ReadWith);
        import.Findings.Add(pass.Findings);
        return pass.Channels;
    }

    private static Pass InLikelierOrder(Func<CellTimes, Pass> readWith)
    {
        var times = new CellTimes(null);
        CellDates dates = times.Dates;
        bool FitOnlyOtherOrder() => dates is { SawOtherOrder: true, SawProof: false };
        Pass pass;
        try
        {
            pass = readWith(times);
        }
        catch (RefusalException) when (FitOnlyOtherOrder())
        {
            return readWith(new CellTimes(dates.OtherOrder));
        }

        if (FitOnlyOtherOrder())
        {
            return readWith(new CellTimes(dates.OtherOrder));
        }

        if (!dates.SawAmbiguous || dates.SawProof)
        {
            return pass;
        }

        // Intervals run on from day to day, and in the wrong order they jump a month each night.
        PackedList<Row> rows = pass.Channels.MaxBy(channel => channel.Rows.Count)!.Rows;
        int[] days = [.. rows.Select(row => row.Day).Distinct()];
        bool areIntervals = rows.Count > 2 * days.Length && days.Length > 1;
        if (areIntervals && AreAdjacent(days))
        {
            return pass;
        }

        if (areIntervals && AreAdjacent([.. days.Select(WithDayAndMonthSwapped)]))
        {
            return readWith(new CellTimes(dates.OtherOrder));
        }

        pass.Findings.Warn(
            MeterWarningCodes.TimesAssumed,
            $"No date shows whether the day or the month comes first. They were read as {dates.Order!.WireName()}; "
            + $"give dateOrder={dates.OtherOrder.WireName()} if that is wrong.");
        return pass;
    }

    private static bool AreAdjacent(int[] days) => days.Max() - days.Min() < 2 * days.Length;

    private static int WithDayAndMonthSwapped(int day)
    {
        DateOnly date = Stamp.DateOf(day);
        return Stamp.DayOf(date.Year, date.Day, date.Month) ?? day;
    }

    private sealed record Pass(List<ChannelRows> Channels, Findings Findings);
}
