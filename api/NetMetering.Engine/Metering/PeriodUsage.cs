using NetMetering.Engine.Arithmetic;

namespace NetMetering.Engine.Metering;

/// <summary>
/// The kWh of some hours. Where all generation is sold, imports are all consumption and exports all generation.
/// </summary>
internal readonly record struct Flows(decimal ImportKwh, decimal ExportKwh, decimal GenerationKwh)
{
    public decimal NetKwh => ImportKwh.Minus(ExportKwh);

    public decimal this[Channel channel] => channel == Channel.Generation ? GenerationKwh : ExportKwh;

    public static Flows operator +(in Flows left, in Flows right) => new(
        left.ImportKwh.Plus(right.ImportKwh), left.ExportKwh.Plus(right.ExportKwh), left.GenerationKwh.Plus(right.GenerationKwh));
}

/// <summary>The readings that can earn a credit.</summary>
internal enum Channel
{
    Export,
    Generation,
}

/// <summary>What was measured in one billing period, from register reads or intervals alike.</summary>
internal sealed class PeriodUsage
{
    /// <summary>The runs of days whose kWh are priced apart. Nearly always this is the whole period.</summary>
    public required DaySpan[] Segments { get; init; }

    /// <summary>For each segment in turn, the kWh of each of the tariff's time-of-use periods.</summary>
    public required Flows[] Cells { get; init; }

    public required Flows Total { get; init; }

    /// <summary>The kWh that went to the grid, even where all generation is sold.</summary>
    public required decimal MeteredExportKwh { get; init; }

    public required bool HasGeneration { get; init; }

    /// <summary>The highest kW of all hours; null when no read gave one.</summary>
    public required Fraction? PeakKw { get; init; }

    /// <summary>The kW by each of the tariff's demand measures; null where no read gave one.</summary>
    public required Fraction?[] DemandKw { get; init; }

    public int CellsPerSegment => Cells.Length / Segments.Length;

    public decimal[] KwhOfCells(Channel channel) => Array.ConvertAll(Cells, cell => cell[channel]);
}
