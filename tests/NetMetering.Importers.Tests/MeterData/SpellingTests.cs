using static NetMetering.Importers.Tests.MeterData.Meter;

namespace NetMetering.Importers.Tests.MeterData;

/// <summary>One layout, with its directions, units and times spelled in many ways.</summary>
public class SpellingTests
{
    [Theory]
    [InlineData("Import (K Wh)", "Export (K Wh)")]
    [InlineData("In (kWh)", "Out (kWh)")]
    [InlineData("Energy In", "Energy Out")]
    [InlineData("Buy kWh", "Sell kWh")]
    [InlineData("Usage kWh", "Buy Back kWh")]
    [InlineData("Inbound kWh", "Outbound kWh")]
    [InlineData("Withdrawal", "Injection")]
    [InlineData("IMP_KWH", "EXP_KWH")]
    [InlineData("Forward Flow", "Reverse Flow")]
    [InlineData("Meter Delivered", "Meter Received")]
    [InlineData("Net Import (kWh)", "Net Export (kWh)")]
    [InlineData("Energy in kWh", "Energy Contributed in kWh")]
    public void Headings_name_both_flows(string imports, string exports) =>
        Read($"Start,{imports},{exports}\n" + Rows(h => $"{h.Start:s},{h.In},{h.Out}")).ShouldHoldTheHours();

    [Theory]
    [InlineData("Type", "IN", "OUT")]
    [InlineData("Channel", "D", "R")]
    [InlineData("Register", "Buy", "Sell")]
    public void Labels_name_both_flows(string heading, string imports, string exports) =>
        Read($"Start,{heading},kWh\n" + Rows(h => $"{h.Start:s},{imports},{h.In}\n{h.Start:s},{exports},{h.Out}"))
            .ShouldHoldTheHours();

    [Theory]
    [InlineData("Net Export (kWh)", "{1}")]
    [InlineData("Net Generation (kWh)", "{1}")]
    [InlineData("Home (kWh),Solar (kWh),Grid (kWh)", "7,3,{0}")]
    public void Net_energy_keeps_its_direction(string headings, string values) =>
        Read($"Start,{headings}\n" + Rows(h => $"{h.Start:s}," + values.Replace("{0}", $"{h.Net}").Replace("{1}", $"{-h.Net}")))
            .ShouldHoldTheHours(hour => (Math.Max(0, hour.Net), Math.Max(0, -hour.Net)));

    [Theory]
    [InlineData("Timestamp", "yyyyMMddHHmm")]
    [InlineData("Timestamp", "yyyyMMddHHmmss")]
    [InlineData("Timestamp", "yyyyMMdd HHmm")]
    [InlineData("Timestamp", "yyyyMMdd'T'HHmmss'-0600'")]
    [InlineData("Timestamp", "h:mm tt M/d/yyyy")]
    [InlineData("Timestamp", "M/d/yyyy HH:mm 'MT'")]
    [InlineData("Timestamp", "yyyy-MM-dd'T'HH:mm'-06:00[America/Denver]'")]
    [InlineData("Timestamp", "ddd MMM dd yyyy HH:mm:ss 'GMT-0600 (Mountain Daylight Time)'")]
    [InlineData("Timestamp (UTC-6)", "s")]
    [InlineData("Date,Time", "MMddyy,HHmm")]
    [InlineData("Date,Time", "M/d/yyyy,H:m:s")]
    [InlineData("Date,Time", "M/d/yyyy,HH:'59'")]
    [InlineData("Date,Time,AM/PM", "M/d/yyyy,h:mm,tt")]
    [InlineData("Start,Duration (hrs)", "M/d/yyyy HH:mm,'1'")]
    [InlineData("Start,Duration", "M/d/yyyy HH:mm,'1'")]
    public void Times_are_read(string headings, string format) => Read($"{headings},Import kWh,Export kWh\n"
        + Rows(h => $"{h.Start.ToString(format, System.Globalization.CultureInfo.InvariantCulture)},{h.In},{h.Out}"))
            .ShouldHoldTheHours();

    [Fact]
    public void An_interval_may_be_labelled_by_its_first_whole_minute() =>
        Read("Date,Start,End,Import kWh,Export kWh\n" + Rows(h => $"{h.Start:d},{h.Start:HH}:01,{h.End:HH:mm},{h.In},{h.Out}"))
            .ShouldHoldTheHours();

