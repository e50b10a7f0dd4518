using System.Text;
using static NetMetering.Importers.Tests.MeterData.Meter;

namespace NetMetering.Importers.Tests.MeterData;

/// <summary>The same 48 hours in the layouts that portals use. Each must give the same readings at the same times.</summary>
public class LayoutTests
{
    private static readonly string Plain = "Start,Import (kWh),Export (kWh)\n" + Rows(h => $"{h.Start:s},{h.In},{h.Out}");

    private static readonly Dictionary<string, string> TwoFlows = new()
    {
        ["inclusive ends under an address"] = "Name,A Member\nAddress,\"1 Water St, Gas City\"\n\n"
            + "TYPE,DATE,START TIME,END TIME,IMPORT (kWh),EXPORT (kWh),COST\n"
            + Rows(h => $"Electric usage,{h.Start:M/d/yy},{h.Start:H:mm},{h.Start:%H}:59,{h.In},{h.Out},$0.47 "),
        ["consumption, generation and net"] =
            "Total Usage,5\nUOM,kWh\nMeter Number,Date,Start Time,Duration,Consumption,Generation,Net\n"
            + Rows(h => $"007,{h.Start:M/d/yyyy},{h.Start:h:mm tt},60,{h.In},{h.Out},{h.Net}"),
        ["negative exports and a kW column"] = "Timestamp,Delivered kWh,Received kWh,Demand kW\n"
            + Rows(h => $"{h.Local:yyyy-MM-ddTHH:mm:sszzz},{h.In},{-h.Out},9.9"),
        ["watt-hours with a total row"] =
            "Date/Time,Energy Produced (Wh),Energy Consumed (Wh),Exported to Grid (Wh),Imported from Grid (Wh)\n"
            + Rows(h => $"{h.Start:yyyy-MM-dd HH:mm:ss} -0600,5000,4000,{h.Out * 1000:0},{h.In * 1000:0}") + "Total,1,2,3,4\n",
        ["a home battery"] = "Date time,Home (kWh),Solar Energy (kWh),From Powerwall (kWh),From Grid (kWh),To Grid (kWh)\n"
            + Rows(h => $"{h.Local:O},3,2,1,{h.In},{h.Out}"),
        ["an aggregator, newest first"] = "meter_uid,utility,utility_service_id,utility_service_address,utility_meter_number,"
            + "utility_tariff_name,interval_start,interval_end,interval_kWh,fwd_kWh,net_kWh,rev_kWh,interval_kW,source,updated,"
            + "interval_timezone\n"
                + string.Concat(Hours.Reverse().Select(h => $"1,X,2,\"1 Main, Town\",3,E-1,{h.Start:M/d/yyyy H:mm},"
            + $"{h.End:M/d/yyyy H:mm},{h.Net},{h.In},{h.Net},{h.Out},{h.Net},web,2025-07-01T00:00:00+00:00,US/Mountain\n")),
        ["a label on each row"] = "ESIID,USAGE_DATE,REVISION_DATE,USAGE_START_TIME,USAGE_END_TIME,USAGE_KWH,ESTIMATED_ACTUAL,"
            + "CONSUMPTION_SURPLUSGENERATION\n"
            + Rows(h => $"'01,{h.Start:MM/dd/yyyy},07/01/2025 06:18:33,{h.Start:HH:mm},{h.End:HH:mm},{h.In},A,Consumption")
            + Rows(
                h => $"'01,{h.Start:MM/dd/yyyy},07/01/2025 06:18:33,{h.Start:HH:mm},{h.End:HH:mm},{h.Out},A,Surplus Generation"),
        ["a letter for the direction"] = "Interval Start,Interval Length,Usage Value,Unit of Measure,Direction of Energy\n"
            + Rows(h => $"{h.Start:s},3600,{h.In},KWH,D\n{h.Start:s},3600,{h.Out},KWH,R"),
        ["the direction in the unit"] = "unit,startTime,endTime,usage\n"
            + Rows(h => $"KWH_DEL,{h.Start:s},{h.End:s},{h.In}\nKWH_REC,{h.Start:s},{h.End:s},{h.Out}"),
        ["rows of power with end times"] = "Point,Meter Serial Number,Read Value,Read Type,Read Date and End Time\n" + Rows(h =>
            $"1,2,{h.In},Active Import Interval (kW),{h.End:dd-MM-yyyy HH:mm}\n1,2,{h.Out},Active Export Interval (kW),{h.End:dd-MM-yyyy HH:mm}"),
        ["a block for each day and flow"] = string.Concat(Hours.Chunk(24).Select(day =>
            Block(day, "Energy Delivered time period,Usage Delivered(Real energy in kilowatt-hours)", h => h.In)
            + Block(day, "Energy Received time period,Usage Received(Real energy in kilowatt-hours)", h => h.Out))),
        ["three blocks with one heading"] = Block(Hours, "Time period,Usage(kWh)", h => h.Net)
            + Block(Hours, "Time period,Usage(kWh)", h => -h.Out) + Block(Hours, "Time period,Usage(kWh)", h => h.In),
        ["blocks under titles"] = "Received\n" + Block(Hours, "Period,kWh", h => h.Out) + "Delivered\n"
            + Block(Hours, "Period,kWh", h => h.In),
        ["a row for each day and flow"] = "Account Number,Meter Number,Date,Read Type,Min,Max,Total,"
            + string.Join(',', Hours[..24].Select(h => $"{h.Start:h:mm tt}")) + "\n"
            + Days("kWh Delivered,0,9,99", h => h.In) + Days("kWh Received,0,9,99", h => h.Out)
                + Days("kWh Net,0,9,99", h => h.Net),
        ["hour-ending numbers"] = "Date,Hour Ending,kWh In,kWh Out\n"
            + Rows(h => $"{h.Start:d-MMM-yy},{h.Start.Hour + 1},{h.In},{h.Out}"),
        ["ends that run to 24:00"] = "Read Date,Read Time,Inflow (kWh),Outflow (kWh)\n"
            + Rows(h => $"{h.Start:yyyyMMdd},{h.Start.Hour + 1:00}:00,{h.In},{h.Out}"),
        ["the date in parts"] =
            "Year,Month,Day,Hour,Purchased kWh,Sold kWh\n" + Rows(h => $"{h.Start:yyyy,M,d,H},{h.In},{h.Out}"),
        ["Unix milliseconds"] = "StartUnixMillis,EndUnixMillis,ImportWattHours,ExportWattHours,CostInCents\n" + Rows(h =>
            $"{h.Local.ToUnixTimeMilliseconds()},{h.Local.AddHours(1).ToUnixTimeMilliseconds()},{h.In * 1000},{h.Out * 1000},7"),
        ["UTC by its heading"] = "Time (UTC),Import kWh,Export kWh\n"
            + Rows(h => $"{h.Local.UtcDateTime:yyyy-MM-dd HH:mm},{h.In},{h.Out}"),
        ["UTC by a column"] =
            "Start,Time Zone,Import kWh,Export kWh\n" + Rows(h => $"{h.Local.UtcDateTime:s},UTC,{h.In},{h.Out}"),
        ["semicolons and decimal commas"] = "Date;Time;Import kWh;Export kWh\n"
            + Rows(h => $"{h.Start:dd.MM.yyyy};{h.Start:HH:mm};" + $"{h.In};{h.Out}".Replace('.', ',')),
        ["units on a second line"] = "Date,Time,Delivered,Received\n,,Wh,Wh\n"
            + Rows(h => $"{h.Start:d},{h.Start:t},{h.In * 1000},{h.Out * 1000}"),
        ["directions on a line above"] = ",,Delivered,Received\nDate,Time,kWh,kWh\n"
            + Rows(h => $"{h.Start:d},{h.Start:t},{h.In},{h.Out}"),
        ["long dates and ranges of hours"] = "Day,Time Period,Energy from utility (kWh),Energy to utility (kWh)\n"
            + Rows(h => $"\"{h.Start:dddd, MMMM d, yyyy}\",{h.Start:h:mm tt} - {h.End:h:mm tt},{h.In},{h.Out}"),
        ["imports and the net"] = "Start,Delivered kWh,Net kWh\n" + Rows(h => $"{h.Start:s},{h.In},{h.Net}"),
        ["lower case run together"] = "readdate,kwhdelivered,kwhreceived\n" + Rows(h => $"{h.Start:s},{h.In},{h.Out}"),
        ["who delivers to whom"] = "Start,kWh Delivered by Customer,kWh Delivered by Utility\n"
            + Rows(h => $"{h.Start:s},{h.Out},{h.In}"),
        ["the cooperative's side"] = "Start,kWh received from co-op,kWh delivered to co-op\n"
            + Rows(h => $"{h.Start:s},{h.In},{h.Out}"),
        ["gas rows between"] = "Type,Start,Usage,Units\n" + Rows(h =>
            $"Electric import,{h.Start:s},{h.In},kWh\nNatural gas usage,{h.Start:s},4,therms\nElectric export,{h.Start:s},{h.Out},kWh"),
        ["usage beside exports"] = "Interval Start,Usage (kWh),Excess Generation (kWh),Temperature (F)\n"
            + Rows(h => $"{h.Start:yyyy-MM-dd-HH:mm:ss},{h.In},{h.Out},71"),
        ["time-of-use columns"] =
            "Date,Hour,On-peak kWh delivered,Off-peak kWh delivered,On-peak kWh received,Off-peak kWh received\n"
            + Rows(h => $"{h.Start:d},{h.Start:h:mm tt}," + (h.Start.Hour > 13 ? $"{h.In},0,{h.Out},0" : $"0,{h.In},0,{h.Out}")),
        ["a dial beside the usage"] = "Start,Meter Reading (kWh),Delivered (kWh),Received (kWh)\n"
            + Rows(h => $"{h.Start:s},{h.Start.Ticks / TimeSpan.TicksPerHour % 100_000},{h.In},{h.Out}"),
        ["an index column"] = ",timestamp,import_kwh,export_kwh\n"
            + Rows(h => $"{Array.IndexOf(Hours, h)},{h.Start:s},{h.In},{h.Out}"),
        ["a label called flow of power"] = "Meter,Start,kWh,Power Flow,Validation Status\n"
            + Rows(h => $"7,{h.Start:g},{h.In},Delivered,Valid\n7,{h.Start:g},{h.Out},Received,Valid"),
        ["a label under any heading"] = "Start,Series,kWh\n"
            + Rows(h => $"{h.Start:s},Delivered,{h.In}\n{h.Start:s},Received,{h.Out}"),
        ["flows named in the meter column"] = "Meter,Start,kWh\n"
            + Rows(h => $"123 - Consumption,{h.Start:s},{h.In}\n123 - Generation,{h.Start:s},{h.Out}"),
    };

