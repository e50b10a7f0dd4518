using System.Text.Json.Nodes;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Grpc.Health.V1;
using Grpc.Reflection.V1;
using static NetMetering.Api.Tests.Rpc.Messages;

namespace NetMetering.Api.Tests.Rpc;

/// <summary>What only gRPC has: other encodings of one message, trailers, reflection and health.</summary>
public class WireTests
{
    private static readonly MethodDescriptor ComputeBill = RpcClient.MethodOf("ComputeBill");

    private static V1.ComputeBillRequest Request => Messages.From<V1.ComputeBillRequest>(Example.Bill(500));

    [Fact]
    public async Task A_field_from_a_newer_contract_is_refused_and_not_dropped()
    {
        RpcReply reply = await RpcClient.CallAsync(ComputeBill, [.. Request.ToByteArray(), 0xF8, 0x06, 1]);

        reply.Faults.Should().Equal("/field 111 unknownField");
    }

    [Fact]
    public async Task Faults_of_form_and_of_meaning_come_in_one_refusal()
    {
        V1.ComputeBillRequest request = Request;
        (request.Account.CustomerClass, request.Period.Usage[0].ImportKwh, request.Period.Usage[0].ExportKwh) =
            ((V1.CustomerClass)9, "1,5", "-1");

        RpcReply reply = await RpcClient.CallAsync(ComputeBill, request);

        reply.Status.Should().Be(StatusCode.InvalidArgument);
        reply.Faults.Should().BeEquivalentTo(
            "/account/customerClass invalidValue", "/period/usage/0/importKwh wrongType", "/period/usage/0/exportKwh outOfRange");
    }

    [Fact]
    public async Task An_enum_that_is_not_given_has_no_default()
    {
        V1.ComputeBillRequest request = Request;
        request.Account.CustomerClass = V1.CustomerClass.Unspecified;

        (await RpcClient.CallAsync(ComputeBill, request)).Faults.Should().Equal("/account/customerClass required");
    }

    [Fact]
    public async Task Readings_bill_the_same_packed_unpacked_or_in_parts()
    {
        V1.ComputeBillRequest request = Request;
        request.Period.Usage.Clear();
        var channel = new V1.Readings { MicroKwh = { Enumerable.Range(0, 30).Select(day => day * 1_234_567L) } };
        var intervals = new V1.Intervals
        {
            Start = "2025-06-01T00:00:00-06:00",
            Minutes = 1440,
            ExportKwh = new() { MicroKwh = { new long[30] } }
        };
        byte[] unpacked = [.. channel.MicroKwh.SelectMany(reading => Encode(output =>
        {
            output.WriteTag(1, WireFormat.WireType.Varint);
            output.WriteSInt64(reading);
        }))];
        byte[] inParts = [.. channel.MicroKwh.Chunk(7).SelectMany(part => new V1.Readings { MicroKwh = { part } }.ToByteArray())];

        foreach (byte[] readings in new[] { channel.ToByteArray(), unpacked, inParts })
        {
            RpcReply reply = await RpcClient.CallAsync(
                ComputeBill, [.. request.ToByteArray(), .. Field(8, [.. intervals.ToByteArray(), .. Field(3, readings)])]);
            reply.Errors.Should().BeEmpty();
            ((V1.Bill)reply.Answer!).Energy.ImportKwh.Should().Be("537.036645");
        }
    }

    [Fact]
    public async Task Defaults_that_an_encoder_writes_out_count_as_absent()
    {
        V1.ComputeBillRequest request = Request;
        byte[] account = [.. request.Account.ToByteArray(), V1.Account.SurplusElectionFieldNumber << 3, 0];
        request.Account = null;

        RpcReply reply = await RpcClient.CallAsync(ComputeBill, [.. request.ToByteArray(), .. Field(2, account)]);

        reply.Errors.Should().BeEmpty();
        reply.Answer.Should().Be((await RpcClient.CallAsync(ComputeBill, Request)).Answer);
    }

    [Fact]
    public async Task The_last_value_of_a_repeated_scalar_counts()
    {
        byte[] earlier = new V1.ComputeBillRequest { Program = "anza", TariffId = "none" }.ToByteArray();

        RpcReply reply = await RpcClient.CallAsync(ComputeBill, [.. earlier, .. Request.ToByteArray()]);

        reply.Errors.Should().BeEmpty();
        reply.Answer.Should().Be((await RpcClient.CallAsync(ComputeBill, Request)).Answer);
    }

    [Fact]
    public async Task A_message_in_two_parts_is_merged()
    {
        V1.ComputeBillRequest first = Request;
        var second = new V1.ComputeBillRequest
        {
            Account = new() { Id = first.Account.Id },
            Period = new() { LastDay = first.Period.LastDay, Usage = { first.Period.Usage } },
        };
        (first.Account.Id, first.Period.LastDay) = ("replaced", "");
        first.Period.Usage.Clear();

        RpcReply reply = await RpcClient.CallAsync(ComputeBill, [.. first.ToByteArray(), .. second.ToByteArray()]);

        reply.Errors.Should().BeEmpty();
        reply.Answer.Should().Be((await RpcClient.CallAsync(ComputeBill, Request)).Answer);
    }

