using static NetMetering.Importers.Tests.MeterData.Meter;

namespace NetMetering.Importers.Tests.MeterData;

/// <summary>Files that give the meter's running total, or numbers that could be one.</summary>
public class DialTests
{
    private static readonly MeterDataOptions Dials = Denver with { Values = MeterValues.Dials };
    private static readonly MeterDataOptions Usage = Denver with { Values = MeterValues.Usage };

    [Theory]
    [InlineData("Read date,Meter reading (kWh)\n5/1/2025,45210\n6/1/2025,45900", 690)]
    [InlineData("Read date,Meter reading (kWh)\n5/1/2025,98500\n6/1/2025,99200\n7/1/2025,99900\n8/1/2025,600", 2_100)]
    [InlineData("Time,Cumulative kWh\n6/13/2025 8:12,45000\n6/14/2025 17:40,45030\n6/17/2025 9:03,45100", 100)]
    [InlineData("From,To,Previous read,Present read,Multiplier\n5/1/25,5/31/25,9990,20,40\n6/1/25,6/30/25,20,45,40", 2_200)]
    [InlineData("Read date,Reading,Usage\n5/31/2025,45700,700\n6/30/2025,46500,800\n7/31/2025,47000,500", 2_000)]
    [InlineData("Read date,Previous,Present,kWh\n5/31/2025,45000,45700,700\n6/30/2025,45700,46500,800", 1_500)]
    [InlineData("From,To,Meter,Previous kWh,Present kWh\n5/1/25,5/31/25,A,45000,45700\n6/1/25,6/30/25,A,45700,46000\n"
        + "6/1/25,6/30/25,B,0,400\n7/1/25,7/31/25,B,400,1200", 2_200)]
    public void A_heading_can_say_that_numbers_are_a_dial(string file, int kwh)
    {
        Read(file).Totals().Should().Be((kwh, 0));
        Read(file, Dials).Totals().Should().Be((kwh, 0));
    }

    [Fact]
    public void Usage_for_periods_of_its_own_may_rise_all_year() =>
        Read("Month,Usage kWh\n" + string.Concat(Enumerable.Range(1, 12).Select(month => $"2025-{month:00},{month * 100}\n")))
            .Totals().Should().Be((7_800, 0));

    [Fact]
    public void A_season_of_heavy_use_is_no_meter_change()
    {
        MeterDataImport import = Read("Read date,Reading\n3/31/25,45000\n4/30/25,45010\n5/31/25,45030\n6/30/25,53030", Dials);
        import.Totals().Should().Be((8_030, 0));
        import.Warnings.Should().Contain(warning => warning.Message.Contains("far more than usual"));
    }

    [Theory]
    [InlineData("Date,kWh\n4/15/2025,45210\n5/15/2025,45900", 690, 91_110)]
    [InlineData("Date,kWh\n4/15/2025,20\n5/15/2025,700\n6/15/2025,1400", 1_380, 2_120)]
    [InlineData("Date,Usage kWh\n4/15/2025,45210\n5/15/2025,45900\n6/15/2025,46500", 1_290, 137_610)]
    public void Numbers_that_could_be_either_are_asked_about_and_both_replies_work(string file, int advance, int sum)
    {
        Refusal(file).Should().Match<Fault>(fault => fault.Code == "registerReadings" && fault.Pointer == "/values");
        Read(file, Dials).Totals().Should().Be((advance, 0));
        Read(file, Usage).Totals().Should().Be((sum, 0));
    }

    [Theory]
    [InlineData("Month,kWh\nJan 2025,500\nFeb 2025,600\nMar 2025,700\nApr 2025,900", 2_700)]
    [InlineData("Date,kWh\n6/13/2025,20\n6/14/2025,25\n6/15/2025,31", 76)]
    public void A_few_rising_periods_are_usage(string file, int kwh) => Read(file).Totals().Should().Be((kwh, 0));

    [Fact]
    public void A_reading_that_stands_still_is_not_taken_for_usage() =>
        Read("Read date,Usage kWh,Received reading\n5/1/2025,700,1200\n6/1/2025,650,1200\n7/1/2025,800,1200", Dials)
            .Totals().Should().Be((2_150, 0));

    [Fact]
    public void A_lone_read_is_not_advised_to_be_differenced() =>
        Refusal("Read date,Meter reading (kWh)\n5/1/2025,45210").Detail.Should().NotContain("values=dials");

