using NetMetering.Api.CommandLine;
using NetMetering.Formats.Catalog;

namespace NetMetering.Api.Catalog;

/// <summary>Why the source's catalog is not in force. The summary is for health, which is open, and so names no address.</summary>
internal sealed record SourceTrouble(string Summary, string Detail);

/// <summary>Decides which catalog is in force: a sound source always, and otherwise the newest good one.</summary>
internal sealed partial class CatalogKeeper(CurrentCatalog current, ILogger<CatalogKeeper> logger)
{
    private const int FaultsInHealth = 5;

    private readonly Lock _gate = new();

    /// <summary>Raised when the version in force, or the state of the source, changes.</summary>
    public event Action? Changed;

    public StampedFiles? InForce { get; private set; }

    /// <summary>Null while the source is sound.</summary>
    public SourceTrouble? Trouble { get; private set; } = new("The source has not settled.", "The catalog's files keep changing.");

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
            if (Trouble is not null || InForce != files)
            {
                Swap(files, result, source);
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

    /// <summary>Redis never overrides a sound source, and never rolls a replica back.</summary>
    public bool Wants(StampedFiles files) => Trouble is not null && (InForce is null || files.ChangedAtUnixMs > InForce.ChangedAtUnixMs);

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

    // With nothing in force the service does not start, and says why itself.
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
