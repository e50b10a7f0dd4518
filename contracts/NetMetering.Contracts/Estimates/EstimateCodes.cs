namespace NetMetering.Contracts;

/// <summary>The codes of an estimate's assumptions. docs/estimates.md explains each.</summary>
internal static class AssumptionCodes
{
    public const string Prices = "prices";
    public const string AvoidedCostCarried = "avoidedCostCarried";
    public const string RateCarried = "rateCarried";
    public const string PriceCarried = "priceCarried";
    public const string ExportPriceCarried = "exportPriceCarried";
    public const string NoState = "noState";
    public const string NoCycle = "noCycle";
    public const string BillDates = "billDates";
    public const string LastYear = "lastYear";
    public const string UsageSoFar = "usageSoFar";
    public const string SystemAdded = "systemAdded";
    public const string WholeCycle = "wholeCycle";
    public const string WithoutSolar = "withoutSolar";
    public const string LoadDates = "loadDates";
    public const string LoadGaps = "loadGaps";
    public const string LoadShape = "loadShape";
    public const string ProductionShape = "productionShape";
    public const string SelfConsumption = "selfConsumption";
    public const string CreditCounted = "creditCounted";
    public const string Payback = "payback";
    public const string Sweep = "sweep";
    public const string Screening = "screening";
    public const string Lifetime = "lifetime";
    public const string PriceGrowth = "priceGrowth";
    public const string TermEnds = "termEnds";
    public const string LockEnds = "lockEnds";
    public const string RulesChange = "rulesChange";
    public const string SameUsage = "sameUsage";
}
