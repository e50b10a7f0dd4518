using System.Threading.Channels;
using NetMetering.Api.Capacity;

namespace NetMetering.Api.Batches;

/// <summary>
/// One batch, whatever its transport: takes items in, answers them on all cores and hands the answers on in order.
/// </summary>
internal sealed class Batch : IDisposable
{
    private readonly TimeSpan _idle;
    private readonly Allowance _allowance;
    private readonly BatchSpool _spool;
    private readonly CancellationTokenSource _stall = new();
    private readonly CancellationTokenSource _stop;
    private PooledBuffer? _chunk;
    private int _inChunk;
    private long _bytesTaken;
    private int _largestChunkBytes;

    /// <param name="settings">The operator's limits.</param>
    /// <param name="allowance">Counts the batch's memory and disk.</param>
    /// <param name="waitBeforeDisk">How long a full spool may hold up the upload before it turns to the disk.</param>
    /// <param name="clientLeft">Stops the work.</param>
    public Batch(BatchSettings settings, Allowance allowance, TimeSpan waitBeforeDisk, CancellationToken clientLeft)
    {
        (_idle, _allowance, _spool) = (settings.Idle, allowance, new BatchSpool(settings, allowance, waitBeforeDisk));
        _stop = CancellationTokenSource.CreateLinkedTokenSource(clientLeft, _stall.Token);
        NoteProgress();
    }

    public int Count { get; private set; }

    /// <summary>Cancelled when the client leaves or stalls, or the batch fails.</summary>
    public CancellationToken Stopped => _stop.Token;

    /// <summary>Cancelling a write aborts the connection, which would otherwise look as if the client had left.</summary>
    public bool HasStalled => _stall.IsCancellationRequested;

    public BatchException Stalled => new(StatusCodes.Status408RequestTimeout, FaultCodes.Stalled,
        $"Nothing was sent or read for {_idle.TotalSeconds:0.#} s, so the batch was ended. Send the unanswered requests again.");

    public void NoteProgress()
    {
        _stall.CancelAfter(_idle);
        _allowance.Share.NoteBills();
    }

    public void Stop() => _stop.Cancel();

    public ValueTask AddAsync(ReadOnlyMemory<byte> bytes, bool omitLines, bool isTooLarge = false)
    {
        if (Count == int.MaxValue)
        {
            throw new BatchException(
                StatusCodes.Status413PayloadTooLarge, FaultCodes.TooLarge, $"A batch holds at most {Count:N0} requests.");
        }

        _chunk ??= new PooledBuffer(Chunk.TargetBytes);
        Chunk.Add(_chunk, new BatchItem(++Count, bytes, omitLines, isTooLarge));
        return ++_inChunk == Chunk.MaxItems || _chunk.Length >= Chunk.TargetBytes ? FlushAsync() : default;
    }

    /// <summary>Lets the items so far be answered without waiting for more.</summary>
    public ValueTask FlushAsync()
    {
        (PooledBuffer? chunk, _chunk, _inChunk) = (_chunk, null, 0);
        if (chunk is null)
        {
            return default;
        }

        // The spool's memory fills up first. Beside it, one of the largest chunks can wait while another is answered.
        (_bytesTaken, _largestChunkBytes) = (_bytesTaken + chunk.Length, Math.Max(_largestChunkBytes, chunk.Length));
        _allowance.HoldBatch(Math.Min(_bytesTaken, BatchSpool.MemoryBytes + (2L * _largestChunkBytes)));
        return _spool.AddAsync(chunk, Stopped);
    }

    public async ValueTask CompleteAsync()
    {
        await FlushAsync();
        _spool.Complete();
    }

    /// <summary>
    /// Runs until every item has been answered and sent. A slow reader holds up the work, so memory stays flat.
    /// </summary>
    public async Task AnswerAsync(Action<BatchItem, PooledBuffer> answer, Func<ReadOnlyMemory<byte>, Task> send)
    {
        var working = Channel.CreateBounded<Task<Answered>>(2 * Environment.ProcessorCount);
        Task handingOut = HandOutAsync(answer, working.Writer);
        try
        {
            await foreach (Task<Answered> next in working.Reader.ReadAllAsync(Stopped))
            {
                for (Answered part = await next; ; part = Answer(part.Rest, answer, Stopped))
                {
                    await send(part.Answers.Written);
                    part.Answers.Dispose();
                    NoteProgress();
                    if (part.Rest is null)
                    {
                        break;
                    }
                }
            }
        }
        catch
        {
            Stop();
            throw;
        }
        finally
        {
            await handingOut;
        }
    }

    public void Dispose()
    {
        _chunk?.Dispose();
        _spool.Dispose();
        _stop.Dispose();
        _stall.Dispose();
    }

    private static Answered Answer(PooledBuffer chunk, Action<BatchItem, PooledBuffer> answer, CancellationToken stopped)
    {
        using (chunk)
        {
            var answers = new PooledBuffer(4 * Chunk.TargetBytes);
            PooledBuffer? rest = null;
            foreach (BatchItem item in Chunk.ItemsOf(chunk.Written))
            {
                stopped.ThrowIfCancellationRequested();
                if (answers.Length < Chunk.MaxAnswerBytes)
                {
                    answer(item, answers);
                }
                else
                {
                    Chunk.Add(rest ??= new PooledBuffer(), item);
                }
            }

            return new Answered(answers, rest);
        }
    }

    private async Task HandOutAsync(Action<BatchItem, PooledBuffer> answer, ChannelWriter<Task<Answered>> working)
    {
        CancellationToken stopped = Stopped;
        try
        {
            while (await _spool.TakeAsync(stopped) is { } chunk)
            {
                bool isHuge = chunk.Length > Chunk.MaxSharedBytes;

                // A huge chunk waits for memory, as a huge request does. Others take turns with single bills.
                Task<Answered> answering = isHuge
                    ? _allowance.Share.HeavyWork.RunAsync(
                        Effort.Heavy.MemoryFor(chunk.Length), _ => Answer(chunk, answer, stopped), stopped)
                    : Task.Factory.StartNew(
                        () => Answer(chunk, answer, stopped), stopped, TaskCreationOptions.PreferFairness, TaskScheduler.Default);
                await working.WriteAsync(answering, stopped);
                if (isHuge)
                {
                    await answering;
                }
            }

            working.Complete();
        }
        catch (Exception error)
        {
            working.Complete(error);
        }
    }

    /// <summary>The answers made so far for a chunk, and its items that are still unanswered.</summary>
    private readonly record struct Answered(PooledBuffer Answers, PooledBuffer? Rest);
}
