using System.Buffers;
using System.IO.Pipelines;
using Grpc.AspNetCore.Server;
using Grpc.Core;
using NetMetering.Api.Http;

namespace NetMetering.Api.Rpc;

/// <summary>The gRPC library gathers a whole message before our code sees it, so room is taken from its frame's length.</summary>
internal static class MessageRoom
{
    /// <summary>A byte that says whether the message is compressed, and four for its length.</summary>
    public const int FrameBytes = 5;

    public static void Guard(EndpointBuilder endpoint, BodyBudget budget)
    {
        if (endpoint.RequestDelegate is not { } call
            || !endpoint.Metadata.Any(item => item is GrpcMethodMetadata { Method.Type: MethodType.Unary }))
        {
            return;
        }

        endpoint.RequestDelegate = async context =>
        {
            PipeReader body = context.Request.BodyReader;
            ReadResult start = await body.ReadAtLeastAsync(FrameBytes);
            int length = LengthOf(start.Buffer);
            body.AdvanceTo(start.Buffer.Start);

            // The library refuses a message that is past the limit, and a frame that is cut short.
            using IDisposable? room = length is > BodyBudget.SmallBytes and <= RpcSetup.MaxMessageBytes ? budget.Take(length) : null;
            await call(context);
        };
    }

    private static int LengthOf(ReadOnlySequence<byte> start)
    {
        var frame = new SequenceReader<byte>(start);
        return frame.TryRead(out _) && frame.TryReadBigEndian(out int length) ? length : 0;
    }
}
