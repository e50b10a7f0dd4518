using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;

namespace NetMetering.Api.Tests.Security;

/// <summary>An OpenID Connect identity provider on loopback, which publishes one signing key and makes tokens with it.</summary>
public sealed class MockIssuer : IAsyncLifetime, IDisposable
{
    private readonly RSA _key = RSA.Create(2048);
    private LocalWebServer _server = null!;

    internal string[] Settings => [$"Access:Jwt:Authority={_server.Address}", "Access:Jwt:Audience=netmetering"];

    public async Task InitializeAsync() => _server = await LocalWebServer.StartAsync(context => context.Response.WriteAsJsonAsync(
        context.Request.Path == "/keys"
            ? Keys()
            : new() { ["issuer"] = _server.Address, ["jwks_uri"] = $"{_server.Address}/keys" }));

    public async Task DisposeAsync() => await _server.DisposeAsync();

    public void Dispose() => _key.Dispose();

    /// <summary>An Authorization header with a valid token, but for the claims given as JSON.</summary>
    internal string Bearer(string claims, RSA? signer = null, string algorithm = "RS256")
    {
        JsonNode payload = JsonNode.Parse(claims)!;
        payload["iss"] ??= _server.Address;
        payload["aud"] ??= "netmetering";
        payload["exp"] ??= DateTimeOffset.UtcNow.AddHours(1).ToUnixTimeSeconds();
        string signed = $"{Encode(new JsonObject { ["alg"] = algorithm, ["kid"] = "first" })}.{Encode(payload)}";
        byte[] signature = algorithm == "none"
            ? []
            : (signer ?? _key).SignData(Encoding.ASCII.GetBytes(signed), HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        return $"Authorization: Bearer {signed}.{Base64Url.EncodeToString(signature)}";
    }

    private static string Encode(JsonNode json) => Base64Url.EncodeToString(Encoding.UTF8.GetBytes(json.ToJsonString()));

    private JsonObject Keys()
    {
        RSAParameters key = _key.ExportParameters(includePrivateParameters: false);
        (string modulus, string exponent) = (Base64Url.EncodeToString(key.Modulus), Base64Url.EncodeToString(key.Exponent));
        var published = new JsonObject { ["kty"] = "RSA", ["kid"] = "first", ["n"] = modulus, ["e"] = exponent };
        return new() { ["keys"] = new JsonArray(published) };
    }
}
