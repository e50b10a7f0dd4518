using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.MeterData.Vocabulary;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Layout;

/// <summary>What the lines above a table say about it. They also hold names and addresses, so only set forms are read.</summary>
internal sealed record Titles
{
    private const int MostValueCells = 4;

    private static readonly HashSet<string> LeadIns = new(StringComparer.OrdinalIgnoreCase)
    {
        "your", "my", "hourly", "interval", "electric", "electricity", "energy", "usage", "consumption", "readings", "data",
        "for", "on",
    };

    /// <summary>What the name of a sheet or section says. It holds for one table.</summary>
    public Label Section { get; init; } = Label.None;

    /// <summary>The unit and commodity, which hold until others are named.</summary>
    public Label Standing { get; init; } = Label.None;

    public string Meter { get; init; } = "";

    /// <summary>The meter's multiplier, as written.</summary>
    public string Multiplier { get; init; } = "";

    public bool IsUtc { get; init; }

    /// <summary>Whether a line names a zone's standard time, such as EST.</summary>
    public bool NamesStandardTime { get; init; }

    /// <summary>The date that a line gives by itself, for a table of times of day under it.</summary>
    public int? Day { get; init; }

    /// <summary>These titles and one more line: a name, a sentence, or a key and its value.</summary>
    public Titles With(string[] cells, CellTimes times)
    {
        string[] parts = cells is [var only] ? only.Split(':', 2) : cells;
        var key = new Words(parts[0]);
        var value = new Words(string.Join(' ', parts.Skip(1).Take(MostValueCells)));
        Label said = EnergyWords.LabelOf(value);
        return key.All switch
        {
            _ when parts.Length == 1 => WithDate(parts[0], times).WithSectionName(key).WithSentence(key),
            ["date" or "day"] or ["usage" or "read", "date"] when parts.Length == 2 => WithDate(parts[1], times),
            ["note" or "notes"] => WithSentence(value),
            ["uom" or "unit" or "units", ..] or ["reading" or "usage" or "energy", "uom" or "unit" or "units"]
                or ["commodity" or "resource" or "fuel"] or ["service" or "meter", "type"] or ["type", "of", "readings"] =>
                WithStanding(said),
            ["channel" or "direction" or "register"] or [_, "direction"] => WithSection(said),
            ["meter"] or ["meter", "number" or "id" or "no"] => this with { Meter = value.ToString() },
            ["multiplier"] or ["meter", "multiplier" or "constant"] => this with { Multiplier = parts[1].Trim() },
            _ when TimeWords.IsZone(key) =>
                this with { IsUtc = value.All is ["utc" or "gmt"], NamesStandardTime = TimeWords.NamesStandardTime(value) },
            _ => this,
        };
    }

    /// <summary>Takes a section's or a sheet's name, such as "Received (kWh)". "Usage export" names a download.</summary>
    public Titles WithSectionName(Words name) =>
        EnergyWords.IsAllAboutEnergy(name) && !name.Has("data export", "usage export", "consumption export")
        && EnergyWords.LabelOf(name) is var said && (!said.IsVague || said.OtherQuantity is not null || said.Part is not null)
            ? WithSection(said).WithStanding(said)
            : this;

    /// <summary>The date in "Hourly usage (2026-03-01)". After other words it may be the day that the file was made.</summary>
    private static ReadOnlySpan<char> AfterLeadIn(string title)
    {
        ReadOnlySpan<char> rest = title.AsSpan().Trim("#() \t");
        while (rest.IndexOfAny(" (") is > 0 and var length && LeadIns.Contains(rest[..length].ToString()))
        {
            rest = rest[length..].TrimStart("(- ");
        }

        return rest.Trim();
    }

    private Titles WithSection(Label said) => this with
    {
        Section = new Label
        {
            Flow = said.Flow,
            Unit = said.Unit,
            Part = said.Part is { NeedsSibling: false } ? said.Part : null,
            Says = said.Says & (Says.Production | Says.Net),
        },
        Standing = Standing with { Unit = said.Unit ?? Standing.Unit },
    };

    private Titles WithStanding(Label said) =>
        this with { Standing = new Label { Unit = said.Unit ?? Standing.Unit, OtherQuantity = said.OtherQuantity } };

    private Titles WithDate(string text, CellTimes times) =>
        times.TryRead(AfterLeadIn(text), out Stamp date, out Stamp end) && end == default
            && date is { Second: null, IsMonth: false }
            ? this with { Day = date.Day }
            : this;

    /// <summary>Takes a note such as "All times are in UTC" or "Values are in Wh".</summary>
    private Titles WithSentence(Words words)
    {
        bool isOfTimes = words.Has("times", "timestamps");
        return this with
        {
            IsUtc = IsUtc || (isOfTimes && TimeWords.IsUtc(words)),
            NamesStandardTime = NamesStandardTime || (isOfTimes && TimeWords.NamesStandardTime(words)),
            Standing = words.Has("in wh", "in kwh", "in watt hours", "in kilowatt hours")
                ? Standing with { Unit = words.Unit }
                : Standing,
        };
    }
}
