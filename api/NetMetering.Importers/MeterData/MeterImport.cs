using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData;

/// <summary>What the steps of one import share: the caller's options, the meter's clock, and what there is to report.</summary>
internal sealed class MeterImport(MeterDataOptions options, LocalClock clock)
{
    private long _readings;

    public MeterDataOptions Options { get; } = options;

    public LocalClock Clock { get; } = clock;

    public Warnings Warnings { get; } = new();

    public int Duplicates { get; set; }

    /// <summary>Counts readings that are about to be held in memory, or with a negative count, let go.</summary>
    public void Hold(long readings = 1)
    {
        if ((_readings += readings) > FileLimits.Readings)
        {
            throw RefusalException.TooLarge($"The file has over {FileLimits.Readings:N0} readings.");
        }
    }

    /// <summary>Reports what a file holds beside its electricity.</summary>
    public void LeaveOut(SortedSet<string> others)
    {
        if (others.Count > 0)
        {
            Warnings.Add(MeterWarningCodes.LeftOut, $"The file also holds {string.Join(" and ", others)}, which were left out.");
        }
    }

    public static RefusalException NoElectricity(SortedSet<string> others) => new(
        MeterFaultCodes.NoElectricity,
        $"The file holds {string.Join(" and ", others)} and no electricity in Wh or kWh. Download the electric service's usage.");

    /// <summary>Series are compared pair by pair, so their number is bounded wherever they are collected.</summary>
    public static void CheckChannels(int count)
    {
        if (count > FileLimits.Channels)
        {
            throw RefusalException.TooLarge($"The file has over {FileLimits.Channels} meters or channels.");
        }
    }
}
