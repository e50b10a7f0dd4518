using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Google.Protobuf;
using Grpc.Core;
using Grpc.Net.Client;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.AspNetCore.TestHost;
using Microsoft.Extensions.DependencyInjection;
using NetMetering.Api.Batches;
using NetMetering.Api.Http;
using NetMetering.Api.Tests.Rpc;
using static NetMetering.Api.Tests.Hostile.Oversized;

namespace NetMetering.Api.Tests.Hostile;

public sealed class BodyBudgetTests
{
    private static readonly string LongText = new('x', BodyBudget.SmallBytes);

    [Fact]
    public void Room_is_given_up_to_the_budget_and_to_a_request_that_is_alone()
    {
        var budget = new BodyBudget(10);
        using (budget.Take(6))
        {
            budget.Invoking(held => held.Take(5)).Should().Throw<BusyException>();
            budget.Invoking(held => held.Take(4).Dispose()).Should().NotThrow();
        }

        budget.Invoking(empty => empty.Take(11)).Should().NotThrow();
    }

    [Fact]
    public async Task Only_large_requests_are_refused_and_only_while_the_room_is_taken()
    {
        var budget = new BodyBudget(1);
        await using WebApplicationFactory<Program> host =
            TestService.Host.WithWebHostBuilder(web => web.ConfigureTestServices(services => services.AddSingleton(budget)));
        using HttpClient client = host.CreateClient();
        using GrpcChannel channel = GrpcChannel.ForAddress(client.BaseAddress!, new() { HttpHandler = host.Server.CreateHandler() });
        string large = BillWith("tariffId", $"\"{LongText}\"");
        string hugeLine = new string(' ', Chunk.MaxSharedBytes) + Example.Bill(500).ToJsonString();
        V1.ComputeBillRequest small = Messages.From<V1.ComputeBillRequest>(Example.Bill(500));
        var largeMessage = new V1.ComputeBillRequest(small) { TariffId = LongText };

        using (budget.Take(1))
        {
            (await client.VerdictAsync("/v1/bills", large)).Should().Be("503 busy");
            using HttpResponseMessage chunked = await client.PostAsJsonAsync("/v1/bills", JsonNode.Parse(large));
            chunked.StatusCode.Should().Be(HttpStatusCode.ServiceUnavailable);
            chunked.Headers.RetryAfter!.Delta.Should().Be(TimeSpan.FromSeconds(1));
            (await StatusAsync(largeMessage)).Should().Be(StatusCode.Unavailable);
            (await client.VerdictAsync("/v1/bills/batch", hugeLine)).Should().Be("503 busy");

            (await client.BillAsync(Example.Bill(500).ToJsonString())).Should().Be("70.90");
            (await client.VerdictAsync("/v1/bills/batch", hugeLine.Trim())).Should().Be("200");
            (await StatusAsync(small)).Should().Be(StatusCode.OK);
        }

        // Each must give its room back, or the next would be refused.
        for (int round = 0; round < 2; round++)
        {
            (await client.VerdictAsync("/v1/bills/batch", hugeLine)).Should().Be("200");
            (await client.VerdictAsync("/v1/bills", large)).Should().Be("400 unknownTariff");
            (await StatusAsync(largeMessage)).Should().Be(StatusCode.InvalidArgument);
        }

        async Task<StatusCode> StatusAsync(IMessage bill) =>
            (await RpcClient.CallAsync(RpcClient.MethodOf("ComputeBill"), bill.ToByteArray(), channel)).Status;
    }
}
