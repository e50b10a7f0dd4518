using static NetMetering.Importers.Tests.MeterData.Meter;

namespace NetMetering.Importers.Tests.MeterData;

/// <summary>Clock changes, gaps, repeats and reads of every length.</summary>
public class TimeTests
{
    private const string Headings = "Start,Import kWh,Export kWh\n";
    private const string Fall = "2025-11-02";
    private const string Spring = "2025-03-09";

    [Theory]
    [InlineData(Fall, "0:00=1 1:00=2 1:00=3 2:00=4", 3, "1 2 3 4")]
    [InlineData(Fall, "0:00=1 1:00=2 1:00*=3 2:00=4", 3, "1 2 3 4")]
    [InlineData(Fall, "0:00=1 1:00=2 2:00=3 2:00=4", 3, "1 2 3 4")]
    [InlineData(Fall, "0:00=1 1:00=5 2:00=4", 3, "1 2.5 2.5 4")]
    [InlineData(Fall, "0:00=1 1:00=5 1:00= 2:00=4", 3, "1 5 - 4")]
    [InlineData(Spring, "0:00=1 1:00=2 3:00=3", 4, "1 2 3")]
    [InlineData(Spring, "0:00=1 1:00=2 2:00=3", 4, "1 2 3")]
    [InlineData(Spring, "0:00=1 1:00=2 2:00= 3:00=3", 4, "1 2 3")]
    [InlineData(Spring, "0:00=1 1:00=2 2:00=0 3:00=3", 4, "1 2 3")]
    public void Each_way_to_write_a_clock_change_keeps_the_energy_in_its_hour(
        string day, string night, int nextHour, string expected)
    {
        IEnumerable<string> rows = night.Split(' ')
            .Concat(Enumerable.Range(nextHour, 24 - nextHour).Select(hour => $"{hour}:00=0.5"));
        MeterDataImport import =
            Read("Date,Start Time,kWh\n" + string.Concat(rows.Select(row => $"{day},{row.Replace('=', ',')}\n")));
        decimal?[] kwh = import.Intervals!.ImportKwh.Kwh();
        kwh.Should().HaveCount(day == Fall ? 25 : 23);
        string.Join(' ', kwh[..^(24 - nextHour)].Select(value => $"{value}" is { Length: > 0 } text ? text : "-")).Should()
            .Be(expected);
    }

    [Theory]
    [InlineData("2*")]
    [InlineData("02X")]
    [InlineData("2")]
    public void A_marked_hour_ending_is_the_repeated_one(string label)
    {
        string[] hours = ["1", "2", label, .. Enumerable.Range(3, 22).Select(hour => $"{hour}")];
        MeterDataImport import =
            Read("Date,Hour Ending,kWh\n" + string.Concat(hours.Select((hour, at) => $"{Fall},{hour},{at % 4}\n")));
        import.Intervals!.ImportKwh.Kwh().Should().Equal(Enumerable.Range(0, 25).Select(at => (decimal?)(at % 4)));
    }

    [Fact]
    public void Quarter_hours_of_the_repeated_hour_may_be_sorted_together_or_run_newest_first()
    {
        DateTime midnight = new(2025, 11, 2);
        (DateTime Label, int Kwh)[] rows =
            [.. Enumerable.Range(0, 100).Select(at => (midnight.AddMinutes(15 * (at < 8 ? at : at - 4)), at % 9))];
        foreach (var order in new[] { rows.OrderBy(row => row.Label), rows.Reverse() })
        {
            Read("Start,kWh\n" + string.Concat(order.Select(row => $"{row.Label:s},{row.Kwh}\n")))
                .Intervals!.ImportKwh.Kwh().Should().Equal(rows.Select(row => (decimal?)row.Kwh));
        }
    }

    [Theory]
    [InlineData("Interval End", 2025, 3, 8, 284)]
    [InlineData("Interval End", 2025, 11, 1, 292)]
    [InlineData("Date,Interval", 2025, 3, 8, 284)]
    [InlineData("Date,Interval", 2025, 11, 1, 292)]
    public void Ends_and_numbered_intervals_run_through_a_clock_change(string headings, int year, int month, int day, int count)
    {
        NodaTime.ZonedDateTime first = new NodaTime.LocalDate(year, month, day)
            .AtStartOfDayInZone(NodaTime.DateTimeZoneProviders.Tzdb["America/Denver"]);
        DateTime Clock(int at) => first.PlusMinutes(15 * at).ToDateTimeUnspecified();
        string Label(int at) => headings == "Interval End"
            ? $"{Clock(at + 1):s}"
            : $"{Clock(at):d},{Enumerable.Range(0, at + 1).Count(before => Clock(before).Date == Clock(at).Date)}";
        int[] all = [.. Enumerable.Range(0, count)];
        MeterDataImport import = Read($"{headings},kWh\n" + string.Concat(all.Select(at => $"{Label(at)},{1 + (at % 7)}\n")));
        import.Summary.Start.Should().Be(first.ToDateTimeOffset());
        import.Intervals!.ImportKwh.Kwh().Should().Equal(all.Select(at => (decimal?)1 + (at % 7)));
    }

    [Fact]
    public void Times_without_an_offset_need_a_zone()
    {
        Refusal(Headings + Rows(h => $"{h.Start:s},1,0"), new()).Pointer.Should().Be("/timeZone");
        Read(Headings + Rows(h => $"{h.Local:O},{h.In},{h.Out}"), new()).ShouldHoldTheHours();
        Refusal(Headings, new() { TimeZone = "America/Denvr" }).Detail.Should().Contain("America/Denver");
    }

