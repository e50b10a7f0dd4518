using NetMetering.Api.Security;

namespace NetMetering.Api.Tests.Security;

/// <summary>A service with a key for each scope, named after it, and one key for two.</summary>
public sealed class KeyedService : IDisposable
{
    private readonly SmallCatalog _catalog = new();

    public KeyedService() => Replica = new Replica([_catalog.Setting, .. Keys]);

    internal static string[] Keys { get; } =
    [
        .. Key("billing", "billing"), .. Key("public", "public"), .. Key("metrics", "metrics"), .. Key("both", "billing, public"),
    ];

    internal Replica Replica { get; }

    public void Dispose()
    {
        Replica.Dispose();
        _catalog.Dispose();
    }

    internal static string Secret(string name) => $"nm_secret-of-{name}";

    internal static string Bearer(string name) => $"Authorization: Bearer {Secret(name)}";

    private static string[] Key(string name, string scopes) =>
        [$"Access:Keys:{name}:Hash={ApiKeys.HashOf(Secret(name))}", $"Access:Keys:{name}:Scopes={scopes}"];
}
