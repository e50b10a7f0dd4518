using System.Buffers;
using Microsoft.AspNetCore.Connections;

namespace NetMetering.Api.Http;

/// <summary>Kestrel, set for bodies of tens of kilobytes and more, where its system calls would outweigh the billing.</summary>
internal static class Transport
{
    private const int BlockBytes = 32 * 1024;

    public static void AddTransport(this WebApplicationBuilder builder)
    {
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.Limits.MaxRequestBodySize = JsonBody.MaxBytes);
        builder.Services.AddSingleton<IMemoryPoolFactory<byte>, LargeBlocks>();
        builder.Services.AddSingleton(BodyBudget.OfHeap());
    }

    /// <summary>A socket is read one block at a time, and Kestrel's own blocks hold 4 KB.</summary>
    private sealed class LargeBlocks : MemoryPool<byte>, IMemoryPoolFactory<byte>
    {
        public override int MaxBufferSize => BlockBytes;

        public MemoryPool<byte> Create(MemoryPoolOptions? options = null) => this;

        public override IMemoryOwner<byte> Rent(int minBufferSize = -1) => Shared.Rent(Math.Max(minBufferSize, BlockBytes));

        protected override void Dispose(bool disposing)
        {
        }
    }
}
