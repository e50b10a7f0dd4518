using System.Buffers;
using Microsoft.AspNetCore.Connections;

namespace NetMetering.Api.Http;

/// <summary>
/// Sets Kestrel up for bodies of tens of kilobytes, where its system calls would otherwise outweigh the billing.
/// </summary>
internal static class Transport
{
    private const int BlockBytes = 32 * 1024;

    // What a connection may hold unread. That is outside any share, and the default is 1 MiB.
    private const int ReadAheadBytes = 2 * BlockBytes;

    public static void AddTransport(this WebApplicationBuilder builder)
    {
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.Limits.MaxRequestBodySize = JsonBody.MaxBytes;
            CertificateChains.ServeWith(kestrel, builder.Configuration);
        });
        builder.WebHost.UseSockets(sockets => sockets.MaxReadBufferSize = ReadAheadBytes);
        builder.Services.AddSingleton<IMemoryPoolFactory<byte>, LargeBlocks>();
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