    private static readonly Dictionary<string, string> OneFlow = new()
    {
        ["a unit column"] = "TYPE,DATE,START TIME,END TIME,USAGE,UNITS,COST,NOTES\n"
            + Rows(h => $"Electric usage,{h.Start:yyyy-MM-dd},{h.Start:HH:mm},{h.Start:HH}:59,{h.In},kWh,$0.10,* estimated"),
        ["titles with colons"] =
            "\"Name : A Member\",,\n\"Total Usage: 5.4\",,\n\"UOM: kWh\",,\nMeter Number,Date,Start Time,Duration,Consumed\n"
            + Rows(h => $"\"0\",\"{h.Start:d}\",{h.Start:hh:mm:ss tt},\"Hour\",\"{h.In}\""),
        ["a column for each hour's end"] = "Account,Meter,Reading Date,"
            + string.Join(',', Hours[..24].Select(h => $"{h.End:h tt} kWh Usage"))
            + "\n" + Days(null, h => h.In),
        ["numbered columns of hours"] = "Account,Recorder,Date," + string.Join(',', Enumerable.Range(1, 24).Select(n => $"HE{n}"))
            + "\n" + Days(null, h => h.In),
        ["quantity and unit"] = "ServiceAgreement,IntervalStart,IntervalEnd,Quantity,UnitOfMeasure\n"
            + Rows(h => $"5,{h.Start:yyyy-MM-dd-HH:mm:ss},{h.End:yyyy-MM-dd-HH:mm:ss},{h.In},kWh"),
        ["the value first"] = "Consumption (kWh), Estimated Cost (p), Start, End\n"
            + Rows(h => $"{h.In}, 4, {h.Local:O}, {h.Local.AddHours(1):O}"),
        ["the hour, its cost and the weather"] = "Hour,Cost,kWh,Temp\n" + Rows(h => $"{h.Start:yyyy-MM-dd HH:mm},0.11,{h.In},80"),
        ["the date on a day's first row"] = "Date,Time,Usage(kWh),Demand(kW)\n"
            + Rows(h => $"{(h.Start.Hour == 0 ? $"{h.Start:d}" : "")},{h.Start:h:mm tt},{h.In},3"),
        ["a unit in each cell"] = "Time\tUsage\n" + Rows(h => $"{h.Start:MMM d yyyy h:mmtt}\t{h.In} kWh"),
        ["no headings"] = Rows(h => $"{h.Start:s},{h.In}"),
    };

