using Google.Protobuf.Reflection;
using Grpc.Core;
using NetMetering.Api.Calculation;
using NetMetering.Api.Capacity;
using NetMetering.Api.Http;
using NetMetering.Api.Rpc;
using NetMetering.Engine.Programs;
using NetMetering.Serialization.Protobuf;

namespace NetMetering.Api.Batches;

/// <summary>A batch over gRPC: answers flow while requests still arrive.</summary>
internal static class RpcBatch
{
    // The tags in the batch messages of billing.proto, which bills and settlements share.
    private const uint ItemsTag = 10, OmitLinesTag = 16;
    private const uint ResultsTag = 10, LineTag = 8, AccountIdTag = 18, AnswerTag = 26, ErrorTag = 34;

    // Well under the 4 MiB that clients accept by default.
    private const int ResponseBytes = 1024 * 1024;

    private static readonly TimeSpan WaitBeforeDisk = TimeSpan.FromSeconds(1);

    public static DuplexStreamingServerMethod<PooledBuffer, PooledBuffer> Of<TRequest, TAnswer>(
        MethodDescriptor method, BatchWork<TRequest, TAnswer> work, IServiceProvider services)
        where TRequest : BillingRequest
        where TAnswer : class
    {
        MessageDescriptor result = method.OutputType.Fields["results"].MessageType;
        ReadAndAnswer<TRequest, TAnswer> read = new ProtoReader<TRequest>(method.InputType.Fields["items"].MessageType).Answer;
        var writeAnswer = new Lazy<Action<PooledBuffer, TAnswer>>(() => ProtoWriter.For<TAnswer>(result.Fields[3].MessageType));
        var writeError =
            new Lazy<Action<PooledBuffer, Problem>>(() => ProtoWriter.For<Problem>(result.Fields["error"].MessageType));
        ILogger logger = services.GetRequiredService<ILogger<Batch>>();
        return async (requests, responses, call) =>
        {
            CatalogSnapshot catalog = services.GetRequiredService<CurrentCatalog>().Snapshot;
            using var batch = new Batch(
                services.GetRequiredService<BatchSettings>(), Allowance.Of(call.GetHttpContext()), WaitBeforeDisk,
                call.CancellationToken);
            try
            {
                await Task.WhenAll(ReadAsync(requests, batch), AnswerAllAsync());
            }
            catch (BusyException)
            {
                throw Refusal.Busy.ToRpcException();
            }
            catch (Exception error) when (error is BatchException or OperationCanceledException
                && (batch.HasStalled || !call.CancellationToken.IsCancellationRequested))
            {
                throw RpcErrors.Of((error as BatchException ?? batch.Stalled).Logged(logger));
            }

            async Task AnswerAllAsync()
            {
                await batch.AnswerAsync(Answer, results => SendAsync(results, responses, batch.Stopped));
                batch.Stop();
            }

            void Answer(BatchItem item, PooledBuffer output)
            {
                (string? accountId, TAnswer? answer, Problem? problem) = work.Answer(item, read, catalog, logger);
                int start = ProtoOutput.Open(output, ResultsTag);
                ProtoOutput.Int32(output, LineTag, item.Line);
                if (accountId is not null)
                {
                    ProtoOutput.String(output, AccountIdTag, accountId);
                }

                if (problem is null)
                {
                    ProtoOutput.Record(output, AnswerTag, answer!, writeAnswer.Value);
                }
                else
                {
                    ProtoOutput.Record(output, ErrorTag, problem, writeError.Value);
                }

                ProtoOutput.Close(output, start);
            }
        };
    }

    private static async Task ReadAsync(IAsyncStreamReader<PooledBuffer> requests, Batch batch)
    {
        try
        {
            while (await requests.MoveNext(batch.Stopped))
            {
                using PooledBuffer message = requests.Current;
                bool omitLines = OmitsLines(message.Written);
                var input = new ProtoInput(message.Written);
                while (input.Tag() is not 0 and var tag)
                {
                    ReadOnlyMemory<byte> value = input.Value(tag);
                    await (tag == ItemsTag ? batch.AddAsync(value, omitLines) : default);
                }

                await batch.FlushAsync();
                batch.NoteProgress();
            }

            await batch.CompleteAsync();
        }
        catch (Exception error) when (error is BatchException or BusyException)
        {
            await DropRestAsync(requests, batch).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            throw;
        }
        catch
        {
            batch.Stop();
            throw;
        }
    }

    /// <summary>
    /// Stopping in mid-write would reset the call and lose the cause. So what was taken is answered, and the rest is read and
    /// dropped, as the client may not read until it has sent everything.
    /// </summary>
    private static async Task DropRestAsync(IAsyncStreamReader<PooledBuffer> requests, Batch batch)
    {
        await batch.CompleteAsync();
        while (await requests.MoveNext(batch.Stopped))
        {
            requests.Current.Dispose();
            batch.NoteProgress();
        }
    }

    /// <summary>
    /// The option may follow the items, so it is found in a first pass, which also checks that the message is complete.
    /// </summary>
    private static bool OmitsLines(ReadOnlyMemory<byte> message)
    {
        try
        {
            bool omitLines = false;
            var input = new ProtoInput(message);
            while (input.Tag() is not 0 and var tag)
            {
                ReadOnlyMemory<byte> value = tag is ItemsTag or OmitLinesTag ? input.Value(tag) : throw ProtoInput.Malformed();
                omitLines = tag == OmitLinesTag ? new ProtoInput(value).Boolean() : omitLines;
            }

            return omitLines;
        }
        catch (ValueException refusal)
        {
            throw new BatchException(StatusCodes.Status400BadRequest, refusal.Code, refusal.Detail);
        }
    }

    /// <summary>
    /// Splits the results into responses. That needs no copying of fields, as any run of whole results is a valid one.
    /// </summary>
    private static async Task SendAsync(
        ReadOnlyMemory<byte> results, IServerStreamWriter<PooledBuffer> responses, CancellationToken stopped)
    {
        for (int length; !results.IsEmpty; results = results[length..])
        {
            length = results.Length <= ResponseBytes ? results.Length : LengthThatFits(results);
            await responses.WriteAsync(PooledBuffer.CopyOf(new(results[..length])), stopped);
        }
    }

    private static int LengthThatFits(ReadOnlyMemory<byte> results)
    {
        var input = new ProtoInput(results);
        for (int fits = 0; ; fits = results.Length - input.Remaining)
        {
            input.Value(input.Tag());
            if (results.Length - input.Remaining > ResponseBytes)
            {
                return fits > 0 ? fits : results.Length - input.Remaining;
            }
        }
    }
}
