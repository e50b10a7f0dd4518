using System.Text.Json.Serialization;

namespace NetMetering.Contracts;

/// <summary>Asks for a program's yearly report to the board. The route names the program.</summary>
public record AnnualReportRequest
{
    /// <summary>The year's first day, included. A bill counts in the year in which its period ends.</summary>
    public required DateOnly FirstDay { get; init; }

    /// <summary>The year's last day, included.</summary>
    public required DateOnly LastDay { get; init; }

    /// <summary>Every account that was in the program during the year.</summary>
    public required IReadOnlyList<ReportAccount> Accounts { get; init; }

    /// <summary>The utility's peak load in kW. By default the catalog's on the last day.</summary>
    public decimal? PeakLoadKw { get; init; }

    /// <summary>Replaces the catalog's avoided costs.</summary>
    public IReadOnlyList<AvoidedCost>? AvoidedCosts { get; init; }

    /// <summary>Replace the catalog's rate tables of the same names.</summary>
    public IReadOnlyList<RateTable>? RateTables { get; init; }

    /// <summary>When given, the request is refused unless this catalog version is in force.</summary>
    public string? CatalogVersion { get; init; }
}

/// <summary>One account's year: its generator's size, and what a settlement request would say.</summary>
public sealed record ReportAccount
{
    /// <summary>
    /// The account. Its id is required. It may be listed again only to go on from the day after its last period.
    /// </summary>
    public required Account Account { get; init; }

    /// <summary>The nameplate capacity of its generators, in kW.</summary>
    public required decimal CapacityKw { get; init; }

    /// <summary>An inline tariff. Give this or <c>tariffId</c>.</summary>
    public Tariff? Tariff { get; init; }

    /// <summary>The id of one of the program's catalog tariffs.</summary>
    public string? TariffId { get; init; }

    /// <summary>The state before the first period. Absent for a new account.</summary>
    public AccountState? State { get; init; }

    /// <summary>
    /// Consecutive periods, oldest first. Those that end outside the year are billed and not counted. A system that is
    /// connected but not yet billed has none, and needs no tariff.
    /// </summary>
    public IReadOnlyList<Period> Periods { get; init; } = [];

    /// <summary>Feeds each period that has no usage rows.</summary>
    public Intervals? Intervals { get; init; }
}

/// <summary>How a report is written.</summary>
public sealed record ReportOptions
{
    /// <summary>The format. By default CSV when the Accept header prefers text/csv, and else JSON.</summary>
    public ReportFormat? Format { get; init; }
}

/// <summary>A report's format.</summary>
[JsonConverter(typeof(WireEnumConverter<ReportFormat>))]
public enum ReportFormat
{
    /// <summary>One JSON document.</summary>
    Json,

    /// <summary>One table for a spreadsheet.</summary>
    Csv,
}
