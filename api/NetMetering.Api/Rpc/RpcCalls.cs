using System.Buffers;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using NetMetering.Api.Calculation;
using NetMetering.Engine;
using NetMetering.Serialization.Protobuf;
using ServiceDescriptor = Google.Protobuf.Reflection.ServiceDescriptor;

namespace NetMetering.Api.Rpc;

/// <summary>Binds a service's calls. Messages pass through as bytes, and whoever takes a buffer disposes of it.</summary>
internal sealed class RpcCalls(ServiceDescriptor service, ServerServiceDefinition.Builder definition, Calculator calculator)
{
    private static readonly Marshaller<PooledBuffer> Bytes = Marshallers.Create(
        static (message, context) =>
        {
            using (message)
            {
                context.SetPayloadLength(message.Length);
                context.GetBufferWriter().Write(message.Written.Span);
                context.Complete();
            }
        },
        static context => PooledBuffer.CopyOf(context.PayloadAsReadOnlySequence()));

    /// <summary>A call whose request mirrors a record, and whose response holds the answer as its only field.</summary>
    public RpcCalls Unary<TRequest, TAnswer>(string name, Func<TRequest, Calculator, Outcome<TAnswer>> calculate)
        where TRequest : class
        where TAnswer : class
    {
        MethodDescriptor method = service.FindMethodByName(name);
        FieldDescriptor field = method.OutputType.Fields.InFieldNumberOrder().Single();
        uint tag = WireFormat.MakeTag(field.FieldNumber, WireFormat.WireType.LengthDelimited);
        var reader = new ProtoReader<TRequest>(method.InputType);
        var writer = new Lazy<Action<PooledBuffer, TAnswer>>(() => ProtoWriter.For<TAnswer>(field.MessageType));
        Func<TRequest, Outcome<TAnswer>> answer = request => calculate(request, calculator);
        definition.AddMethod(Method(MethodType.Unary, name), (message, _) =>
        {
            using (message)
            {
                Outcome<TAnswer> outcome = reader.Answer(message.Written, answer);
                if (!outcome.Succeeded)
                {
                    return Task.FromException<PooledBuffer>(RpcErrors.Of(Http.Problems.Of(outcome.Faults)));
                }

                var response = new PooledBuffer();
                ProtoOutput.Record(response, tag, outcome.Value, writer.Value);
                return Task.FromResult(response);
            }
        });
        return this;
    }

    public RpcCalls Streaming(
        string name, Func<MethodDescriptor, DuplexStreamingServerMethod<PooledBuffer, PooledBuffer>> handler)
    {
        definition.AddMethod(Method(MethodType.DuplexStreaming, name), handler(service.FindMethodByName(name)));
        return this;
    }

    private Method<PooledBuffer, PooledBuffer> Method(MethodType type, string name) =>
        new(type, service.FullName, name, Bytes, Bytes);
}
