using System.Net;
using NetMetering.Api.Settings;

namespace NetMetering.Api.Security;

/// <summary>The Access section of the settings.</summary>
internal sealed record AccessSettings(
    ApiKey[] Keys, JwtSettings? Jwt, Scopes Anonymous, string[] LocalHosts, IPNetwork[] TrustedProxies, string[] CorsOrigins)
{
    /// <summary>Once keys or tokens are set up, this machine's own callers need one too.</summary>
    public bool HasCredentials => Keys.Length > 0 || Jwt is not null;

    public static AccessSettings From(IConfiguration settings)
    {
        var section = new SettingsSection(
            settings, "Access", "Keys", "Jwt", "Anonymous", "LocalHosts", "TrustedProxies", "CorsOrigins");
        ApiKey[] keys = [.. settings.GetSection("Access:Keys").GetChildren().Select(key => ReadKey(settings, key))];
        if (section.Text("Keys") is not null || keys.DistinctBy(key => Convert.ToHexString(key.Hash)).Count() < keys.Length)
        {
            throw section.Refuse("Keys", "a section for each key, with its own Hash and Scopes, as 'netmetering key' prints");
        }

        return new AccessSettings(
            keys,
            JwtSettings.From(settings),
            ScopeNames.Parse(section.List("Anonymous")) ?? throw section.Refuse("Anonymous", ScopeNames.Choices),
            [.. section.List("LocalHosts").Select(text => Uri.CheckHostName(text) != UriHostNameType.Unknown ? text.TrimEnd('.')
                : throw section.Refuse("LocalHosts", "host names without a port or wildcard, such as billing.example.org"))],
            [.. section.List("TrustedProxies").Select(text => Network(text)
                ?? throw section.Refuse("TrustedProxies", "addresses or networks, such as 192.0.2.7,198.51.100.0/24"))],
            [.. section.List("CorsOrigins").Select(text => Origin(text)
                ?? throw section.Refuse("CorsOrigins", "origins without a path or wildcard, such as https://www.example.org"))]);
    }

    private static ApiKey ReadKey(IConfiguration settings, IConfigurationSection key)
    {
        var section = new SettingsSection(settings, key.Path, "Hash", "Scopes");
        return new ApiKey(
            key.Key,
            section.Text("Hash") is { Length: 64 } hash && hash.All(char.IsAsciiHexDigit)
                ? Convert.FromHexString(hash)
                : throw section.Refuse("Hash", "the key's SHA-256 in 64 hex digits, not the key. 'netmetering key' makes both"),
            ScopeNames.Parse(section.List("Scopes")) is { } scopes and not Scopes.None
                ? scopes
                : throw section.Refuse("Scopes", ScopeNames.Choices));
    }

    private static IPNetwork? Network(string text) => IPNetwork.TryParse(text, out IPNetwork network) ? network
        : IPAddress.TryParse(text, out IPAddress? address) ? new IPNetwork(address, address.GetAddressBytes().Length * 8)
        : null;

    private static string? Origin(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out Uri? uri)
            && uri is { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "" }
            ? uri.GetLeftPart(UriPartial.Authority)
            : null;
}
