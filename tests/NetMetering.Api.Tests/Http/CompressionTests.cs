using System.IO.Compression;
using System.Net;
using System.Text;
using NetMetering.Api.Http;
using NetMetering.Api.Tests.Catalog;
using NetMetering.Api.Tests.Hostile;

namespace NetMetering.Api.Tests.Http;

/// <summary>Only a real process has the runtime setting that notices gzip without its end, so one test borrows one.</summary>
[Collection(nameof(MemoryCapTests.Capped))]
public class CompressionTests(MemoryCapTests.Capped capped)
{
    private const string AcceptsGzip = "Accept-Encoding: gzip";

    private static readonly string Bill = Example.Bill(500).ToJsonString();

    [Theory]
    [InlineData("computeBill.catalog-tariff")]
    [InlineData("computeEstimate.considering-solar")]
    [InlineData("computeBillBatch.two-accounts")]
    [InlineData("importMeterData.green-button")]
    public async Task A_gzip_body_gets_the_answer_of_the_plain_one(string name)
    {
        var example = Example.Named(name);
        Reply plain = await TestService.PostAsync(example.Route, $"{example.Body}");

        plain.Status.Should().Be(HttpStatusCode.OK);
        (await PostAsync(example.Route, Gzip($"{example.Body}"))).Should().Be(plain);
    }

    [Theory]
    [InlineData("/v1/bills")]
    [InlineData("/v1/imports/urdb")]
    public async Task The_size_limit_holds_for_the_unpacked_body(string route) =>
        (await PostAsync(route, Gzip(Bill + new string(' ', JsonBody.MaxBytes)))).Faults.Should().Equal(" tooLarge");

    [Fact]
    public async Task A_body_that_is_cut_short_or_packed_otherwise_is_refused()
    {
        foreach (string route in (string[])["/v1/bills", "/v1/bills/batch", "/v1/imports/meter-data"])
        {
            byte[] cutShort = Gzip($"{Bill}\n{Bill}\n")[..^9];
            (await PostAsync(route, cutShort, capped.Service.Client)).Faults.Should().Equal(" unreadableRequest");
            (await PostAsync(route, Encoding.UTF8.GetBytes(Bill))).Faults.Should().Equal(" unreadableRequest");
            (await PostAsync(route, Gzip(Bill), encoding: "br")).Status.Should().Be(HttpStatusCode.UnsupportedMediaType);
        }
    }

    [Theory]
    [InlineData("computeSettlement.a-year", true)]
    [InlineData("computeBillBatch.two-accounts", true)]
    [InlineData("computeEstimate.considering-solar", true)]
    [InlineData("computeBill.catalog-tariff", false)]
    public async Task Large_answers_are_compressed_for_a_caller_who_accepts_it(string name, bool isCompressed)
    {
        var example = Example.Named(name);
        using HttpResponseMessage response = await TestService.Client.CallAsync(example.Route, $"{example.Body}", AcceptsGzip);

        response.Content.Headers.ContentEncoding.Contains("gzip").Should().Be(isCompressed);
        (await TextOfAsync(response)).Should().Be((await TestService.PostAsync(example.Route, $"{example.Body}")).Text);
    }

    [Fact]
    public async Task A_cached_answer_is_compressed_for_each_caller_and_its_tag_is_then_weak()
    {
        const string Route = "/v1/programs/town/avoided-costs";
        using var catalog = new SmallCatalog();
        catalog.Write(SmallCatalog.Costs, SmallCatalog.Header + string.Concat(Enumerable.Range(0, 200)
            .Select(day => new DateOnly(2025, 1, 1).AddDays(day)).Select(day => $"{day:O},{day:O},0.03,false\n")));
        await using var replica = new Replica(catalog.Setting);

        using HttpResponseMessage packed = await OutputCacheTests.FromCacheAsync(replica.Client, Route, AcceptsGzip);
        using HttpResponseMessage plain = await OutputCacheTests.FromCacheAsync(replica.Client, Route);

        packed.Content.Headers.ContentEncoding.Should().Equal("gzip");
        packed.Headers.Vary.Should().Contain("Accept-Encoding");
        (await TextOfAsync(packed)).Should().Be(await plain.Content.ReadAsStringAsync());
        $"{packed.Headers.ETag}".Should().Be($"W/{plain.Headers.ETag}");
        (await replica.Client.AskAsync(Route, null, AcceptsGzip, $"If-None-Match: {packed.Headers.ETag}")).Status
            .Should().Be(HttpStatusCode.NotModified);
    }

    private static byte[] Gzip(string text)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(Encoding.UTF8.GetBytes(text));
        }

        return packed.ToArray();
    }

    private static async Task<Reply> PostAsync(string route, byte[] body, HttpClient? client = null, string encoding = "gzip")
    {
        using var content = new ByteArrayContent(body) { Headers = { ContentEncoding = { encoding } } };
        return await Reply.OfAsync(await (client ?? TestService.Client).PostAsync(route, content));
    }

    private static async Task<string> TextOfAsync(HttpResponseMessage response)
    {
        Stream body = await response.Content.ReadAsStreamAsync();
        using var text = new StreamReader(
            response.Content.Headers.ContentEncoding.Count > 0 ? new GZipStream(body, CompressionMode.Decompress) : body);
        return await text.ReadToEndAsync();
    }
}
