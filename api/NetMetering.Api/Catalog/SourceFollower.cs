using NetMetering.CatalogFiles;

namespace NetMetering.Api.Catalog;

/// <summary>Polls the source, and hands a change to the keeper once the files have stopped changing.</summary>
internal sealed class SourceFollower(CatalogSource source, CatalogKeeper keeper, CatalogSettings settings) : BackgroundService
{
    private const int SettlesForAnUnendedLine = 5;

    private (string Version, CatalogResult Result)? _judged;

    public Alarm Alarm { get; } = new();

    /// <summary>False when the files were caught changing, and nothing was decided.</summary>
    public async Task<bool> PollAsync(CancellationToken stopping)
    {
        try
        {
            StampedFiles read = await source.ReadAsync(stopping);
            if (_judged is not { } judged || judged.Version != read.Version)
            {
                if ((source.IsZip ? read.Validate() : await JudgeOnceSettledAsync(read, stopping)) is not { } result)
                {
                    return false;
                }

                _judged = judged = (read.Version, result);
            }

            keeper.TakeFromSource(read, judged.Result, source.Name);
        }
        catch (CatalogSourceException error)
        {
            keeper.Report(new SourceTrouble("The source cannot be read.", error.Message));
        }

        return true;
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Alarm.RepeatAsync(settings.Poll, PollAsync, stoppingToken);

    /// <summary>Null when the folder changed again during the wait.</summary>
    private async Task<CatalogResult?> JudgeOnceSettledAsync(StampedFiles read, CancellationToken stopping)
    {
        CatalogFileSet? inForce = keeper.InForce?.Files;
        int settles = HalfWritten.Unended(read.Files, inForce).Length > 0 ? SettlesForAnUnendedLine : 1;
        var settled = Task.Delay(settings.Settle * settles, stopping);
        CatalogResult result = HalfWritten.Cut(read.Files, inForce) is [_, ..] cut ? new(null, cut, []) : read.Validate();
        await settled;
        return (await source.ReadAsync(stopping)).Version == read.Version ? result : null;
    }
}
