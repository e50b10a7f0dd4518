using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;
using Grpc.Core;
using Grpc.Net.Client;
using NetMetering.Api.Tests.Rpc;

namespace NetMetering.Api.Tests.Batches;

/// <summary>Clients that misbehave, over real sockets: an in-memory host has no buffers to fill.</summary>
public sealed class BatchFaultTests : IDisposable
{
    // Far more, in requests and in answers, than the sockets and the spool's memory hold.
    private const int Items = 40_000;

    private static readonly byte[] Upload =
        Encoding.UTF8.GetBytes(string.Join('\n', Enumerable.Range(1, Items).Select(NdjsonTests.Line)));
    private static readonly V1.ComputeBillBatchRequest Hundred =
        new() { Items = { Enumerable.Range(1, 100).Select(RpcBatchTests.Item) } };

    private readonly DirectoryInfo _spool = Directory.CreateTempSubdirectory("spool-");

    private string Spool => $"Batch:SpoolFolder={_spool.FullName}";

    [Fact]
    public async Task A_client_that_sends_everything_before_it_reads_gets_every_answer()
    {
        await using var service = Replica.OnSockets(Spool);
        using TcpClient client = await SendAsync(service.Rest, Upload.Length, "1.0");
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
        // The count of bills belongs to a whole process.
        using ServiceProcess service = await ServiceProcess.StartAsync(Spool);
        (await SendAsync(service.Rest, Upload.Length - 1000)).Dispose();
        using (TcpClient client = await SendAsync(service.Rest, Upload.Length))
        {
            await client.GetStream().ReadExactlyAsync(new byte[10_000]);
        }

        using (GrpcChannel channel = GrpcChannel.ForAddress(service.Grpc))
        {
            using var call = new V1.BillingService.BillingServiceClient(channel).ComputeBillBatch();
            await SendAllAsync(call.RequestStream);
        }

        await ShouldHaveCleanedUpAsync(service.Id, service.Client);
        service.Output.Should().NotContain("fail:");
        string counter = (await service.Client.GetStringAsync("/metrics")).Split('\n')
            .Single(line => line.StartsWith("netmetering_bills_total{", StringComparison.Ordinal));
        int.Parse(counter.Split(' ')[1], CultureInfo.InvariantCulture).Should().BeInRange(1, Items);
    }

    [Fact]
    public async Task A_client_that_stalls_is_cut_off_and_can_tell()
    {
        await using var service = Replica.OnSockets(Spool, "Batch:IdleSeconds=3");
        using TcpClient stopsSending = await SendAsync(service.Rest, Upload.Length - 1000);
        HttpResponseMessage stopsReading = null!;
        int uploads = 0;

        // On a busy machine the upload itself can stall, and is then refused before any answer.
        await Wait.UntilAsync(async () =>
        {
            using var request = new HttpRequestMessage(HttpMethod.Post, "/v1/bills/batch");
            (request.Content, uploads) = (new ByteArrayContent(Upload), uploads + 1);
            stopsReading = await service.Client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
            return stopsReading.StatusCode != HttpStatusCode.RequestTimeout;
        });
        using GrpcChannel channel = GrpcChannel.ForAddress(service.Grpc);
        using var silent = new V1.BillingService.BillingServiceClient(channel).ComputeBillBatch();

        (await new StreamReader(stopsSending.GetStream()).ReadLineAsync()).Should().Contain("408");
        RpcClient.FaultsOf(await Assert.ThrowsAsync<RpcException>(() => silent.ResponseStream.MoveNext())).Single().Code.Should()
            .Be("stalled");
        await Wait.UntilAsync(() => service.Log.AsSpan().Count("(stalled)") == uploads + 2);
        await Assert.ThrowsAsync<HttpRequestException>(() => stopsReading.Content.ReadAsStringAsync());
        await ShouldHaveCleanedUpAsync(service);
    }

    [Fact]
    public async Task A_batch_past_the_spool_limit_is_refused()
    {
        await using var service = Replica.OnSockets(Spool, "Batch:MaxSpoolMegabytes=1");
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

    private static async Task<TcpClient> SendAsync(Uri service, int length, string version = "1.1")
    {
        var client = new TcpClient(service.Host, service.Port);
        string head = $"POST /v1/bills/batch HTTP/{version}\r\nHost: localhost\r\nContent-Length: {Upload.Length}\r\n\r\n";
        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(head));
        await client.GetStream().WriteAsync(Upload.AsMemory(0, length)).AsTask().WaitAsync(Wait.Deadline);
        return client;
    }

    private async Task ShouldHaveCleanedUpAsync(Replica service)
    {
        await ShouldHaveCleanedUpAsync(Environment.ProcessId, service.Client);
        service.Log.Should().NotContain("Error: ");
    }

    private async Task ShouldHaveCleanedUpAsync(int process, HttpClient client)
    {
        // A spool file has no name, so only the process's open files show whether it is gone.
        await Wait.UntilAsync(() => !OperatingSystem.IsLinux() || !new DirectoryInfo($"/proc/{process}/fd").GetFiles()
            .Any(open => open.LinkTarget?.Contains(_spool.Name) == true));
        _spool.GetFiles().Should().BeEmpty();
        Reply bill = await Reply.OfAsync(await client.PostAsync("/v1/bills", new StringContent(NdjsonTests.Line(500))));
        bill.Json["energy"]!["billedKwh"]!.GetValue<int>().Should().Be(400);
    }
}