    [Fact]
    public void Hours_may_have_names()
    {
        const string Headings = "Date,Hour,Import kWh,Export kWh\n";
        Read(Headings + Rows(h => $"{h.Start:d},HE{h.Start.Hour + 1:00},{h.In},{h.Out}")).ShouldHoldTheHours();
        Read(Headings
            + Rows(h => $"{h.Start:d},{h.Start:h tt},{h.In},{h.Out}").Replace("12 AM", "Midnight").Replace("12 PM", "Noon"))
            .ShouldHoldTheHours();
    }

    [Fact]
    public void Quarters_may_be_numbered_within_their_hour()
    {
        MeterDataImport import = Read("Date,Hour Ending,Interval,kWh\n"
            + Rows(h => string.Join(
                '\n', Enumerable.Range(1, 4).Select(part => $"{h.Start:d},{h.Start.Hour + 1},{part},{h.In * part}"))));
        import.Summary.Start.Should().Be(Hours[0].Local);
        import.Intervals!.ImportKwh.Kwh().Should()
            .Equal(Hours.SelectMany(h => Enumerable.Range(1, 4).Select(part => (decimal?)h.In * part)));
    }

    [Theory]
    [InlineData("")]
    [InlineData("Date:,")]
    public void A_line_may_give_the_date_for_the_times_under_it(string key) => Read(string.Concat(Hours.Chunk(24).Select(day =>
        $"{key}{day[0].Start:d}\nTime,Import kWh,Export kWh\n"
            + string.Concat(day.Select(h => $"{h.Start:t},{h.In},{h.Out}\n")))))
        .ShouldHoldTheHours();

    [Theory]
    [InlineData("All times are in UTC and values in watt-hours")]
    [InlineData("Reading Units:,Wh\nTime zone,UTC")]
    public void Titles_give_the_unit_and_the_zone(string titles) =>
        Read($"{titles}\nStart,Import,Export\n" + Rows(h => $"{h.Local.UtcDateTime:s},{h.In * 1000},{h.Out * 1000}"))
            .ShouldHoldTheHours();

    [Fact]
    public void A_power_of_ten_is_applied() => Read("start,value,uom,powerOfTenMultiplier,flowDirection\n"
        + Rows(h => $"{h.Start:s},{h.In * 1_000_000},Wh,-3,1\n{h.Start:s},{h.Out},Wh,3,19")).ShouldHoldTheHours();

    [Theory]
    [InlineData("*")]
    [InlineData(" (E)")]
    public void A_reading_marked_as_estimated_counts(string mark) =>
        Read("Start,Import kWh,Export kWh\n" + Rows(h => $"{h.Start:s},{h.In}{(h == Hours[5] ? mark : "")},{h.Out}"))
            .ShouldHoldTheHours();

    [Fact]
    public void Exports_that_are_blank_every_night_are_zero_and_a_gap_in_both_flows_stays()
    {
        string Row(Hour h) => $"{h.Start:s},{h.In},{(h.Out == 0 ? "-" : h.Out)}";
        MeterDataImport import = Read("Start,Import kWh,Export kWh\n" + Rows(Row));
        import.ShouldHoldTheHours();
        import.Codes().Should().Equal("noExports");
        Read("Start,Import kWh,Export kWh\n" + Rows(h => h == Hours[12] ? "" : Row(h)))
            .Summary.Gaps.Should().Equal(new Gap(Hours[12].Local, Hours[13].Local));
    }

    [Theory]
    [InlineData("Start (MST),Import kWh,Export kWh,Notes", "timesAssumed")]
    [InlineData("Start,Import kWh,Export kWh,Multiplier", "unitAssumed")]
    [InlineData("Start,Usage kWh,Export kWh,Solar kWh", "channelsInferred")]
    [InlineData("Start,Spill,Import kWh,Notes", "leftOut")]
    public void What_the_table_leaves_in_doubt_is_a_warning(string headings, string code) =>
        Read($"{headings}\n" + Rows(h => $"{h.Start:s},{h.In},{h.Out},40")).Codes().Should().Contain(code);
}
