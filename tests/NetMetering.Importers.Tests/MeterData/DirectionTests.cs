using static NetMetering.Importers.Tests.MeterData.Meter;

namespace NetMetering.Importers.Tests.MeterData;

/// <summary>Files whose headings, taken at their word, would turn a flow round or lose it.</summary>
public class DirectionTests
{
    [Theory]
    [InlineData("Energy Produced (kWh),Energy Consumed (kWh),Net Energy (kWh)", -1)]
    [InlineData("PV (kW),Load (kW),Grid (kW)", -1)]
    [InlineData("PV (kW),Load (kW),Grid (kW)", 1)]
    public void An_inverter_may_count_the_net_either_way(string headings, int sign) =>
        Read($"Time,{headings}\n" + Rows(h => $"{h.Start:s},{h.Out},{h.In},{sign * h.Net}")).ShouldHoldTheHours(AtMeter);

    [Fact]
    public void Feed_in_with_both_signs_is_positive_towards_the_grid() =>
        Read("Time,Feed-in kWh\n" + Rows(h => $"{h.Start:s},{-h.Net}"), Denver with { NetChannels = "1" })
            .ShouldHoldTheHours(AtMeter);

    [Fact]
    public void Flows_that_go_against_the_sun_are_warned_of_and_can_be_turned_round()
    {
        string pair = "Time,Delivered kWh,Received kWh\n" + Rows(h => $"{h.Start:s},{AtMeter(h).Out},{AtMeter(h).In}");
        string net = "Time,Net kWh\n" + Rows(h => $"{h.Start:s},{-h.Net}");

        Read(pair).Warnings.Should().ContainSingle().Which.Message.Should().Contain("all night");
        Read(net).Codes().Should().Contain("channelsInferred");
        Read(pair, Denver with { ImportChannels = "2", ExportChannels = "1" }).ShouldHoldTheHours(AtMeter);
        Read(net, Denver with { ExportChannels = "1" }).ShouldHoldTheHours(AtMeter);
    }

    [Fact]
    public void An_unknown_column_that_follows_the_sun_is_asked_about()
    {
        string file = "Time,Usage kWh,DG\n" + Rows(h => $"{h.Start:s},{h.In},{h.Out}");

        Refusal(file).Detail.Should().Contain("exportColumn=3").And.Contain("importColumn=2");
        Read(file, Denver with { ExportColumn = "3" }).ShouldHoldTheHours();
        Read(file, Denver with { ImportColumn = "2" }).ShouldHoldTheHours(hour => (hour.In, 0));
    }

    [Theory]
    [InlineData("Total Usage (kWh),kWh Credited", "800,70", "1", "2", 800)]
    [InlineData("Delivered kWh,Dual Fuel kWh,Solar Received kWh", "800,900,70", "1,2", "3", 1700)]
    [InlineData("Delivered kWh,Received kWh,Production kWh,Dual Fuel kWh", "800,70,200,300", "1,4", "2", 1100)]
    [InlineData("Import kWh,Export kWh,Solar kWh,Consumption kWh,Heat kWh", "800,70,200,930,2000", "1,5", "2", 2800)]
    [InlineData("Consumed kWh,Heat kWh,Solar kWh", "800,900,70", "1,2", "3", 1700)]
    public void A_utility_s_other_column_is_no_circuit(string headings, string cells, string imports, string exports, int kwh)
    {
        string file = $"Month,{headings}\nJan 2025,{cells}\n";

        Refusal(file).Code.Should().Be("ambiguousChannels");
        Read(file, Denver with { ImportChannels = imports, ExportChannels = exports }).Totals().Should().Be((kwh, 70));
    }

    [Fact]
    public void What_the_home_consumed_is_no_total_of_its_imports() =>
        Read("Date,Generated kWh,Exported kWh,Consumed kWh,Import Peak kWh,Import Off Peak kWh\n2025-06-13,20,12,18,4,6")
            .Totals().Should().Be((10, 12));

    [Fact]
    public void A_letter_may_give_the_direction_of_each_row() =>
        Read("Time,kWh,Import/Export\n" + Rows(h => $"{h.Start:s},{Math.Abs(h.Net)},{(h.Net < 0 ? 'E' : 'I')}"))
            .ShouldHoldTheHours(AtMeter);

    [Fact]
    public void An_inverter_s_yield_is_not_usage() =>
        Refusal("Time,Yield (kWh)\n" + Rows(h => $"{h.Start:s},{h.Out}")).Code.Should().Be("noElectricity");

    [Fact]
    public void The_interval_column_of_MV90_is_not_imports() =>
        Read("RECORDER ID,DATE,HOUR,IN,UN,KW\n" + Rows(h => $"A1,{h.Start:MMddyy},{h.Start.Hour + 1}00,60,KW,{h.In}"))
            .ShouldHoldTheHours(hour => (hour.In, 0));

    [Fact]
    public void Charges_that_are_headed_like_flows_are_money() =>
        Read("Month,Usage (kWh),Delivery,Generation,Total\nJan 2025,800,$40.10,$61.00,$101.10").Totals().Should().Be((800, 0));

    [Fact]
    public void Named_columns_hold_readings_whatever_their_headings() => Read(
        "Time,Channel 1,Channel 2\n" + Rows(h => $"{h.Start:s},{h.In},{h.Out}"),
        Denver with { ImportColumn = "2", ExportColumn = "3" }).ShouldHoldTheHours();

    [Fact]
    public void A_number_that_names_the_member_is_no_channel() =>
        Read("Member,Month,kWh\n4410027,Jan 2025,800\n4410027,Feb 2025,700").Summary.Channels.Should().ContainSingle();

    [Theory]
    [InlineData("Net kWh")]
    [InlineData("Grid [kWh]")]
    public void An_hourly_dial_may_run_both_ways(string heading)
    {
        string file = $"Time,{heading}\n2025-06-13T00:00:00,20000\n"
            + Rows(h => $"{h.End:s},{20_000 + Hours.Where(before => before.Start <= h.Start).Sum(before => before.Net)}");

        Refusal(file).Code.Should().Be("registerReadings");
        Read(file, Denver with { Values = MeterValues.Dials }).ShouldHoldTheHours(AtMeter);
    }

    private static (decimal In, decimal Out) AtMeter(Hour hour) => (Math.Max(0, hour.Net), Math.Max(0, -hour.Net));
}
