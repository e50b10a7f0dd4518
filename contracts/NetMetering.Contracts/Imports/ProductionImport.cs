namespace NetMetering.Contracts;

/// <summary>What a caller may say about a production file.</summary>
public record ProductionOptions
{
    /// <summary>The unit of the values. By default what the heading says, or else kWh.</summary>
    public ReadingUnit? Unit { get; init; }
}

/// <summary>A generator's output over a typical year.</summary>
public sealed record ProductionImport
{
    /// <summary>kWh in the year: the sum of <c>hourlyKwh</c>.</summary>
    public required decimal AnnualKwh { get; init; }

    /// <summary>The system's DC size in kW, where the file states it.</summary>
    public decimal? CapacityKw { get; init; }

    /// <summary>What was assumed or left out.</summary>
    public required IReadOnlyList<Warning> Warnings { get; init; }

    /// <summary>kWh in each of 8,760 hours, in local standard time from midnight on 1 January. None is missing.</summary>
    public required Readings HourlyKwh { get; init; }
}
