namespace NetMetering.Api.Security;

/// <summary>What a caller may use, or what a route asks for. No scope includes another.</summary>
[Flags]
internal enum Scopes
{
    None = 0,
    Public = 1,
    Billing = 2,
    Metrics = 4,
    All = Public | Billing | Metrics,
}

internal static class ScopeNames
{
    public const string Choices = "one or more of billing, public and metrics, or all";

    public static IReadOnlyList<Scopes> Each { get; } = [Scopes.Public, Scopes.Billing, Scopes.Metrics];

    public static string Of(Scopes scope) => scope.ToString().ToLowerInvariant();

    /// <summary>Null when a name is not a scope's.</summary>
    public static Scopes? Parse(IEnumerable<string> names) =>
        names.Aggregate((Scopes?)Scopes.None, (scopes, name) => scopes | Named(name));

    private static Scopes? Named(string name) => name.ToLowerInvariant() switch
    {
        "public" => Scopes.Public,
        "billing" => Scopes.Billing,
        "metrics" => Scopes.Metrics,
        "all" => Scopes.All,
        _ => null,
    };
}
