using System.Net;
using System.Text;
using Google.Protobuf;
using Grpc.Net.Client;
using NetMetering.Api.Http;
using NetMetering.Api.Tests.Rpc;
using NetMetering.Engine.Validation;
using NetMetering.Serialization.Json;
using static NetMetering.Api.Tests.Hostile.Oversized;

namespace NetMetering.Api.Tests.Hostile;

/// <summary>The largest input, within the limits and past them, against a real process whose heap is capped.</summary>
[Collection(nameof(Capped))]
public sealed class MemoryCapTests(MemoryCapTests.Capped capped)
{
    private static readonly Dictionary<string, (Func<string> Body, string Verdict)> Bills = new()
    {
        ["too many bytes"] = (() => BillWith("state", $"{new string(' ', JsonBody.MaxBytes)}null"), "413 tooLarge"),
        ["all but too many bytes"] = (() => BillWith("state", $"{new string(' ', NearlyAll)}null"), "200"),
        ["deep lists"] = (() => BillWith("state", new string('[', NearlyAll)), "400 malformedJson"),
        ["too many objects"] = (() => BillWith("avoidedCosts", $"[{Repeat("{}", NearlyAll / 3)}]"), "413 tooLarge"),
        ["many faulty objects"] = (() => BillWith("avoidedCosts", $"[{Repeat("{}", WireJson.MaxObjects - 9)}]"), "400 required"),
        ["many sound objects"] =
            (() => BillWith("state", $$"""{"bankLots": [{{Repeat("{\"kwh\":0}", 349_000)}}]}"""), "413 tooLarge"),
        ["too many values"] =
            (() => BillWith("state", $$"""{"demandHistoryKw": [{{Repeat("0", NearlyAll / 2)}}]}"""), "413 tooLarge"),
        ["many values"] = (() => BillWith("state", $$"""{"demandHistoryKw": [{{Repeat("0", 3_499_000)}}]}"""), "413 tooLarge"),
        ["many unknown fields"] = (() => BillWith("state", $"{{{Repeat("\"x\":0", 3_499_000)}}}"), "400 unknownField"),
        ["a long text"] = (() => BillWith("tariffId", $"\"{new string('x', NearlyAll)}\""), "400 unknownTariff"),
        ["a long text and a fault"] =
            (() => BillWith("tariffId", $"\"{new string('x', NearlyAll)}\",\"x\":0"), "400 unknownField"),
        ["a long field name"] = (() => BillWith("state", $"{{\"{new string('x', NearlyAll)}\":0}}"), "413 tooLarge"),
        ["a long number"] = (() => BillWith("state", $"{{\"bankedKwh\":{new string('9', NearlyAll)}}}"), "400 outOfRange"),
        ["the most readings"] = (() => BillWith("intervals", Intervals("0.123456", Readings.MaxCount)), "200"),
        ["too many readings"] = (() => BillWith("intervals", Intervals("0", Readings.MaxCount + 1)), "413 tooLarge"),
        ["many faulty readings"] = (() => BillWith("intervals", Intervals("-1", Readings.MaxCount)), "400 outOfRange"),
    };

    private static readonly Dictionary<string, (Func<V1.ComputeBillRequest, byte[]> Bytes, string Verdict)> Calls = new()
    {
        ["too many bytes"] = (bill => Named(bill, new string('x', JsonBody.MaxBytes)), "ResourceExhausted"),
        ["a long text"] = (bill => Named(bill, new string('\u0001', NearlyAll)), "InvalidArgument unknownTariff"),
        ["a long text and a fault"] =
            (bill => [.. Named(bill, new string('\u0001', NearlyAll)), 0x78, 1], "InvalidArgument tooLarge"),
        ["too many objects"] = (bill => Followed(bill, [0x2A, 0], NearlyAll / 2), "InvalidArgument tooLarge"),
        ["many faulty objects"] = (bill => Followed(bill, [0x2A, 0], 1_399_000), "InvalidArgument tooLarge"),
        ["many unknown fields"] = (bill => Followed(bill, [0x78, 1], NearlyAll / 2), "InvalidArgument tooLarge"),
        ["too many readings"] = (bill => WithReadings(bill, NearlyAll / 2), "InvalidArgument tooLarge"),
        ["the most readings"] = (bill => WithReadings(bill, Readings.MaxCount), "OK"),
    };

    private static readonly Lazy<byte[]> LongestLine =
        new(() => Encoding.UTF8.GetBytes(BillWith("intervals", Intervals("0.123456", Readings.MaxCount)) + "\n"));

    public static TheoryData<string> BillNames => [.. Bills.Keys];

    public static TheoryData<string> CallNames => [.. Calls.Keys];

    private HttpClient Client => capped.Service.Client;

    [Theory]
    [MemberData(nameof(BillNames))]
    public async Task A_large_body_gets_its_verdict(string name)
    {
        (await Client.VerdictAsync("/v1/bills", Bills[name].Body(), "Expect: 100-continue")).Should().Be(Bills[name].Verdict);
        await ShouldStillBillAsync();
    }

    [Theory]
    [MemberData(nameof(CallNames))]
    public async Task A_large_message_gets_its_verdict(string name)
    {
        using GrpcChannel channel = GrpcChannel.ForAddress(capped.Service.Grpc);
        byte[] message = Calls[name].Bytes(Messages.From<V1.ComputeBillRequest>(Example.Bill(500)));

        RpcReply reply = await RpcClient.CallAsync(RpcClient.MethodOf("ComputeBill"), message, channel);

        $"{reply.Status} {reply.Errors.FirstOrDefault()?.Code}".Should().StartWith(Calls[name].Verdict);
        await ShouldStillBillAsync();
    }

    [Theory]
    [InlineData("/v1/bills")]
    [InlineData("/v1/bills/batch")]
    public async Task Many_large_bodies_at_once_are_billed_or_told_to_come_back(string route)
    {
        byte[] body = LongestLine.Value;

        string[] verdicts = await Task.WhenAll(Enumerable.Range(0, 24).Select(async _ =>
            (await Reply.OfAsync(await Client.PostAsync(route, new ByteArrayContent(body)))).Verdict));

        verdicts.Should().Contain("200").And.BeSubsetOf(["200", "503 busy"]);
        await ShouldStillBillAsync();
    }

    [Fact]
    public async Task Many_large_messages_at_once_are_answered_or_told_to_come_back()
    {
        using GrpcChannel channel = GrpcChannel.ForAddress(capped.Service.Grpc);
        byte[] message = Named(Messages.From<V1.ComputeBillRequest>(Example.Bill(500)), new string('x', 20 << 20));

        RpcReply[] replies = await Task.WhenAll(
            Enumerable.Range(0, 24).Select(_ => RpcClient.CallAsync(RpcClient.MethodOf("ComputeBill"), message, channel)));

        replies.Select(reply => $"{reply.Status}").Should()
            .Contain("InvalidArgument").And.BeSubsetOf(["InvalidArgument", "Unavailable"]);
        await ShouldStillBillAsync();
    }

    [Fact]
    public async Task A_small_request_cannot_ask_for_an_answer_past_the_line_limit()
    {
        (await Client.VerdictAsync("/v1/settlements", Run(ManyLines(Limits.Periods)))).Should().Be("413 tooLarge");
        await ShouldStillBillAsync();
    }

    [Fact]
    public async Task The_largest_answer_is_given()
    {
        (await Client.VerdictAsync("/v1/settlements", Run(ManyLines(Limits.Lines / 1_000)))).Should().Be("200");
        await ShouldStillBillAsync();
    }

    [Fact]
    public async Task A_batch_of_long_answers_is_answered_whole()
    {
        const int Items = 24;
        string batch = string.Join('\n', Enumerable.Repeat(Run(ManyLines(Limits.Lines / 1_000, 'x')), Items));
        using var request = new HttpRequestMessage(HttpMethod.Post, "/v1/settlements/batch");
        request.Content = new StringContent(batch);
        using HttpResponseMessage response = await Client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);

        response.StatusCode.Should().Be(HttpStatusCode.OK);
        using var answers = new StreamReader(await response.Content.ReadAsStreamAsync());
        for (int item = 0; item < Items; item++)
        {
            (await answers.ReadLineAsync().WaitAsync(Wait.Deadline))![..9].Should().Be("{\"bills\":");
        }

        await ShouldStillBillAsync();
    }

    [Fact]
    public async Task A_batch_of_the_longest_lines_is_answered_whole()
    {
        const int Items = 8;
        using var batch = new ByteArrayContent(Repeated(LongestLine.Value, Items));

        using HttpResponseMessage response = await Client.PostAsync("/v1/bills/batch", batch);

        response.StatusCode.Should().Be(HttpStatusCode.OK);
        (await response.Content.ReadAsStringAsync()).TrimEnd().Split('\n')
            .Should().HaveCount(Items).And.OnlyContain(answer => answer.Contains("\"amountDue\""));
        await ShouldStillBillAsync();
    }

    private static byte[] Named(V1.ComputeBillRequest bill, string tariffId)
    {
        bill.TariffId = tariffId;
        return bill.ToByteArray();
    }

    private static byte[] Followed(V1.ComputeBillRequest bill, byte[] field, int times) =>
        [.. bill.ToByteArray(), .. Repeated(field, times)];

    private static byte[] Repeated(byte[] bytes, int times)
    {
        byte[] all = new byte[bytes.Length * times];
        Fill<byte>(all, bytes);
        return all;
    }

    private static byte[] WithReadings(V1.ComputeBillRequest bill, int count)
    {
        // A packed zero is one zero byte, and the library takes seconds to write millions of them.
        byte[] zeros = Messages.Field(V1.Readings.MicroKwhFieldNumber, new byte[count]);
        byte[] intervals =
        [
            .. new V1.Intervals { Start = "2025-06-01T00:00:00-06:00", Minutes = 1 }.ToByteArray(),
            .. Messages.Field(V1.Intervals.ImportKwhFieldNumber, zeros),
            .. Messages.Field(V1.Intervals.ExportKwhFieldNumber, zeros),
        ];
        return [.. bill.ToByteArray(), .. Messages.Field(V1.ComputeBillRequest.IntervalsFieldNumber, intervals)];
    }

    private async Task ShouldStillBillAsync() => (await Client.BillAsync(Example.Bill(500).ToJsonString())).Should().Be("70.90");

    [CollectionDefinition(nameof(Capped))]
    public sealed class SharesTheProcess : ICollectionFixture<Capped>;

    /// <summary>One process for all the cases, so that whatever one leaves behind counts against the next.</summary>
    public sealed class Capped : IAsyncLifetime
    {
        internal ServiceProcess Service { get; private set; } = null!;

        // A batch works on two chunks for each core, so the cap is for a stated number of them.
        public async Task InitializeAsync() =>
            Service = await ServiceProcess.StartAsync($"DOTNET_GCHeapHardLimit={512 << 20:X}", "DOTNET_PROCESSOR_COUNT=2");

        public Task DisposeAsync()
        {
            Service.Dispose();
            return Task.CompletedTask;
        }
    }
}
