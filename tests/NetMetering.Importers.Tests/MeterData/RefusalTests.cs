using System.Buffers.Binary;
using System.Text;
using NetMetering.Serialization.Json;
using static NetMetering.Importers.Tests.MeterData.Meter;

namespace NetMetering.Importers.Tests.MeterData;

public class RefusalTests
{
    [Theory]
    [InlineData("", "unrecognisedFile", "empty")]
    [InlineData("%PDF-1.7", "unrecognisedFile", "PDF")]
    [InlineData("{\"usage\": []}", "unrecognisedFile", "JSON")]
    [InlineData("<!DOCTYPE html><html><body>Sign in</body></html>", "unrecognisedFile", "web page")]
    [InlineData("Date,Cost\n2025-06-13,$4", "unrecognisedFile", "none for energy")]
    [InlineData("Date,Usage,Units\n2025-06-13,4,therms", "noElectricity", "gas")]
    [InlineData("Date,Export kWh\n2025-06-13,4\n2025-06-14,3", "noElectricity", "exports")]
    [InlineData("Date,kWh\n2025-06-13,4\n2025-06-14,four", "unreadableValue", "Line 3, column 2")]
    [InlineData("Date,kWh\n2025-06-13,4\n2025-06-31,5", "unreadableValue", "Line 3, column 1")]
    [InlineData("Date,kWh\n2025-06-13,4\n2025-06-14,1,200", "unreadableValue", "more values")]
    [InlineData("Date,kWh\n2025-06-13,5001\n2025-06-14,5020\n2025-06-15,5044", "registerReadings", "running total")]
    [InlineData("Date,kWh\n1925-06-13,4\n2025-06-14,5\n2025-06-15,3", "tooLarge", "30 years")]
    [InlineData("Date,kWh,kWh\n2025-06-13,4,1\n2025-06-14,3,2", "ambiguousChannels", "importChannels")]
    public void A_refusal_names_its_cause(string file, string code, string words)
    {
        Fault fault = Refusal(file);
        fault.Code.Should().Be(code);
        fault.Detail.Should().Contain(words);
    }

    [Theory]
    [InlineData("Date,Meter Number,kWh\n2025-06-13,PRIVATE,4\n2025-06-14,PRIVATE,5")]
    [InlineData("Date,Meter Number,kWh\n2025-06-13,PRIVATE1,4\n2025-06-13,PRIVATE2,5")]
    [InlineData("Date,kWh\n2025-06-13,PRIVATE")]
    [InlineData("PRIVATE,PRIVATE\n1,2")]
    public void No_text_of_the_file_is_in_an_answer_or_a_refusal(string table)
    {
        var outcome = Try(Saved.Text("Name,PRIVATE\nAddress,1 PRIVATE St\nAccount Number,PRIVATE\n" + table));
        Encoding.UTF8.GetString(WireJson.Write<object>(outcome.Value ?? (object)outcome.Faults)).Should()
            .NotContainEquivalentOf("private");
    }

    [Fact]
    public void A_zip_is_refused_by_the_size_that_it_would_expand_to()
    {
        byte[] zip = Saved.Zip(("usage.csv", Saved.Sample("meter-monthly.csv")));
        BinaryPrimitives.WriteInt32LittleEndian(zip.AsSpan(zip.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24), 600 << 20);
        Refusal(zip).Should().Match<Fault>(fault => fault.Code == "tooLarge" && fault.Detail.Contains("512 MB"));
    }

    [Fact]
    public void Endless_rows_nesting_and_entries_are_too_large()
    {
        Refusal("Date,kWh\n" + new string('1', 3_000_000)).Code.Should().Be("tooLarge");
        Refusal(string.Concat(Enumerable.Repeat("<a>", 100))).Code.Should().Be("tooLarge");
        Refusal(Saved.Zip([.. Enumerable.Range(0, 1_001).Select(at => ($"{at}.csv", Array.Empty<byte>()))])).Code.Should()
            .Be("tooLarge");
    }

    [Fact]
    public void A_year_of_five_minute_readings_fits()
    {
        const int Count = 365 * 288;
        var file = new StringBuilder("Start,Import kWh,Export kWh\n");
        for (int index = 0; index < Count; index++)
        {
            file.Append(1_600_000_200 + (300L * index)).Append(index % 2 == 0 ? ",0.25,0\n" : ",0,0.5\n");
        }

        MeterDataSummary summary = Read(file.ToString()).Summary;
        (summary.Readings, summary.ImportKwh, summary.ExportKwh).Should().Be((Count, Count / 8m, Count / 4m));
    }
}
