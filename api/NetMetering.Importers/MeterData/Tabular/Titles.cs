using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Tabular;

/// <summary>What the lines above a table say about it. They also hold names and addresses, so only set forms are read.</summary>
internal sealed class Titles
{
    private static readonly HashSet<string> LeadIns = new(StringComparer.OrdinalIgnoreCase)
    {
        "your", "my", "hourly", "interval", "electric", "electricity", "energy", "usage", "consumption", "readings", "data",
        "for", "on",
    };

    public Meaning Meaning { get; private set; }

    public string Meter { get; private set; } = "";

    public bool IsUtc { get; private set; }

    /// <summary>Whether a line names a zone's standard time, such as EST.</summary>
    public bool NamesStandardTime { get; private set; }

    /// <summary>The date that a line gives by itself, for a table of times of day under it.</summary>
    public int? Day { get; private set; }

    public void Note(string[] cells, CellTimes times)
    {
        string[] parts = cells is [var only] ? only.Split(':', 2) : cells;
        var key = new Words(parts[0]);
        var value = new Words(string.Join(' ', parts.Skip(1).Take(4)));
        var said = Meaning.Of(value);
        if (parts.Length == 1 || (parts.Length == 2 && key.All is ["date" or "day"] or ["usage" or "read", "date"]))
        {
            Day = times.TryRead(AfterLeadIn(parts[^1]), out Stamp date, out Stamp end) && end == default
                && date is { Second: null, IsMonth: false } ? date.Day : Day;
        }

        if (parts.Length == 1 || key.All is ["note" or "notes"])
        {
            NoteHeading(key);
            NoteSentence(parts.Length == 1 ? key : value);
        }
        else if (key.All is ["uom" or "unit" or "units", ..] or ["reading" or "usage" or "energy", "uom" or "unit" or "units"]
            or ["commodity" or "resource" or "fuel"] or ["service" or "meter", "type"] or ["type", "of", "readings"])
        {
            Meaning = Meaning with { Unit = said.Unit ?? Meaning.Unit, Other = said.Other };
        }
        else if (key.All is ["channel" or "direction" or "register"] or [_, "direction"])
        {
            Meaning = Meaning with { Flow = said.Flow, Unit = said.Unit ?? Meaning.Unit };
        }
        else if (TimeHeadings.IsZone(key))
        {
            (IsUtc, NamesStandardTime) = (value.All is ["utc" or "gmt"], TimeHeadings.NamesStandardTime(value));
        }
        else if (key.All is ["meter"] or ["meter", "number" or "id" or "no"])
        {
            Meter = value.ToString();
        }
    }

    /// <summary>Takes a section's or a sheet's name, such as "Received (kWh)", if all its words are about energy.</summary>
    public void NoteHeading(Words words)
    {
        if (Meaning.IsAllAboutEnergy(words))
        {
            var said = Meaning.Of(words);
            Meaning = said == default ? Meaning : said with { Unit = said.Unit ?? Meaning.Unit };
        }
    }

    /// <summary>A direction names one section only. A unit or a meter holds until another is named.</summary>
    public void EndSection() => Meaning = Meaning with { Flow = null };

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

    /// <summary>Takes a note such as "All times are in UTC" or "Values are in Wh".</summary>
    private void NoteSentence(Words words)
    {
        if (words.Has("times", "timestamps"))
        {
            (IsUtc, NamesStandardTime) =
                (IsUtc || TimeHeadings.IsUtc(words), NamesStandardTime || TimeHeadings.NamesStandardTime(words));
        }

        if (words.Has("in wh", "in kwh", "in watt hours", "in kilowatt hours"))
        {
            Meaning = Meaning with { Unit = words.Unit };
        }
    }
}
