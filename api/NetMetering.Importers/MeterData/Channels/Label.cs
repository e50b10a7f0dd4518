using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Channels;

/// <summary>The direction that a file gives a channel.</summary>
internal enum Flow
{
    /// <summary>None, or only "usage": imports, or net energy if some values are negative.</summary>
    Unstated,
    Import,
    Export,
    Net,

    /// <summary>Utilities mean exports by it, and inverters mean production.</summary>
    Generation,
}

/// <summary>What a file says of a channel's numbers: the energy of each reading, or a running total.</summary>
internal enum Accumulation
{
    Unstated,
    Usage,

    /// <summary>The word "reading", which utilities use for both.</summary>
    Reading,
    Dial,

    /// <summary>The dial at the start of each row's period.</summary>
    OpeningDial,

    /// <summary>The dial at the end of each row's period.</summary>
    ClosingDial,
}

/// <summary>What else a channel's words say. The roles step weighs these.</summary>
[Flags]
internal enum Says
{
    Nothing = 0,

    /// <summary>Usage, consumption or load.</summary>
    Use = 1,

    /// <summary>A total of other channels, or the mains.</summary>
    Total = 2,

    /// <summary>The whole home, as a monitor behind the meter sees it.</summary>
    Home = 4,

    /// <summary>Solar or production, rather than the utility's word "generation".</summary>
    Production = 8,
    Battery = 16,

    /// <summary>The word "net" beside a direction, as in "Net export".</summary>
    Net = 32,

    /// <summary>A highest or lowest power, which gives no energy.</summary>
    Extreme = 64,

    /// <summary>An average or lowest power, which is no demand.</summary>
    NotDemand = 128,

    /// <summary>A figure worked out from what was metered: billed kWh, or a day's total beside its hours.</summary>
    Derived = 256,

    /// <summary>Words that are not about energy, such as the name of a circuit.</summary>
    OtherWords = 512,

    /// <summary>Estimates, which stand in where the actual readings are blank.</summary>
    Estimated = 1024,

    /// <summary>The word "grid" with no direction, as a monitor heads a channel that may run both ways.</summary>
    Grid = 2048,

    /// <summary>"Consumed" or "load", which are a monitor's words for all that a home uses.</summary>
    Consumed = 4096,

    /// <summary>The share of production that the home used itself.</summary>
    SelfUse = 8192,

    /// <summary>A credit with no unit, which may be money or exports.</summary>
    Credit = 16384,

    /// <summary>Delivered to or received from a name, which may be the utility's or the member's.</summary>
    UnknownParty = 32768,
}

/// <summary>The ways in which a file divides one flow. Each way adds up to the whole by itself.</summary>
internal enum Division
{
    TimeOfUse,
    Tier,
    Phase,
}

/// <summary>One part of a flow.</summary>
/// <param name="Division">How the flow is divided.</param>
/// <param name="Name">Tells the part from the others, such as "summer peak tier 1".</param>
/// <param name="TimeOfUse">The name for a usage row, such as "peak".</param>
/// <param name="NeedsSibling">True for a word such as "day" or "weekend", which is a part only beside a surer one.</param>
internal sealed record Part(Division Division, string Name, string? TimeOfUse, bool NeedsSibling = false)
{
    /// <summary>Whether it is named by the bare word "peak", which beside kW more often means the highest.</summary>
    public bool MayMeanHighest { get; init; }
}

/// <summary>What a file says that a channel measures.</summary>
internal sealed record Label
{
    public static Label None { get; } = new();

    /// <summary>A column of numbers under a heading that says nothing that is known here.</summary>
    public static Label UnknownNumbers { get; } = new() { OtherQuantity = "numbers that no heading calls energy" };

    /// <summary>The other quantities that a file's reader is warned of.</summary>
    public static string?[] Commodities { get; } = ["gas", "water", "another unit", "quadrants or both directions added up"];

    public Flow Flow { get; init; }

    public ReadingUnit? Unit { get; init; }

    /// <summary>What the channel holds if it is not metered electricity, such as "gas".</summary>
    public string? OtherQuantity { get; init; }

    public Part? Part { get; init; }

    public Accumulation Accumulation { get; init; }

    public Says Says { get; init; }

    public bool IsUnknownNumbers => OtherQuantity == UnknownNumbers.OtherQuantity;

    public bool IsPower => Unit?.IsPower() == true;

    public bool IsIncoming => Flow is Flow.Unstated or Flow.Import or Flow.Net;

    public bool IsOutgoing => Flow is Flow.Export or Flow.Generation or Flow.Net;

    public bool MayRunBothWays => Flow is Flow.Unstated or Flow.Net || SaysAny(Says.Grid);

    /// <summary>Whether nothing but a word such as "value" or "total" suggests that this is electricity.</summary>
    public bool IsVague => Unit is null && Flow == Flow.Unstated && !SaysAny(Says.Use | Says.Home);

    /// <summary>Whether it names a unit, a direction, another commodity or a time-of-use period.</summary>
    public bool NamesQuantity => !IsVague || OtherQuantity is not null || Part is { NeedsSibling: false };

    /// <summary>Whether the file cannot be read without this channel, so that a fault in it refuses the file at once.</summary>
    public bool IsSurelyNeeded => !IsPower && !IsVague && !SaysAny(Says.Derived) && Accumulation <= Accumulation.Usage;

    public bool SaysAny(Says words) => (Says & words) != 0;

    public bool SharesSideWith(Label other) => (IsIncoming && other.IsIncoming) || (IsOutgoing && other.IsOutgoing);

    /// <summary>Fills in what this leaves unsaid.</summary>
    public Label Or(Label other) => new()
    {
        Flow = Flow == Flow.Unstated ? other.Flow : Flow,
        Unit = Unit ?? other.Unit,
        OtherQuantity = OtherQuantity ?? other.OtherQuantity,
        Part = Part ?? other.Part,
        Accumulation = (Accumulation)Math.Max((int)Accumulation, (int)other.Accumulation),
        Says = Says | other.Says,
    };

    /// <summary>The label in our own words, so that no text of the file reaches an answer.</summary>
    public string Describe()
    {
        string flow = Flow switch
        {
            Flow.Import => "imports",
            Flow.Export => "exports",
            Flow.Net => "net",
            Flow.Generation => SaysAny(Says.Production) ? "production" : "generation",
            _ when SaysAny(Says.Battery) => "battery",
            _ when SaysAny(Says.Total | Says.Home) => "total use",
            _ => SaysAny(Says.Use) ? "usage" : "no direction",
        };
        return OtherQuantity ?? string.Join(", ", new[] { IsPower ? "power" : null, flow, Part?.Name }.OfType<string>());
    }
}
