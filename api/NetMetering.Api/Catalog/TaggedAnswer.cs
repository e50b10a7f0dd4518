using System.Reflection;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.Net.Http.Headers;
using NetMetering.Api.Http;
using NetMetering.Engine;
using NetMetering.Serialization.Json;

namespace NetMetering.Api.Catalog;

/// <summary>An answer with an ETag. The tag is a hash of the body, so every replica gives the same one.</summary>
internal sealed class TaggedAnswer<T>(Outcome<T> outcome) : IResult, IEndpointMetadataProvider
    where T : class
{
    public static void PopulateMetadata(MethodInfo method, EndpointBuilder builder) =>
        Answer<T>.PopulateMetadata(method, builder);

    public async Task ExecuteAsync(HttpContext httpContext)
    {
        if (!outcome.Succeeded)
        {
            await Answer.Of(outcome).ExecuteAsync(httpContext);
            return;
        }

        using var body = new PooledBuffer();
        WireJson.Write(body, outcome.Value);
        var tag = new EntityTagHeaderValue($"\"{Convert.ToHexStringLower(SHA256.HashData(body.Written.Span), 0, 12)}\"");
        httpContext.Response.Headers.CacheControl = "private, no-cache";
        httpContext.Response.Headers.XContentTypeOptions = "nosniff";
        await TypedResults.Bytes(body.Written, "application/json; charset=utf-8", entityTag: tag).ExecuteAsync(httpContext);
    }
}
