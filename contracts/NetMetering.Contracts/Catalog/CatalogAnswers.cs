namespace NetMetering.Contracts;

/// <summary>The catalog's programs.</summary>
public sealed record ProgramList
{
    /// <summary>Every program, by id.</summary>
    public required IReadOnlyList<ProgramInfo> Programs { get; init; }

    /// <summary>The catalog version in force.</summary>
    public required string CatalogVersion { get; init; }
}

/// <summary>A net-metering program.</summary>
public sealed record ProgramInfo
{
    /// <summary>The id that requests name it by.</summary>
    public required string Id { get; init; }

    /// <summary>Its name.</summary>
    public required string Name { get; init; }

    /// <summary>The policy that its clauses belong to.</summary>
    public required string Policy { get; init; }

    /// <summary>How it works, in a member's words.</summary>
    public required string Summary { get; init; }

    /// <summary>Its IANA time zone.</summary>
    public required string TimeZone { get; init; }

    /// <summary>The catalog tariffs that it may bill on.</summary>
    public required IReadOnlyList<string> TariffIds { get; init; }

    /// <summary>The tariff to offer first. A request still has to name it.</summary>
    public string? DefaultTariffId { get; init; }

    /// <summary>Whether its bills need the account's <c>transformerKva</c>.</summary>
    public required bool NeedsTransformerKva { get; init; }

    /// <summary>Whether it bills aggregated meters.</summary>
    public required bool AllowsAggregation { get; init; }

    /// <summary>Whether its fees need the account's <c>systemKw</c>.</summary>
    public bool NeedsSystemKw { get; init; }

    /// <summary>Whether its bills need <c>generationKwh</c> from a generation meter.</summary>
    public bool NeedsGeneration { get; init; }

    /// <summary>Whether it prices exports by the hour, which needs <c>intervals</c>.</summary>
    public bool NeedsIntervals { get; init; }

    /// <summary>Whether its credits need register reads that are split by time-of-use period.</summary>
    public bool PricesByTimeOfUse { get; init; }

    /// <summary>Its own credits, whose balances a state holds in <c>credits</c>. Absent when it has none.</summary>
    public IReadOnlyList<CreditInfo>? Credits { get; init; }

    /// <summary>The components of the surcharges that its annual plan defers. Absent when it has none.</summary>
    public IReadOnlyList<string>? DeferredSurcharges { get; init; }

    /// <summary>Whether a state may have <c>heldTopUps</c>.</summary>
    public bool HoldsTopUps { get; init; }

    /// <summary>Whether it keeps a kWh bank for each time-of-use period. A state's bank then needs <c>bankLots</c>.</summary>
    public bool BanksByTimeOfUse { get; init; }

    /// <summary>How many months its banked kWh last, if not for ever. A state's bank then needs <c>bankLots</c>.</summary>
    public int? BankExpiresAfterMonths { get; init; }
}

/// <summary>One of a program's own credits.</summary>
public sealed record CreditInfo
{
    /// <summary>Its id in a state's <c>credits</c>.</summary>
    public required string Id { get; init; }

    /// <summary>What bills call it.</summary>
    public required string Name { get; init; }

    /// <summary>How many months it lasts. A balance of it then needs <c>earnedOn</c>.</summary>
    public int? ExpiresAfterMonths { get; init; }

    /// <summary>Whether it lapses with the bill that earns it, so that no state holds it.</summary>
    public required bool LapsesWithBill { get; init; }
}

/// <summary>A program's cap and the room under it.</summary>
public sealed record ProgramCapacity
{
    /// <summary>The program's id.</summary>
    public required string Program { get; init; }

    /// <summary>The day that the answer is for.</summary>
    public required DateOnly AsOf { get; init; }

    /// <summary>The cap, in percent of peak load. Absent when the program has no cap.</summary>
    public decimal? PercentOfPeak { get; init; }

    /// <summary>The peak load in kW. Absent when the catalog has no figures for the day.</summary>
    public decimal? PeakLoadKw { get; init; }

    /// <summary>The room under the cap. Absent without a cap or its figures.</summary>
    public Headroom? Headroom { get; init; }

    /// <summary>The policy clause behind the cap.</summary>
    public string? Source { get; init; }

    /// <summary>What the caller should know about this answer.</summary>
    public required IReadOnlyList<Warning> Warnings { get; init; }

    /// <summary>The catalog version in force.</summary>
    public required string CatalogVersion { get; init; }
}

/// <summary>A program's avoided costs.</summary>
public sealed record AvoidedCostList
{
    /// <summary>The program's id.</summary>
    public required string Program { get; init; }

    /// <summary>The rows, oldest first.</summary>
    public required IReadOnlyList<AvoidedCost> AvoidedCosts { get; init; }

    /// <summary>What the caller should know about this answer.</summary>
    public required IReadOnlyList<Warning> Warnings { get; init; }

    /// <summary>The catalog version in force.</summary>
    public required string CatalogVersion { get; init; }
}

/// <summary>A program's rate tables.</summary>
public sealed record RateTableList
{
    /// <summary>The program's id.</summary>
    public required string Program { get; init; }

    /// <summary>The tables, by name. Their rows are oldest first.</summary>
    public required IReadOnlyList<RateTable> RateTables { get; init; }

    /// <summary>What the caller should know about this answer.</summary>
    public required IReadOnlyList<Warning> Warnings { get; init; }

    /// <summary>The catalog version in force.</summary>
    public required string CatalogVersion { get; init; }
}

/// <summary>The catalog's tariffs.</summary>
public sealed record TariffList
{
    /// <summary>Every tariff, by id.</summary>
    public required IReadOnlyList<TariffInfo> Tariffs { get; init; }

    /// <summary>The catalog version in force.</summary>
    public required string CatalogVersion { get; init; }
}

/// <summary>A catalog tariff in brief.</summary>
public sealed record TariffInfo
{
    /// <summary>The id that requests give as <c>tariffId</c>.</summary>
    public required string Id { get; init; }

    /// <summary>Its name.</summary>
    public required string Name { get; init; }

    /// <summary>The programs that may bill on it.</summary>
    public required IReadOnlyList<string> Programs { get; init; }

    /// <summary>Whether its rates are invented.</summary>
    public required bool Illustrative { get; init; }

    /// <summary>Whether register reads must be split by time-of-use period.</summary>
    public required bool PricesByTimeOfUse { get; init; }

    /// <summary>Whether register reads must give <c>demandKw</c>.</summary>
    public required bool NeedsDemand { get; init; }

    /// <summary>Whether its charges need the account's <c>horsepower</c>.</summary>
    public bool NeedsHorsepower { get; init; }

    /// <summary>Whether its charges need the account's <c>systemKw</c>.</summary>
    public bool NeedsSystemKw { get; init; }

    /// <summary>Whether its charges need <c>generationKwh</c> from a generation meter.</summary>
    public bool NeedsGeneration { get; init; }
}