    internal static IEnumerable<string> Files => TwoFlows.Values.Concat(OneFlow.Values);

    public static TheoryData<string> TwoFlowNames => [.. TwoFlows.Keys];

    public static TheoryData<string> OneFlowNames => [.. OneFlow.Keys];

    [Theory]
    [MemberData(nameof(TwoFlowNames))]
    public void Both_flows_are_found(string layout) => Read(TwoFlows[layout]).ShouldHoldTheHours();

    [Theory]
    [MemberData(nameof(OneFlowNames))]
    public void Usage_alone_is_imports(string layout)
    {
        MeterDataImport import = Read(OneFlow[layout]);
        import.ShouldHoldTheHours(hour => (hour.In, 0));
        import.Codes().Should().Contain("noExports");
    }

    [Theory]
    [InlineData("Net Consumption (kWh)")]
    [InlineData("Usage")]
    public void Net_energy_is_split_by_its_sign_with_a_warning(string heading)
    {
        MeterDataImport import = Read($"Interval Start Date/Time,{heading}\n" + Rows(h => $"{h.Start:s},{h.Net}"));
        import.ShouldHoldTheHours(hour => (Math.Max(0, hour.Net), Math.Max(0, -hour.Net)));
        import.Codes().Should().Contain("netOnly");
    }

