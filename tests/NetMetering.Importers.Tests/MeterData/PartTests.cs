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
    public void Each_part_is_counted_once(string headings, string values)
    {
        MeterDataImport import = Read($"Date,{headings}\n2025-06-13,{values}\n2025-06-14,{values}\n");
        import.Summary.ImportKwh.Should().Be(14);
        import.Codes().Should().NotContain("channelsDisagree");
    }

    [Fact]
    public void A_total_below_its_parts_is_reported() =>
        Read("Date,Saver kWh,Peak kWh,Off-peak kWh\n2025-06-13,2,4,1\n").Codes().Should().Contain("channelsDisagree");

    [Fact]
    public void Parts_may_be_rows() =>
        Read("From,To,Plan,kWh\n2025-06-01,2025-06-30,Overnight,300\n2025-06-01,2025-06-30,On-peak,100\n")
            .Summary.ImportKwh.Should().Be(400);
}
