using Microsoft.AspNetCore.ResponseCompression;
using Microsoft.Extensions.Options;

namespace NetMetering.Api.Http;

/// <summary>Sends large REST answers as gzip to callers that accept it.</summary>
internal static class Compression
{
    /// <summary>Packing a single bill would take longer than computing it.</summary>
    public const int LeastBytes = 4 * 1024;

    public static void AddCompression(this WebApplicationBuilder builder) => builder.Services
        .AddSingleton<IResponseCompressionProvider, LargeAnswersOnly>()
        .AddResponseCompression(options =>
        {
            // No answer holds a secret beside text that another party chose, so its packed length gives nothing away.
            options.EnableForHttps = true;
            options.Providers.Add<GzipCompressionProvider>();
            options.MimeTypes = ["text/*", "application/json", "application/x-ndjson", "image/svg+xml", Problems.ContentType];
        });

    public static void UseCompression(this WebApplication app) => app.UseWhen(
        context => context.Request.Headers.AcceptEncoding.Count > 0 && !Refusal.IsGrpc(context.Request),
        rest => rest.UseResponseCompression());

    private sealed class LargeAnswersOnly(IServiceProvider services, IOptions<ResponseCompressionOptions> options)
        : ResponseCompressionProvider(services, options)
    {
        public override bool ShouldCompressResponse(HttpContext context) =>
            context.Response.ContentLength is not < LeastBytes && base.ShouldCompressResponse(context);

        public override ICompressionProvider? GetCompressionProvider(HttpContext context)
        {
            // A strong tag promises the very same bytes, and these are not the bytes that it was made from.
            ICompressionProvider? provider = base.GetCompressionProvider(context);
            if (provider is not null && context.Response.Headers.ETag is [['"', ..] tag])
            {
                context.Response.Headers.ETag = $"W/{tag}";
            }

            return provider;
        }
    }
}
