using System.Net;
using System.Text;
using System.Text.Json.Nodes;

namespace NetMetering.Api.Tests.Imports;

public class ImportRouteTests
{
    private const string MeterData = "/v1/imports/meter-data";

    [Theory]
    [InlineData("meter-hourly.csv", 1)]
    [InlineData("green-button.xml", 1)]
    [InlineData("meter-monthly.csv", 12)]
    public async Task An_imported_file_bills_as_it_is(string file, int bills)
    {
        JsonNode import = (await TestService.PostAsync($"{MeterData}?timeZone=America/Denver", Sample(file))).Json;
        JsonArray billed = await SettleAsync(import, "tariffId", "highline-residential");
        billed.Should().HaveCount(bills);
        foreach (string flow in new[] { "importKwh", "exportKwh" })
        {
            billed.Sum(bill => (decimal)bill!["energy"]![flow]!).Should().Be((decimal)import["summary"]![flow]!).And.BePositive();
        }
    }

    [Fact]
    public async Task Dials_by_time_of_use_bill_under_a_tariff_with_periods_and_demand()
    {
        JsonNode import = (await TestService.PostAsync($"{MeterData}?values=dials", Sample("meter-dials.csv"))).Json;
        var tariff = JsonNode.Parse("""
            {"name": "Example",
             "timeOfUse": [{"name": "peak", "from": "16:00", "to": "21:00"}, {"name": "off-peak"}],
             "energyCharges": [{"timeOfUse": "peak", "tiers": [{"rate": 0.3}]},
                               {"timeOfUse": "off-peak", "tiers": [{"rate": 0.1}]}],
             "demandCharges": [{"name": "Demand", "tiers": [{"rate": 2}]}]}
            """)!;
        import["periods"] = new JsonArray(import["periods"]![2]!.DeepClone());

        JsonArray bills = await SettleAsync(import, "tariff", tariff);

        ((decimal)bills[0]!["amountDue"]!).Should().Be(((215 - 120) * 0.3m) + ((560 - 420) * 0.1m) + (6.9m * 2));
    }

    [Fact]
    public async Task An_imported_rate_bills_as_it_is()
    {
        JsonNode tariff = (await TestService.PostAsync("/v1/imports/urdb", Sample("urdb-rate.json"))).Json["tariff"]!;
        var reads = JsonNode.Parse("""
            {"periods": [{"firstDay": "2025-07-01", "lastDay": "2025-07-31", "usage": [
              {"timeOfUse": "peak", "importKwh": 100, "exportKwh": 0},
                  {"timeOfUse": "off-peak", "importKwh": 500, "exportKwh": 0}]}]}
            """)!;
        JsonArray bills = await SettleAsync(reads, "tariff", tariff.DeepClone());
        ((decimal)bills[0]!["amountDue"]!).Should().Be(24.50m + (100 * 0.234m) + (500 * 0.094m));
    }

    [Theory]
    [InlineData(MeterData, "meter-hourly.csv", "timeZone", "America/Denver")]
    [InlineData("/v1/imports/production", "production-hourly.csv", "unit", "w")]
    [InlineData("/v1/imports/urdb", "urdb-rate.json", "label", "000000000000000000000001")]
    public async Task A_form_gives_the_same_answer_as_the_raw_file(string route, string file, string option, string value)
    {
        Reply raw = await TestService.PostAsync($"{route}?{option}={value}", Sample(file), "application/x-www-form-urlencoded");
        raw.Status.Should().Be(HttpStatusCode.OK);
        (await PostFormAsync(route, [Sample(file)], (option, value), ("leftEmpty", ""))).Should().Be(raw);
    }

    [Fact]
    public async Task A_form_needs_one_file_and_known_options()
    {
        byte[] file = Sample("meter-monthly.csv");
        (await PostFormAsync(MeterData, [], ("timeZone", "UTC"))).Faults.Should().Equal("/file required");
        (await PostFormAsync(MeterData, [file, file])).Faults.Should().Equal("/file required");
        (await PostFormAsync(MeterData, [file], ("fillGap", "true"))).Faults.Should().Equal("/fillGap unknownField");
    }

