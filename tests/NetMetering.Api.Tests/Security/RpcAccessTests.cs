using Google.Rpc;
using Grpc.Core;
using Grpc.Health.V1;
using Grpc.Net.Client;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using static NetMetering.Api.Tests.Security.KeyedService;

namespace NetMetering.Api.Tests.Security;

public class RpcAccessTests(KeyedService service) : IClassFixture<KeyedService>
{
    private const string ListPrograms = "/netmetering.v1.CatalogService/ListPrograms";

    [Fact]
    public async Task Every_call_needs_a_key_of_its_scope()
    {
        using GrpcChannel channel = service.Replica.OpenChannel();
        string[] calls = [.. service.Replica.Services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
            .Select(route => $"{route.RoutePattern.RawText}")
            .Where(path => path.StartsWith("/netmetering.", StringComparison.Ordinal) && !path.Contains('{'))];
        calls.Should().HaveCountGreaterThan(10);
        foreach (string call in calls)
        {
            bool bills = call.Split('.', '/').Intersect(["BillingService", "ReportService"]).Any();

            (await VerdictAsync(channel, call)).Should().Be("Unauthenticated keyRequired", call);
            (await VerdictAsync(channel, call, Bearer("nobody"))).Should().Be("Unauthenticated unknownKey", call);
            (await VerdictAsync(channel, call, Bearer(bills ? "public" : "billing")))
                .Should().Be("PermissionDenied scopeRequired", call);
            (await VerdictAsync(channel, call, Bearer(bills ? "billing" : "public")))
                .Should().BeOneOf(["OK", "InvalidArgument", "NotFound"], call);
        }
    }

    [Theory]
    [InlineData("/grpc.health.v1.Health/Check")]
    [InlineData("/grpc.reflection.v1.ServerReflection/ServerReflectionInfo")]
    public async Task Health_and_reflection_need_no_key(string call)
    {
        using GrpcChannel channel = service.Replica.OpenChannel();

        (await VerdictAsync(channel, call)).Should().Be("OK");
    }

    [Fact]
    public async Task Without_keys_only_this_machine_is_served_and_a_lost_source_is_still_serving()
    {
        using var catalog = new SmallCatalog();
        await using var replica = new Replica(catalog.Setting);
        using GrpcChannel channel = replica.OpenChannel();
        catalog.Unmount();
        await replica.Client.UntilHealthIsAsync("catalog", "degraded");

        (await VerdictAsync(channel, ListPrograms)).Should().Be("OK");
        (await VerdictAsync(channel, ListPrograms, $"{Replica.From}: 192.0.2.7")).Should().Be("PermissionDenied loopbackOnly");
        (await new Grpc.Health.V1.Health.HealthClient(channel).CheckAsync(new HealthCheckRequest())).Status
            .Should().Be(HealthCheckResponse.Types.ServingStatus.Serving);
    }

    [Fact]
    public async Task Over_a_real_socket_REST_and_gRPC_share_one_allowance_and_a_refusal_says_when_to_retry()
    {
        using var catalog = new SmallCatalog();
        await using var service = Replica.OnSockets(
            [catalog.Setting, .. Keys, "RateLimits:Public=2", "RateLimits:WindowSeconds=3600"]);
        using var channel = GrpcChannel.ForAddress(service.Grpc);
        string key = $"X-Api-Key: {Secret("public")}";

        (await VerdictAsync(channel, ListPrograms)).Should().Be("Unauthenticated keyRequired");
        (await VerdictAsync(channel, ListPrograms, key)).Should().Be("OK");
        (await service.Client.VerdictAsync("/v1/programs", null, key)).Should().Be("200");
        RpcException refusal = (await CallAsync(channel, ListPrograms, key))!;

        refusal.StatusCode.Should().Be(StatusCode.ResourceExhausted);
        refusal.GetRpcStatus()!.GetDetail<RetryInfo>().RetryDelay.Seconds.Should().BeInRange(1, 3600);
    }

    internal static async Task<string> VerdictAsync(GrpcChannel channel, string call, params string[] headers) =>
        await CallAsync(channel, call, headers) is { } error
            ? $"{error.StatusCode} {error.GetRpcStatus()?.GetDetail<ErrorInfo>()?.Reason}".Trim()
            : "OK";

    /// <summary>Sends one empty message, which any call can decode. On the wire a stream of one is a unary call too.</summary>
    private static async Task<RpcException?> CallAsync(GrpcChannel channel, string call, params string[] headers)
    {
        Marshaller<byte[]> bytes = Marshallers.Create<byte[]>(message => message, message => message);
        var method = new Method<byte[], byte[]>(MethodType.ServerStreaming, call.Split('/')[1], call.Split('/')[2], bytes, bytes);
        Metadata metadata = [.. headers.Select(header => new Metadata.Entry(header.Split(": ")[0], header.Split(": ")[1]))];
        using AsyncServerStreamingCall<byte[]> stream =
            channel.CreateCallInvoker().AsyncServerStreamingCall(method, null, new CallOptions(metadata), []);
        try
        {
            await stream.ResponseStream.ReadAllAsync().ToListAsync().AsTask().WaitAsync(Wait.Deadline);
            return null;
        }
        catch (RpcException error)
        {
            return error;
        }
    }
}
