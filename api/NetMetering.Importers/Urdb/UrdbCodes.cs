namespace NetMetering.Importers.Urdb;

/// <summary>The codes of faults and warnings about a URDB rate. docs/urdb.md explains each.</summary>
internal static class UrdbCodes
{
    public const string SeveralRates = "severalRates";
    public const string NoEnergyPrices = "noEnergyPrices";
    public const string UnclearTiers = "unclearTiers";

    public const string NotCarriedOver = "notCarriedOver";
    public const string Approximated = "approximated";
    public const string RateMended = "rateMended";
    public const string TermsInText = "termsInText";
    public const string RateEnds = "rateEnds";
}
