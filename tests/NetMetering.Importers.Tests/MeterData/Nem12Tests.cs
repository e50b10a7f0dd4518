using static NetMetering.Importers.Tests.MeterData.Meter;

namespace NetMetering.Importers.Tests.MeterData;

/// <summary>Australia's interval files.</summary>
public class Nem12Tests
{
    private const string Header = "100,NEM12,202506201200,FROM,TO\n";

    private static readonly MeterDataOptions Sydney = new() { TimeZone = "Australia/Sydney" };

    internal static string WithQualities =>
        Header + Channel("E1", "kWh", "1", quality: "V") + "400,1,10,A,,\n400,11,12,N,,\n400,13,48,S14,,\n900\n";

    [Theory]
    [InlineData(Header)]
    [InlineData("")]
    public void Loads_are_added_up_and_reactive_energy_is_left_out(string header)
    {
        MeterDataImport import = Read(
            header + Channel("E1", "kWh", "0.5") + Channel("E2", "WH", "250") + Channel("B1", "KWH", "0.5")
            + Channel("Q1", "kVArh", "9") + "900\n",
            Sydney);

        import.Totals().Should().Be((36, 24));
        import.Summary.Channels!.Select(one => one.Fate)
            .Should().Equal(ChannelFate.Imports, ChannelFate.Imports, ChannelFate.Exports, ChannelFate.LeftOut);

        // Market time has no summer time.
        import.Intervals!.Start.Should().Be(new DateTimeOffset(2025, 1, 13, 0, 0, 0, TimeSpan.FromHours(10)));
        import.Intervals.Minutes.Should().Be(30);
    }

    [Fact]
    public void Null_data_is_a_gap_and_substitutes_are_reported()
    {
        MeterDataImport import = Read(WithQualities, Sydney);

        import.Totals().Should().Be((46, 0));
        import.Codes().Should().Contain(["gaps", "readingQuality"]);
    }

    [Fact]
    public void A_second_site_is_another_meter() =>
        Refusal(Header + Channel("E1", "kWh", "1") + Channel("E1", "kWh", "2").Replace("6001", "6002"), Sydney)
            .Code.Should().Be("severalMeters");

    [Theory]
    [InlineData(",30,", ",15,", "Line 3, column 51")]
    [InlineData(",A,", ",1,A,", "Line 3, column 51")]
    [InlineData("20250113", "20251313", "Line 3, column 2")]
    [InlineData(",30,", ",0,", "Line 2, column 9")]
    [InlineData(",kWh,", ",,", "Line 2, column 8")]
    [InlineData("NEM12", "NEM13", "NEM13")]
    public void A_record_that_does_not_fit_is_named(string written, string instead, string words) =>
        Refusal((Header + Channel("E1", "kWh", "1")).Replace(written, instead), Sydney).Detail.Should().Contain(words);

    private static string Channel(string suffix, string unit, string value, string quality = "A") =>
        $"200,6001,E1E2B1Q1,1,{suffix},N1,77,{unit},30,\n"
        + $"300,20250113,{string.Join(',', Enumerable.Repeat(value, 48))},{quality},,,20250620120000,\n";
}
