using System.Globalization;
using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Validation;
using NetMetering.Importers.Tables;

namespace NetMetering.CatalogFiles;

/// <summary>
/// Reads a file of hourly-prices: a price for each month, day type and hour, in a row each or with a column for each hour.
/// </summary>
internal static class HourlyPriceTable
{
    private const int Hours = 24;

    private static readonly DateTimeFormatInfo Names = DateTimeFormatInfo.InvariantInfo;
    private static readonly string[] ClockFormats = ["H:mm", "H:mm:ss", "h tt", "htt", "h:mm tt", "h:mm:ss tt"];

    private static readonly string[] Zeros = ["", "00", "0000"];

    private static readonly SheetColumn[] Columns =
    [
        new("firstDay", false, "year", "from", "start", "startdate", "effective", "effectivedate"),
        new("lastDay", false, "to", "through", "end", "enddate"),
        new("month", true),
        new("dayType", true, "day", "days", "type"),
        new("hour", false, "hourbeginning", "hourstarting", "hourending", "he", "time", "starttime"),
        CatalogTables.Rate with { IsRequired = false },
        new("illustrative", false),
        .. Enumerable.Range(0, Hours + 1).Select(hour => new SheetColumn($"{hour}", false, HeadingsOf(hour))),
    ];

    private enum Days
    {
        Holidays,
        Weekdays,
        Weekends,
    }

    /// <summary>Null when the file has faults.</summary>
    public static HourlyPrices? Read(string file, byte[] bytes, CatalogFindings findings)
    {
        int before = findings.Faults.Count;
        (int Line, Cell Cell)[] cells =
            [.. CatalogSheet.Read(file, bytes, findings, Columns, CellsOf)
                .SelectMany(row => row.Row, (row, cell) => (row.Line, cell))];

        // Hours from 1 to 24 can only be the hours' ends.
        int firstHour = cells.Any(one => one.Cell.Hour == Hours) ? 1 : 0;
        var days = cells.GroupBy(one => (one.Cell.Dates, one.Cell.Month, one.Cell.Days)).OrderBy(day => day.Key.Days).ToArray();
        foreach (var day in days.TakeWhile(_ => findings.Faults.Count < Limits.Faults))
        {
            CheckHours(file, findings, [.. day], firstHour);
        }

        if (findings.Faults.Count == before)
        {
            CheckDates(file, findings, [.. days.Select(day => day.First())]);
        }

        return findings.Faults.Count > before ? null : new HourlyPrices(
            [.. days.SelectMany(day => PricesOf([.. day.Select(one => one.Cell).OrderBy(cell => cell.Hour)]))],
            isIllustrative: cells.Any(one => one.Cell.IsIllustrative));
    }

    /// <summary>Each hour's price, in a file that has been read without faults.</summary>
    public static IEnumerable<TableRow> Rows(string file, byte[] bytes) =>
        CatalogSheet.Read(file, bytes, new CatalogFindings(), Columns, CellsOf)
            .SelectMany(row => row.Row, (row, cell) => new TableRow(row.Line, cell.Dates, cell.Rate));

    private static Cell[] CellsOf(CatalogSheet sheet)
    {
        int month = sheet.Month("month") ?? throw sheet.Wrong("month", "give a month's name, or 1 to 12.");
        var cell = new Cell(DatesOf(sheet), month, DaysOf(sheet), 0, 0, sheet.Flag("illustrative") == true);
        Cell[] cells = sheet.Has("hour") && sheet.Has("rate")
            ? [cell with { Hour = HourOf(sheet), Rate = CatalogTables.DollarsPerKwh(sheet, "rate") }]
            : [.. from hour in Enumerable.Range(0, Hours + 1)
                  where sheet.Has($"{hour}")
                  select cell with { Hour = hour, Rate = sheet.Number($"{hour}") }];
        return cells.Length == 0
            ? throw new RefusalException(
                FaultCodes.Required, "Give the columns hour and rate, or a column for each hour from 0 to 23.")
            : cells.Any(one => Math.Abs(one.Rate) > Limits.Price)
                ? throw new RefusalException(FaultCodes.OutOfRange, $"A price is over {Limits.Price:N0}. Correct it.")
                : cells;
    }

    private static DaySpan DatesOf(CatalogSheet sheet)
    {
        if (!sheet.Has("firstDay"))
        {
            return sheet.Has("lastDay") ? DaySpan.Always with { Last = sheet.Days("lastDay").Last } : DaySpan.Always;
        }

        (DateOnly first, DateOnly last) = sheet.Days("firstDay");
        var dates = new DaySpan(first, sheet.Has("lastDay") ? sheet.Days("lastDay").Last : last);
        return dates.Count > 1 || (dates.Count == 1 && sheet.Has("lastDay"))
            ? dates
            : throw sheet.Wrong("firstDay", "give a year, or a first day and a later day in the column lastDay.");
    }

