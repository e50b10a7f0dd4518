using System.Net;
using Google.Protobuf;
using Grpc.Core;
using Grpc.Health.V1;
using Grpc.Net.Client;
using Microsoft.Extensions.DependencyInjection;
using NetMetering.Api.Batches;
using NetMetering.Api.Capacity;
using NetMetering.Api.Tests.Rpc;
using static NetMetering.Api.Tests.Hostile.Oversized;

namespace NetMetering.Api.Tests.Capacity;

/// <summary>A replica with small shares, which a test fills by hand.</summary>
public sealed class ShareTests : IDisposable
{
    private const string Imports = "/v1/imports/urdb";
    private const long Everything = 1L << 40;

    private static readonly string Bill = Example.Bill(500).ToJsonString();
    private static readonly string Padding = new(' ', 2 * Share.SmallRequestBytes);

    private readonly Replica _replica = new("Capacity:Public:Workers=1", "Capacity:Public:Queue=2");
    private readonly GrpcChannel _channel;
    private readonly Shares _shares;

    public ShareTests() => (_channel, _shares) = (_replica.OpenChannel(), _replica.Services.GetRequiredService<Shares>());

    private static string Rate => $"{Example.Named("importUrdb.a-tiered-rate").Body}";

    private static string Estimate => $"{Example.Named("computeEstimate.considering-solar").Body}";

    private HttpClient Client => _replica.Client;

    public void Dispose()
    {
        _channel.Dispose();
        _replica.Dispose();
    }

    [Fact]
    public async Task Both_transports_wait_in_one_queue_whose_overflow_is_busy_while_all_else_is_served()
    {
        Task<string>[] waiting;
        await using (await HeldWorker.OfAsync(_shares.Public.HeavyWork))
        {
            waiting = [Client.VerdictAsync("/v1/estimates", Estimate), ImportAsync(Rate)];
            await Wait.UntilAsync(() => _shares.Public.HeavyWork.Jobs == 3);

            using HttpResponseMessage refused = await Client.CallAsync("/v1/estimates", Estimate);
            (refused.StatusCode, refused.Headers.RetryAfter!.Delta)
                .Should().Be((HttpStatusCode.ServiceUnavailable, TimeSpan.FromSeconds(1)));
            (await Client.VerdictAsync(Imports, Rate)).Should().Be("503 busy");
            (await ImportAsync(Rate)).Should().Be("Unavailable");

            (await Client.BillAsync(Bill + Padding)).Should().Be("70.90");
            (await Client.VerdictAsync("/health/live", null)).Should().Be("200");
            (await Client.VerdictAsync("/v1/programs", null)).Should().Be("200");
        }

        (await Task.WhenAll(waiting)).Should().Equal("200", "OK");
        await UntilNothingIsHeldAsync();
    }

    [Fact]
    public async Task Work_leaves_the_queue_when_its_caller_or_its_deadline_is_gone()
    {
        using var leaving = new CancellationTokenSource();
        using var estimate = new StringContent(Estimate);
        await using HeldWorker worker = await HeldWorker.OfAsync(_shares.Public.HeavyWork);
        Task rest = Client.PostAsync("/v1/estimates", estimate, leaving.Token);
        Task<string> grpc = ImportAsync(Rate, new CallOptions(cancellationToken: leaving.Token));
        await Wait.UntilAsync(() => _shares.Public.HeavyWork.Jobs == 3);

        await leaving.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => rest);
        (await grpc).Should().Be("Cancelled");
        await Wait.UntilAsync(() => _shares.Public.HeavyWork.Jobs == 1);

