using Fastenshtein;

namespace NetMetering.Engine.Validation;

/// <summary>Words for messages about a name that is not known.</summary>
internal static class Hints
{
    private const int Shown = 60;

    /// <summary>A caller's text in quotes, cut short so that a message stays a message.</summary>
    public static string Quote(string text) => $"'{Cut(text, Shown)}'";

    /// <summary>The text's start, never ending in half a character.</summary>
    public static string Cut(string text, int length) =>
        text.Length <= length ? text : $"{text[..(char.IsHighSurrogate(text[length - 1]) ? length - 1 : length)]}...";

    /// <summary>Suggests the nearest of the known names, and lists them while they are few.</summary>
    public static string Nearest(string given, IEnumerable<string> known)
    {
        string[] names = [.. known];
        if (names.Length == 0)
        {
            return "There are none to choose from.";
        }

        var distance = new Levenshtein(given[..Math.Min(given.Length, Shown)].ToLowerInvariant());
        string nearest = names.MinBy(name => distance.DistanceFrom(name.ToLowerInvariant()))!;
        return $"Did you mean '{nearest}'?" + (names.Length is > 1 and <= 16 ? $" Known: {string.Join(", ", names)}." : "");
    }
}
