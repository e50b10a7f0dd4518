using static NetMetering.Importers.Tests.MeterData.Meter;

namespace NetMetering.Importers.Tests.MeterData;

/// <summary>Files that can be read in two ways: the doubt is named, and the option that goes with it settles it.</summary>
public class DoubtTests
{
    private static readonly MeterDataOptions FirstAndSecond = Denver with { ImportChannels = "1", ExportChannels = "2" };

    [Theory]
    [InlineData("C", "G")]
    [InlineData("I", "E")]
    [InlineData("1", "2")]
    public void Rows_that_take_turns_under_unknown_codes_are_asked_about(string from, string to)
    {
        string file = "Time,kWh,Type\n" + Rows(h => $"{h.Start:s},{Math.Abs(h.Net)},{(h.Net < 0 ? to : from)}");

        Refusal(file).Pointer.Should().Be("/importChannels");
        Read(file, FirstAndSecond).ShouldHoldTheHours(h => (Math.Max(0, h.Net), Math.Max(0, -h.Net)));
        Read(file, Denver with { ImportChannels = "1,2" }).ShouldHoldTheHours(h => (Math.Abs(h.Net), 0));
    }

    [Fact]
    public void A_lone_row_under_another_code_keeps_its_length() =>
        Read("Time,kWh,Type\n" + Rows(h => $"{h.Start:s},{h.In},{(h == Hours[12] ? 'G' : 'C')}"), FirstAndSecond)
            .ShouldHoldTheHours(h => h == Hours[12] ? (0, h.In) : (h.In, 0));

    [Fact]
    public void A_code_that_gives_way_to_another_is_warned_of() =>
        Said("Month,Type,kWh\nMar 2025,C,300\nApr 2025,C,100\nMay 2025,G,50").Should().Contain("labelled differently");

    [Fact]
    public void A_credit_is_asked_about_unless_it_is_money()
    {
        const string File = "Month,kWh,Credit\nJan 2025,800,70\nFeb 2025,700,90";

        Refusal(File).Detail.Should().Contain("credit").And.Contain("exportColumn=3");
        Read(File, Denver with { ExportColumn = "3" }).Totals().Should().Be((1_500, 160));
        Read(File, Denver with { ImportColumn = "2" }).Totals().Should().Be((1_500, 0));
        Read("Month,kWh,Credit\nJan 2025,800,$7.00\nFeb 2025,700,$9.00").Totals().Should().Be((1_500, 0));
    }

    [Fact]
    public void Days_of_what_was_produced_and_consumed_are_netted()
    {
        const string File = "Date,Consumed kWh,Produced kWh\n2025-06-13,30,20\n2025-06-14,21,25";

        Read(File).Totals().Should().Be((10, 4));
        Said(File).Should().Contain("importChannels=1 and exportChannels=2");
        Read(File, FirstAndSecond).Totals().Should().Be((51, 45));
    }

    [Theory]
    [InlineData("Consumption kWh,Production kWh", "30,20", "netChannels=1,2", null, 10, 0)]
    [InlineData("Usage kWh,Solar kWh,Exported kWh", "30,20,8", "netChannels=1,2 and exportChannels=3", "3", 18, 8)]
    public void Usage_that_may_hold_own_generation_can_be_netted(
        string headings, string cells, string advice, string? exports, int from, int to)
    {
        string file = $"Date,{headings}\n2025-06-13,{cells}";

        Said(file).Should().Contain(advice);
        Read(file, Denver with { NetChannels = "1,2", ExportChannels = exports }).Totals().Should().Be((from, to));
    }

    [Fact]
    public void Generation_beside_a_daily_net_is_exports_and_production_is_not()
    {
        static string File(string heading) => $"Date,Net kWh,{heading} kWh\n2025-06-13,10,20\n2025-06-14,-4,25";

        Read(File("Generation")).Totals().Should().Be((51, 45));
        Said(File("Generation")).Should().Contain("netChannels=1 to");
        Read(File("Generation"), Denver with { NetChannels = "1" }).Totals().Should().Be((10, 4));
        Read(File("Solar")).Totals().Should().Be((10, 4));
        Said(File("Solar")).Should().Contain("netChannels=1 and exportChannels=2");
        Read(File("Solar"), Denver with { NetChannels = "1", ExportChannels = "2" }).Totals().Should().Be((51, 45));
    }

    [Theory]
    [InlineData("Month,Delivered to Acme kWh,Received from Acme kWh\nJan 2025,70,800", "names a party")]
    [InlineData("Month,Delivered kWh,Received kWh\nJan 2025,70,800\nApr 2025,500,300", "midwinter")]
    [InlineData("Date,Delivered kWh,Received kWh\n1/13/25,4,20\n1/14/25,0,31\n1/15/25,6,22\n1/16/25,2,25", "no imports")]
    public void Reads_of_days_that_look_reversed_are_warned_of(string file, string sign) =>
        Said(file).Should().Contain(sign).And.Contain("member's side");

    [Theory]
    [InlineData("America/Denver", "Month,Energy you delivered kWh,Energy you received kWh\nJan 2025,70,800\nApr 2025,500,300")]
    [InlineData("Australia/Sydney", "Month,Export kWh,Import kWh\nJan 2025,500,300\nApr 2025,70,800")]
    public void Reads_of_days_that_follow_the_seasons_are_not(string zone, string file)
    {
        MeterDataImport import = Read(file, new MeterDataOptions { TimeZone = zone });
        import.Totals().Should().Be((1_100, 570));
        import.Codes().Should().NotContain("channelsInferred");
    }

    [Fact]
    public void Numbers_without_a_unit_that_are_too_large_for_a_home_are_warned_of()
    {
        string file = "Time,Import,Export\n" + Rows(h => $"{h.Start:s},{h.In * 1000},{h.Out * 1000}");

        Said(file).Should().Contain("750 kW").And.Contain("unit=wh");
        Read(file, Denver with { Unit = ReadingUnit.Wh }).ShouldHoldTheHours();
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1000)]
    public void Demand_shows_the_unit_of_the_energy_beside_it(int scale) =>
        Read("Time,Import,Export,Demand kW\n" + Rows(h => $"{h.Start:s},{h.In * scale},{h.Out * scale},{h.In * 2}"))
            .ShouldHoldTheHours();

    [Theory]
    [InlineData("House kWh,Barn kWh", "{0},{1},{1}")]
    [InlineData("Import 1 kWh,Import 2 kWh", "{0},{1},{1}")]
    [InlineData("Register,kWh", "{0},E1,{1}\n{0},E2,{1}")]
    [InlineData("Type,kWh", "{0},X,{1}\n{0},Y,{1}")]
    public void Equal_channels_with_names_of_their_own_are_asked_about(string headings, string row)
    {
        string file = $"Time,{headings}\n" + Rows(h => row.Replace("{0}", $"{h.Start:s}").Replace("{1}", $"{h.In}"));

        Refusal(file).Pointer.Should().Be("/importChannels");
        Read(file, Denver with { ImportChannels = "1,2" }).ShouldHoldTheHours(h => (2 * h.In, 0));
    }

    [Fact]
    public void Equal_channels_under_two_words_for_one_thing_count_once()
    {
        string file = "Time,Actual kWh,Validated kWh\n" + Rows(h => $"{h.Start:s},{h.In},{h.In}");

        Read(file).ShouldHoldTheHours(h => (h.In, 0));
        Said(file).Should().Contain("importChannels=1,2");
    }

    private static string Said(string file) => string.Join('\n', Read(file).Warnings.Select(warning => warning.Message));
}
