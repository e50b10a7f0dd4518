namespace NetMetering.Contracts;

/// <summary>The codes of faults in any request or calculation. docs/errors.md explains each.</summary>
internal static class FaultCodes
{
    public const string MalformedJson = "malformedJson";
    public const string MalformedMessage = "malformedMessage";
    public const string UnknownField = "unknownField";
    public const string RepeatedField = "repeatedField";
    public const string Required = "required";
    public const string WrongType = "wrongType";
    public const string InvalidValue = "invalidValue";
    public const string OutOfRange = "outOfRange";
    public const string TooPrecise = "tooPrecise";
    public const string TooLarge = "tooLarge";
    public const string Conflict = "conflict";
    public const string UnknownProgram = "unknownProgram";
    public const string UnknownTariff = "unknownTariff";
    public const string UnknownTimeOfUse = "unknownTimeOfUse";
    public const string CatalogVersionMismatch = "catalogVersionMismatch";
    public const string PeriodGap = "periodGap";
    public const string PeriodOverlap = "periodOverlap";
    public const string PeriodLength = "periodLength";
    public const string BeforeInterconnection = "beforeInterconnection";
    public const string TermEnded = "termEnded";
    public const string StateTerminated = "stateTerminated";
    public const string StateMismatch = "stateMismatch";
    public const string BalanceNotCarried = "balanceNotCarried";
    public const string AggregationNotOffered = "aggregationNotOffered";
    public const string MissingAvoidedCost = "missingAvoidedCost";
    public const string MissingRate = "missingRate";
    public const string UnknownComponent = "unknownComponent";
    public const string DialWentDown = "dialWentDown";
    public const string ExportsAboveSystem = "exportsAboveSystem";
    public const string MissingPrice = "missingPrice";
    public const string MissingReadings = "missingReadings";
    public const string MissingDemand = "missingDemand";
    public const string NotFound = "notFound";
    public const string MethodNotAllowed = "methodNotAllowed";
    public const string UnreadableRequest = "unreadableRequest";
    public const string SpoolFull = "spoolFull";
    public const string Stalled = "stalled";
    public const string Busy = "busy";
    public const string InternalError = "internalError";
}
