using System.Buffers.Text;
using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;

namespace NetMetering.Api.Security;

internal sealed record ApiKey(string Name, byte[] Hash, Scopes Scopes)
{
    public ClaimsPrincipal Caller { get; } = new(new CallerIdentity($"key {Name}", Scopes));
}

/// <summary>Makes and recognises keys. A key is 256 random bits, too many to guess, so a fast hash is safe.</summary>
internal static class ApiKeys
{
    public const string Prefix = "nm_";

    public static string Make() => Prefix + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));

    public static string HashOf(string key) => Convert.ToHexStringLower(Hash(key));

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

/// <summary>The key or token that a request carries.</summary>
/// <param name="Text">Its text, without the name of the scheme.</param>
/// <param name="IsMeantAsKey">False for a bearer token that may be a gateway's own, or the identity provider's.</param>
internal readonly record struct SentCredential(string Text, bool IsMeantAsKey)
{
    private const string Bearer = "Bearer ";

    /// <summary>A signed JWT has three parts.</summary>
    public bool LooksLikeJwt => !IsMeantAsKey && Text.AsSpan().Count('.') == 2;

    /// <summary>X-Api-Key comes first. An Authorization scheme other than Bearer is a proxy's business, and is ignored.</summary>
    public static SentCredential? Of(HttpRequest request)
    {
        if (request.Headers["X-Api-Key"].ToString() is { Length: > 0 } key)
        {
            return new SentCredential(key, IsMeantAsKey: true);
        }

        string header = request.Headers.Authorization.ToString();
        if (!header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        string token = header[Bearer.Length..].Trim();
        return new SentCredential(token, token.StartsWith(ApiKeys.Prefix, StringComparison.Ordinal));
    }
}
