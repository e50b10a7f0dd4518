using System.Net.Sockets;
using System.Text;
using Google.Protobuf;
using Grpc.Core;
using Grpc.Health.V1;
using Grpc.Net.Client;
using NetMetering.Api.Tests.Rpc;
using NetMetering.Api.Tests.Security;
using static NetMetering.Api.Tests.Hostile.Oversized;

namespace NetMetering.Api.Tests.Capacity;

/// <summary>Anonymous requests that ask for much memory, against a real process with a heap of 768 MiB.</summary>
public sealed class PublicMemoryTests(PublicMemoryTests.Capped capped) : IClassFixture<PublicMemoryTests.Capped>
{
    private HttpClient Client => capped.Service.Client;

    [Fact]
    public async Task A_padded_field_name_is_not_copied_for_each_value_below_it()
    {
        Reply reply = await Client.AskAsync("/v1/imports/urdb", HeavyRequests.PaddedUrdbRate());

        ((int)reply.Status).Should().Be(400);
        reply.Text.Length.Should().BeLessThan(2_000);
        await ShouldBillALargeRequestAsync();
    }

    [Fact]
    public async Task Five_imports_of_ten_years_at_once_are_all_read()
    {
        var zip = ByteString.CopyFrom(HeavyRequests.TenYearZip());
        byte[] request = new V1.ImportMeterDataRequest { File = zip, TimeZone = "UTC" }.ToByteArray();

        Task<StatusCode[]> imports = CallAtOnceAsync(5, "ImportMeterData", request, default);

        await ShouldBillALargeRequestAsync();
        (await imports).Should().AllBeEquivalentTo(StatusCode.OK);
    }

    [Fact]
    public async Task Messages_that_unpack_to_more_than_the_heap_are_read_or_told_to_come_back()
    {
        byte[] request = new V1.ImportUrdbRequest { File = ByteString.CopyFrom(new byte[NearlyAll]) }.ToByteArray();

        StatusCode[] statuses = await CallAtOnceAsync(26, "ImportUrdb", request, RpcClient.Gzip);

        statuses.Should().Contain(StatusCode.InvalidArgument)
            .And.BeSubsetOf([StatusCode.InvalidArgument, StatusCode.Unavailable]);
        await ShouldBillALargeRequestAsync();
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_health_check_cannot_be_large(bool isCompressed)
    {
        using var channel = GrpcChannel.ForAddress(capped.Service.Grpc);
        var health = new Grpc.Health.V1.Health.HealthClient(channel);

        RpcException refusal = await Assert.ThrowsAsync<RpcException>(async () => await health
            .CheckAsync(new HealthCheckRequest { Service = new string('x', 100_000) }, isCompressed ? RpcClient.Gzip : default));

        refusal.StatusCode.Should().Be(StatusCode.ResourceExhausted);
    }

    [Fact]
    public async Task Stalled_uploads_hold_nothing_of_what_they_declare()
    {
        using TcpClient first = await StallAsync(32 << 20), second = await StallAsync(16 << 20);

        await ShouldBillALargeRequestAsync();
        (await Client.VerdictAsync("/v1/eligibility", $"{new string(' ', 20 << 20)}{{}}")).Should().Be("400 required");
    }

    /// <summary>Returns once the server has begun to read the body, of which it gets one byte.</summary>
    private async Task<TcpClient> StallAsync(int declaredBytes)
    {
        var connection = new TcpClient();
        await connection.ConnectAsync(capped.Service.Rest.Host, capped.Service.Rest.Port);
        NetworkStream stream = connection.GetStream();
        await stream.WriteAsync(Encoding.ASCII.GetBytes(
            "POST /v1/estimates HTTP/1.1\r\nHost: localhost\r\n"
            + $"Expect: 100-continue\r\nContent-Length: {declaredBytes}\r\n\r\n"));
        (await new StreamReader(stream).ReadLineAsync()).Should().Be("HTTP/1.1 100 Continue");
        await stream.WriteAsync("{"u8.ToArray());
        return connection;
    }

    private async Task<StatusCode[]> CallAtOnceAsync(int count, string name, byte[] request, CallOptions options)
    {
        using var channel = GrpcChannel.ForAddress(capped.Service.Grpc, new GrpcChannelOptions { MaxReceiveMessageSize = null });
        return await Task.WhenAll(Enumerable.Range(0, count).Select(async _ =>
            (await RpcClient.CallAsync(RpcClient.MethodOf(name), request, channel, options)).Status));
    }

    private async Task ShouldBillALargeRequestAsync() => (await Client.VerdictAsync(
        "/v1/bills", BillWith("state", $"{new string(' ', 20 << 20)}null"), KeyedService.Bearer("billing"))).Should().Be("200");

    /// <summary>One process for all the cases, so that whatever one leaves behind counts against the next.</summary>
    public sealed class Capped : IAsyncLifetime
    {
        internal ServiceProcess Service { get; private set; } = null!;

        // With many cores there are many workers, and only the share's memory keeps the imports apart.
        public async Task InitializeAsync() => Service = await ServiceProcess.StartAsync(
        [
            $"DOTNET_GCHeapHardLimit={768 << 20:X}", "Capacity:Public:Workers=8", "Access:Anonymous=public", .. KeyedService.Keys,
        ]);

        public Task DisposeAsync()
        {
            Service.Dispose();
            return Task.CompletedTask;
        }
    }
}
