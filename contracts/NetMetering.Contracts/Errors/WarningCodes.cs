namespace NetMetering.Contracts;

/// <summary>The codes of warnings on bills and eligibility answers. docs/errors.md explains each.</summary>
internal static class WarningCodes
{
    public const string IllustrativeRates = "illustrativeRates";
    public const string IllustrativeCapacity = "illustrativeCapacity";
    public const string SettlementPending = "settlementPending";
    public const string ClassPeakExceeded = "classPeakExceeded";
    public const string TermEnding = "termEnding";
    public const string CoarseIntervals = "coarseIntervals";
    public const string NotApplicable = "notApplicable";
    public const string CycleUnknown = "cycleUnknown";
    public const string PartialCycle = "partialCycle";
    public const string NoDemandHistory = "noDemandHistory";
    public const string MissingTimeOfUse = "missingTimeOfUse";
    public const string RepeatedRead = "repeatedRead";
    public const string EstimatedRead = "estimatedRead";
    public const string SplitByDays = "splitByDays";
    public const string UnusedCharge = "unusedCharge";
    public const string UnusualRate = "unusualRate";
    public const string ConfirmEnrollment = "confirmEnrollment";
    public const string RoughEstimate = "roughEstimate";
    public const string ShortYear = "shortYear";
}