    [Theory]
    [InlineData("Read date,Reading\n4/15/25,9200\n5/15/25,700", 1_500, 0)]
    [InlineData("Read date,Reading\n4/15/25,99600\n5/15/25,99750\n6/15/25,600", 1_000, 0)]
    [InlineData("Read date,Net reading\n4/15/25,45000\n5/15/25,44700\n6/15/25,44900", 200, 300)]
    [InlineData("Read date,Reading\n4/15/25,45000\n5/15/25,45700\n6/1/25,46000\n6/1/25,0\n6/15/25,350", 1_350, 0)]
    [InlineData("Read date,Meter,Reading\n4/15/25,A,45000\n6/1/25,A,46000\n6/1/25,B,70010\n6/15/25,B,70360", 1_350, 0)]
    public void Differences_run_across_rollovers_and_meter_changes(string file, int imports, int exports)
    {
        MeterDataImport import = Read(file, Dials);
        import.Totals().Should().Be((imports, exports));
        import.Summary.Gaps.Should().BeEmpty();
    }

    [Theory]
    [InlineData(350)]
    [InlineData(80_000)]
    public void A_meter_change_without_its_reads_is_a_gap_and_no_energy_is_made_up(int next)
    {
        MeterDataImport import =
            Read($"Read date,Reading\n4/15/25,45000\n5/15/25,45700\n6/15/25,{next}\n7/15/25,{next + 750}", Dials);
        import.Totals().Should().Be((1_450, 0));
        import.Codes().Should().Contain(["meterChange", "gaps"]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_counter_may_start_again_each_midnight(bool isLabelledByEnd)
    {
        string rows = Rows(h => $"{(isLabelledByEnd ? h.End : h.Start):s},{Today(h, one => one.In)},{Today(h, one => one.Out)}");

        Read("Time,Cumulative import kWh,Cumulative export kWh\n" + rows).ShouldHoldTheHours();
        Refusal("Time,Import today kWh,Export today kWh\n" + rows).Code.Should().Be("registerReadings");
        Read("Time,Import today kWh,Export today kWh\n" + rows, Dials).ShouldHoldTheHours();
    }

    [Fact]
    public void An_evening_that_a_daily_counter_lacks_is_a_gap()
    {
        MeterDataImport import = Read("Time,Cumulative kWh\n"
            + Rows(h => h.Start is { Day: 13, Hour: >= 20 } ? "" : $"{h.End:s},{Today(h, one => one.In)}"));
        import.Summary.Gaps.Should().Equal(new Gap(Hours[20].Local, Hours[24].Local));
        import.Totals().Should().Be((36 - Hours[20..24].Sum(hour => hour.In), 0));
    }

    [Fact]
    public void Green_Button_says_which_by_its_accumulation()
    {
        static string Feed(string kind) => Espi.Feed(Espi.Channel(1, 1, Espi.Days(4_500, 4_520, 4_545), kind));
        Read(Feed(Espi.Dial)).Totals().Should().Be((45, 0));
        Read(Feed(Espi.Delta)).Totals().Should().Be((13_565, 0));
        Refusal(Feed("")).Code.Should().Be("registerReadings");
    }

    [Fact]
    public void A_few_rising_days_that_a_feed_calls_a_dial_may_be_usage()
    {
        string rising = Espi.Channel(1, 1, Espi.Days(20, 22, 31), Espi.Dial);
        Refusal(Espi.Feed(rising)).Code.Should().Be("registerReadings");
        Read(Espi.Feed(rising), Denver with { Values = MeterValues.Dials }).Totals().Should().Be((11, 0));
        Read(Espi.Feed(rising), Denver with { Values = MeterValues.Usage }).Totals().Should().Be((73, 0));
    }

    [Fact]
    public void Small_intervals_that_ramp_up_are_usage() => Read("Start,kWh\n" + string.Concat(
            Enumerable.Range(0, 180).Select(index => $"{Hours[0].Start.AddMinutes(5 * index):s},{index % 90 / 100m}\n")))
        .Totals().Should().Be((80.1m, 0));

    [Fact]
    public void An_export_dial_that_never_moves_is_no_exports() => Read(Espi.Feed(
            Espi.Channel(1, 1, Espi.Hourly(hour => hour.In), Espi.Delta),
            Espi.Channel(2, 19, Espi.Hourly(_ => 5_000), Espi.Dial)))
        .ShouldHoldTheHours(hour => (hour.In, 0));

    private static decimal Today(Hour upTo, Func<Hour, decimal> flow) =>
        Hours.Where(hour => hour.Start.Date == upTo.Start.Date && hour.Start <= upTo.Start).Sum(flow);
}
