using NetMetering.Formats.Tables;

namespace NetMetering.Formats.MeterData.Tabular;

/// <summary>What the lines above a table say about it. They also hold names and addresses, so only set forms are read.</summary>
internal sealed class Titles
{
    public Meaning Meaning { get; private set; }

    public string Meter { get; private set; } = "";

    public void Note(string[] cells)
    {
        string[] parts = cells is [var only] ? only.Split(':', 2) : cells;
        var key = new Words(parts[0]);
        var value = new Words(string.Join(' ', parts.Skip(1).Take(4)));
        var said = Meaning.Of(value);
        if (parts.Length == 1)
        {
            NoteHeading(key);
        }
        else if (key.All is ["uom" or "unit" or "units", ..] or ["commodity" or "resource" or "fuel"] or ["service" or "meter", "type"]
            or ["type", "of", "readings"])
        {
            Meaning = Meaning with { Unit = said.Unit ?? Meaning.Unit, Other = said.Other };
        }
        else if (key.All is ["channel" or "direction" or "register"] or [_, "direction"])
        {
            Meaning = Meaning with { Flow = said.Flow, Unit = said.Unit ?? Meaning.Unit };
        }
        else if (key.All is ["meter"] or ["meter", "number" or "id" or "no"])
        {
            Meter = value.ToString();
        }
    }

    /// <summary>Takes a section's or a sheet's name, such as "Received (kWh)", if all its words are about energy.</summary>
    public void NoteHeading(Words words)
    {
        if (words.All.Length is > 0 and <= 5 && words.All.All(word => word is "energy" or "data" or "electric" or "electricity"
            or "hourly" or "daily" or "interval" or "readings" or "grid" or "to" or "from" or "in" || Meaning.Of(new Words(word)) != default))
        {
            var said = Meaning.Of(words);
            Meaning = said == default ? Meaning : said with { Unit = said.Unit ?? Meaning.Unit };
        }
    }

    /// <summary>A direction names one section only. A unit or a meter holds until another is named.</summary>
    public void EndSection() => Meaning = Meaning with { Flow = null };
}
