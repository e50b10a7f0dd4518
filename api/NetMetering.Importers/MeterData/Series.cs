using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData;

/// <summary>What a file says that a run of readings measures.</summary>
internal enum Flow
{
    /// <summary>No direction is stated: imports, or net energy if some are negative.</summary>
    Usage,
    Import,
    Export,
    Net,

    /// <summary>Utilities mean exports by it, and inverters mean production.</summary>
    Generation,
}

/// <summary>One reading.</summary>
/// <param name="Start">Unix seconds.</param>
/// <param name="Seconds">Its length.</param>
/// <param name="Value">Millionths of a kWh, or of a kW in a series of power.</param>
/// <param name="IsRest">True for the second half of a reading that the file lists once for both passes of an hour.</param>
internal readonly record struct Reading(long Start, int Seconds, long Value, bool IsRest = false)
{
    /// <summary>The longest that an interval can be and still divide a day.</summary>
    public const int LongestInterval = Stamp.DaySeconds / 2;

    public long End => Start + Seconds;

    /// <summary>Whether it is a read of whole days rather than an interval.</summary>
    public bool IsDays => Seconds > LongestInterval;
}

/// <summary>A run of readings that a file gives under one heading. It is never empty.</summary>
/// <param name="Meter">Tells meters apart. It may be an account number, so it goes into no answer.</param>
/// <param name="Flow">What the readings measure.</param>
/// <param name="Readings">The readings, in the file's order until they are tidied.</param>
internal sealed record Series(string Meter, Flow Flow, List<Reading> Readings)
{
    public bool IsPower { get; init; }

    /// <summary>Whether the heading suggests a running total, as on the meter's dial.</summary>
    public bool MayBeRegister { get; init; }

    /// <summary>Whether the heading has the word net beside a direction, as in Net export.</summary>
    public bool MayBeNet { get; init; }

    public long Start => Readings[0].Start;

    public long End => Readings[^1].End;

    public int TypicalSeconds => Readings[Readings.Count / 2].Seconds;

    public bool HasNegative => Readings.Exists(reading => reading.Value < 0);

    public bool HasPositive => Readings.Exists(reading => reading.Value > 0);

    /// <summary>The seconds that two tidied series both span.</summary>
    public long Overlap(Series other) => Math.Max(0, Math.Min(End, other.End) - Math.Max(Start, other.Start));
}

/// <summary>One meter's two flows, each sorted, without overlaps and never negative.</summary>
internal sealed record MeterFlows(List<Reading> Imports, List<Reading> Exports);
