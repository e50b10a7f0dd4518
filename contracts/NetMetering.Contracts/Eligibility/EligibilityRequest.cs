using System.Text.Json.Serialization;

namespace NetMetering.Contracts;

/// <summary>Asks whether a generator may join a program. A fact left out makes its check <c>unknown</c>.</summary>
public sealed record EligibilityRequest
{
    /// <summary>The id of the net-metering program.</summary>
    public required string Program { get; init; }

    /// <summary>The day to answer for. Today in the program's time zone by default.</summary>
    public DateOnly? AsOf { get; init; }

    /// <summary>The rate class.</summary>
    public CustomerClass? CustomerClass { get; init; }

    /// <summary>The generating facility.</summary>
    public required Facility Facility { get; init; }

    /// <summary>The meter's yearly consumption in kWh.</summary>
    public decimal? AnnualLoadKwh { get; init; }

    /// <summary>True to ask for meter aggregation.</summary>
    public bool? Aggregation { get; init; }

    /// <summary>The day of interconnection, for a facility that is already connected.</summary>
    public DateOnly? InterconnectedOn { get; init; }

    /// <summary>True when the customer has moved from this program to another.</summary>
    public bool? LeftProgram { get; init; }

    /// <summary>Replaces the catalog's peak load and enrollment.</summary>
    public CapacityFigures? Capacity { get; init; }

    /// <summary>When given, the request is refused unless this catalog version is in force.</summary>
    public string? CatalogVersion { get; init; }
}

/// <summary>A generating facility.</summary>
public sealed record Facility
{
    /// <summary>Its generators. Their capacities are summed.</summary>
    public required IReadOnlyList<Generator> Generators { get; init; }

    /// <summary>Its expected yearly output in kWh.</summary>
    public decimal? ExpectedAnnualKwh { get; init; }

    /// <summary>Whether the customer owns and operates it.</summary>
    public bool? OwnedByCustomer { get; init; }

    /// <summary>Whether it stands on the customer's premises.</summary>
    public bool? OnPremises { get; init; }

    /// <summary>Whether it runs in parallel with the grid.</summary>
    public bool? OperatesInParallel { get; init; }

    /// <summary>Whether it meets the safety and interconnection standards.</summary>
    public bool? MeetsStandards { get; init; }

    /// <summary>Whether it is a qualifying facility under PURPA.</summary>
    public bool? QualifyingFacility { get; init; }

    /// <summary>The service voltage in volts, such as <c>120/240</c>.</summary>
    public string? ServiceVoltage { get; init; }

    /// <summary>
    /// The kW of it that the cap's enrolled figure already holds. By default all of it once it is interconnected, and otherwise
    /// none.
    /// </summary>
    public decimal? EnrolledKw { get; init; }
}

/// <summary>One generator.</summary>
public sealed record Generator
{
    /// <summary>What drives it.</summary>
    public required EnergySource Source { get; init; }

    /// <summary>Its nameplate capacity in kW.</summary>
    public required decimal CapacityKw { get; init; }

    /// <summary>Whether its fuel comes from a renewable source.</summary>
    public bool? RenewableFuel { get; init; }
}

/// <summary>What drives a generator.</summary>
[JsonConverter(typeof(WireEnumConverter<EnergySource>))]
public enum EnergySource
{
    /// <summary>Sunlight.</summary>
    Solar,

    /// <summary>Wind.</summary>
    Wind,

    /// <summary>Water.</summary>
    Hydro,

    /// <summary>The earth's heat.</summary>
    Geothermal,

    /// <summary>A fuel cell.</summary>
    FuelCell,

    /// <summary>Solid organic fuel.</summary>
    Biomass,

    /// <summary>Landfill gas.</summary>
    LandfillGas,

    /// <summary>Digester gas.</summary>
    DigesterGas,

    /// <summary>Waste.</summary>
    Waste,

    /// <summary>Dedicated energy crops.</summary>
    EnergyCrops,

    /// <summary>Anything else.</summary>
    Other,
}

/// <summary>What a program's cap is measured against.</summary>
public sealed record CapacityFigures
{
    /// <summary>The utility's peak load in kW.</summary>
    public required decimal PeakLoadKw { get; init; }

    /// <summary>Nameplate kW already in the program.</summary>
    public required decimal EnrolledKw { get; init; }

    /// <summary>Nameplate kW applied for and not yet connected.</summary>
    public required decimal QueuedKw { get; init; }
}
