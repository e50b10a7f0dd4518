using NetMetering.Engine.Tariffs;

namespace NetMetering.Engine.Programs;

/// <summary>For an answer that takes many runs of bills: a catalog of one program, whose prices are checked only once.</summary>
internal static class TrialCatalog
{
    public static CatalogSnapshot Of(
        string version, string id, ProgramFile file, IReadOnlyDictionary<string, RateSchedule> tariffs, AvoidedCostTable costs) =>
        new(version, [new UtilityProgram(id, file, tariffs, costs, [])]);
}
