using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;
using Grpc.Core;
using Grpc.Net.Client;
using NetMetering.Api.Tests.Rpc;

namespace NetMetering.Api.Tests.Batches;

/// <summary>Clients that misbehave, against a real process: an in-memory host has no socket buffers to fill.</summary>
public sealed class BatchFaultTests : IDisposable
{
    // Far more, in requests and in answers, than the sockets and the spool's memory hold.
    private const int Items = 40_000;

    private static readonly byte[] Upload =
        Encoding.UTF8.GetBytes(string.Join('\n', Enumerable.Range(1, Items).Select(NdjsonTests.Line)));
    private static readonly V1.ComputeBillBatchRequest Hundred =
        new() { Items = { Enumerable.Range(1, 100).Select(RpcBatchTests.Item) } };

    private readonly DirectoryInfo _spool = Directory.CreateTempSubdirectory();

    [Fact]
    public async Task A_client_that_sends_everything_before_it_reads_gets_every_answer()
    {
        using ServiceProcess service = await StartAsync();
        using TcpClient client = await SendAsync(service, Upload.Length, "1.0");
        string[] answers = (await new StreamReader(client.GetStream()).ReadToEndAsync()).Split("\r\n\r\n")[1].Split('\n')[..^1];
        answers.Select(line => line.Split('"', 5)[3]).Should().Equal(Enumerable.Range(1, Items).Select(number => $"A-{number}"));

        using GrpcChannel channel = GrpcChannel.ForAddress(service.Grpc);
        using var call = new V1.BillingService.BillingServiceClient(channel).ComputeBillBatch();
        await SendAllAsync(call.RequestStream);
        (await call.ResponseStream.ReadAllAsync().SelectMany(response => response.Results)
            .Select(result => (result.Line, result.Bill.AccountId))
            .ToListAsync()).Should().Equal(Enumerable.Range(0, Items).Select(index => (index + 1, $"A-{(index % 100) + 1}")));
        await ShouldHaveCleanedUpAsync(service);
    }

    [Fact]
    public async Task Work_stops_when_the_client_leaves()
    {
        using ServiceProcess service = await StartAsync();
        (await SendAsync(service, Upload.Length - 1000)).Dispose();
        using (TcpClient client = await SendAsync(service, Upload.Length))
        {
            await client.GetStream().ReadExactlyAsync(new byte[10_000]);
        }

        using (GrpcChannel channel = GrpcChannel.ForAddress(service.Grpc))
        {
            using var call = new V1.BillingService.BillingServiceClient(channel).ComputeBillBatch();
            await SendAllAsync(call.RequestStream);
        }

        await ShouldHaveCleanedUpAsync(service);
        string counter = (await service.Client.GetStringAsync("/metrics")).Split('\n')
            .Single(line => line.StartsWith("netmetering_bills_total{", StringComparison.Ordinal));
        int.Parse(counter.Split(' ')[1], CultureInfo.InvariantCulture).Should().BeInRange(1, Items);
    }

    [Fact]
    public async Task A_client_that_stalls_is_cut_off_and_can_tell()
    {
        using ServiceProcess service = await StartAsync("Batch:IdleSeconds=3");
        using TcpClient stopsSending = await SendAsync(service, Upload.Length - 1000);
        using var request = new HttpRequestMessage(HttpMethod.Post, "/v1/bills/batch") { Content = new ByteArrayContent(Upload) };
        using HttpResponseMessage stopsReading =
            await service.Client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        using GrpcChannel channel = GrpcChannel.ForAddress(service.Grpc);
        using var silent = new V1.BillingService.BillingServiceClient(channel).ComputeBillBatch();

        (await new StreamReader(stopsSending.GetStream()).ReadLineAsync()).Should().Contain("408");
        RpcClient.FaultsOf(await Assert.ThrowsAsync<RpcException>(() => silent.ResponseStream.MoveNext())).Single().Code.Should()
            .Be("stalled");
        await Wait.UntilAsync(() => service.Output.Split("(stalled)").Length == 4);
        await Assert.ThrowsAsync<HttpRequestException>(() => stopsReading.Content.ReadAsStringAsync());
        await ShouldHaveCleanedUpAsync(service);
    }

    [Fact]
    public async Task A_batch_past_the_spool_limit_is_refused()
    {
        using ServiceProcess service = await StartAsync("Batch:MaxSpoolMegabytes=1");
        Reply reply = await Reply.OfAsync(await service.Client.PostAsync("/v1/bills/batch", new ByteArrayContent(Upload)));

        (reply.Status, reply.Faults.Single()).Should().Be((HttpStatusCode.RequestEntityTooLarge, " tooLarge"));
        await ShouldHaveCleanedUpAsync(service);
    }

    public void Dispose() => _spool.Delete(recursive: true);

    private static async Task SendAllAsync(IClientStreamWriter<V1.ComputeBillBatchRequest> requests)
    {
        for (int sent = 0; sent < Items; sent += 100)
        {
            await requests.WriteAsync(Hundred).WaitAsync(Wait.Deadline);
        }

        await requests.CompleteAsync();
    }

    private static async Task<TcpClient> SendAsync(ServiceProcess service, int length, string version = "1.1")
    {
        var client = new TcpClient(service.Rest.Host, service.Rest.Port);
        string head = $"POST /v1/bills/batch HTTP/{version}\r\nHost: localhost\r\nContent-Length: {Upload.Length}\r\n\r\n";
        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(head));
        await client.GetStream().WriteAsync(Upload.AsMemory(0, length)).AsTask().WaitAsync(Wait.Deadline);
        return client;
    }

    private Task<ServiceProcess> StartAsync(params string[] settings) =>
        ServiceProcess.StartAsync([$"Batch:SpoolFolder={_spool.FullName}", .. settings]);

    private async Task ShouldHaveCleanedUpAsync(ServiceProcess service)
    {
        // A spool file has no name, so only the process's open files show whether it is gone.
        await Wait.UntilAsync(() => !OperatingSystem.IsLinux() || !new DirectoryInfo($"/proc/{service.Id}/fd").GetFiles()
            .Any(open => open.LinkTarget?.Contains(".spool") == true));
        _spool.GetFiles().Should().BeEmpty();
        Reply bill = await Reply.OfAsync(await service.Client.PostAsync("/v1/bills", new StringContent(NdjsonTests.Line(500))));
        bill.Json["energy"]!["billedKwh"]!.GetValue<int>().Should().Be(400);
        service.Output.Should().NotContain("fail:");
    }
}
