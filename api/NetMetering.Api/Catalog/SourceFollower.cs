using NetMetering.Formats.Catalog;

namespace NetMetering.Api.Catalog;

/// <summary>Polls the source, and hands a change to the keeper once the files have stopped changing.</summary>
internal sealed class SourceFollower(CatalogSource source, CatalogKeeper keeper, CatalogSettings settings) : BackgroundService
{
    private const int SettlesForAnUnendedRow = 5;

    private (StampedFiles Files, CatalogResult Result)? _last;

    public Alarm Alarm { get; } = new();

    /// <summary>False when the files were caught changing, and nothing was decided.</summary>
    public async Task<bool> PollAsync(CancellationToken stopping)
    {
        try
        {
            StampedFiles read = await source.ReadAsync(stopping);
            if (_last is not { } last || last.Files.Version != read.Version)
            {
                var settled = Task.Delay(HasUnendedRow(read.Files) ? settings.Settle * SettlesForAnUnendedRow : settings.Settle, stopping);
                CatalogResult result = read.Validate();
                await settled;
                if ((await source.ReadAsync(stopping)).Version != read.Version)
                {
                    return false;
                }

                // An old file put back keeps its old date, and is the latest change all the same.
                long changedAt = Math.Max(read.ChangedAtUnixMs, _last?.Files.ChangedAtUnixMs + 1 ?? 0);
                _last = last = (read with { ChangedAtUnixMs = changedAt }, result);
            }

            keeper.TakeFromSource(last.Files, last.Result, source.Name);
        }
        catch (CatalogSourceException error)
        {
            keeper.Report(new SourceTrouble("The source cannot be read.", error.Message));
        }

        return true;
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested)
        {
            await Alarm.SleepAsync(settings.Poll, stoppingToken);
            await PollAsync(stoppingToken);
        }
    }

    /// <summary>A table cut in mid-number still parses. Some editors also leave the last line open, so it only waits longer.</summary>
    private static bool HasUnendedRow(CatalogFiles files) => files.ByPath.Any(file =>
        file.Key.EndsWith(".csv", StringComparison.OrdinalIgnoreCase) && file.Value is [.., not (byte)'\n']);
}
