using System.Buffers;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using NetMetering.Api.Calculation;
using NetMetering.Api.Capacity;
using NetMetering.Api.Http;
using NetMetering.Engine;
using NetMetering.Serialization.Protobuf;
using ServiceDescriptor = Google.Protobuf.Reflection.ServiceDescriptor;

namespace NetMetering.Api.Rpc;

/// <summary>Binds a service's calls. Messages pass through as bytes, and whoever takes a buffer disposes of it.</summary>
internal sealed class RpcCalls(ServiceDescriptor service, ServerServiceDefinition.Builder definition, CallRunner runner)
{
    /// <summary>
    /// Set when the service's endpoints are built. Without a share they have no scope either, and take no call.
    /// </summary>
    public Share? Share { get; set; }

    /// <summary>A call whose request mirrors a record, and whose response holds the answer as its only field.</summary>
    public RpcCalls Unary<TRequest, TAnswer>(string name, Func<TRequest, CallContext, Outcome<TAnswer>> calculate)
        where TRequest : class
        where TAnswer : class
    {
        MethodDescriptor method = service.FindMethodByName(name);
        FieldDescriptor field = method.OutputType.Fields.InFieldNumberOrder().Single();
        uint tag = WireFormat.MakeTag(field.FieldNumber, WireFormat.WireType.LengthDelimited);
        var reader = new ProtoReader<TRequest>(method.InputType);
        var writer = new Lazy<Action<PooledBuffer, TAnswer>>(() => ProtoWriter.For<TAnswer>(field.MessageType));
        definition.AddMethod(Method(MethodType.Unary, name), (message, rpc) => AnswerAsync(message, rpc, call =>
        {
            Outcome<TAnswer> outcome = reader.Answer(message.Written, request => calculate(request, call));
            if (!outcome.Succeeded)
            {
                return (null, RpcErrors.Of(Problems.Of(outcome.Faults)));
            }

            PooledBuffer response = call.NewBuffer();
            ProtoOutput.Record(response, tag, outcome.Value, writer.Value);
            return (response, null);
        }));
        return this;
    }

    public RpcCalls Streaming(
        string name, Func<MethodDescriptor, DuplexStreamingServerMethod<PooledBuffer, PooledBuffer>> handler)
    {
        definition.AddMethod(Method(MethodType.DuplexStreaming, name), handler(service.FindMethodByName(name)));
        return this;
    }

    private static void Write(PooledBuffer message, SerializationContext context)
    {
        using (message)
        {
            context.SetPayloadLength(message.Length);
            context.GetBufferWriter().Write(message.Written.Span);
            context.Complete();
        }
    }

    private PooledBuffer Read(DeserializationContext context) =>
        PooledBuffer.CopyOf(context.PayloadAsReadOnlySequence(), Share!.MaxPooledBytes);

    private async Task<PooledBuffer> AnswerAsync(
        PooledBuffer message, ServerCallContext rpc, Func<CallContext, (PooledBuffer? Response, RpcException? Refusal)> answer)
    {
        HttpContext context = rpc.GetHttpContext();
        using PooledBuffer request = message;
        try
        {
            // The guard's last read found the body's end, and so let go of the message.
            Allowance.HoldMessage(context, request.Capacity);
            (PooledBuffer? response, RpcException? refusal) =
                await runner.RunAsync(context, request.Length, answer, rpc.CancellationToken);
            Allowance.HoldMessage(context, response?.Length ?? 0);
            return response ?? throw refusal!;
        }
        catch (BusyException)
        {
            throw Refusal.Busy.ToRpcException();
        }
        catch (OperationCanceledException) when (rpc.CancellationToken.IsCancellationRequested)
        {
            // The library would log a call that has passed its deadline as a failure of ours.
            throw new RpcException(Status.DefaultCancelled);
        }
    }

    private Method<PooledBuffer, PooledBuffer> Method(MethodType type, string name)
    {
        Marshaller<PooledBuffer> bytes = Marshallers.Create<PooledBuffer>(Write, Read);
        return new(type, service.FullName, name, bytes, bytes);
    }
}
