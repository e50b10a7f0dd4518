using NetMetering.Engine.Charges;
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
            AvoidedCosts = [.. program.Tables.AvoidedCosts.Rows.Select(row => new AvoidedCost
            {
                FirstDay = row.Days.First,
                LastDay = row.Days.Last,
                Rate = row.Rate,
                Illustrative = row.Illustrative,
            })],
            Warnings = program.Tables.AvoidedCosts.Rows.Any(row => row.Illustrative == true)
                ? [DatedRates.IllustrativeAvoidedCosts]
                : [],
            CatalogVersion = catalog.Version,
        });

    public static Outcome<RateTableList> RateTables(CatalogSnapshot catalog, string id) =>
        WithProgram<RateTableList>(catalog, id, program => new RateTableList
        {
            Program = id,
            RateTables =
                [.. program.Tables.Named.OrderBy(table => table.Key, StringComparer.Ordinal).Select(table => new RateTable
            {
                Name = table.Key,
                Rows = [.. table.Value.Rows.Select(row => new RateRow
                {
                    FirstDay = row.Days.First,
                    LastDay = row.Days.Last,
                    Rate = row.Rate,
                    Illustrative = row.Illustrative,
                })],
            })],
            Warnings = program.Tables.Named.Values.Any(table => table.Rows.Any(row => row.Illustrative == true))
                ? [DatedRates.IllustrativeTable]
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
            NeedsHorsepower = tariff.Value.UsesHorsepower,
            NeedsSystemKw = tariff.Value.UsesSystemKw,
            NeedsGeneration = tariff.Value.UsesGeneration,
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
        NeedsTransformerKva = program.AllRules.Any(rules => rules.Needs.TransformerKva),
        AllowsAggregation = program.File.Aggregation is not null,
        NeedsSystemKw = program.AllRules.Any(rules => rules.Needs.SystemKw),
        NeedsGeneration = program.AllRules.Any(rules => rules.Needs.Generation),
        NeedsIntervals = program.AllRules.Any(rules => rules.Needs.HourlyReadings),
        PricesByTimeOfUse = program.AllRules.Any(rules => rules.Needs.TimeOfUseNames.Length > 0),
        Credits = NullIfEmpty(program.OwnCredits.Select(credit => new CreditInfo
        {
            Id = credit.Account.Key!,
            Name = credit.Account.Name!,
            ExpiresAfterMonths = credit.LifeInMonths,
            LapsesWithBill = credit.LapsesWithBill,
        })),
        DeferredSurcharges = NullIfEmpty(
            program.AllRules.SelectMany(rules => rules.Deferrals).Select(deferral => deferral.Account.Key!).Distinct()),
        HoldsTopUps = program.AllRules.Any(rules => rules.MayHoldTopUps),
        BanksByTimeOfUse = program.AllRules.Any(rules => rules.Bank?.ByTimeOfUse == true),
        BankExpiresAfterMonths =
            program.AllRules.Select(rules => rules.Bank?.LifeInMonths).LastOrDefault(life => life is not null),
    };

    private static T[]? NullIfEmpty<T>(IEnumerable<T> items) => items.ToArray() is { Length: > 0 } some ? some : null;
}
