using Fastenshtein;

namespace NetMetering.Engine.Validation;

/// <summary>Words for messages about a name that is not known.</summary>
internal static class Hints
{
    private const int Shown = 60;
    private const int MostListed = 24;
    private const int ShortestPart = 3;

    /// <summary>A caller's text in quotes, cut short so that a message stays a message.</summary>
    public static string Quote(string text) => $"'{Cut(text, Shown)}'";

    /// <summary>The text's start, never ending in half a character.</summary>
    public static string Cut(string text, int length) =>
        text.Length <= length ? text : $"{text[..(char.IsHighSurrogate(text[length - 1]) ? length - 1 : length)]}...";

    /// <summary>Suggests the nearest of the known names if it is close, and lists them while they are few.</summary>
    public static string Nearest(string given, IEnumerable<string> known)
    {
        string[] names = [.. known];
        if (names.Length == 0)
        {
            return "There are none to choose from.";
        }

        string list = names.Length <= MostListed ? $"Known: {string.Join(", ", names)}." : "";
        return Closest(given, names) is { } closest
            ? $"Did you mean '{closest}'?{(names.Length > 1 && list.Length > 0 ? $" {list}" : "")}"
            : list.Length > 0 ? list : "No known name is like it.";
    }

    /// <summary>A name is close when a slip or two would give it, or when one of the two is a part of the other.</summary>
    private static string? Closest(string given, string[] names)
    {
        string typed = given[..Math.Min(given.Length, Shown)].ToLowerInvariant();
        var distance = new Levenshtein(typed);
        int mostSlips = Math.Max(typed.Length > ShortestPart ? 2 : 1, typed.Length / 3);
        return (
            from name in names
            let plain = name.ToLowerInvariant()
            let slips = distance.DistanceFrom(plain)
            let isPart = Math.Min(plain.Length, typed.Length) >= ShortestPart && (plain.Contains(typed) || typed.Contains(plain))
            where slips <= mostSlips || isPart
            orderby slips
            select name).FirstOrDefault();
    }
}
