using NetMetering.CatalogFiles;

namespace NetMetering.Api.Catalog;

/// <summary>Polls the source, and hands a change to the selector once the files have stopped changing.</summary>
internal sealed class SourcePoller(CatalogSource source, CatalogSelector selector, CatalogSettings settings) : BackgroundService
{
    // A file without a final line break may still be being written, so it gets a longer wait.
    private const int SettlesWithoutLineBreak = 5;

    private readonly WakeablePoller _poller = new();
    private (string Version, CatalogResult Result)? _validated;

    /// <summary>Has the source read now, rather than at the next interval.</summary>
    public void Wake() => _poller.Wake();

    /// <summary>False when the files changed while they were being read, so that the poll must be repeated.</summary>
    public async Task<bool> PollAsync(CancellationToken stopping)
    {
        try
        {
            StampedFiles read = await source.ReadAsync(stopping);
            if (_validated is not { } validated || validated.Version != read.Version)
            {
                if ((source.IsZip ? read.Validate() : await ValidateOnceSettledAsync(read, stopping)) is not { } result)
                {
                    return false;
                }

                _validated = validated = (read.Version, result);
            }

            selector.TakeFromSource(read, validated.Result, source.Name);
        }
        catch (CatalogSourceException error)
        {
            selector.Report(new SourceTrouble("The source cannot be read.", error.Message));
        }

        return true;
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        _poller.RunAsync(settings.Poll, PollAsync, stoppingToken);

    /// <summary>Null when the folder changed again during the wait.</summary>
    private async Task<CatalogResult?> ValidateOnceSettledAsync(StampedFiles read, CancellationToken stopping)
    {
        CatalogFileSet? inForce = selector.InForce?.Files;
        bool lacksLineBreak = TruncatedFileDetector.WithoutFinalLineBreak(read.Files, inForce).Length > 0;
        var settled = Task.Delay(settings.Settle * (lacksLineBreak ? SettlesWithoutLineBreak : 1), stopping);
        CatalogFinding[] truncated = TruncatedFileDetector.Faults(read.Files, inForce);
        CatalogResult result = truncated.Length > 0 ? new(null, truncated, []) : read.Validate();
        await settled;
        return (await source.ReadAsync(stopping)).Version == read.Version ? result : null;
    }
}
