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

/// <summary>The codes of faults in a meter file. docs/imports.md explains each.</summary>
internal static class MeterFaultCodes
{
    public const string NoElectricity = "noElectricity";
    public const string UnknownColumn = "unknownColumn";
    public const string AmbiguousChannels = "ambiguousChannels";
    public const string SeveralMeters = "severalMeters";
    public const string IrregularReadings = "irregularReadings";
    public const string RegisterReadings = "registerReadings";
}

/// <summary>The codes of warnings about a meter file. docs/imports.md explains each.</summary>
internal static class MeterWarningCodes
{
    public const string Gaps = "gaps";
    public const string GapsFilled = "gapsFilled";
    public const string Duplicates = "duplicates";
    public const string ConflictingReadings = "conflictingReadings";
    public const string NetOnly = "netOnly";
    public const string NoExports = "noExports";
    public const string ChannelsInferred = "channelsInferred";
    public const string ChannelsDisagree = "channelsDisagree";
    public const string ClockChange = "clockChange";
    public const string MixedLengths = "mixedLengths";
    public const string LongReadSplit = "longReadSplit";
    public const string PartialDays = "partialDays";
    public const string UnitAssumed = "unitAssumed";
    public const string TimesAssumed = "timesAssumed";
    public const string Dials = "dials";
    public const string MeterChange = "meterChange";
    public const string ReadingQuality = "readingQuality";
    public const string TimeOfUse = "timeOfUse";
    public const string LeftOut = "leftOut";
}
