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

    public List<EspiReading> Readings { get; } = [];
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

    public int? Seconds { get; init; }
}

/// <summary>A reading as written, since its ReadingType may come later in the file.</summary>
/// <param name="Start">Its own start, or else its block's.</param>
/// <param name="Place">How many readings lie between that start and this one.</param>
/// <param name="Seconds">Its length, or zero.</param>
/// <param name="Value">The number, in the ReadingType's unit.</param>
internal readonly record struct EspiReading(long Start, int Place, int Seconds, decimal Value);
