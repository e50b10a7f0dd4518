using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Tabular;

/// <summary>Turns the start labels of intervals into instants. Only the two days a year of a clock change need thought.</summary>
internal static class ClockChanges
{
    public static void Place(List<RowSeries> all, MeterImport import)
    {
        LocalClock clock = import.Clock;
        if (clock.Zone is null && all.Exists(series => series.Rows.Exists(row => row.Offset == Row.NoOffset)))
        {
            throw new RefusalException(
                FaultCodes.Required, "The file's times carry no offset. Give the meter's zone, such as timeZone=America/Denver.",
                "/timeZone");
        }

        List<List<ChangeDay>> changeDays = all.ConvertAll(series => ChangeDays(series.Rows, clock));
        bool isStandardTime = changeDays.Exists(days => days.Exists(day => day.UsesSkippedHour))
            && !changeDays.Exists(days => days.Exists(day => day.RepeatsHour));
        if (isStandardTime)
        {
            import.Warnings.Add(
                MeterWarningCodes.ClockChange,
                "The file has readings all through the hour that clocks skip in spring, so its times were "
                + "read as standard time all year.");
        }

        foreach ((RowSeries series, List<ChangeDay> days) in all.Zip(changeDays))
        {
            PlaceRows(series, days.ToDictionary(day => day.Day), isStandardTime, import);
        }
    }

    private static void PlaceRows(
        RowSeries series, Dictionary<int, ChangeDay> changeDays, bool isStandardTime, MeterImport import)
    {
        LocalClock clock = import.Clock;
        List<Reading> readings = series.Series.Readings;
        readings.Capacity = series.Rows.Count;
        (int? day, long midnight, bool changes) = (null, 0, false);
        foreach (Row row in series.Rows.Where(row => !row.IsBlank))
        {
            if (row.Offset != Row.NoOffset)
            {
                clock.Note(row.At, row.Offset);
                readings.Add(new Reading(row.At, row.Seconds, row.Value));
                continue;
            }

            if (row.Day != day)
            {
                (day, changes) = (row.Day, !isStandardTime && clock.GainOn(row.Day) != 0);
                midnight = isStandardTime
                    ? ((long)row.Day * Stamp.DaySeconds) - clock.StandardOffsetOn(row.Day)
                    : clock.StartOf(row.Day);
                if (changes && changeDays.Remove(row.Day, out ChangeDay? changeDay))
                {
                    readings.AddRange(changeDay.Place(midnight, import.Warnings));
                }
            }

            if (!changes)
            {
                readings.Add(new Reading(midnight + row.Second, row.Seconds, row.Value));
            }
        }
    }

    private static List<ChangeDay> ChangeDays(List<Row> rows, LocalClock clock) =>
    [
        .. rows.Where(row => row.Offset == Row.NoOffset && clock.GainOn(row.Day) != 0).GroupBy(row => row.Day)
            .Select(day => new ChangeDay(day.Key, [.. day], clock.ChangeOn(day.Key), clock.GainOn(day.Key))),
    ];
}