    [Fact]
    public async Task An_unknown_field_in_an_earlier_part_is_still_refused()
    {
        RpcReply reply = await RpcClient.CallAsync(ComputeBill, [.. Field(2, [0xF8, 0x06, 1]), .. Request.ToByteArray()]);

        reply.Faults.Should().Equal("/account/field 111 unknownField");
    }

    [Fact]
    public async Task A_cut_off_message_is_refused() =>
        (await RpcClient.CallAsync(ComputeBill, Request.ToByteArray()[..^3])).Faults.Should().Equal(" malformedMessage");

    [Fact]
    public async Task A_small_message_cannot_ask_for_millions_of_objects()
    {
        byte[] rows = [.. Enumerable.Repeat(Field(3, []), 3_000_000).SelectMany(row => row)];

        (await RpcClient.CallAsync(ComputeBill, Field(9, rows))).Faults.Should().Equal(" tooLarge");
    }

    [Fact]
    public async Task Many_faults_still_fit_the_trailers_that_clients_accept()
    {
        JsonNode json = Example.Bill(1);
        json["period"]!["usage"] = new JsonArray(
            [.. Enumerable.Range(0, 400).Select(_ => JsonNode.Parse("""{"importKwh":-1,"exportKwh":0}"""))]);

        RpcException refusal = await Assert.ThrowsAsync<RpcException>(async () =>
            await new V1.BillingService.BillingServiceClient(RpcClient.Channel)
                .ComputeBillAsync(Messages.From<V1.ComputeBillRequest>(json)));

        refusal.Status.Detail.Should().Contain($"400 faults, of which the details list {RpcClient.FaultsOf(refusal).Length}");
        (refusal.Trailers.GetValueBytes("grpc-status-details-bin")!.Length * 4 / 3).Should().BeInRange(4_000, 7_000);
    }

    [Fact]
    public async Task Reflection_lists_and_describes_every_service()
    {
        using var call = new ServerReflection.ServerReflectionClient(RpcClient.Channel).ServerReflectionInfo();
        await call.RequestStream.WriteAsync(new ServerReflectionRequest { ListServices = "" });
        await call.RequestStream.WriteAsync(
            new ServerReflectionRequest { FileContainingSymbol = "netmetering.v1.BillingService" });
        await call.RequestStream.CompleteAsync();

        List<ServerReflectionResponse> answers = await call.ResponseStream.ReadAllAsync().ToListAsync();

        answers[0].ListServicesResponse.Service.Select(service => service.Name)
            .Should().Contain(RpcClient.Methods.Select(method => method.Service.FullName).Distinct());
        answers[1].FileDescriptorResponse.FileDescriptorProto.Should().Contain(V1.BillingReflection.Descriptor.SerializedData);
    }

    [Fact]
    public async Task Health_knows_the_whole_server_and_each_service_by_name()
    {
        var health = new Grpc.Health.V1.Health.HealthClient(RpcClient.Channel);
        foreach (string service in RpcClient.Methods.Select(method => method.Service.FullName).Distinct().Append(""))
        {
            (await health.CheckAsync(new HealthCheckRequest { Service = service })).Status
                .Should().Be(HealthCheckResponse.Types.ServingStatus.Serving, service);
        }

        RpcException unknown = await Assert.ThrowsAsync<RpcException>(async () =>
            await health.CheckAsync(new HealthCheckRequest { Service = "netmetering.v1.NoSuchService" }));
        unknown.StatusCode.Should().Be(StatusCode.NotFound);
    }

    [Theory]
    [InlineData("netmetering.v1.BillingService", "NoSuchCall")]
    [InlineData("netmetering.v1.NoSuchService", "ComputeBill")]
    public async Task An_unknown_call_is_unimplemented(string service, string name)
    {
        Marshaller<byte[]> bytes = Marshallers.Create<byte[]>(message => message, message => message);
        var method = new Method<byte[], byte[]>(MethodType.Unary, service, name, bytes, bytes);

        RpcException refusal = await Assert.ThrowsAsync<RpcException>(async () =>
            await RpcClient.Channel.CreateCallInvoker().AsyncUnaryCall(method, null, default, []));

        refusal.StatusCode.Should().Be(StatusCode.Unimplemented);
    }

    [Fact]
    public async Task Compressed_messages_are_answered_alone_and_in_a_stream()
    {
        var billing = new V1.BillingService.BillingServiceClient(RpcClient.Channel);
        using var batch = billing.ComputeBillBatch(RpcClient.Gzip);
        for (int message = 0; message < 3; message++)
        {
            await batch.RequestStream.WriteAsync(new V1.ComputeBillBatchRequest { Items = { Request, Request } });
        }

        await batch.RequestStream.CompleteAsync();

        (await batch.ResponseStream.ReadAllAsync().ToListAsync()).SelectMany(response => response.Results)
            .Select(result => result.Bill.AmountDue).Should().Equal(Enumerable.Repeat("70.90", 6));
        (await billing.ComputeBillAsync(Request, RpcClient.Gzip)).Bill.AmountDue.Should().Be("70.90");
    }
}