    /// <summary>Such as 16, 16:00, 16:00:00, HE16 and 4 PM, without spaces or colons.</summary>
    private static string[] HeadingsOf(int hour) =>
    [
        $"hour{hour}", $"he{hour}", $"he{hour:00}",
        .. from zeros in Zeros
           let onTheClock = $"{((hour + 11) % 12) + 1}{zeros}{(hour < 12 ? "am" : "pm")}"
           from heading in new[] { $"{hour}{zeros}", $"{hour:00}{zeros}", onTheClock }
           where hour < Hours || !heading.EndsWith('m')
           select heading,
    ];

    private static Days DaysOf(CatalogSheet sheet) => new Words(sheet.Cell("dayType")).All switch
    {
        ["weekday" or "weekdays" or "wd"] => Days.Weekdays,
        ["weekend" or "weekends" or "we"] or ["weekend" or "weekends", .., "holiday" or "holidays"] => Days.Weekends,
        ["holiday" or "holidays"] => Days.Holidays,
        _ => throw sheet.Wrong("dayType", "write weekday, weekend or holiday."),
    };

    private static int HourOf(CatalogSheet sheet)
    {
        string cell = sheet.Cell("hour");
        int? hour = int.TryParse(cell is "24:00" ? "24" : cell, out int number) ? number
            : TimeOnly.TryParseExact(cell, ClockFormats, Names, DateTimeStyles.None, out TimeOnly time) && time.Minute == 0
                ? time.Hour
            : null;
        bool isMidnightEnd = hour == 0 && sheet.Heading("hour").Has("ending", "he");
        return isMidnightEnd ? Hours
            : hour is >= 0 and <= Hours ? hour.Value
            : throw sheet.Wrong("hour", "give a whole hour from 0 to 23.");
    }

    private static void CheckHours(string file, CatalogFindings findings, (int Line, Cell Cell)[] day, int firstHour)
    {
        HashSet<int> seen = [];
        foreach ((int line, Cell cell) in day)
        {
            if (cell.Hour < firstHour || !seen.Add(cell.Hour))
            {
                findings.Fault(file, line, cell.Hour < firstHour
                    ? "The table has both an hour 0 and an hour 24. Number the hours from 0 to 23."
                    : $"Hour {cell.Hour} of {NameOf(cell)} already has a price for these dates. Keep one.");
                return;
            }
        }

        if (Enumerable.Range(firstHour, Hours).Except(seen).ToArray() is [var missing, ..])
        {
            findings.Fault(
                file, day[0].Line, $"Hour {missing} of {NameOf(day[0].Cell)} has no price. Add it, with 0 if need be.");
        }
    }

    /// <summary>Each item stands for one day type of one month, on its dates.</summary>
    private static void CheckDates(string file, CatalogFindings findings, (int Line, Cell Cell)[] days)
    {
        if (days.Length == 0 || days.DistinctBy(day => day.Cell.Dates).Count() > HourlyPrices.MostSchedules)
        {
            findings.Fault(file, 0, $"Give prices, for at most {HourlyPrices.MostSchedules} different spans of dates.");
            return;
        }

        foreach (var month in days.GroupBy(day => (day.Cell.Dates, day.Cell.Month)))
        {
            foreach (Days missing in new[] { Days.Weekdays, Days.Weekends }.Except(month.Select(day => day.Cell.Days)))
            {
                findings.Fault(file, month.First().Line,
                    $"{NameOf(month.First().Cell with { Days = missing })} have no prices. Add them.");
            }
        }

        foreach (var kind in days.GroupBy(day => (day.Cell.Month, day.Cell.Days)))
        {
            (int Line, Cell Cell)[] inOrder = [.. kind.OrderBy(day => day.Cell.Dates.First)];
            foreach ((var earlier, var later) in inOrder.Zip(inOrder.Skip(1))
                .Where(pair => pair.Second.Cell.Dates.First <= pair.First.Cell.Dates.Last))
            {
                findings.Fault(file, later.Line, $"These dates overlap those of line {earlier.Line}. Give each hour one price.");
            }
        }
    }

    /// <summary>
    /// Hours in a row at one price make one line of the bill. Holidays count as weekends unless they come first.
    /// </summary>
    private static IEnumerable<ExportPrice> PricesOf(Cell[] day)
    {
        for (int from = 0, to = 1; from < Hours; from = to++)
        {
            while (to < Hours && day[to].Rate == day[from].Rate)
            {
                to++;
            }

            Cell cell = day[from];
            yield return new ExportPrice
            {
                Name = $"{NameOf(cell)} {from}:00 to {to}:00",
                FirstDay = cell.Dates.First,
                LastDay = cell.Dates.Last,
                Months = [cell.Month],
                Days = cell.Days switch
                {
                    Days.Weekdays => [DayType.Mon, DayType.Tue, DayType.Wed, DayType.Thu, DayType.Fri],
                    Days.Weekends => [DayType.Sat, DayType.Sun, DayType.Holiday],
                    _ => [DayType.Holiday],
                },
                From = $"{from}:00",
                To = $"{to}:00",
                Rate = cell.Rate,
            };
        }
    }

    private static string NameOf(Cell cell) => $"{Names.GetMonthName(cell.Month)} {cell.Days.ToString().ToLowerInvariant()}";

    private sealed record Cell(DaySpan Dates, int Month, Days Days, int Hour, decimal Rate, bool IsIllustrative);
}
