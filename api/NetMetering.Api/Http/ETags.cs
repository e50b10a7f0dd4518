using System.Security.Cryptography;
using Microsoft.Net.Http.Headers;

namespace NetMetering.Api.Http;

/// <summary>Answers that a caller may keep and ask about again.</summary>
internal static class ETags
{
    private const int HashBytes = 12;

    /// <summary>
    /// The content, or 304 to a caller who has it. The tag is a hash of it, so every replica gives the same one.
    /// </summary>
    public static IResult Tagged(ReadOnlyMemory<byte> content, string contentType) => TypedResults.Bytes(
        content, contentType,
        entityTag: new EntityTagHeaderValue($"\"{Convert.ToHexStringLower(SHA256.HashData(content.Span), 0, HashBytes)}\""));
}
