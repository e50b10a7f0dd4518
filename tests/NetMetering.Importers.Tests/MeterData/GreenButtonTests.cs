using System.Text;
using static NetMetering.Importers.Tests.MeterData.Meter;

namespace NetMetering.Importers.Tests.MeterData;

public class GreenButtonTests
{
    private static readonly string Forward = Channel(1, direction: 1, h => h.In * 1000);
    private static readonly string Reverse = Channel(2, direction: 19, h => h.Out * 1000);

    [Fact]
    public void Net_power_and_gas_channels_are_not_counted_again() => Read(Feed(
        Channel(3, direction: 4, h => h.Net * 1000), Channel(4, direction: 1, _ => 5000, unit: 38), Reverse,
        Channel(5, direction: 1, _ => 7, unit: 169), Forward)).ShouldHoldTheHours();

    [Fact]
    public void Multipliers_and_negative_exports_are_undone() => Read(Feed(
        Channel(1, direction: 1, h => h.In * 1_000_000, power: -3), Channel(2, direction: 19, h => -h.Out, power: 3)))
        .ShouldHoldTheHours();

    [Fact]
    public void Prefixes_encoding_and_a_zip_make_no_difference()
    {
        string feed = Feed(Forward, Reverse);
        Read(feed.Replace("<e:", "<ns0:").Replace("</e:", "</ns0:").Replace("xmlns:e", "xmlns:ns0")).ShouldHoldTheHours();
        Read(Saved.Text("\n<?xml version='1.0' encoding='UTF-8'?>" + feed, Encoding.Unicode)).ShouldHoldTheHours();
        Read(Saved.Zip(("usage.html", Saved.Text("<html/>")), ("usage.xml", Saved.Text(feed)))).ShouldHoldTheHours();
    }

    [Fact]
    public void A_bare_block_may_state_its_own_unit_and_length()
    {
        string readings = Rows(h => $"<IntervalReading><timePeriod><start>{h.Local.ToUnixTimeSeconds()}</start></timePeriod>"
            + $"<value>{h.In}</value></IntervalReading>");
        Read("<entry><content><IntervalBlock><interval><unitOfMeasure>kWH</unitOfMeasure>"
            + $"<secondsPerInterval>3600</secondsPerInterval></interval>{readings}</IntervalBlock></content></entry>")
            .ShouldHoldTheHours(hour => (hour.In, 0));
    }

    [Fact]
    public void Blocks_without_a_MeterReading_go_by_their_own_link_or_by_their_place()
    {
        static string Type(int direction) => $"<entry><link rel='self' href='T/{direction}'/>"
            + $"<ReadingType><flowDirection>{direction}</flowDirection><uom>72</uom></ReadingType></entry>";
        static string Block(Func<Hour, decimal> flow, string link = "") =>
            $"<entry><link rel='related' href='{link}'/><IntervalBlock>"
            + Rows(h => $"<IntervalReading><timePeriod><duration>3600</duration><start>{h.Local:O}</start></timePeriod>"
                + $"<value>{flow(h) * 1000}</value></IntervalReading>") + "</IntervalBlock></entry>";
        Read(Feed(Type(19), Type(1), Block(h => h.In, "T/1"), Block(h => h.Out, "T/19"))).ShouldHoldTheHours();
        Read(Feed(Type(19), Block(h => h.Out), Type(1), Block(h => h.In))).ShouldHoldTheHours();
        Read(Feed(Block(h => h.Out), Type(19), Block(h => h.In), Type(1))).ShouldHoldTheHours();
        Refusal(Feed(Type(19), Type(1), Block(h => h.In), Block(h => h.Out))).Code.Should().Be("ambiguousChannels");
    }

    [Fact]
    public void Readings_without_times_follow_on_from_the_start_of_their_block() => Read(Feed(
        "<entry><ReadingType><intervalLength>3600</intervalLength><uom>72</uom></ReadingType></entry><entry>",
        string.Concat(
            Hours.Chunk(24).Select(day => $"<IntervalBlock><interval><start>{day[0].Local.ToUnixTimeSeconds()}</start></interval>"
            + string.Concat(day.Select(h => $"<IntervalReading><value>{h.In * 1000}</value></IntervalReading>"))
                + "</IntervalBlock>")),
        "</entry>")).ShouldHoldTheHours(hour => (hour.In, 0));

