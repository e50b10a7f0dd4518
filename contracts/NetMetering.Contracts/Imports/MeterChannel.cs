using System.Text.Json.Serialization;

namespace NetMetering.Contracts;

/// <summary>One run of readings that a meter file holds, and what became of it.</summary>
public sealed record MeterChannel
{
    /// <summary>Its number in the file, counted from 1, for <c>importChannels</c> and the like.</summary>
    public required int Number { get; init; }

    /// <summary>Where it is in the file, such as "column 5 from line 14". No text of the file is quoted.</summary>
    public required string Source { get; init; }

    /// <summary>What the file says that it measures, such as "exports, off-peak" or "gas".</summary>
    public required string Description { get; init; }

    /// <summary>The number of its meter, for the option <c>meter</c>. Absent if it is not electricity.</summary>
    public int? Meter { get; init; }

    /// <summary>The sum of its readings, with the file's sign. For a dial it is the advance, and for power the highest.</summary>
    public required decimal Total { get; init; }

    /// <summary>The unit of <c>total</c>: kWh or kW. Absent if it is not electricity.</summary>
    public ReadingUnit? Unit { get; init; }

    /// <summary>What it was counted as.</summary>
    public required ChannelFate Fate { get; init; }

    /// <summary>Why it was left out, if it was.</summary>
    public LeftOutReason? Reason { get; init; }

    /// <summary>Its fate in a sentence.</summary>
    public required string Explanation { get; init; }
}

/// <summary>What a channel of a meter file was counted as.</summary>
[JsonConverter(typeof(WireEnumConverter<ChannelFate>))]
public enum ChannelFate
{
    /// <summary>Energy from the grid.</summary>
    Imports,

    /// <summary>Energy to the grid.</summary>
    Exports,

    /// <summary>Net energy, or one side of it, from which imports or exports were worked out.</summary>
    Net,

    /// <summary>The demand of daily or monthly reads.</summary>
    Demand,

    /// <summary>Not counted.</summary>
    LeftOut,
}

/// <summary>Why a channel of a meter file was not counted.</summary>
[JsonConverter(typeof(WireEnumConverter<LeftOutReason>))]
public enum LeftOutReason
{
    /// <summary>It is a copy, a part, a total or the dial of energy that was counted.</summary>
    Repeats,

    /// <summary>It is the net of the imports and exports that were counted.</summary>
    Nets,

    /// <summary>It is the power of energy that was counted.</summary>
    Power,

    /// <summary>It is not metered electricity: gas, water, reactive energy or a statistic.</summary>
    NotElectricity,

    /// <summary>It is measured behind the meter, and the flows at the meter were counted.</summary>
    BehindMeter,

    /// <summary>It holds no energy.</summary>
    Empty,

    /// <summary>The caller chose other columns, other channels or another meter.</summary>
    NotChosen,
}
