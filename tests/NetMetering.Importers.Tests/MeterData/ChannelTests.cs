using static NetMetering.Importers.Tests.MeterData.Meter;

namespace NetMetering.Importers.Tests.MeterData;

/// <summary>What each channel of a file is counted as, and when the caller is asked.</summary>
public class ChannelTests
{
    private static readonly string BothFlows = "Start,Import kWh,Export kWh\n" + Rows(h => $"{h.Start:s},{h.In},{h.Out}");

    [Fact]
    public void The_summary_gives_each_channel_its_total_and_fate() =>
        Read("Start,Import kWh,Export kWh,Net kWh,kW,Gas therms\n" + Rows(h => $"{h.Start:s},{h.In},{-h.Out},{h.Net},{h.In},1"))
            .Summary.Channels!.Select(one => (one.Number, one.Total, one.Fate, one.Reason)).Should().Equal(
                (1, 36, ChannelFate.Imports, null), (2, -19.84m, ChannelFate.Exports, null),
                (3, 16.16m, ChannelFate.LeftOut, LeftOutReason.Nets), (4, 1.3m, ChannelFate.LeftOut, LeftOutReason.Power),
                (5, 48, ChannelFate.LeftOut, LeftOutReason.NotElectricity));

    [Theory]
    [InlineData("Import kWh,Spill kWh", "{0},{1}", "1", "2")]
    [InlineData("Delivered kWh,Received kWh,Generation kWh", "{0},0,{1}", "1", "3")]
    [InlineData("Import kWh,Export kWh,Usage kWh,Generation kWh", "0,0,{0},{1}", "3", "4")]
    [InlineData("kWh,kW,Export kW", "0,{0},0", "2", null)]
    [InlineData("Import kWh,Export kWh,Usage kWh", "0,0,{0}", "3", null)]
    [InlineData("Import kWh,Export kWh,Net kWh", "0,0,{0}", "3", null)]
    [InlineData("Import kWh,Value", "0.01,{0}", "2", null)]
    public void Energy_that_nothing_accounts_for_is_asked_about(string headings, string cells, string imports, string? exports)
    {
        string file =
            $"Start,{headings}\n" + Rows(h => $"{h.Start:s},{cells.Replace("{0}", $"{h.In}").Replace("{1}", $"{h.Out}")}");
        Refusal(file).Should().Match<Fault>(fault => fault.Code == "ambiguousChannels" && fault.Pointer == "/importChannels");
        Read(file, Denver with { ImportChannels = imports, ExportChannels = exports })
            .ShouldHoldTheHours(hour => (hour.In, exports is null ? 0 : hour.Out));
    }

    [Theory]
    [InlineData("Date,kWh\n6/13/2025,20\n6/13/2025,0\n6/14/2025,0\n6/15/2025,1")]
    [InlineData("Date,kWh\n6/13/2025,20\n6/14/2025,15\nthen,19\nthen,18\nthen,17")]
    public void An_answer_that_would_lose_most_of_the_energy_is_refused(string file) =>
        Refusal(file).Detail.Should().Contain("would be lost");

    [Fact]
    public void Estimates_fill_the_blanks_of_actual_readings() =>
        Read("Start,Actual kWh,Estimated kWh\n" + Rows(
            h => h.Start.Hour % 5 == 0 ? $"{h.Start:s},,{h.In}" : $"{h.Start:s},{h.In},"))
            .ShouldHoldTheHours(hour => (hour.In, 0));

    [Theory]
    [InlineData("Estimated")]
    [InlineData("Adjusted")]
    public void Rows_of_another_read_type_are_the_same_channel(string type) =>
        Read("Start,Read Type,kWh\n" + Rows(h => $"{h.Start:s},{(h.Start.Hour % 5 == 0 ? type : "Actual")},{h.In}"))
            .ShouldHoldTheHours(hour => (hour.In, 0));

    [Fact]
    public void An_unlabelled_total_is_no_loss() =>
        Read("Date,kWh\n6/13/2025,20.4\n6/14/2025,15.4\n,36").Totals().Should().Be((35.8m, 0));