    [Fact]
    public void Channels_that_nothing_links_to_their_units_are_refused()
    {
        string Bare(string channel) => channel.Replace("<entry>", "").Replace("</entry>", "");
        Refusal(Feed(Bare(Forward), Bare(Reverse))).Code.Should().Be("ambiguousChannels");
    }

    [Fact]
    public void The_file_gives_the_zone_when_the_caller_does_not()
    {
        MeterDataImport import = Read(Saved.Sample("green-button.xml"), new());
        import.Summary.Start.ToString("O").Should().StartWith("2025-06-01T00:00:00.0000000-06:00");
        import.Periods.Should().Equal(new Period { FirstDay = new(2025, 6, 1), LastDay = new(2025, 6, 1) });
    }

    [Fact]
    public void Clock_times_written_as_UTC_are_moved_to_the_zone()
    {
        MeterDataImport import = Read(WholeUtcDays(Hours, summer: 3600));
        import.ShouldHoldTheHours(hour => (hour.In, 0));
        import.Codes().Should().Contain("timesAssumed");
        Read(WholeUtcDays(Hours, summer: 3600), new()).Warnings.Should().Contain(one => one.Message.Contains("timeZone"));
    }

    [Fact]
    public void Clock_times_written_as_UTC_may_repeat_the_autumn_hour()
    {
        Hour[] day = [.. Enumerable.Range(0, 25).Select(
            place => new Hour(new DateTime(2025, 11, 2).AddHours(place < 2 ? place : place - 1), place, 0))];
        Read(WholeUtcDays(day, summer: 3600)).Intervals!.ImportKwh.Kwh().Should().Equal(day.Select(hour => (decimal?)hour.In));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(0)]
    public void Whole_UTC_days_that_may_be_true_are_kept_with_a_warning(int? summer)
    {
        MeterDataImport import = Read(WholeUtcDays(Hours, summer));
        import.Intervals!.Start.Should().Be(new DateTimeOffset(Hours[0].Start, TimeSpan.Zero));
        import.Codes().Should().Contain("timesAssumed");
    }

    [Fact]
    public void Readings_without_a_duration_last_until_the_next() =>
        Read(Espi.Feed(Espi.Channel(1, 1, Espi.Hourly(h => h.In).Select(reading => reading with { Seconds = null }))))
            .ShouldHoldTheHours(hour => (hour.In, 0));

    [Theory]
    [InlineData(-6)]
    [InlineData(-7)]
    public void Both_autumn_hours_may_have_one_stamp(int offsetOfBoth)
    {
        FeedReading At(int hour, int offset, decimal kwh) =>
            new(new(2025, 11, 2, hour, 0, 0, TimeSpan.FromHours(offset)), 3_600, kwh);
        Read(Espi.Feed(Espi.Channel(1, 1, [At(0, -6, 4), At(1, offsetOfBoth, 1), At(1, offsetOfBoth, 3), At(2, -7, 2)])))
            .Intervals!.ImportKwh.Kwh().Should().Equal(4, 1, 3, 2);
    }

    [Theory]
    [InlineData(8, "1 as estimated")]
    [InlineData(12, "1 as forecast")]
    [InlineData(10, "1 as failing")]
    [InlineData(17, null)]
    public void Readings_of_doubtful_quality_are_counted_with_a_warning(int quality, string? words)
    {
        FeedReading[] days = [.. Espi.Days(5, 3)];
        days[1] = days[1] with { Fields = $"<ReadingQuality><quality>{quality}</quality></ReadingQuality>" };
        MeterDataImport import = Read(Espi.Feed(Espi.Channel(1, 1, days)));
        import.Totals().Should().Be((8, 0));
        import.Warnings.Where(warning => warning.Code == "readingQuality")
            .Select(warning => warning.Message.Contains(words ?? ""))
            .Should().Equal(words is null ? [] : [true]);
    }

