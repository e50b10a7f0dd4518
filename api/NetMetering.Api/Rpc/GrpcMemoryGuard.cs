using System.Buffers;
using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Pipelines;
using Grpc.Core;
using Microsoft.AspNetCore.Http.Features;
using NetMetering.Api.Capacity;
using NetMetering.Api.Http;

namespace NetMetering.Api.Rpc;

/// <summary>
/// Stands between a call's body and the gRPC library, which gathers and unpacks a whole message before our code sees it. It
/// counts each message against the call's share as it arrives, and unpacks a compressed one itself so that it can count that too.
/// </summary>
internal sealed class GrpcMemoryGuard(HttpContext context, Share share, int maxMessageBytes) : PipeReader, IRequestBodyPipeFeature
{
    /// <summary>A byte that says whether the message is compressed, and four for its length.</summary>
    public const int FrameBytes = 5;

    // The server's buffers hold a message, and so does the copy that is taken from them.
    private const int CopiesOfAMessage = 2;

    private readonly PipeReader _body = context.Request.BodyReader;
    private (PooledBuffer Frame, SequencePosition PackedEnd)? _unpacked;
    private bool _hasTakenTurn;

    PipeReader IRequestBodyPipeFeature.Reader => this;

    /// <summary>Guards every call of a service.</summary>
    public static void Guard(IEndpointConventionBuilder service, int maxMessageBytes) => service.Finally(endpoint =>
    {
        RequestDelegate call = endpoint.RequestDelegate!;
        endpoint.RequestDelegate = async context =>
        {
            Share share = Share.Of(context);
            var guard = new GrpcMemoryGuard(context, share, maxMessageBytes);
            context.Features.Set<IRequestBodyPipeFeature>(guard);
            await call(context);

            // A call that fails before its first whole message must still wait its turn, or a flood of them would not be paced.
            await (guard._hasTakenTurn ? default : share.PaceRequestAsync(context.RequestAborted));
        };
    });

    public override async ValueTask<ReadResult> ReadAsync(CancellationToken cancellationToken = default)
    {
        ReadResult read = await _body.ReadAsync(cancellationToken);
        try
        {
            (bool isCompressed, long length) = FirstFrameOf(read.Buffer);
            if (length > maxMessageBytes)
            {
                throw TooLarge();
            }

            Allowance.HoldMessage(context, CopiesOfAMessage * read.Buffer.Length);
            if (read.Buffer.Length < FrameBytes + length)
            {
                return read;
            }

            _hasTakenTurn = true;
            await share.PaceRequestAsync(cancellationToken);
            await share.PaceBytesAsync(length, cancellationToken);
            return isCompressed ? await UnpackAsync(read, read.Buffer.Slice(FrameBytes, length)) : read;
        }
        catch (Exception error)
        {
            _body.AdvanceTo(read.Buffer.End);
            if (error is BusyException)
            {
                throw Refusal.Busy.ToRpcException();
            }

            throw;
        }
    }

    public override void AdvanceTo(SequencePosition consumed) => AdvanceTo(consumed, consumed);

    public override void AdvanceTo(SequencePosition consumed, SequencePosition examined)
    {
        // The library always takes the whole of an unpacked frame, as it is given nothing else with it.
        if (_unpacked is var (frame, packedEnd))
        {
            frame.Dispose();
            (consumed, examined, _unpacked) = (packedEnd, packedEnd, null);
        }

        _body.AdvanceTo(consumed, examined);
    }

    public override bool TryRead(out ReadResult result)
    {
        result = default;
        return false;
    }

    public override void CancelPendingRead() => _body.CancelPendingRead();

    public override void Complete(Exception? exception = null) => _body.Complete(exception);

    private static (bool IsCompressed, long Length) FirstFrameOf(ReadOnlySequence<byte> bytes)
    {
        var frame = new SequenceReader<byte>(bytes);
        return frame.TryRead(out byte flag) && frame.TryReadBigEndian(out int length) ? (flag == 1, (uint)length) : default;
    }

    private static RpcException Damaged() => RpcErrors.Of(Problems.Of(
        [new Fault("", FaultCodes.MalformedMessage, "The compressed message is damaged or cut short. Send it again.")]));

    private RpcException TooLarge() =>
        new(new Status(StatusCode.ResourceExhausted, $"A message of this call is limited to {maxMessageBytes:N0} bytes."));

    /// <summary>The message as a frame that is not compressed. An unknown encoding is left for the library to refuse.</summary>
    private async ValueTask<ReadResult> UnpackAsync(ReadResult read, ReadOnlySequence<byte> packed)
    {
        await using Stream? decompressor = context.Request.Headers.GrpcEncoding.ToString() switch
        {
            "gzip" => new GZipStream(Create(packed).AsStream(), CompressionMode.Decompress),
            "deflate" => new ZLibStream(Create(packed).AsStream(), CompressionMode.Decompress),
            _ => null,
        };
        if (decompressor is null)
        {
            return read;
        }

        var frame = new PooledBuffer(maxPooledBytes: share.MaxPooledBytes);
        frame.Append(new byte[FrameBytes]);
        try
        {
            PipeReader unpacked = RequestBodies.ReaderOf(context, decompressor);
            if (!await RequestBodies.TryReadAllAsync(context, unpacked, frame, FrameBytes + maxMessageBytes, read.Buffer.Length))
            {
                throw TooLarge();
            }
        }
        catch (InvalidDataException)
        {
            throw Damaged();
        }

        Allowance.HoldMessage(context, read.Buffer.Length + frame.Capacity + frame.Length);
        BinaryPrimitives.WriteInt32BigEndian(frame.Written.Span[1..], frame.Length - FrameBytes);
        _unpacked = (frame, packed.End);
        return new ReadResult(new ReadOnlySequence<byte>(frame.Written), isCanceled: false, isCompleted: false);
    }
}
