namespace NetMetering.Api.Catalog;

/// <summary>A replica's evidence that the version which it read from its own source is the current one.</summary>
/// <param name="Version">The version that it read.</param>
/// <param name="ChangedAtUnixMs">When it saw the source change to this version; 0 if it started with it.</param>
/// <param name="FirstReadAtUnixMs">When it first read this version.</param>
internal sealed record SourceClaim(string Version, long ChangedAtUnixMs, long FirstReadAtUnixMs)
{
    /// <summary>
    /// The latest change that any replica saw, or else the version that has been in force longest. A replica that has just
    /// started does not know how old its files are, so it never outranks one that is running.
    /// </summary>
    public static SourceClaim? Strongest(IEnumerable<SourceClaim?> claims) => claims.OfType<SourceClaim>()
        .OrderByDescending(claim => claim.ChangedAtUnixMs)
        .ThenBy(claim => claim.FirstReadAtUnixMs)
        .ThenBy(claim => claim.Version, StringComparer.Ordinal)
        .FirstOrDefault();
}
