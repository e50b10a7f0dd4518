using System.Text.RegularExpressions;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Vocabulary;

/// <summary>Puts a line of headings in the words that the rest of the vocabulary knows.</summary>
internal static partial class HeadingLine
{
    private static readonly string[] Previous = ["previous", "prev", "prior"];

    public static Words[] WordsOf(string[] cells)
    {
        Words[] headings = Array.ConvertAll(cells, cell => new Words(WithoutPrice(cell)));

        // MV-90 heads the interval's length IN and the unit UN. That IN is no direction.
        if (Array.FindIndex(headings, one => one.All is ["un"]) is > 0 and var unit && headings[unit - 1].All is ["in"])
        {
            (headings[unit - 1], headings[unit]) = (new Words("length in minutes"), new Words("unit"));
        }

        // Bills head a dial's two reads "Previous" and "Present", often without the word "reading".
        static bool IsBare(Words heading) => !heading.Has(DirectionWords.Use) && !TimeWords.IsTime(heading);
        static bool IsOfPair(Words heading) => (heading.Has("present") || heading.Has(Previous)) && IsBare(heading);
        bool hasPair = headings.Any(one => one.Has("present") && IsBare(one))
            && headings.Any(one => one.Has(Previous) && IsBare(one));
        return [.. headings.Select((one, column) => hasPair && IsOfPair(one) ? new Words($"{cells[column]} reading") : one)];
    }

    /// <summary>"Peak kWh @ $0.18" is a column of energy, and not of money.</summary>
    private static string WithoutPrice(string cell) =>
        cell.AsSpan().ContainsAny('$', '¢') && EnergyAndPrice().Match(cell) is { Success: true } found
            ? found.Groups[1].Value
            : cell;

    [GeneratedRegex(@"^(.{0,80}?kwh[^$¢]{0,40}?)(?:\$ ?\.?\d|[\d.]{1,8} ?¢)", RegexOptions.IgnoreCase)]
    private static partial Regex EnergyAndPrice();
}
