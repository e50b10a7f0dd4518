namespace NetMetering.Contracts;

/// <summary>A meter file, read. <c>periods</c> and <c>intervals</c> go into a settlement request as they are.</summary>
public sealed record MeterDataImport
{
    /// <summary>What the file holds.</summary>
    public required MeterDataSummary Summary { get; init; }

    /// <summary>What was assumed, left out or estimated.</summary>
    public required IReadOnlyList<Warning> Warnings { get; init; }

    /// <summary>
    /// Billing periods of at most 45 days. Daily and monthly reads are in their usage rows. Beside <c>intervals</c> they
    /// have no usage, and are the whole local days that the readings span, by calendar month.
    /// </summary>
    public required IReadOnlyList<Period> Periods { get; init; }

    /// <summary>The readings, when they are shorter than a day.</summary>
    public Intervals? Intervals { get; init; }
}

/// <summary>The totals and extent of a meter file.</summary>
public sealed record MeterDataSummary
{
    /// <summary>kWh from the grid, estimates included.</summary>
    public required decimal ImportKwh { get; init; }

    /// <summary>kWh to the grid, estimates included.</summary>
    public required decimal ExportKwh { get; init; }

    /// <summary>How many readings of the file were used. The channels of one interval count as one.</summary>
    public required int Readings { get; init; }

    /// <summary>The length of an interval in minutes: 1440 for daily reads, and absent for longer ones.</summary>
    public int? Minutes { get; init; }

    /// <summary>When the first reading starts.</summary>
    public required DateTimeOffset Start { get; init; }

    /// <summary>When the last reading ends, excluded.</summary>
    public required DateTimeOffset End { get; init; }

    /// <summary>The first 1,000 stretches for which the file has no reading, whether or not they were filled.</summary>
    public required IReadOnlyList<Gap> Gaps { get; init; }

    /// <summary>How many readings repeated the time of another in their channel, and were not counted again.</summary>
    public required int Duplicates { get; init; }

    /// <summary>What was filled in, when the caller asked for gaps to be filled.</summary>
    public EstimatedUsage? Estimated { get; init; }

    /// <summary>Each channel that the file holds, with its total and its fate.</summary>
    public IReadOnlyList<MeterChannel>? Channels { get; init; }
}

/// <summary>A stretch of time in which a channel has no reading.</summary>
/// <param name="Start">When it starts, included.</param>
/// <param name="End">When it ends, excluded.</param>
public sealed record Gap(DateTimeOffset Start, DateTimeOffset End);

/// <summary>The part of an import that is estimated, not metered.</summary>
/// <param name="Readings">How many intervals were filled, or days for daily and monthly reads.</param>
/// <param name="ImportKwh">Estimated kWh from the grid.</param>
/// <param name="ExportKwh">Estimated kWh to the grid.</param>
public sealed record EstimatedUsage(int Readings, decimal ImportKwh, decimal ExportKwh);
