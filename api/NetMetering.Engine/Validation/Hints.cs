using Fastenshtein;

namespace NetMetering.Engine.Validation;

/// <summary>Words for messages about a name that is not known.</summary>
internal static class Hints
{
    private const int Shown = 60;

    /// <summary>A caller's text in quotes, cut short so that a message stays a message.</summary>
    public static string Quote(string text) =>
        text.Length <= Shown ? $"'{text}'" : $"'{text[..(char.IsHighSurrogate(text[Shown - 1]) ? Shown - 1 : Shown)]}...'";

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
