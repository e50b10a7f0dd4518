using System.Globalization;
using StackExchange.Redis;

namespace NetMetering.Api.Catalog;

/// <summary>The version that a replica bills with. It has no claim if it took that version from Redis.</summary>
internal sealed record ReplicaReport(string Version, SourceClaim? Claim);

/// <summary>
/// The running replicas, as a Redis hash with a field for each: "EXPIRES-AT VERSION [CHANGED-AT FIRST-READ-AT]".
/// </summary>
internal sealed class ReplicaRoster(IDatabase database, string prefix)
{
    // More than any deployment has, so a longer hash is not ours.
    private const int MaxReplicas = 1_000;

    // A replica reports every second. One that was killed drops out after this long.
    private const int ReportLifeSeconds = 4;
    private const int LongestBelievableLifeSeconds = 60;

    private readonly RedisKey _key = $"{prefix}:catalog:replicas";
    private readonly string _id = Guid.NewGuid().ToString("N");

    /// <summary>Renews this replica's report, and gives every report that has not expired.</summary>
    public async Task<ReplicaReport[]> ReportAsync(ReplicaReport own)
    {
        RedisType type = await database.KeyTypeAsync(_key);
        bool isGarbage = type == RedisType.Hash ? await database.HashLengthAsync(_key) > MaxReplicas : type != RedisType.None;
        if (isGarbage)
        {
            await database.KeyDeleteAsync(_key);
        }

        // By Redis's clock, since the replicas' may differ by more than a report's life.
        long now = (long)(await database.ExecuteAsync("TIME"))[0];
        string claim = own.Claim is null ? "" : $" {own.Claim.ChangedAtUnixMs} {own.Claim.FirstReadAtUnixMs}";
        await database.HashSetAsync(_key, _id, $"{now + ReportLifeSeconds} {own.Version}{claim}");

        List<ReplicaReport> reports = [];
        foreach (HashEntry field in await database.HashGetAllAsync(_key))
        {
            if (Parse(field.Value.ToString(), now) is { } report)
            {
                reports.Add(report);
            }
            else
            {
                await database.HashDeleteAsync(_key, field.Name);
            }
        }

        return [.. reports];
    }

    /// <summary>Async, so that a connection that is already closed fails the task and does not throw at the caller.</summary>
    public async Task LeaveAsync() => await database.HashDeleteAsync(_key, _id);

    /// <summary>Null for a report that has expired or makes no sense.</summary>
    private static ReplicaReport? Parse(string text, long now)
    {
        if (text.Split(' ') is not [var expiry, var version, .. var times] || Number(expiry) is not { } expiresAt
            || expiresAt <= now || expiresAt > now + LongestBelievableLifeSeconds)
        {
            return null;
        }

        return new ReplicaReport(version, Array.ConvertAll(times, Number) is [{ } changedAt, { } firstReadAt, ..]
            ? new SourceClaim(version, changedAt, firstReadAt)
            : null);
    }

    private static long? Number(string text) =>
        long.TryParse(text, CultureInfo.InvariantCulture, out long number) ? number : null;
}
