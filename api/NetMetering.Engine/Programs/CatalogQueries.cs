using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;
using NodaTime;

namespace NetMetering.Engine.Programs;

/// <summary>Answers questions about the catalog itself. An id that is not there is a <c>notFound</c> fault.</summary>
internal static class CatalogQueries
{
    public static Outcome<ProgramList> Programs(CatalogSnapshot catalog) =>
        new ProgramList { Programs = [.. InOrder(catalog).Select(Describe)], CatalogVersion = catalog.Version };

    public static Outcome<ProgramInfo> Program(CatalogSnapshot catalog, string id) =>
        WithProgram<ProgramInfo>(catalog, id, program => Describe(program));

    public static Outcome<ProgramCapacity> Capacity(CatalogSnapshot catalog, string id, DateOnly? asOf, Instant now) =>
        WithProgram<ProgramCapacity>(catalog, id, program =>
        {
            DateOnly day = asOf ?? program.DayAt(now);
            var cap = ProgramCap.Of(program, day, null);
            return new ProgramCapacity
            {
                Program = id,
                AsOf = day,
                PercentOfPeak = cap?.Rule.PercentOfPeak,
                PeakLoadKw = cap?.Figures?.PeakLoadKw,
                Headroom = cap?.Headroom,
                Source = cap?.Rule.Clause,
                Warnings = cap?.Warnings ?? [],
                CatalogVersion = catalog.Version,
            };
        });

    public static Outcome<AvoidedCostList> AvoidedCosts(CatalogSnapshot catalog, string id) =>
        WithProgram<AvoidedCostList>(catalog, id, program => new AvoidedCostList
        {
            Program = id,
            AvoidedCosts = program.AvoidedCosts.Rows,
            Warnings = program.AvoidedCosts.Rows.Any(row => row.Illustrative == true)
                ? [AvoidedCostTable.IllustrativeWarning]
                : [],
            CatalogVersion = catalog.Version,
        });

    public static Outcome<TariffList> Tariffs(CatalogSnapshot catalog) => new TariffList
    {
        Tariffs = [.. AllTariffs(catalog).Select(tariff => new TariffInfo
        {
            Id = tariff.Key,
            Name = tariff.Value.Tariff.Name,
            Programs =
                [.. InOrder(catalog).Where(program => program.Tariffs.ContainsKey(tariff.Key)).Select(program => program.Id)],
            Illustrative = tariff.Value.Tariff.Illustrative == true,
            PricesByTimeOfUse = tariff.Value.PricesByTimeOfUse,
            NeedsDemand = tariff.Value.NeedsDemand,
        })],
        CatalogVersion = catalog.Version,
    };

    public static Outcome<Tariff> Tariff(CatalogSnapshot catalog, string id) =>
        AllTariffs(catalog).FirstOrDefault(tariff => tariff.Key == id).Value is { } found
            ? found.Tariff
            : NotFound("tariff", id, AllTariffs(catalog).Select(tariff => tariff.Key));

    /// <summary>For calls that name their program in the route.</summary>
    public static Outcome<T> WithProgram<T>(CatalogSnapshot catalog, string id, Func<UtilityProgram, Outcome<T>> answer)
        where T : class => catalog.Programs.TryGetValue(id, out UtilityProgram? program)
            ? answer(program)
            : NotFound("program", id, InOrder(catalog).Select(known => known.Id));

    private static Fault NotFound(string kind, string id, IEnumerable<string> known) =>
        new("/id", FaultCodes.NotFound, $"There is no {kind} {Hints.Quote(id)}. {Hints.Nearest(id, known)}");

    private static IEnumerable<UtilityProgram> InOrder(CatalogSnapshot catalog) =>
        catalog.Programs.Values.OrderBy(program => program.Id, StringComparer.Ordinal);

    private static IEnumerable<KeyValuePair<string, RateSchedule>> AllTariffs(CatalogSnapshot catalog) =>
        catalog.Programs.Values.SelectMany(program => program.Tariffs)
            .DistinctBy(tariff => tariff.Key).OrderBy(tariff => tariff.Key, StringComparer.Ordinal);

    private static ProgramInfo Describe(UtilityProgram program) => new()
    {
        Id = program.Id,
        Name = program.File.Name,
        Policy = program.File.Policy,
        Summary = program.File.Summary,
        TimeZone = program.File.TimeZone,
        TariffIds = [.. program.Tariffs.Keys.Order(StringComparer.Ordinal)],
        DefaultTariffId = program.DefaultTariffId,
        NeedsTransformerKva = UtilityProgram.Versions(program.File)
            .Any(version => version.Rules.Fees?.Any(fee => fee.PerKva is not null) == true),
        AllowsAggregation = program.File.Aggregation is not null,
    };
}
