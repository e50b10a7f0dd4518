using NetMetering.Engine;
using NetMetering.Importers.Production;
using NetMetering.Importers.Tests.MeterData;

namespace NetMetering.Importers.Tests.Production;

public class ProductionTests
{
    private static readonly DateTime[] Year =
        [.. Enumerable.Range(0, 8_760).Select(hour => new DateTime(2025, 1, 1).AddHours(hour))];

    private static readonly Dictionary<string, Func<string>> Layouts = new()
    {
        ["a bare column"] = () => Rows(at => $"{Kwh(at)}"),
        ["decimal commas"] = () => Rows(at => $"{Kwh(at)}".Replace('.', ',')),
        ["a title and a unit"] = () => "My roof\n\nOutput (Wh)\n" + Rows(at => $"{Kwh(at) * 1000}"),
        ["units on a second line"] = () => "Hour,DC output,AC output\n-,W,W\n" + Rows(at => $"{at.Hour},9,{Kwh(at) * 1000}"),
        ["numbered hours"] = () => "Solar 2025\n" + Rows(at => $"{(at - Year[0]).TotalHours + 1},{Kwh(at)}"),
        ["times without a year"] = () =>
            "Time stamp,System power generated | (kW)\n" + Rows(at => $"\"{at:MMM d, hh:mm tt}\",{Kwh(at)}"),
        ["load beside it"] = () => "Time;Load kWh;PV kWh\n" + Rows(at => $"{at:s};9;{Kwh(at)}"),
        ["newest first"] = () => "Time,kWh\n" + Rows(at => $"{at:s},{Kwh(at)}", Year.Reverse()),
        ["July to June"] = () => "Time,kWh\n" + Rows(at => $"{at:s},{Kwh(at)}", Year.Select(at => at.AddDays(181))),
        ["quarter hours of power"] = () => "kW\n" + Rows(at => $"0\n{Kwh(at) * 2}\n{Kwh(at)}\n{Kwh(at)}"),
        ["a leap year"] = () =>
            "kWh\n" + Rows(
                at => $"{Kwh(at)}", Enumerable.Range(0, 8_784).Select(hour => new DateTime(2024, 1, 1).AddHours(hour))),
    };

    public static TheoryData<string> LayoutNames => [.. Layouts.Keys];

    [Theory]
    [MemberData(nameof(LayoutNames))]
    public void Each_layout_gives_the_same_hours(string layout)
    {
        Outcome<ProductionImport> outcome = Read(Layouts[layout]());
        outcome.Faults.Should().BeEmpty();
        outcome.Value!.HourlyKwh.Kwh().Should().Equal(Year.Select(at => (decimal?)Kwh(at)));
    }

    [Fact]
    public void PVWatts_gives_its_AC_output_and_its_size_without_the_totals_row()
    {
        ProductionImport import = Read(
            "\"PVWatts Hourly PV Performance Data\"\nRequested Location:,somewhere\nLat (deg N):,40.1\nDC "
            + "System Size (kW):,4.5\n,Jan,0\n\n"
            + "Month,Day,Hour,Beam Irradiance (W/m^2),DC Array Output (W),AC System Output (W)\n"
            + Rows(at => $"{at:M,d,H},700,9999,{Kwh(at) * 1000}") + "Totals, , ,1,2,3\n").Value!;
        (import.AnnualKwh, import.CapacityKw, import.Warnings.Count).Should().Be((Year.Sum(Kwh), 4.5m, 0));
    }

    [Theory]
    [InlineData(",,", ",,1100")]
    [InlineData(",,Yearly kWh", ",,see the quote")]
    public void Notes_beside_the_table_are_passed_over(string headings, string note) =>
        Read($"Month,Day,Hour,AC System Output (W){headings}\n" + Rows(at => $"{at:M,d,H},{Kwh(at) * 1000}{note}"))
            .Value!.AnnualKwh.Should().Be(Year.Sum(Kwh));

    [Fact]
    public void Night_draw_is_zero_and_the_callers_unit_wins()
    {
        ProductionImport import = Read("kW\n" + Rows(at => at.Hour == 12 ? "2000" : "-1"), ReadingUnit.W).Value!;
        import.AnnualKwh.Should().Be(730);
        import.Warnings.Should().ContainSingle().Which.Message.Should().Contain("8.395 kWh");
    }

    [Fact]
    public void A_workbook_reads_like_its_CSV() =>
        ProductionReader.Read(
            new MemoryStream(Saved.Workbook(("Sheet1", [["kWh"], .. Year.Select(at => new object[] { Kwh(at) })]))), new())
            .Value!.AnnualKwh.Should().Be(Year.Sum(Kwh));

    [Fact]
    public void What_is_not_a_year_of_output_is_refused_with_the_cause()
    {
        string Cause(string file) => Read(file).Faults.Single().Detail;
        Cause("Month,AC System Output (kWh)\n" + Rows(at => $"{at.Hour + 1},500", Year[..12])).Should().Contain("monthly");
        Cause(Rows(at => $"{Kwh(at)}", Year[1..])).Should().Contain("8,759");
        Cause(Rows(at => at == Year[4] ? "N/A" : "1")).Should().StartWith("Line 5");
        Cause(Rows(at => $"{(at - Year[0]).TotalHours}")).Should().Contain("only ever rise");
        Cause(Rows(_ => "0\n1")).Should().Contain("unit=kw");
        Cause("East kWh,West kWh\n" + Rows(_ => "1,2")).Should().Contain("Several columns");
    }

    private static decimal Kwh(DateTime at) =>
        at.Hour is >= 8 and <= 16 ? (at.Month * 0.125m) + (at.Day * 0.01m) + (at.Hour % 3) : 0.0m;

    private static string Rows(Func<DateTime, string> row, IEnumerable<DateTime>? hours = null) =>
        string.Concat((hours ?? Year).Select(at => row(at) + "\n"));

    private static Outcome<ProductionImport> Read(string file, ReadingUnit? unit = null) =>
        ProductionReader.Read(new MemoryStream(Saved.Text(file)), new ProductionOptions { Unit = unit });
}
