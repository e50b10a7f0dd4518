using System.Text.RegularExpressions;

namespace NetMetering.Importers.Tables;

/// <summary>The words of a heading, in lower case, however it is spelled: USAGE_KWH, usageKwh or Usage (kWh).</summary>
internal sealed partial class Words
{
    private const int MaxLength = 300;

    // The words into which a run-together heading is split, as in SURPLUSGENERATION or readdate.
    private static readonly string[] Stems =
    [
        "consumption", "generation", "delivered", "received", "interval", "reading", "surplus", "forward", "reverse", "energy",
        "export", "import", "number", "period", "demand", "meter", "start", "usage", "total", "value", "local", "date", "time",
        "read", "type", "hour", "net", "end", "utc", "id",
    ];

    private readonly string _spaced;

    public Words(string text)
    {
        text = text[..Math.Min(text.Length, MaxLength)].Replace("Wh/day", "Wh per day", StringComparison.OrdinalIgnoreCase);
        text = UnitSpelling().Replace(text, unit => $" {unit.Value.ToLowerInvariant()} ");
        All = [.. Word().Matches(text).SelectMany(word => SplitIntoStems(word.Value.ToLowerInvariant()))];
        _spaced = $" {string.Join(' ', All)} ";
    }

    public static Words None { get; } = new("");

    public string[] All { get; }

    /// <summary>The unit of electricity that the words name. Energy comes before power.</summary>
    public ReadingUnit? Unit =>
        Has("kwh", "kwhs", "kwhr", "kw h", "k wh", "k w h", "kilowatt hour", "kilowatt hours", "kilowatthours") ? ReadingUnit.Kwh
        : Has("mwh", "m wh", "megawatt hour", "megawatt hours") ? ReadingUnit.Mwh
        : Has("wh", "watt hour", "watt hours", "watthours") ? ReadingUnit.Wh
        : Has("kw", "k w", "kilowatt", "kilowatts", "kwatts", "k watts") ? ReadingUnit.Kw
        : Has("w", "watt", "watts", "wattage") ? ReadingUnit.W
        : null;

    /// <summary>Whether any of some words, or runs of words, is among these.</summary>
    public bool Has(params ReadOnlySpan<string> phrases)
    {
        foreach (string phrase in phrases)
        {
            for (int at = _spaced.IndexOf(phrase, StringComparison.Ordinal); at > 0;
                at = _spaced.IndexOf(phrase, at + 1, StringComparison.Ordinal))
            {
                if (_spaced[at - 1] == ' ' && _spaced[at + phrase.Length] == ' ')
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>The words run together, so that firstDay, first_day and First Day compare equal.</summary>
    public override string ToString() => string.Concat(All);

    private static List<string> SplitIntoStems(string word)
    {
        List<string> stems = [];
        for (int at = 0; at < word.Length; at += stems[^1].Length)
        {
            if (Array.Find(Stems, stem => word.AsSpan(at).StartsWith(stem, StringComparison.Ordinal)) is not { } next)
            {
                return [word];
            }

            stems.Add(next);
        }

        return stems;
    }

    // These mix cases, so they are lifted out before words are split at their capitals.
    [GeneratedRegex("(?i:kwh(?:(?:rs?|s)(?![a-z]))?|kvarh?|kvah)|kVA|kW(?![a-z])|MWh")]
    private static partial Regex UnitSpelling();

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\d+|[$%¢]")]
    private static partial Regex Word();
}