        // The client says Cancelled if the server notices the deadline first, and resets the call.
        (await ImportAsync(Rate, new CallOptions(deadline: DateTime.UtcNow.AddSeconds(0.3))))
            .Should().BeOneOf("DeadlineExceeded", "Cancelled");
        await Wait.UntilAsync(() => _shares.Public.HeavyWork.Jobs == 1);
        await UntilNothingIsHeldAsync();
        _replica.Log.Should().NotContain("Error: ");
    }

    [Fact]
    public async Task Public_memory_and_spool_are_not_billings()
    {
        _shares.Public.Spool.TryChange(0, Everything);
        (await Client.VerdictAsync(Imports, Rate + Padding + Padding)).Should().Be("503 busy");
        (await Client.VerdictAsync(Imports, Rate + Padding)).Should().Be("200");
        await Wait.UntilAsync(() => _shares.Public.LargeRequests.TryChange(0, Everything));

        (await Client.VerdictAsync(Imports, Rate + Padding)).Should().Be("503 busy");
        (await Client.VerdictAsync("/v1/estimates", Estimate + Padding)).Should().Be("503 busy");
        (await ImportAsync(Rate + Padding)).Should().Be("Unavailable");
        (await ImportAsync(Rate + Padding, RpcClient.Gzip)).Should().Be("Unavailable", "a message counts as it unpacks");
        (await ImportAsync(Rate, RpcClient.Gzip)).Should().Be("OK");
        await Wait.UntilAsync(() => _shares.Public.SmallRequests.TryChange(0, Everything));

        (await Client.VerdictAsync("/v1/programs", null)).Should().Be("503 busy");
        (await Client.BillAsync(Bill + Padding)).Should().Be("70.90");
        (await Client.VerdictAsync("/v1/bills/batch", $"{Bill}{Padding}\n{Bill}{Padding}\n{Bill}")).Should().Be("200");
        _replica.Log.Should().NotContain("Error: ");
    }

    [Fact]
    public async Task Only_large_billing_requests_are_refused_and_only_while_the_memory_is_taken()
    {
        string hugeLine = new string(' ', Chunk.MaxSharedBytes) + Bill;
        V1.ComputeBillRequest small = Messages.From<V1.ComputeBillRequest>(Example.Bill(500));
        var large = new V1.ComputeBillRequest(small) { TariffId = new string('x', Padding.Length) };
        _shares.Billing.LargeRequests.TryChange(0, Everything);

        (await Client.BillAsync(Bill + Padding)).Should().Be("busy");
        (await Client.VerdictAsync("/v1/bills/batch", hugeLine)).Should().Be("503 busy");
        (await BillAsync(large), await StreamAsync(large)).Should().Be(("Unavailable", "Unavailable"));
        (await Client.BillAsync(Bill)).Should().Be("70.90");
        (await Client.VerdictAsync("/v1/bills/batch", Bill)).Should().Be("200");
        (await BillAsync(small), await StreamAsync(small)).Should().Be(("OK", "OK"));

        _shares.Billing.LargeRequests.Release(Everything);
        (await Client.BillAsync(BillWith("state", $"{Padding}null"))).Should().Be("70.90");
        (await Client.VerdictAsync("/v1/bills/batch", hugeLine)).Should().Be("200");
        (await BillAsync(large), await StreamAsync(large)).Should().Be(("InvalidArgument", "OK"));
        await UntilNothingIsHeldAsync();
    }

    [Fact]
    public async Task Open_health_watches_are_counted_and_cannot_make_a_check_fail()
    {
        var health = new Grpc.Health.V1.Health.HealthClient(_channel);
        using (AsyncServerStreamingCall<HealthCheckResponse> watch = health.Watch(new HealthCheckRequest()))
        {
            await watch.ResponseStream.MoveNext();
            _shares.Streams.SmallRequests.HeldBytes.Should().Be(Allowance.BaseBytes);
        }

        await Wait.UntilAsync(() => _shares.Streams.SmallRequests.TryChange(0, Everything));
        using AsyncServerStreamingCall<HealthCheckResponse> refused = health.Watch(new HealthCheckRequest());

        (await Assert.ThrowsAsync<RpcException>(() => refused.ResponseStream.MoveNext())).StatusCode
            .Should().Be(StatusCode.Unavailable);
        (await health.CheckAsync(new HealthCheckRequest())).Status.Should().Be(HealthCheckResponse.Types.ServingStatus.Serving);
        (await Client.VerdictAsync("/", null)).Should().Be("200");
    }

    private Task UntilNothingIsHeldAsync() => Wait.UntilAsync(() => new[] { _shares.Public, _shares.Billing }
        .All(share => share.SmallRequests.HeldBytes + share.LargeRequests.HeldBytes + share.Spool.HeldBytes == 0));

    private Task<string> ImportAsync(string rate, CallOptions options = default) =>
        CallAsync("ImportUrdb", new V1.ImportUrdbRequest { File = ByteString.CopyFromUtf8(rate) }, options);

    private Task<string> BillAsync(V1.ComputeBillRequest bill) => CallAsync("ComputeBill", bill, default);

    private async Task<string> CallAsync(string name, IMessage request, CallOptions options) =>
        $"{(await RpcClient.CallAsync(RpcClient.MethodOf(name), request.ToByteArray(), _channel, options)).Status}";

    /// <summary>The status of a batch of one compressed message.</summary>
    private async Task<string> StreamAsync(V1.ComputeBillRequest bill)
    {
        using var batch = new V1.BillingService.BillingServiceClient(_channel).ComputeBillBatch(RpcClient.Gzip);
        try
        {
            await batch.RequestStream.WriteAsync(new V1.ComputeBillBatchRequest { Items = { bill } });
            await batch.RequestStream.CompleteAsync();
            await batch.ResponseStream.ReadAllAsync().ToListAsync();
            return "OK";
        }
        catch (RpcException refusal)
        {
            return $"{refusal.StatusCode}";
        }
    }
}
