namespace NetMetering.Importers.Production;

/// <summary>The codes of faults and warnings about a production file. docs/imports.md explains each.</summary>
internal static class ProductionCodes
{
    public const string NotAYear = "notAYear";

    public const string UnitAssumed = "unitAssumed";
    public const string NegativeOutput = "negativeOutput";
    public const string LeftOut = "leftOut";
}
