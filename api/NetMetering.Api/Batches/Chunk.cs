using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace NetMetering.Api.Batches;

/// <summary>One request of a batch, still as bytes. One that was too large to keep has none.</summary>
internal readonly record struct BatchItem(int Line, ReadOnlyMemory<byte> Bytes, bool OmitLines, bool IsTooLarge = false);

/// <summary>How a run of items is laid out in a buffer: the unit that is spooled, and that one core answers at a time.</summary>
internal static class Chunk
{
    public const int TargetBytes = 100 * 1024;

    /// <summary>This also bounds the answer, as a one-byte request gets a refusal of hundreds of bytes.</summary>
    public const int MaxItems = 128;

    /// <summary>Past this, a chunk's answers are sent before more are made: a small request can have a huge answer.</summary>
    public const int MaxAnswerBytes = 4 * 1024 * 1024;

    /// <summary>A larger chunk is answered before the next is taken, since one for each core could fill the heap.</summary>
    public const int MaxSharedBytes = 4 * 1024 * 1024;

    public static void Add(PooledBuffer chunk, BatchItem item)
    {
        var header = new Header(item.Line, item.Bytes.Length, item.OmitLines, item.IsTooLarge);
        chunk.Append(MemoryMarshal.AsBytes(new ReadOnlySpan<Header>(in header)));
        chunk.Append(item.Bytes.Span);
    }

    public static IEnumerable<BatchItem> ItemsOf(ReadOnlyMemory<byte> chunk)
    {
        while (!chunk.IsEmpty)
        {
            Header header = MemoryMarshal.Read<Header>(chunk.Span);
            chunk = chunk[Unsafe.SizeOf<Header>()..];
            yield return new BatchItem(header.Line, chunk[..header.Length], header.OmitLines, header.IsTooLarge);
            chunk = chunk[header.Length..];
        }
    }

    private readonly record struct Header(int Line, int Length, bool OmitLines, bool IsTooLarge);
}
