namespace NetMetering.Importers.MeterData.Channels;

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
