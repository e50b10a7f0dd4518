using System.Text;
using NetMetering.Engine.Programs;

namespace NetMetering.CatalogFiles.Tests;

/// <summary>Rate tables and hourly prices as spreadsheets save them.</summary>
public class SavedPriceTests
{
    private static readonly string[] DayTypes = ["Weekday", "Weekend"];

    private readonly CatalogFindings _findings = new();

    public static TheoryData<string> Layouts => [.. Tables.Keys];

    private static Dictionary<string, Func<string>> Tables => new()
    {
        ["a row for each hour"] = () =>
            Long("year,month,dayType,hour,rate", cell => $"2026,{cell.Month},{cell.Days},{cell.Hour},{cell.Rate}"),
        ["a title, names, clock times and currency"] = () => Long(
            "Export prices,,,,\r\n,,,,\r\nYear,Month,Day Type,Hour Beginning,Price ($/kWh)",
            cell => $"2026,{cell.Time:MMM},{cell.Days}s,{cell.Time:h:mm tt},{cell.Rate:$0.00000;($0.00000)}\r"),
        ["semicolons and decimal commas"] = () => Long(
            "sep=;\nfrom;to;month;day;time;rate",
            cell => $"01.01.2026;31.12.2026;{cell.Time:MMMM};{cell.Days};{cell.Time:HH:mm};"
                + $"{cell.Rate.ToString().Replace('.', ',')}"),
        ["hours that end, and MWh"] = () => Long(
            "Rate ($/MWh)\tHour Ending\tType\tMonth\tYear", cell =>
                $"{cell.Rate * 1_000}\t{cell.Hour + 1}\t{cell.Days}\t{cell.Month}\t2026"),
        ["clock hours that end at midnight"] = () => Long(
            "year,month,dayType,Hour ending,Rate (cents)", cell =>
                $"2026,{cell.Month},{cell.Days},{cell.Time.AddHours(1):H:mm},{cell.Rate * 100}"),
        ["whole numbers with decimals"] = () =>
            Long("year,month,dayType,hour,rate", cell => $"2026.0,{cell.Month}.0,{cell.Days},{cell.Hour}.00,{cell.Rate}"),
        ["a column for each hour"] = () => Wide(hour => $"{hour}"),
        ["columns of hours that end"] = () => Wide(hour => $"HE{hour + 1}"),
        ["columns of clock times"] = () => Wide(hour => $"{hour}:00"),
        ["columns of clock times with seconds"] = () => Wide(hour => $"{hour:00}:00:00"),
        ["columns of AM and PM"] = () => Wide(hour => $"{new TimeOnly(hour, 0):h tt}"),
        ["columns of AM and PM with minutes"] = () => Wide(hour => $"{new TimeOnly(hour, 0):h:mm tt}"),
    };

    [Theory]
    [InlineData("firstDay,lastDay,rate\n2026-03-01,2026-03-31,0.0041\n2026-04-01,2026-04-30,-0.0039")]
    [InlineData("Power cost adjustment,\r\n,\r\nMonth,PCA ($/kWh)\r\nMar-26,$0.0041 \r\nApr-26,($0.0039)\r\n,\r\n")]
    [InlineData("sep=;\nDocket;Month;Factor\nx;03/2026;0,0041\ny;04/2026;-0,0039")]
    [InlineData("Month\tFuel adjustment (mills/kWh)\nApril 2026\t-3.9\nMarch 2026\t4.1")]
    [InlineData("\"Start Date\",\"End Date\",\"Rate (cents)\"\n"
        + "\"3/1/2026\",\"3/31/2026\",\"0.41\"\n\"4/1/2026\",\"4/30/2026\",\"-0.39\"")]
    [InlineData("Year,Month,Rate\n2026,March,0.0041\n2026,4,-0.0039")]
    [InlineData("month,rate\n2026-03,4.1E-03\n2026-04,-$0.0039")]
    public void A_rate_table_reads_the_same_however_it_is_saved(string table)
    {
        foreach (Encoding encoding in new[] { Encoding.ASCII, Encoding.UTF8, Encoding.Unicode })
        {
            var rates = CatalogTables.RateTable("pca.csv", Saved.Text(table, encoding), _findings);
            _findings.Faults.Should().BeEmpty();
            rates!.Rows.Select(row => (row.Days.First, row.Days.Last, row.Rate)).Should().Equal(
                (new(2026, 3, 1), new(2026, 3, 31), 0.0041m), (new(2026, 4, 1), new(2026, 4, 30), -0.0039m));
        }
    }