    [Fact]
    public void Any_encoding_and_line_ending_reads_the_same()
    {
        Read(Saved.Text(Plain.Replace("\n", "\r\n"), Encoding.UTF8)).ShouldHoldTheHours();
        Read(Saved.Text(Plain.Replace(',', '\t'), Encoding.Unicode)).ShouldHoldTheHours();
        Read(Saved.Text("Café\r" + Plain.Replace('\n', '\r'), Encoding.Latin1)).ShouldHoldTheHours();
    }

    [Fact]
    public void A_workbook_may_have_a_sheet_for_each_flow()
    {
        object[][] Sheet(Func<Hour, decimal> flow) => [["Start", "kWh"], .. Hours.Select(h => new object[] { h.Start, flow(h) })];
        byte[] workbook =
            Saved.Workbook(("About", [["Your usage"]]), ("Received", Sheet(h => h.Out)), ("Delivered", Sheet(h => h.In)));
        Read(workbook).ShouldHoldTheHours();
        Read(Saved.Zip(("usage.xlsx", workbook))).ShouldHoldTheHours();
    }

    [Fact]
    public void A_zip_gives_its_electricity_and_leaves_out_its_gas()
    {
        byte[] gas = Saved.Text("Date,Usage (therms)\n2025-06-13,2\n2025-06-14,1\n");
        MeterDataImport import =
            Read(Saved.Zip(("gas.csv", gas), ("__MACOSX/._usage.csv", [0, 5]), ("usage.csv", Saved.Text(Plain))));
        import.ShouldHoldTheHours();
        import.Codes().Should().Equal("leftOut");
    }

    [Theory]
    [InlineData("# Hourly usage ({0:yyyy-MM-dd})")]
    [InlineData("Energy data for {0:M/d/yyyy}")]
    public void A_title_may_give_the_date_of_the_rows_under_it(string title) => Read(string.Concat(Hours.Chunk(24).Select(
        day => string.Format(null, title, day[0].Start) + "\nTime,Import kWh,Export kWh\n"
            + string.Concat(day.Select(h => $"{h.Start:h tt},{h.In},{h.Out}\n"))))).ShouldHoldTheHours();

    [Fact]
    public void The_day_that_a_file_was_made_dates_no_rows() =>
        Refusal("Usage data printed on 2025-06-13\nTime,kWh\n1 AM,1\n2 AM,1\n").Code.Should().Be("unreadableValue");

    [Fact]
    public void Columns_can_be_named_by_heading_or_by_number()
    {
        string rows = Rows(h => $"{h.Start:s},{h.Out * 1000},{h.In * 1000}");
        Refusal("Zeit,B,A\n" + rows).Code.Should().Be("unrecognisedFile");
        MeterDataOptions named =
            Denver with { DateColumn = "zeit", ImportColumn = "A", ExportColumn = "B", Unit = ReadingUnit.Wh };
        Read("Zeit,B,A\n" + rows, named).ShouldHoldTheHours();
        Read(rows, named with { DateColumn = "1", ImportColumn = "3", ExportColumn = "2" }).ShouldHoldTheHours();
        Refusal("Zeit,B,C\n" + rows, named).Pointer.Should().Be("/importColumn");
    }

    private static string Block(Hour[] hours, string headings, Func<Hour, decimal> flow) =>
        $"Data for period starting: {hours[0].Start:yyyy-MM-dd HH:mm:ss} for 24 hours\n{headings}\n"
        + string.Concat(hours.Select(h => $"{h.Start:yyyy-MM-dd HH:mm}\u00A0to {h.End:yyyy-MM-dd HH:mm},{flow(h)}\n")) + "\n";

    private static string Days(string? label, Func<Hour, decimal> flow) => string.Concat(Hours.Chunk(24).Select(
        day => $"1,2,{day[0].Start:d},{(label is null ? "" : label + ",")}{string.Join(',', day.Select(flow))}\n"));
}
