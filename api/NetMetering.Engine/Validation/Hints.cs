using System.Text.RegularExpressions;
using Fastenshtein;

namespace NetMetering.Engine.Validation;

/// <summary>Words for messages about a name that is not known.</summary>
internal static partial class Hints
{
    private const int Shown = 60;
    private const int MostListed = 24;
    private const int ShortestWord = 3;
    private const int LongName = 7;

    // Words that many names share, such as America, point to none of them.
    private const int MostAlike = 3;

    [GeneratedRegex(@"\p{Lu}?[\p{Ll}\p{Lo}]+|\p{Lu}+|\d+")]
    private static partial Regex Word { get; }

    /// <summary>A caller's text in quotes, shortened so that the message stays readable.</summary>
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

    /// <summary>
    /// A name is close when a slip would give it (two in a long one), or when it has the given words among its own.
    /// </summary>
    private static string? Closest(string given, string[] names)
    {
        string[] words = WordsOf(given[..Math.Min(given.Length, Shown)]);
        string typed = string.Concat(words);
        var distance = new Levenshtein(typed);
        (string Name, int Slips, bool HasWords)[] ranked =
        [
            .. from name in names
               let own = WordsOf(name)
               let plain = string.Concat(own)
               let slips = IsSwap(typed, plain) ? 1 : distance.DistanceFrom(plain)
               orderby slips
               select (name, slips, typed.Length >= ShortestWord && own.AsSpan().IndexOf(words) >= 0),
        ];
        int mostSlips = typed.Length >= LongName ? 2 : typed.Length >= ShortestWord ? 1 : 0;
        return ranked[0].Slips <= mostSlips ? ranked[0].Name
            : Array.FindAll(ranked, one => one.HasWords) is { Length: > 0 and <= MostAlike } alike ? alike[0].Name
            : null;
    }

    private static string[] WordsOf(string name) => [.. Word.Matches(name).Select(word => word.Value.ToLowerInvariant())];

    /// <summary>Whether two neighboring letters have changed places, which is one slip of the fingers.</summary>
    private static bool IsSwap(string typed, string name) =>
        typed.Length == name.Length && typed.AsSpan().CommonPrefixLength(name) is var at && at + 1 < name.Length
        && typed[at] == name[at + 1] && typed[at + 1] == name[at] && typed.AsSpan(at + 2).SequenceEqual(name.AsSpan(at + 2));
}
