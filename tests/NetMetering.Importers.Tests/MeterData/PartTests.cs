using static NetMetering.Importers.Tests.MeterData.Meter;

namespace NetMetering.Importers.Tests.MeterData;

/// <summary>Tables that divide a reading's energy among time-of-use periods or tiers.</summary>
public class PartTests
{
    [Theory]
    [InlineData("Overnight kWh,Off-peak kWh,On-peak kWh", "4,1,2")]
    [InlineData("Overnight kWh,Off-peak kWh,On-peak kWh", ",5,2")]
    [InlineData("Day (kWh),Night (kWh)", "4,3")]
    [InlineData("Peak kWh,Off-peak kWh,Weekend kWh", "4,1,2")]
    [InlineData("Peak kWh,Saver kWh,Total kWh", "4,3,7")]
    [InlineData("Day total (kWh),Peak kWh,Off-peak kWh", "7,4,3")]
    [InlineData("Usage (kWh),Peak kWh", "7,4")]
    [InlineData("Day (kWh)", "7")]
    [InlineData("Off-peak kWh (9¢),On-peak kWh @ $0.18,Mid-peak kWh", "4,1,2")]
    [InlineData("Baseline kWh,Tier 2 kWh", "4,3")]
    [InlineData("Usage kWh,Baseline kWh", "7,10")]
    public void Each_part_is_counted_once(string headings, string values)
    {
        MeterDataImport import = Read($"Date,{headings}\n2025-06-13,{values}\n2025-06-14,{values}\n");
        import.Summary.ImportKwh.Should().Be(14);
        import.Codes().Should().NotContain("channelsDisagree");
    }

    [Fact]
    public void A_column_that_is_neither_a_known_part_nor_their_total_is_asked_about()
    {
        const string File = "Date,Saver kWh,Peak kWh,Off-peak kWh\n2025-06-13,2,4,1\n";
        Refusal(File).Pointer.Should().Be("/importChannels");
        Read(File, Denver with { ImportChannels = "1,2,3" }).Summary.ImportKwh.Should().Be(7);
    }

    [Theory]
    [InlineData("From,To,On-Peak kWh,Off-Peak kWh,On-Peak Received kWh,Off-Peak Received kWh,On-Peak kW,Off-Peak kW,Total kWh\n"
        + "6/1/2025,6/30/2025,200,500,30,100,4.2,6,700")]
    [InlineData("From,To,TOU,Delivered kWh,Received kWh,kW\n"
        + "6/1/2025,6/30/2025,Peak,200,30,4.2\n6/1/2025,6/30/2025,Off-peak,500,100,6")]
    [InlineData("Date,Peak kWh,Off-peak kWh,Peak export kWh,Off-peak export kWh,On-peak kW,Off-peak kW\n"
        + "6/13/2025,150,100,10,60,4.2,5\n6/14/2025,50,400,20,40,3,6")]
    public void Reads_of_days_keep_their_time_of_use_and_demand(string file)
    {
        UsageOf(Read(file)).Should().Equal(("peak", 200, 30, 4.2m), ("off-peak", 500, 100, 6));
        UsageOf(Read(file, Denver with { SumTimeOfUse = true })).Should().Equal((null, 700, 130, 6));
        UsageOf(Read(file, Denver with { TimeOfUseNames = "peak:evening" }))
            .Should().Equal(("evening", 200, 30, 4.2m), ("off-peak", 500, 100, 6));
        Refusal(file, Denver with { TimeOfUseNames = "night:evening" }).Pointer.Should().Be("/timeOfUseNames");
    }

    [Fact]
    public void What_a_total_holds_beyond_its_named_parts_is_the_other_hours() =>
        UsageOf(Read("Month,Usage kWh,Peak kWh,Peak demand kW\nJun 2025,700,200,6.5"))
            .Should().Equal(("peak", 200, 0, null), (null, 500, 0, 6.5m));

    [Fact]
    public void A_reading_type_for_each_period_gives_a_row_each_even_if_they_are_equal()
    {
        static string Period(int code, params decimal[] kwh) => Espi.Channel(code, 1, Espi.Days(kwh), $"<tou>{code}</tou>");
        string demand = Espi.Channel(4, 1, Espi.Days(3, 4.5m), unit: Espi.Watts);
        UsageOf(Read(Espi.Feed(Period(1, 5, 6), Period(2, 5, 6), Period(3, 0, 0), demand)))
            .Should().Equal(("tou-1", 11, 0, null), ("tou-2", 11, 0, null), ("tou-3", 0, 0, null), (null, null, null, 4.5m));
    }

    [Fact]
    public void Parts_of_unlike_lengths_are_all_counted() =>
        Read("From,To,TOU,kWh\n6/1/25,6/30/25,Peak,200\n6/1/25,6/10/25,Off-peak,100\n6/11/25,6/30/25,Off-peak,300")
            .Totals().Should().Be((600, 0));

    [Fact]
    public void Parts_may_be_rows() =>
        Read("From,To,Plan,kWh\n2025-06-01,2025-06-30,Overnight,300\n2025-06-01,2025-06-30,On-peak,100\n")
            .Summary.ImportKwh.Should().Be(400);

    private static IEnumerable<(string?, decimal?, decimal?, decimal?)> UsageOf(MeterDataImport import) =>
        import.Periods.Single().Usage!.Select(row => (row.TimeOfUse, row.ImportKwh, row.ExportKwh, row.DemandKw));
}