    [Theory]
    [InlineData("month,rate\nMar 2026,0.01\nMar 2026,0.02", "pca.csv:3: This row overlaps")]
    [InlineData("month,rate\nMar 2026,0.01\nApr 2026,", "pca.csv:3: rate: the cell is empty")]
    [InlineData("month,rate\nMar 2026,#N/A", "pca.csv:2: rate is '#N/A'")]
    [InlineData("month,factor,charge\nMar 2026,0.01,0.02", "pca.csv:1: Two columns stand for rate")]
    public void A_fault_in_a_rate_table_names_its_line(string table, string expected)
    {
        CatalogTables.RateTable("pca.csv", Saved.Text(table), _findings);
        _findings.Faults.Should().ContainSingle().Which.ToString().Should().StartWith(expected);
    }

    [Theory]
    [MemberData(nameof(Layouts))]
    public void Hourly_prices_read_the_same_however_they_are_saved(string layout) =>
        ShouldHold(HourlyPriceTable.Read("acc.csv", Saved.Text(Tables[layout](), Encoding.UTF8), _findings), CellsOf(2026));

    [Fact]
    public void Twenty_years_of_576_cells_each_keep_their_price()
    {
        Cell[] cells = [.. Enumerable.Range(2026, 20).SelectMany(CellsOf)];
        string table = string.Join('\n', cells.Select(cell => $"{cell.Year},{cell.Month},{cell.Days},{cell.Hour},{cell.Rate}"));

        cells.Should().HaveCount(20 * 576);
        ShouldHold(HourlyPriceTable.Read("acc.csv", Saved.Text($"year,month,dayType,hour,rate\n{table}"), _findings), cells);
    }

    [Theory]
    [InlineData("2026,1,Weekday,5,", "#", "2: Hour 5 of January weekdays has no price")]
    [InlineData("2026,1,Weekday,5,", "2026,1,Weekday,4,", "7: Hour 4 of January weekdays already has a price")]
    [InlineData("2026,1,Weekday,5,", "2026,13,Weekday,5,", "7: month is '13'")]
    [InlineData("2026,1,Weekday,5,", "2026,1,Monday,5,", "7: dayType is 'Monday'")]
    [InlineData("2026,1,Weekday,5,", "2026,1,Weekday,5:30,", "7: hour is '5:30'")]
    [InlineData("2026,1,Weekend,", "2026,1,Holiday,", "26: January weekends have no prices")]
    [InlineData("2026,1,Weekday,5,", "2026,1,Weekday,24,", "2: The table has both an hour 0 and an hour 24")]
    public void A_fault_in_hourly_prices_names_its_line(string text, string edit, string expected)
    {
        HourlyPriceTable.Read("acc.csv", Saved.Text(Tables["a row for each hour"]().Replace(text, edit)), _findings).Should()
            .BeNull();
        _findings.Faults[0].ToString().Should().StartWith($"acc.csv:{expected}");
    }

    private static IEnumerable<Cell> CellsOf(int year) =>
        from month in Enumerable.Range(1, 12)
        from days in DayTypes
        from hour in Enumerable.Range(0, 24)
        select new Cell(year, month, days, hour);

    private static string Long(string headings, Func<Cell, string> row) =>
        string.Join('\n', [headings, .. CellsOf(2026).Select(row)]);

    private static string Wide(Func<int, string> heading) => string.Join('\n',
    [
        $"Year,Month,Day type,{string.Join(',', Enumerable.Range(0, 24).Select(heading))}",
        .. CellsOf(2026).Chunk(24)
            .Select(day => $"2026,{day[0].Month},{day[0].Days},{string.Join(',', day.Select(cell => cell.Rate))}"),
    ]);

    private void ShouldHold(HourlyPrices? prices, IEnumerable<Cell> cells)
    {
        decimal Read(Cell cell)
        {
            PriceSchedule year = prices!.Schedules.Single(one => one.Days.Contains(DateOnly.FromDateTime(cell.Time)));
            int pattern = year.Hours.PatternOf(cell.Month, cell.Days == "Weekday" ? DayType.Wed : DayType.Holiday);
            return year.Rates[year.Hours.TimeOfUseByMinute(pattern)[(cell.Hour * 60) + 30]].Rate;
        }

        _findings.Faults.Should().BeEmpty();
        cells.Where(cell => Read(cell) != cell.Rate).Should().BeEmpty();
    }

    private sealed record Cell(int Year, int Month, string Days, int Hour)
    {
        public DateTime Time => new(Year, Month, 1, Hour, 0, 0);

        /// <summary>Each cell has a price of its own, and the first few are negative.</summary>
        public decimal Rate =>
            (((Year - 2026) * 576) + (Month * 48) + (Array.IndexOf(DayTypes, Days) * 24) + Hour - 60) * 0.00001m;
    }
}
