using System.Net.Sockets;
using Grpc.Core;
using Grpc.Net.Client;
using NetMetering.Api.Tests.Batches;
using NetMetering.Api.Tests.Health;
using NetMetering.Api.Tests.Rpc;

namespace NetMetering.Api.Tests.Hostile;

/// <summary>A batch that the service ends part of the way never looks complete, and leaves no file.</summary>
public sealed class CutOffBatchTests : IDisposable
{
    // Their answers are far more than the sockets hold.
    private const int Items = 40_000;

    private static readonly V1.ComputeBillBatchRequest Thousand =
        new() { Items = { Enumerable.Range(1, 1_000).Select(RpcBatchTests.Item) } };

    private readonly DirectoryInfo _spool = Directory.CreateTempSubdirectory();

    private string Spool => $"Batch:SpoolFolder={_spool.FullName}";

    public void Dispose()
    {
        if (Directory.Exists(_spool.FullName))
        {
            _spool.Delete(recursive: true);
        }
    }

    [Fact]
    public async Task SIGTERM_cuts_off_batches_and_stalled_requests_that_outlast_the_grace_and_clients_can_tell()
    {
        using ServiceProcess service = await ServiceProcess.StartAsync(Spool, "Shutdown:GraceSeconds=0.2");
        using var request = new HttpRequestMessage(HttpMethod.Post, "/v1/bills/batch");
        request.Content = new StringContent(string.Join('\n', Enumerable.Repeat(NdjsonTests.Line(500), Items)));
        using HttpResponseMessage rest = await service.Client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        using GrpcChannel channel = GrpcChannel.ForAddress(service.Grpc);
        using var call = new V1.BillingService.BillingServiceClient(channel).ComputeBillBatch();
        await call.RequestStream.WriteAsync(Thousand);
        (await call.ResponseStream.MoveNext()).Should().BeTrue();
        using TcpClient stalled = await ShutdownTests.BeginAsync(service, "/v1/bills");

        (await service.TerminateAsync()).Should().Be(0);

        rest.Headers.GetValues("Batch-Count").Should().Equal($"{Items}");
        await Assert.ThrowsAsync<HttpRequestException>(() => rest.Content.ReadAsStringAsync());
        await Assert.ThrowsAsync<RpcException>(async () => await call.ResponseStream.ReadAllAsync().CountAsync());
        _spool.GetFiles().Should().BeEmpty();
    }

    [Fact]
    public async Task A_stream_whose_spool_cannot_be_written_ends_with_the_cause()
    {
        await using var service = Replica.OnSockets(Spool);
        _spool.Delete();
        using GrpcChannel channel = GrpcChannel.ForAddress(service.Grpc);
        using var call = new V1.BillingService.BillingServiceClient(channel).ComputeBillBatch();

        // Nothing is read until far more has been sent than the sockets hold, so the items have to wait on disk.
        for (int sent = 0; sent < 5 * Items; sent += Thousand.Items.Count)
        {
            await call.RequestStream.WriteAsync(Thousand).WaitAsync(Wait.Deadline);
        }

        RpcException ended =
            await Assert.ThrowsAsync<RpcException>(async () => await call.ResponseStream.ReadAllAsync().CountAsync());
        (ended.StatusCode, RpcClient.FaultsOf(ended).Single().Code).Should().Be((StatusCode.ResourceExhausted, "spoolFull"));
    }
}
