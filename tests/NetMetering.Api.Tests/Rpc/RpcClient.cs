using Google.Protobuf;
using Google.Protobuf.Reflection;
using Google.Rpc;
using Grpc.Core;
using Grpc.Net.Client;

namespace NetMetering.Api.Tests.Rpc;

/// <summary>Calls the shared test host over gRPC.</summary>
internal static class RpcClient
{
    private static readonly Marshaller<byte[]> Bytes = Marshallers.Create(bytes => bytes, bytes => bytes);

    public static GrpcChannel Channel { get; } =
        GrpcChannel.ForAddress(
            "http://localhost", new GrpcChannelOptions { HttpHandler = TestService.Host.Server.CreateHandler() });

    public static IReadOnlyList<MethodDescriptor> Methods { get; } = [.. typeof(V1.Bill).Assembly.GetTypes()
        .Select(type => type.GetProperty("Descriptor")?.GetValue(null)).OfType<Google.Protobuf.Reflection.ServiceDescriptor>()
        .SelectMany(service => service.Methods)];

    /// <summary>Has the client compress its messages.</summary>
    public static CallOptions Gzip => new([new Metadata.Entry("grpc-internal-encoding-request", "gzip")]);

    /// <summary>A call has the name of its REST operation.</summary>
    public static MethodDescriptor MethodOf(string operation) =>
        Methods.Single(method => method.Name.Equals(operation, StringComparison.OrdinalIgnoreCase));

    public static Task<RpcReply> CallAsync(MethodDescriptor method, IMessage request) => CallAsync(method, request.ToByteArray());

    public static async Task<RpcReply> CallAsync(
        MethodDescriptor method, byte[] request, GrpcChannel? channel = null, CallOptions options = default)
    {
        try
        {
            byte[] response = await (channel ?? Channel).CreateCallInvoker().AsyncUnaryCall(
                new Method<byte[], byte[]>(MethodType.Unary, method.Service.FullName, method.Name, Bytes, Bytes), null, options,
                    request);
            IMessage message = method.OutputType.Parser.ParseFrom(response);
            return new RpcReply(StatusCode.OK, (IMessage)method.OutputType.Fields[1].Accessor.GetValue(message), []);
        }
        catch (RpcException refusal)
        {
            return new RpcReply(refusal.StatusCode, null, FaultsOf(refusal));
        }
    }

    public static Fault[] FaultsOf(RpcException refusal) => [.. refusal.GetRpcStatus()?.GetDetail<BadRequest>()?.FieldViolations
        .Select(violation => new Fault(violation.Field, violation.Reason, violation.Description)) ?? []];
}

internal sealed record RpcReply(StatusCode Status, IMessage? Answer, Fault[] Errors)
{
    /// <summary>Each fault as "pointer code".</summary>
    public IEnumerable<string> Faults => Errors.Select(fault => $"{fault.Pointer} {fault.Code}");
}
