using System.Text;

namespace NetMetering.CatalogFiles.Tests;

/// <summary>Catalog files as a spreadsheet or OpenEI gives them.</summary>
public class SavedTableTests
{
    private const string Clean = "firstDay,lastDay,rate\n2026-03-01,2026-03-31,0.041\n2026-04-01,2026-04-30,0.039\n";

    private readonly CatalogFindings _findings = new();

    [Theory]
    [InlineData(Clean)]
    [InlineData("Avoided costs 2026,,\r\n,,\r\nFirst Day,Last Day,Rate ($/kWh)\r\n3/1/2026,3/31/2026,$0.041 "
        + "\r\n,,\r\n4/1/26,4/30/26,$0.039")]
    [InlineData("sep=;\nfirst_day;last_day;rate\n01.03.2026;31.03.2026;0,041\n01.04.2026;30.04.2026;0,039")]
    [InlineData("rate\tfirstDay\tlastDay\n0.041\t01/03/2026\t31/03/2026\n3.9E-02\t01/04/2026\t30/04/2026")]
    [InlineData("firstDay,lastDay,rate,notes\nMar 2026,Mar 2026,0.041,\"cold, wet\"\nApr-26,Apr-26,.039,\nSource: the board")]
    [InlineData("Month,Avoided cost ($/MWh)\nMarch 2026,41\n2026-04,39")]
    [InlineData("Month,Rate (cents/kWh)\n3/1/2026,4.1\n4/1/2026,3.9")]
    [InlineData("firstDay,lastDay,rate\n46082,46112,0.041\n2026-04-01 00:00:00,2026-04-30T00:00:00,0.039")]
    public void Avoided_costs_read_the_same_however_they_are_saved(string table)
    {
        foreach (Encoding encoding in new[] { Encoding.ASCII, Encoding.UTF8, Encoding.Unicode })
        {
            var rows = CatalogTables.AvoidedCosts("costs.csv", Saved.Text(table, encoding), _findings)!.Rows;
            _findings.Faults.Should().BeEmpty();
            rows.Select(row => (row.Days.First, row.Days.Last, row.Rate)).Should().Equal(
                (new(2026, 3, 1), new(2026, 3, 31), 0.041m), (new(2026, 4, 1), new(2026, 4, 30), 0.039m));
        }
    }

    [Fact]
    public void A_year_is_a_row_and_the_last_may_have_no_end() =>
        CatalogTables.AvoidedCosts("costs.csv", Saved.Text("from,to,rate\n2025,2025,0.04\n1/1/2026,12/31/9999,0.05"), _findings)!
            .Rows.Select(row => row.Days.Last).Should().Equal(new DateOnly(2025, 12, 31), DateOnly.MaxValue);

    [Theory]
    [InlineData(Clean + "2026-05-01,2026-05-32,0.04", "costs.csv:4: lastDay is '2026-05-32'")]
    [InlineData(Clean + "\n2026-05-01,2026-05-31,", "costs.csv:5: rate: the cell is empty")]
    [InlineData(Clean + "2026-05-01,2026-05-31,4.1%", "costs.csv:4: rate is '4.1%'")]
    [InlineData(Clean + "2026-05-01,2026-05-31,0,04", "costs.csv:4: The row has more values")]
    [InlineData(Clean + "2026-04-15,2026-05-31,0.04", "costs.csv:4: This row overlaps")]
    [InlineData("firstDay,lastDay,rat\n", "costs.csv:1: There is no column rate")]
    [InlineData("firstDay,rate\n2026-03-01,0.04", "costs.csv:2: There is no column lastDay")]
    [InlineData("2026-03-01,2026-03-31,0.04", "costs.csv:1: No line holds the headings")]
    public void A_fault_names_its_line_and_cause(string table, string expected)
    {
        CatalogTables.AvoidedCosts("costs.csv", Saved.Text(table), _findings);
        _findings.Faults.Should().ContainSingle().Which.ToString().Should().StartWith(expected);
    }

    [Theory]
    [InlineData("As Of,Peak Load (kW),Enrolled kW,Queued kW,Illustrative\n1/15/2026,\"14,500\",255.5,12,TRUE")]
    [InlineData("asOf;peakLoadKw;enrolledKw;queuedKw;illustrative\n15.01.2026;14.500;255,5;12;yes")]
    [InlineData("Date,Peak load (MW),enrolledKw,queuedKw,illustrative\n\"Jan 15, 2026\",14.5,255.5,12,true")]
    [InlineData("ASOF,PEAKLOADKW,enrolledkw,QUEUEDKW,ILLUSTRATIVE\n2026-01-15,14500,255.5,12,true")]
    public void Capacity_reads_the_same_however_it_is_saved(string table)
    {
        var row = CatalogTables.Capacity("capacity.csv", Saved.Text(table), _findings).Single();
        (row.AsOf, row.Figures, row.Illustrative).Should().Be(
            (new(2026, 1, 15), new CapacityFigures { PeakLoadKw = 14_500, EnrolledKw = 255.5m, QueuedKw = 12 }, true));
    }

    [Fact]
    public void A_number_that_could_be_a_thousand_times_another_is_refused()
    {
        CatalogTables.Capacity(
            "capacity.csv", Saved.Text("asOf;peakLoadKw;enrolledKw;queuedKw\n2026-01-15;14.500;255;12"), _findings);
        _findings.Faults.Single().Cause.Should().Contain("thousands separator");
    }

    [Fact]
    public void A_URDB_rate_is_a_tariff_and_its_warnings_are_notices()
    {
        byte[] rate = Saved.Text(UrdbRate.JsonOf("'name': 'R', 'coincidentratestructure': [[{'rate': 9}]]", UrdbRate.Flat));
        TariffFiles.Read("r.json", rate, _findings)!.Tariff.EnergyCharges.Single().Tiers.Single().Rate.Should().Be(0.1m);
        _findings.Notices.Single().Cause.Should().Contain("coincident");

        TariffFiles.Read("r.json", Saved.Text(UrdbRate.JsonOf("'eiaid': 1")), _findings).Should().BeNull();
        _findings.Faults.Single().ToString().Should().StartWith("r.json: energyratestructure: The rate has no energy prices");
    }
}
