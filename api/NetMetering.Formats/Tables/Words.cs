using System.Text.RegularExpressions;

namespace NetMetering.Formats.Tables;

/// <summary>The words of a heading, in lower case, however it is spelled: USAGE_KWH, usageKwh or Usage (kWh).</summary>
internal sealed partial class Words
{
    private const int MaxLength = 300;

    private readonly string _spaced;

    public Words(string text)
    {
        string units = UnitSpelling().Replace(text[..Math.Min(text.Length, MaxLength)], unit => $" {unit.Value.ToLowerInvariant()} ");
        All = [.. Word().Matches(units).Select(word => word.Value.ToLowerInvariant())];
        _spaced = $" {string.Join(' ', All)} ";
    }

    public string[] All { get; }

    /// <summary>The unit of electricity that the words name. Energy comes before power.</summary>
    public ReadingUnit? Unit =>
        Has("kwh", "kwhs", "kwhr", "kw h", "kilowatt hour", "kilowatt hours", "kilowatthours") ? ReadingUnit.Kwh
        : Has("mwh", "megawatt hour", "megawatt hours") ? ReadingUnit.Mwh
        : Has("wh", "watt hour", "watt hours", "watthours") ? ReadingUnit.Wh
        : Has("kw", "kilowatt", "kilowatts") ? ReadingUnit.Kw
        : Has("w", "watt", "watts") ? ReadingUnit.W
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

    // These mix cases, so they are lifted out before words are split at their capitals.
    [GeneratedRegex("(?i:kwh(?:rs?|s)?|kvarh?|kvah)|kVA|kW(?![a-z])|MWh")]
    private static partial Regex UnitSpelling();

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\d+|[$%¢]")]
    private static partial Regex Word();
}