    [Theory]
    [InlineData("360E2000", -6)]
    [InlineData("FFFFFFFF", -7)]
    public void A_start_rule_can_switch_summer_time_off(string rule, int offset) => Read(
            Feed($"<entry><LocalTimeParameters><dstOffset>3600</dstOffset><dstStartRule>{rule}</dstStartRule>"
                + "<tzOffset>-25200</tzOffset></LocalTimeParameters></entry>", Forward),
            new())
        .Summary.Start.Offset.Should().Be(TimeSpan.FromHours(offset));

    [Fact]
    public void A_second_meter_is_chosen_or_added_but_never_unasked()
    {
        string feed = Feed(Forward, Reverse, Channel(3, direction: 1, _ => 1000, meter: "secret-2"));
        Refusal(feed).Should().Match<Fault>(fault => fault.Code == "severalMeters" && !fault.Detail.Contains("secret"));
        Read(feed, Denver with { Meter = 1 }).ShouldHoldTheHours();
        Read(feed, Denver with { SumMeters = true }).ShouldHoldTheHours(hour => (hour.In + 1, hour.Out));
    }

    [Fact]
    public void Gas_alone_is_refused_by_name() => Refusal(Feed(Channel(1, direction: 1, _ => 7, unit: 169)))
        .Should().Match<Fault>(fault => fault.Code == "noElectricity" && fault.Detail.Contains("gas"));

    [Fact]
    public void A_document_type_is_refused_and_its_entities_are_not_expanded() =>
        Refusal("<!DOCTYPE feed [<!ENTITY one '1'>]>" + Feed(Forward).Replace(">200.00<", ">&one;<")).Code.Should()
            .Be("malformedFile");

    [Fact]
    public void A_download_that_was_cut_short_is_refused() => Refusal(Feed(Forward)[..2000]).Code.Should().Be("malformedFile");

    private static string Feed(params string[] channels) =>
        $"<feed xmlns='http://www.w3.org/2005/Atom' xmlns:e='http://naesb.org/espi'>{string.Concat(channels)}</feed>";

    private static string WholeUtcDays(Hour[] hours, int? summer) => Feed(
        summer is null
            ? ""
            : $"<entry><LocalTimeParameters><dstOffset>{summer}</dstOffset><tzOffset>0</tzOffset></LocalTimeParameters></entry>",
        "<entry><ReadingType><uom>72</uom></ReadingType></entry><entry><IntervalBlock>",
        string.Concat(hours.Select(h => "<IntervalReading><timePeriod><duration>3600</duration>"
            + $"<start>{new DateTimeOffset(h.Start, TimeSpan.Zero).ToUnixTimeSeconds()}</start></timePeriod>"
            + $"<value>{h.In * 1000}</value></IntervalReading>")),
        "</IntervalBlock></entry>");

    private static string Channel(
        int id, int direction, Func<Hour, decimal> value, int unit = 72, int power = 0, string meter = "1")
    {
        string self = $"https://utility.example/espi/1_1/resource/UsagePoint/{meter}/MeterReading/{id}";
        string readings =
            string.Concat(Hours.Reverse().Select(h => "<e:IntervalReading><e:timePeriod><e:duration>3600</e:duration>"
            + $"<e:start>{h.Local.ToUnixTimeSeconds()}</e:start></e:timePeriod><e:value>{value(h)}</e:value></e:IntervalReading>"));
        return $"""
            <entry><link rel='self' href='{self}'/><link rel='related' href='ReadingType/{id}'/><content><e:MeterReading/></content></entry>
            <entry><link rel='self' href='ReadingType/{id}'/><content><e:ReadingType><e:flowDirection>{direction}</e:flowDirection>
            <e:powerOfTenMultiplier>{power}</e:powerOfTenMultiplier><e:uom>{unit}</e:uom></e:ReadingType></content></entry>
            <entry><link rel='up' href='{self}/IntervalBlock'/><content><e:IntervalBlock>{readings}</e:IntervalBlock></content></entry>
            """;
    }
}
