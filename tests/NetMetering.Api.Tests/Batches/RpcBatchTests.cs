using Grpc.Core;
using NetMetering.Api.Tests.Rpc;

namespace NetMetering.Api.Tests.Batches;

public class RpcBatchTests
{
    private static readonly V1.BillingService.BillingServiceClient Client = new(RpcClient.Channel);

    [Fact]
    public async Task Results_keep_their_order_over_messages_and_a_bad_item_fails_alone()
    {
        V1.ComputeBillRequest[] items = [.. Enumerable.Range(1, 500).Select(number => Item(number == 200 ? -1 : number))];
        using var call = Client.ComputeBillBatch();
        foreach (V1.ComputeBillRequest[] part in items.Chunk(170))
        {
            await call.RequestStream.WriteAsync(new V1.ComputeBillBatchRequest { Items = { part } });
        }

        await call.RequestStream.CompleteAsync();
        List<V1.BillResult> results =
            await call.ResponseStream.ReadAllAsync().SelectMany(response => response.Results).ToListAsync();

        results.Select(result => (result.Line, result.AccountId)).Should()
            .Equal(items.Select((item, index) => (index + 1, item.Account.Id)));
        results.Where(result => result.Error is not null).Select(result => (result.Line, result.Error.Errors[0].Pointer))
            .Should().Equal((200, "/period/usage/0/importKwh"));
        results[^1].Bill.Should().Be((await Client.ComputeBillAsync(items[^1])).Bill);
    }

    [Fact]
    public async Task Each_message_is_answered_before_the_next_is_sent_with_or_without_lines()
    {
        using var call = Client.ComputeBillBatch();
        foreach (bool omitLines in new[] { true, false })
        {
            await call.RequestStream.WriteAsync(new V1.ComputeBillBatchRequest { Items = { Item(300) }, OmitLines = omitLines });
            (await call.ResponseStream.MoveNext().WaitAsync(Wait.Deadline)).Should().BeTrue();
            call.ResponseStream.Current.Results.Single().Bill.Lines.Count.Should().Be(omitLines ? 0 : 2);
        }
    }

    [Fact]
    public async Task Long_settlement_answers_come_in_messages_that_default_clients_accept()
    {
        var year = Messages.From<V1.ComputeSettlementRequest>(Example.Named("computeSettlement.a-year").Body);
        year.ClearTariffId();
        year.Tariff = new V1.Tariff
        {
            Name = new string('T', 200),
            EnergyCharges = { new V1.EnergyCharge { Tiers = { new V1.EnergyTier { Rate = "0.1" } } } }
        };
        year.Tariff.Taxes.AddRange(
            Enumerable.Range(1, 40).Select(number => new V1.Tax { Name = $"Tax {number}", Percent = "1" }));
        year.Tariff.FixedCharges.Add(new V1.FixedCharge { Name = "Service", PerMonth = "30" });
        using var call = Client.ComputeSettlementBatch();
        await call.RequestStream.WriteAsync(new V1.ComputeSettlementBatchRequest { Items = { Enumerable.Repeat(year, 60) } });
        await call.RequestStream.CompleteAsync();

        List<V1.ComputeSettlementBatchResponse> responses = await call.ResponseStream.ReadAllAsync().ToListAsync();

        responses.Sum(response => response.CalculateSize()).Should().BeGreaterThan(4 << 20);
        responses.SelectMany(response => response.Results).Select(result => result.Run)
            .Should().Equal(Enumerable.Repeat((await Client.ComputeSettlementAsync(year)).Run, 60));
    }

    [Fact]
    public async Task An_unknown_option_ends_the_batch()
    {
        using var call = Client.ComputeBillBatch();

        // The refusal can arrive before the write has returned.
        RpcException refusal = await Assert.ThrowsAsync<RpcException>(async () =>
        {
            await call.RequestStream.WriteAsync(V1.ComputeBillBatchRequest.Parser.ParseFrom([0x18, 1]));
            await call.ResponseStream.MoveNext();
        });

        RpcClient.FaultsOf(refusal).Single().Code.Should().Be("malformedMessage");
    }

    internal static V1.ComputeBillRequest Item(int number) => Messages.From<V1.ComputeBillRequest>(Example.Bill(number));
}