    [Theory]
    [InlineData("multipart/form-data", "Date,kWh")]
    [InlineData("multipart/form-data; boundary=b", "Date,kWh")]
    [InlineData("multipart/form-data; boundary=b", "--b\r\nContent-Disposition: form-data; name=file\r\n\r\nDate,kWh")]
    [InlineData("multipart/form-data; boundary=b", "--b\r\nno header\r\n\r\n\r\n--b--")]
    public async Task A_broken_form_is_a_400(string type, string body)
    {
        using var content = new ByteArrayContent(Encoding.UTF8.GetBytes(body));
        content.Headers.Add("Content-Type", type);
        Reply reply = await Reply.OfAsync(await TestService.Client.PostAsync(MeterData, content));
        reply.Status.Should().Be(HttpStatusCode.BadRequest);
        reply.Faults.Should().Equal(" unreadableRequest");
    }

    [Fact]
    public async Task A_file_too_large_for_memory_is_read_from_disk()
    {
        string xml = Encoding.UTF8.GetString(Sample("green-button.xml"));
        string filler = string.Concat(Enumerable.Repeat($"<title>{new string('x', 1_000)}</title>", 5_000));
        Reply large = await TestService.PostAsync(MeterData, xml.Replace("</feed>", filler + "</feed>"));
        large.Status.Should().Be(HttpStatusCode.OK);
        large.Should().Be(await TestService.PostAsync(MeterData, xml));
    }

    [Fact]
    public async Task A_disk_that_does_not_take_a_file_is_a_507_and_small_files_still_import()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        await using var host =
            TestService.Host.WithWebHostBuilder(builder => builder.UseSetting("Batch:SpoolFolder", folder.FullName));
        using HttpClient client = host.CreateClient();
        async Task<Reply> PostAsync(HttpContent content) => await Reply.OfAsync(await client.PostAsync(MeterData, content));
        byte[] large = [.. "%PDF"u8, .. new byte[5 << 20]];

        (await PostAsync(new ByteArrayContent(large))).Faults.Should().Equal(" unrecognisedFile");
        folder.GetFiles().Should().BeEmpty();
        folder.Delete();

        using var form = new MultipartFormDataContent { { new ByteArrayContent(large), "file", "usage.csv" } };
        foreach (Reply reply in new[] { await PostAsync(new ByteArrayContent(large)), await PostAsync(form) })
        {
            (reply.Status, reply.Faults.Single()).Should().Be((HttpStatusCode.InsufficientStorage, " spoolFull"));
            reply.Text.Should().NotContain(folder.Name);
        }

        (await PostAsync(new ByteArrayContent(Sample("meter-monthly.csv")))).Status.Should().Be(HttpStatusCode.OK);
    }

    [Fact]
    public async Task A_file_past_its_limit_is_a_413_raw_or_in_a_form()
    {
        byte[] file = new byte[(16 << 20) + 1];
        (await TestService.PostAsync("/v1/imports/urdb", file)).Status.Should().Be(HttpStatusCode.RequestEntityTooLarge);
        (await PostFormAsync("/v1/imports/urdb", [file])).Status.Should().Be(HttpStatusCode.RequestEntityTooLarge);
    }

    private static byte[] Sample(string name) => File.ReadAllBytes(Repository.PathOf($"samples/{name}"));

    private static async Task<JsonArray> SettleAsync(JsonNode reads, string tariffField, JsonNode tariff)
    {
        Reply reply = await TestService.PostAsync("/v1/settlements", new JsonObject
        {
            ["program"] = "highline",
            ["account"] = new JsonObject { ["customerClass"] = "residential", ["interconnectedOn"] = "2024-01-01" },
            [tariffField] = tariff,
            ["periods"] = reads["periods"]!.DeepClone(),
            ["intervals"] = reads["intervals"]?.DeepClone(),
        });
        reply.Status.Should().Be(HttpStatusCode.OK, reply.Text);
        return reply.Json["bills"]!.AsArray();
    }

    private static async Task<Reply> PostFormAsync(string route, byte[][] files, params (string Name, string Value)[] fields)
    {
        using var form = new MultipartFormDataContent();
        foreach (byte[] file in files)
        {
            form.Add(new ByteArrayContent(file), "upload", "usage.dat");
        }

        foreach ((string name, string value) in fields)
        {
            form.Add(new StringContent(value), name);
        }

        return await Reply.OfAsync(await TestService.Client.PostAsync(route, form));
    }
}
