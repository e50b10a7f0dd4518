using NetMetering.Api.Calculation;
using NetMetering.Api.Settings;
using NetMetering.CatalogFiles;

namespace NetMetering.Api.Catalog;

/// <summary>Why the source's catalog is not in force. Health is open to all, so its summary names no address.</summary>
internal sealed record SourceTrouble(string Summary, string Detail);

/// <summary>
/// Decides which catalog is in force: a sound source always, and otherwise the last good one or a later one from Redis.
/// </summary>
internal sealed partial class CatalogSelector(CurrentCatalog current, ILogger<CatalogSelector> logger)
{
    private const int FaultsInHealth = 5;

    private readonly Lock _gate = new();
    private long _lastSoundAtUnixMs;

    /// <summary>Raised when the version in force, or the state of the source, changes.</summary>
    public event Action? Changed;

    public StampedFiles? InForce { get; private set; }

    /// <summary>The version that this replica last read from its own source. Null if it has never read one.</summary>
    public SourceClaim? Claim { get; private set; }

    /// <summary>When the catalog in force was last known to be at the source.</summary>
    public long LastConfirmedAtUnixMs => Math.Max(InForce?.SeenAtUnixMs ?? 0, _lastSoundAtUnixMs);

    /// <summary>Null while the source is sound.</summary>
    public SourceTrouble? Trouble { get; private set; } = new("The source has not settled.", "The files keep changing.");

    public void TakeFromSource(StampedFiles files, CatalogResult result, string source)
    {
        if (result.Snapshot is null)
        {
            string[] faults = [.. result.Faults.Select(fault => OneLine.Of(fault.ToString()))];
            Report(new SourceTrouble(
                $"The source has faults. {string.Join(' ', faults.Take(FaultsInHealth))}",
                string.Join('\n', faults.Prepend($"The catalog at {source} has faults:"))));
            return;
        }

        lock (_gate)
        {
            _lastSoundAtUnixMs = files.SeenAtUnixMs;
            if (Claim?.Version != files.Version)
            {
                long changedAt = Claim is null ? 0 : files.SeenAtUnixMs;
                Claim = new SourceClaim(files.Version, changedAt, files.SeenAtUnixMs);
            }

            if (Trouble is not null || InForce?.Version != files.Version)
            {
                // A changed catalog gets a later time than the one it replaces, even if this machine's clock is behind.
                Swap(files with { SeenAtUnixMs = Math.Max(files.SeenAtUnixMs, InForce?.SeenAtUnixMs + 1 ?? 0) }, result, source);
                Trouble = null;
                Changed?.Invoke();
            }
        }
    }

    public void Report(SourceTrouble trouble)
    {
        lock (_gate)
        {
            if (Trouble != trouble)
            {
                Trouble = trouble;
                LogTrouble();
                Changed?.Invoke();
            }
        }
    }

    /// <summary>Redis never overrides a working source, and never restores a version that the source has replaced.</summary>
    public bool Wants(StampedFiles files) => Trouble is not null && files.SeenAtUnixMs > LastConfirmedAtUnixMs;

    public void TakeFromRedis(StampedFiles files, CatalogResult result)
    {
        lock (_gate)
        {
            if (Wants(files))
            {
                Swap(files, result, "Redis");
                LogTrouble();
            }
        }
    }

    private void Swap(StampedFiles files, CatalogResult result, string origin)
    {
        bool isNew = files.Version != InForce?.Version;
        current.Snapshot = result.Snapshot!;
        InForce = files;
        LogInForce(logger, files.Version, origin);
        if (isNew)
        {
            foreach (string notice in result.Notices.Select(notice => OneLine.Of(notice.ToString())))
            {
                LogNotice(logger, notice);
            }
        }
    }

    // With no catalog at all the service does not start, and the start-up failure gives the reason.
    private void LogTrouble()
    {
        if (InForce is not null)
        {
            LogKept(logger, InForce.Version, Trouble!.Detail);
        }
    }

    [LoggerMessage(LogLevel.Information, "Catalog {Version} is in force, from {Origin}.")]
    private static partial void LogInForce(ILogger logger, string version, string origin);

    [LoggerMessage(LogLevel.Warning, "{Notice}")]
    private static partial void LogNotice(ILogger logger, string notice);

    [LoggerMessage(LogLevel.Error, "Billing goes on with the last good catalog, {Version}. {Trouble}")]
    private static partial void LogKept(ILogger logger, string version, string trouble);
}
