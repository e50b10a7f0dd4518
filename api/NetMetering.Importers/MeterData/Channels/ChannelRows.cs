namespace NetMetering.Importers.MeterData.Channels;

/// <summary>Channels of one kind are the same thing, unless they share their times.</summary>
internal sealed record ChannelKind(
    int Column, string Meter, Label Label, string Name, string Code, decimal Multiplier, TimeStyle Style);

/// <summary>A labelled channel with its rows: what the layout and Green Button steps hand on.</summary>
internal sealed class ChannelRows(Channel channel, TimeStyle style)
{
    public Channel Channel => channel;

    public Label Label => channel.Label;

    public TimeStyle Style => style;

    /// <summary>The file's own name for the channel, such as a register's code. It goes into no answer.</summary>
    public string Name { get; init; } = "";

    /// <summary>The type of its rows, if that is a code that is not known here and so may be a direction.</summary>
    public string Code { get; set; } = "";

    /// <summary>What a dial's advance is multiplied by.</summary>
    public decimal Multiplier { get; init; } = 1;

    /// <summary>Empty for a channel that is already left out: only its total is kept.</summary>
    public PackedList<Row> Rows { get; private set; } = new();

    /// <summary>How many rows were not blank.</summary>
    public int Values { get; private set; }

    /// <summary>Whether any value differs from the first.</summary>
    public bool Varies { get; private set; }

    public long FirstAt { get; private set; } = long.MaxValue;

    public long LastAt { get; private set; } = long.MinValue;

    public ChannelKind Kind => new(channel.Source.Column, channel.Meter, Label, Name, Code, Multiplier, style);

    public void Add(Row row)
    {
        (FirstAt, LastAt) = (Math.Min(FirstAt, row.At), Math.Max(LastAt, row.At));
        if (!row.IsBlank)
        {
            Varies |= channel.Total != (Int128)row.Value * Values;
            Values++;
            channel.Total += row.Value;
        }

        if (channel.Verdict is null)
        {
            Rows.Add(row);
        }
        else
        {
            channel.Hours.Note(row.Second, row.IsBlank ? 0 : row.Value);
        }
    }

    /// <summary>Takes over the rows and findings of a channel that turns out to be this one.</summary>
    public void Absorb(ChannelRows other)
    {
        foreach (Row row in other.Rows.Drain())
        {
            Rows.Add(row);
        }

        (FirstAt, LastAt, Values) = (Math.Min(FirstAt, other.FirstAt), Math.Max(LastAt, other.LastAt), Values + other.Values);
        channel.Total += other.Channel.Total;
        channel.FirstNegative ??= other.Channel.FirstNegative;
        channel.LacksUnit |= other.Channel.LacksUnit;
        channel.Fault ??= other.Channel.Fault;
        channel.Findings.Add(other.Channel.Findings);
    }

    public void Replace(IEnumerable<Row> rows) => Rows = new PackedList<Row>(rows);
}

/// <summary>A channel with its readings in order of time: what the clock and dial steps hand on.</summary>
internal sealed record ChannelReadings(Channel Channel, ReadingList Readings);

/// <summary>Collects channels. One that goes on where another of its kind left off becomes part of that one.</summary>
internal sealed class ChannelCollector
{
    public List<ChannelRows> Channels { get; } = [];

    public void Add(IEnumerable<ChannelRows> found)
    {
        foreach (ChannelRows next in found)
        {
            if (Channels.Find(known => (known.LastAt < next.FirstAt || next.LastAt < known.FirstAt) && known.Kind == next.Kind)
                is { } earlier)
            {
                earlier.Absorb(next);
            }
            else
            {
                Channels.Add(next);
                MeterImport.CheckChannelCount(Channels.Count);
            }
        }
    }
}
