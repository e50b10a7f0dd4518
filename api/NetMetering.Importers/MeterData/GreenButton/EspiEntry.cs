using NetMetering.Importers.MeterData.Channels;

namespace NetMetering.Importers.MeterData.GreenButton;

/// <summary>One Atom entry of a Green Button feed: its links, and the few fields that say what its readings are.</summary>
internal sealed class EspiEntry
{
    public string Self { get; set; } = "";

    public string Up { get; set; } = "";

    public List<string> Related { get; } = [];

    public bool IsUsagePoint { get; set; }

    public bool IsMeterReading { get; set; }

    /// <summary>A usage point's service: 0 is electricity.</summary>
    public int? Service { get; set; }

    /// <summary>The entry's ReadingType, if it has one.</summary>
    public EspiType? Type { get; set; }

    /// <summary>Some utilities send a bare block that states its own unit, length and meter.</summary>
    public EspiType BlockType { get; set; } = new();

    public string BlockMeter { get; set; } = "";

    /// <summary>How many of the feed's readings are this entry's.</summary>
    public int ReadingCount { get; set; }

    public int FirstReadingLine { get; set; }

    public int? FirstNegativeLine { get; set; }

    /// <summary>The value that is furthest from zero, for the check that waits until its unit is known.</summary>
    public (decimal Size, int Line) Largest { get; set; }
}

/// <summary>The ESPI codes of a ReadingType.</summary>
internal sealed record EspiType
{
    public const int Watts = 38;
    public const int WattHours = 72;

    public int? Unit { get; init; }

    public int PowerOfTen { get; init; }

    public int? Direction { get; init; }

    public int? Commodity { get; init; }

    public int? Accumulation { get; init; }

    /// <summary>Whether a value is an average, a maximum and so on.</summary>
    public int? Qualifier { get; init; }

    public int TimeOfUse { get; init; }

    /// <summary>The code of a critical-peak period, or zero.</summary>
    public int CriticalPeak { get; init; }

    public int Tier { get; init; }

    public Quality DefaultQuality { get; init; }

    public int? Seconds { get; init; }
}

/// <summary>What is doubtful about a reading.</summary>
internal enum Quality
{
    Unstated,
    Sound,
    Estimated,
    Forecast,
    Failed,
}

/// <summary>A reading as written, since its ReadingType may come later in the file.</summary>
/// <param name="Start">Its own start, or else its block's.</param>
/// <param name="Place">How many readings lie between that start and this one.</param>
/// <param name="Seconds">Its length, or zero.</param>
/// <param name="Value">The number, in the ReadingType's unit. Nine decimal places are kept.</param>
/// <param name="TimeOfUse">The code of its time-of-use period, or zero.</param>
/// <param name="Quality">What the feed says of it.</param>
internal readonly record struct EspiReading(long Start, int Place, int Seconds, decimal Value, int TimeOfUse, Quality Quality)
    : IPackable<EspiReading>
{
    private const int StartBits = 33;
    private const long Billion = 1_000_000_000;

    public static EspiReading Unpack(Packed packed)
    {
        bool isBillionths = (packed.Tag & 1) == 1;
        return new EspiReading(
            packed.Time & ((1L << StartBits) - 1), (int)(packed.Time >> StartBits), packed.Seconds,
            isBillionths ? packed.Value * 0.000_000_001m : packed.Value, packed.Tag >> 4, (Quality)((packed.Tag >> 1) & 7));
    }

    /// <summary>The tag holds the time of use, the quality, and whether the value is in billionths.</summary>
    public Packed Pack()
    {
        bool isBillionths = Math.Abs(Value) < Billion;
        return new Packed(
            ((long)Place << StartBits) | Start, Seconds, (TimeOfUse << 4) | ((int)Quality << 1) | (isBillionths ? 1 : 0),
            (long)(isBillionths ? Value * Billion : Value));
    }
}
