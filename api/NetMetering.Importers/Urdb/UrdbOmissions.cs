using System.Globalization;
using System.Text.RegularExpressions;
using NetMetering.Engine.Validation;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.Urdb;

/// <summary>Names whatever in a rate bears on a bill and has no place in a tariff.</summary>
internal static partial class UrdbOmissions
{
    private const int MaxNotes = 200;

    private static readonly string[] Prose = ["description", "basicinformationcomments", "energycomments", "demandcomments"];

    public static void Report(Field rate, Tariff tariff, Warnings warnings)
    {
        foreach (string omission in Omissions(rate, tariff))
        {
            warnings.Add(UrdbCodes.NotCarriedOver, omission);
        }

        foreach (string kind in new[] { "energy", "demand", "fixed" })
        {
            ReportNotes(rate.Get($"{kind}attrs", $"{kind}keyvals"), warnings);
        }

        foreach (string name in Prose)
        {
            string text = rate.Get(name).Text;
            if (Terms().Match(text) is { Success: true } term)
            {
                warnings.Add(
                    UrdbCodes.TermsInText,
                    $"The rate's {name} may hold terms that are not in the tariff: {Excerpt(text, term.Index)}");
            }
        }

        if (DayOf(rate.Get("enddate")) is { } end)
        {
            warnings.Add(UrdbCodes.RateEnds, $"The rate's end date is {end:O}. The tariff prices any day, also after that.");
        }
    }

    private static IEnumerable<string> Omissions(Field rate, Tariff tariff)
    {
        if (Highest(rate.Get("coincidentratestructure", "coincidentratestrux"), "rate", "adj") is > 0 and var coincident)
        {
            yield return $"The coincident demand charge of up to ${coincident} per kW is left out: it depends on when the "
                + "utility's own peak falls. Bills are too low by that charge.";
        }

        if (Highest(rate.Get("energyratestructure", "energyratestrux"), "sell") is > 0 and var sell)
        {
            yield return $"The sell rates of up to ${sell} per kWh are not in the tariff, as the program decides what "
                + "exports earn. An import gives them in 'suggestedCredit'.";
        }

        if (rate.Get("dgrules").Text is { Length: > 0 } rule && !rule.Equals("Net Metering", StringComparison.OrdinalIgnoreCase))
        {
            yield return $"The rule for generation (dgrules) is {Hints.Quote(rule)}. The program decides how exports are netted.";
        }

        if (rate.Get("demandreactivepowercharge", "demandreactpwrcharge").Number() is { } reactive and not 0)
        {
            yield return $"The reactive power charge of ${reactive} per kVAR is left out.";
        }

        if (rate.Get("fixedchargeeaaddl").Number() is { } further and not 0)
        {
            yield return $"The fixed charge of ${further} for each additional meter is left out.";
        }

        if (tariff.DemandCharges is [{ Minutes: null }, ..] && rate.Get("demandwindow").Number() is > 0 and var minutes)
        {
            yield return $"The utility averages demand over {minutes} minutes (demandwindow). "
                + "Bills use the readings' own interval.";
        }

        if (rate.Get("servicetype").Text.ToLowerInvariant() is ("delivery" or "energy") and var part)
        {
            yield return $"The rate covers {part} only (servicetype). The rest of the service is billed under another.";
        }

        if (rate.Get("country").Text is not ("" or "USA" or "US") and var country)
        {
            yield return $"The rate's country is {Hints.Quote(country)}. Its prices were taken as dollars, unconverted.";
        }
    }

    private static decimal Highest(Field structure, params string[] names) => Prices.TiersOf(structure).SelectMany(tiers => tiers)
        .Select(tier => names.Sum(name => tier.Get(name).Number() ?? 0)).DefaultIfEmpty().Max();

    /// <summary>Notes are {"name": "value"}, or {"key", "val"} in the bulk download. Some only name the periods.</summary>
    private static void ReportNotes(Field list, Warnings warnings)
    {
        string[] notes =
        [
            .. from item in list.IsList ? list.Items(MaxNotes) : [list]
               from note in item.Get("key").Exists
                   ? [(item.Get("key").Text, item.Get("val").Json)]
                   : item.Properties().Take(MaxNotes)
               where !note.Name.StartsWith("TOU-", StringComparison.OrdinalIgnoreCase)
               select $"{Hints.Quote(note.Name)}: {Hints.Quote(new Field(note.Value, "").Text)}",
        ];
        if (notes.Length > 0)
        {
            warnings.Add(
                UrdbCodes.TermsInText,
                $"The notes in {list.Pointer[1..]} are not in the tariff: {string.Join("; ", notes.Take(20))}.");
        }
    }

    /// <summary>Some whole words around a place in the text.</summary>
    private static string Excerpt(string text, int at)
    {
        (int start, int end) = (Math.Max(0, at - 80), Math.Min(text.Length, at + 120));
        string[] words = text[start..end].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        IEnumerable<string> whole = words.Skip(start > 0 ? 1 : 0).SkipLast(end < text.Length ? 1 : 0);
        return $"'{(start > 0 ? "..." : "")}{string.Join(' ', whole)}{(end < text.Length ? "..." : "")}'";
    }

    /// <summary>Unix seconds or milliseconds, or ISO text, bare or in the bulk download's wrappers.</summary>
    private static DateOnly? DayOf(Field date) =>
        date.IsObject ? DayOf(date.Get("$date", "$numberlong"))
        : long.TryParse(date.Text, out long number) ? CellTimes.OfNumber(number).Day is { } day ? Stamp.DateOf(day) : null
        : DateTimeOffset.TryParse(
            date.Text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset time)
            ? DateOnly.FromDateTime(time.DateTime)
            : null;

    [GeneratedRegex(
        @"\$ ?\.?\d|¢|\d ?cents|\bmills\b|minimum (monthly |annual )?(charge|bill)"
        + @"|holiday|ratchet|discount|subject to .{0,40}adjust",
        RegexOptions.IgnoreCase)]
    private static partial Regex Terms();
}
