using Google.Protobuf.Reflection;
using NetMetering.Serialization.Output;
using NetMetering.Serialization.Protobuf;

namespace NetMetering.Tests;

/// <summary>The messages of the two billing calls, as bytes.</summary>
internal static class Protobuf
{
    public static Messages<BillRequest, Bill> Bills { get; } = new(V1.ComputeBillRequest.Descriptor, V1.Bill.Descriptor);

    public static Messages<SettlementRequest, SettlementRun> Settlements { get; } =
        new(V1.ComputeSettlementRequest.Descriptor, V1.SettlementRun.Descriptor);

    internal sealed class Messages<TRequest, TAnswer>(MessageDescriptor request, MessageDescriptor answer)
        where TRequest : class
    {
        private readonly Action<PooledBuffer, TRequest> _writeRequest = ProtoWriter.For<TRequest>(request);

        public ProtoReader<TRequest> Reader { get; } = new(request);

        public Action<PooledBuffer, TAnswer> Write { get; } = ProtoWriter.For<TAnswer>(answer);

        public byte[] Request(TRequest value) => Bytes(_writeRequest, value);

        public byte[] Answer(TAnswer value) => Bytes(Write, value);

        private static byte[] Bytes<T>(Action<PooledBuffer, T> write, T value)
        {
            using var output = new PooledBuffer();
            write(output, value);
            return output.Written.ToArray();
        }
    }
}