    [Fact]
    public void A_gap_is_reported_and_filled_only_when_asked()
    {
        string file = Headings
            + Rows(h => h == Hours[30] ? "" : h == Hours[31] ? $"{h.Start:s},N/A," : $"{h.Start:s},{h.In},{h.Out}");
        MeterDataImport import = Read(file);
        import.Summary.Gaps.Should().Equal(new Gap(Hours[30].Local, Hours[32].Local));
        (import.Intervals!.ImportKwh[30], import.Summary.Readings, import.Summary.Estimated).Should().Be((null, 46, null));

        MeterDataImport filled = Read(file, Denver with { FillGaps = true });
        filled.Summary.Estimated.Should().Be(new EstimatedUsage(2, Hours[6].In + Hours[7].In, 0));
        filled.Summary.ImportKwh.Should().Be(import.Summary.ImportKwh + Hours[6].In + Hours[7].In);
        filled.Codes().Should().Equal("gapsFilled");
    }

    [Fact]
    public void A_repeated_row_counts_once_and_a_revised_one_wins()
    {
        string rows = Rows(h => $"{h.Start:s},{h.In},{h.Out}");
        MeterDataImport twice = Read(Headings + rows + rows);
        twice.ShouldHoldTheHours();
        twice.Codes().Should().Equal("duplicates");

        MeterDataImport revised = Read($"{Headings}{Hours[5].Start:s},9,0\n{rows}");
        revised.ShouldHoldTheHours();
        revised.Codes().Should().Contain("conflictingReadings");
    }

    [Fact]
    public void Hours_before_a_meter_exchange_are_spread_over_the_later_quarters()
    {
        MeterDataImport import = Read("Start,kWh\n" + Rows(h => h.Start.Day == 13
            ? $"{h.Start:s},1"
            : string.Join('\n', Enumerable.Range(0, 4).Select(quarter => $"{h.Start.AddMinutes(15 * quarter):s},0.{quarter}"))));
        (import.Summary.Minutes, import.Summary.ImportKwh, import.Summary.Readings).Should().Be((15, 38.4m, 120));
        import.Intervals!.ImportKwh.Kwh()[94..98].Should().Equal(0.25m, 0.25m, 0m, 0.1m);
        import.Codes().Should().Contain("mixedLengths");
    }

    [Theory]
    [InlineData("Start Date,End Date,Delivered,Received\n1/15/2025,2/13/2025,700,50\n2/14/2025,3/16/2025,\"1,020\",80")]
    [InlineData("From,To,kWh In,kWh Out\n2025-01-15,2025-02-14,700,50\n2025-02-14,2025-03-17,1020,80")]
    [InlineData("Billing Period,Import,Export\n\"Feb 14, 2025 - Mar 16, 2025\",1020,80\n\"Jan 15, 2025 - Feb 13, 2025\",700,50")]
    [InlineData(
        "Read Date,Days,Usage kWh,Received kWh,Amount\n2/13/2025,30,700,50,$91\n3/16/2025,31,1020,80,$120\nTotal,61,1720,130,")]
    [InlineData("firstDay,lastDay,importKwh,exportKwh\n2025-01-15,2025-02-13,700,50\n2025-02-14,2025-03-16,1020,80")]
    [InlineData("Previous Read Date,Current Read Date,Delivered,Received\n1/15/25,2/14/25,700,50\n2/14/25,3/17/25,1020,80")]
    [InlineData("Start,Duration,Delivered,Received\n1/15/25,30,700,50\n2/14/25,31,1020,80")]
    [InlineData("From,To,TOU,Delivered,Received\n1/15/25,2/13/25,Peak,100,20\n1/15/25,2/13/25,Off-peak,600,30\n"
        + "2/14/25,3/16/25,Peak,20,\n2/14/25,3/16/25,Off-peak,1000,80")]
    public void Monthly_reads_are_periods(string file) => Periods(Read(file, new()))
        .Should().Equal("2025-01-15 2025-02-13 700 50", "2025-02-14 2025-03-16 1020 80");

    [Theory]
    [InlineData("Month,Import kWh,Export kWh\nJan 2025,5,1\nFeb 2025,7,2")]
    [InlineData("Year,Month,Import kWh,Export kWh\n2025,January,5,1\n2025,February,7,2")]
    [InlineData("Billing Month,Import kWh,Export kWh\n202501,5,1\n202502,7,2")]
    [InlineData("Month,Import kWh,Export kWh\nJan '25,5,1\nFeb '25,7,2")]
    [InlineData("Start,End,Import kWh,Export kWh\n01/01/2025,31/01/2025,5,1\n01/02/2025,28/02/2025,7,2")]
    public void Named_months_are_calendar_months(string file) =>
        Periods(Read(file)).Should().Equal("2025-01-01 2025-01-31 5 1", "2025-02-01 2025-02-28 7 2");

    [Fact]
    public void Daily_reads_add_up_by_month() => Periods(Read("Date,Net kWh\n1/30/25,5\n1/31/25,-2\n2/1/25,4\n2/2/25,3"))
        .Should().Equal("2025-01-30 2025-01-31 5 2", "2025-02-01 2025-02-02 7 0");

    private static IEnumerable<string> Periods(MeterDataImport import) => import.Periods.Select(
        period => $"{period.FirstDay:O} {period.LastDay:O} "
            + $"{period.Usage!.Sum(row => row.ImportKwh)} {period.Usage!.Sum(row => row.ExportKwh)}");
}