    [Fact]
    public void Rows_may_be_labelled_by_meter_direction_and_period()
    {
        static string Period(Hour hour) => hour.Start.Hour is >= 15 and < 20 ? "On-Peak" : "Off-Peak";
        static string Both(Func<Hour, string> from, Func<Hour, string> to) =>
            Rows(h => $"{h.Start:s},{from(h)},{h.In}\n{h.Start:s},{to(h)},{h.Out}");
        Read("Start,Meter,Direction,Period,kWh\n" + Both(h => $"12,Delivered,{Period(h)}", h => $"12,Received,{Period(h)}"))
            .ShouldHoldTheHours();
        Read("Start,Meter,kWh\n" + Both(h => $"Meter 12 Delivered {Period(h)}", h => $"Meter 12 Received {Period(h)}"))
            .ShouldHoldTheHours();
        Read("Start,Meter,kWh\n" + Both(h => $"Meter #12 - Farm {Period(h)}", h => $"Meter #12g - Farm {Period(h)}"))
            .ShouldHoldTheHours();
        Read("Start,Register,kWh\n" + Both(_ => "E1", _ => "B1"), Denver with { ImportChannels = "1", ExportChannels = "2" })
            .ShouldHoldTheHours();
    }

    [Fact]
    public void A_meter_that_only_exports_is_added_and_is_not_the_one_advised()
    {
        string feed = Espi.Feed(
            Espi.Channel(1, 19, Espi.Hourly(h => h.Out), meter: 1), Espi.Channel(2, 1, Espi.Hourly(h => h.In), meter: 2),
            Espi.Channel(3, 19, Espi.Hourly(h => h.Out), meter: 2));
        Refusal(feed).Detail.Should().Contain("meter=2");
        Read(feed, Denver with { Meter = 2 }).ShouldHoldTheHours();
        Read(feed, Denver with { SumMeters = true }).ShouldHoldTheHours(hour => (hour.In, 2 * hour.Out));
    }

    [Fact]
    public void A_home_monitor_gives_the_flows_at_the_meter()
    {
        static (decimal, decimal) AtMeter(Hour hour) => (Math.Max(0, hour.Net), Math.Max(0, -hour.Net));
        Read("Time,Device ID,Name,Avg Wattage,kWh\n" + Rows(h => $"{h.Start:s},a1,Gas dryer,100,0.1\n"
            + $"{h.Start:s},solar,Solar Production,{h.Out * -1000},{-h.Out}\n{h.Start:s},mains,Total Usage,{h.In * 1000},{h.In}"))
            .ShouldHoldTheHours(AtMeter);
        Read("Time,Usage [kWh],Generation [kWh],Grid [kWh],Solar [kWh]\n" + Rows(
            h => $"{h.Start:s},{h.In},{h.Out},{h.Net},{h.Out}"))
            .ShouldHoldTheHours(AtMeter);
    }

    [Fact]
    public void A_rounded_table_beside_its_feed_is_a_copy()
    {
        string feed = Espi.Feed(Espi.Channel(1, 1, Espi.Hourly(h => h.In)), Espi.Channel(2, 19, Espi.Hourly(h => h.Out)));
        string table = "Start,Import kWh,Export kWh\n" + Rows(h => $"{h.Start:s},{h.In:0.0},{h.Out:0.0}");
        Read(Saved.Zip(("a.csv", Saved.Text(table)), ("a.xml", Saved.Text(feed)))).ShouldHoldTheHours();
    }

    [Fact]
    public void A_sheet_that_is_not_read_is_reported() =>
        Read(Saved.Workbook(("A", Saved.Cells(BothFlows)), ("B", Saved.Cells("Start,Spill\n" + Rows(h => $"{h.Start:s},1")))))
            .Warnings.Should().ContainSingle().Which.Message.Should().StartWith("Sheet 2");

    [Theory]
    [InlineData("3", null, "/importChannels", "outOfRange")]
    [InlineData("one", null, "/importChannels", "invalidValue")]
    [InlineData("1", "1", "/exportChannels", "conflict")]
    public void Channels_are_named_once_each_by_their_numbers(string imports, string? exports, string option, string code) =>
        Refusal(BothFlows, Denver with { ImportChannels = imports, ExportChannels = exports })
            .Should().Match<Fault>(fault => fault.Pointer == option && fault.Code == code);

    [Fact]
    public void A_value_of_the_wrong_sign_is_named_by_its_line()
    {
        Refusal(BothFlows.Replace("T03:00:00,", "T03:00:00,-")).Detail.Should().StartWith("Line 5, column 2");
        Refusal(Espi.Feed(Espi.Channel(1, 1, Espi.Days(5, -1, 3)), Espi.Channel(2, 19, Espi.Days(1, 2, 1))))
            .Detail.Should().StartWith("Line 3");
    }
}
