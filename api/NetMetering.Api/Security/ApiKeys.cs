using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;

namespace NetMetering.Api.Security;

internal sealed record ApiKey(string Name, byte[] Hash, Scopes Scopes);

/// <summary>Makes and recognises keys. A key is 256 random bits, too many to guess, so a fast hash is safe.</summary>
internal static class ApiKeys
{
    private const string Bearer = "Bearer ";

    public static string Make() => "nm_" + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));

    public static string HashOf(string key) => Convert.ToHexStringLower(Hash(key));

    /// <summary>The key that a request carries. Another Authorization scheme is a proxy's business, and is passed over.</summary>
    public static string? SentWith(HttpRequest request) =>
        request.Headers["X-Api-Key"].ToString() is { Length: > 0 } key ? key
        : request.Headers.Authorization.ToString() is var header && header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase)
            ? header[Bearer.Length..].Trim()
            : null;

    /// <summary>Compares with every key in constant time, whichever of them matches.</summary>
    public static ApiKey? Find(ApiKey[] keys, string sent)
    {
        byte[] hash = Hash(sent);
        ApiKey? found = null;
        foreach (ApiKey key in keys)
        {
            found = CryptographicOperations.FixedTimeEquals(key.Hash, hash) ? key : found;
        }

        return found;
    }

    private static byte[] Hash(string key) => SHA256.HashData(Encoding.UTF8.GetBytes(key));
}
