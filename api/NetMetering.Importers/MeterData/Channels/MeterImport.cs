using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Channels;

/// <summary>What the steps of one import share: the caller's options, the meter's clock, and what there is to report.</summary>
internal sealed class MeterImport(MeterDataOptions options, LocalClock clock)
{
    public const string Wanted = "Send electricity readings as Green Button XML, CSV, xlsx or xls, or a zip or gzip of them.";

    public MeterDataOptions Options => options;

    public LocalClock Clock => clock;

    public Findings Findings { get; } = new();

    /// <summary>How many readings are held in memory.</summary>
    public int HeldReadings { get; set; }

    /// <summary>Channels are compared pair by pair, so their number is bounded wherever they are collected.</summary>
    public static void CheckChannelCount(int count, int limit = FileLimits.Channels)
    {
        if (count > limit)
        {
            throw RefusalException.TooLarge($"The file has over {FileLimits.Channels} meters or channels.");
        }
    }

    public void Warn(string code, string message) => Findings.Warn(code, message);

    public void HoldReading()
    {
        if (++HeldReadings > FileLimits.Readings)
        {
            throw RefusalException.TooLarge($"The file has over {FileLimits.Readings:N0} readings.");
        }
    }
}
