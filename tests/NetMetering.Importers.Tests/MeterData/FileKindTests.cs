using NetMetering.Importers.MeterData;
using static NetMetering.Importers.Tests.MeterData.Meter;

namespace NetMetering.Importers.Tests.MeterData;

/// <summary>The archives, workbooks and odd tables that portals hand out.</summary>
public class FileKindTests
{
    private static readonly string Csv = "Start,Import kWh,Export kWh\n" + Rows(h => $"{h.Start:s},{h.In},{h.Out}");

    [Fact]
    public void Archives_may_stand_inside_each_other_but_not_without_end()
    {
        static byte[] InZip(byte[] file) => Saved.Zip(("usage", file));
        byte[] csv = Saved.Text(Csv);
        Read(Saved.Gzip(csv)).ShouldHoldTheHours();
        Read(InZip(InZip(Saved.Gzip(csv)))).ShouldHoldTheHours();
        Read(Saved.Gzip(Saved.Workbook(("Usage", Saved.Cells(Csv))))).ShouldHoldTheHours();
        Refusal(InZip(InZip(InZip(InZip(csv))))).Code.Should().Be("tooLarge");
        Refusal(Saved.Gzip(csv)[..^40]).Code.Should().Be("malformedFile");
    }

    [Fact]
    public void An_xls_workbook_reads_as_its_CSV_does() =>
        Read(Saved.Sample("meter-monthly.xls")).Periods.Should().HaveCount(12)
            .And.BeEquivalentTo(Read(Saved.Sample("meter-monthly.csv")).Periods);

    [Fact]
    public void An_xls_may_really_be_HTML_or_XML()
    {
        string html = "<html><body><TABLE border=1><tr><th colspan=2>Start<th>Import&nbsp;kWh<th><b>Export</b><br>kWh"
            + Rows(h => $"<tr><td>{h.Start:s}</td><td></td><td>{h.In}</td><td>{h.Out}</td></tr>") + "</TABLE>";
        Read(html).ShouldHoldTheHours();
        Refusal(html[..^20]).Code.Should().Be("malformedFile");

        static string Sheet(string name, Func<Hour, decimal> flow) => $"<Worksheet ss:Name=\"{name}\"><Table>"
            + "<Row><Cell><Data>Date</Data></Cell><Cell><Data>Time</Data></Cell><Cell/><Cell><Data>kWh</Data></Cell></Row>"
            + Rows(h => $"<Row><Cell><Data>{h.Start.Date:s}.000</Data></Cell><Cell><Data>1899-12-31T{h.Start:HH:mm:ss}.000</Data>"
                + $"</Cell><Cell ss:Index=\"4\"><Data>{flow(h)}</Data></Cell></Row>")
            + "</Table></Worksheet>";
        Read($"<Workbook>{Sheet("Delivered", h => h.In)}{Sheet("Received", h => h.Out)}</Workbook>").ShouldHoldTheHours();
    }

    [Fact]
    public void A_cancelled_read_stops() => FluentActions
        .Invoking(() => MeterDataReader.Read(
            new MemoryStream(Saved.Text(Csv)), Denver, () => throw new OperationCanceledException()))
        .Should().Throw<OperationCanceledException>();

    [Theory]
    [InlineData("h:mm tt 'kWH'")]
    [InlineData("HH:mm '(kWh)'")]
    [InlineData("'kWh_'HHmm")]
    [InlineData("h:mm:tt")]
    public void Headings_may_hold_a_time_and_a_unit(string format)
    {
        object[][] Days(Func<Hour, decimal> flow) =>
        [
            ["Recorder ID", "Date", .. Hours[..24].Select(h => h.Start.ToString(format, null))],
            .. Hours.Chunk(24).Select(day => (object[])["REC1", day[0].Start, .. day.Select(h => (object)flow(h))]),
        ];
        Read(Saved.Workbook(("kWH Usage", Days(h => h.In)), ("kWH Generation", Days(h => h.Out)))).ShouldHoldTheHours();
    }

    [Fact]
    public void A_time_may_have_a_colon_before_am() =>
        Read("Date,Time,Import kWh,Export kWh\n" + Rows(h => $"{h.Start:d},{h.Start:h:mm:tt},{h.In},{h.Out}".ToLowerInvariant()))
            .ShouldHoldTheHours();

    [Fact]
    public void A_table_may_have_a_column_for_each_date()
    {
        static string Block(string title, Func<Hour, decimal> flow) => $"{title}\nTime,6/13/2025,6/14/2025,Total\n"
            + string.Concat(Hours[..24].Zip(Hours[24..], (a, b) => $"{a.Start:HH:mm},{flow(a)},{flow(b)},{flow(a) + flow(b)}\n"));
        Read(Block("Delivered (kWh)", h => h.In) + Block("Received (kWh)", h => h.Out)).ShouldHoldTheHours();
        Read(",Jan 2025,Feb 2025,Total\nDelivered kWh,700,600,1300\nReceived kWh,10,20,30\nCost,$5,$6,$11").Totals()
            .Should().Be((1_300, 30));
        Read("Meter,6/13/2025,6/14/2025\n12345,20,18").Totals().Should().Be((38, 0));
        Read("Time,6/13/2025\n0:00,1\n1:00,2\n2:00,0.5").Totals().Should().Be((3.5m, 0));
    }

    [Theory]
    [InlineData("", ",,Total import,55", ",checked,3")]
    [InlineData(",,Notes,Total kWh", ",,Sum of imports,55", ",,Average,3")]
    [InlineData(",,Date,Daily import kWh", ",,6/13/2025,18", ",,6/14/2025,18")]
    public void Notes_beside_a_table_are_not_readings(string headings, string first, string second) =>
        Read($"Start,Import kWh,Export kWh{headings}\n"
            + Rows(h => $"{h.Start:s},{h.In},{h.Out}{(h == Hours[0] ? first : h == Hours[1] ? second : "")}"))
                .ShouldHoldTheHours();

    [Fact]
    public void A_second_table_beside_the_first_must_share_its_times()
    {
        static string Tables(int hoursApart) => "Start,Import kWh,,Start,Export kWh\n"
            + Rows(h => $"{h.Start:s},{h.In},,{h.Start.AddHours(hoursApart):s},{h.Out}");
        Read(Tables(0)).ShouldHoldTheHours();
        Refusal(Tables(5)).Detail.Should().Contain("times of its own");
        Read(Tables(5), Denver with { DateColumn = "1", ImportColumn = "2" }).ShouldHoldTheHours(hour => (hour.In, 0));
    }

    [Theory]
    [InlineData(15)]
    [InlineData(120)]
    public void The_times_overrule_a_duration_that_they_contradict(int minutes)
    {
        MeterDataImport import =
            Read("Start,Duration,Import kWh,Export kWh\n" + Rows(h => $"{h.Start:s},{minutes},{h.In},{h.Out}"));
        import.ShouldHoldTheHours();
        import.Codes().Should().Equal("timesAssumed");
    }
}
