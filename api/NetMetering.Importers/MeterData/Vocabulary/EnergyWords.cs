using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Vocabulary;

/// <summary>Turns a heading, a title or a row's text into a label.</summary>
internal static class EnergyWords
{
    private const int MostWordsInName = 6;

    private static readonly string[] Gas = ["gas", "therm", "therms", "ccf", "mcf", "cubic", "m 3"];
    private static readonly string[] Water = ["water", "gallons", "gal"];
    private static readonly string[] OtherUnits =
        ["kvarh", "kvar", "kvah", "kva", "varh", "reactive", "apparent", "voltage", "volts", "amps"];
    private static readonly string[] Dial =
        ["cumulative", "accumulated", "dial", "dials", "odometer", "lifetime", "running total"];
    private static readonly string[] Read = ["reading", "read", "reads", "register", "index"];

    private static readonly string[] SelfUse = ["self", "direct", "directly"];

    // These say how a reading was got or how far it is billed, and nothing of what it measures.
    private static readonly string[] ReadStatus =
    [
        "actual", "estimated", "estimate", "est", "adjusted", "corrected", "revised", "edited", "substituted", "interpolated",
        "calculated", "measured", "metered", "raw", "valid", "validated", "verified", "final", "provisional", "preliminary",
        "billed", "unbilled", "regular", "normal", "manual", "remote", "missing", "good", "ok", "ami", "amr",
    ];

    private static readonly (Says Trait, string[] Words)[] Traits =
    [
        (Says.Use, DirectionWords.Use),
        (Says.Production, DirectionWords.Production),
        (Says.Total, ["total", "mains", "whole"]),
        (Says.Home, ["home", "house", "household", "mains"]),
        (Says.Consumed, ["consumed", "load"]),
        (Says.Battery, ["battery", "batteries", "powerwall"]),
        (Says.Extreme, ["max", "maximum", "highest", "peak demand", "peak kw", "min kw", "minimum"]),
        (Says.NotDemand, ["avg", "average", "mean", "min kw", "minimum"]),
        (Says.Derived, ["billed", "billable", "billing demand", "adjusted", "daily total", "monthly total", "baseline"]),
        (Says.Estimated, ["estimated", "estimate"]),
    ];

    private static readonly string[] Filler =
    [
        "energy", "electric", "electricity", "data", "readings", "value", "quantity", "meter", "metered", "active", "real",
        "power", "demand", "hourly", "daily", "monthly", "interval", "hour", "hours", "he", "am", "pm", "to", "from", "in",
        "of", "the", "buy", "kwh", "kwhs", "wh", "mwh", "kw", "w", "k", "kilowatt", "kilowatts", "watt", "watts",
    ];

    private static readonly HashSet<string> Known =
    [
        .. new[] { Gas, Water, OtherUnits, Dial, Read, Filler, DirectionWords.All, PartWords.All }
            .Concat(Traits.Select(trait => trait.Words)).SelectMany(phrases => phrases).SelectMany(phrase => phrase.Split(' ')),
    ];

    public static Label LabelOf(Words words) => new()
    {
        Flow = DirectionWords.FlowOf(words),
        Unit = words.Unit,
        OtherQuantity = words.Has(Gas) ? "gas"
            : words.Has(Water) && words.Unit is null ? "water"
            : words.Has(OtherUnits) ? "another unit"
            : null,
        Part = PartWords.PartOf(words),
        Accumulation = AccumulationOf(words),
        Says = Traits.Where(trait => words.Has(trait.Words)).Aggregate(Says.Nothing, (all, trait) => all | trait.Trait)
            | (DirectionWords.SaysNet(words) ? Says.Net : Says.Nothing)
            | (DirectionWords.SaysGridAlone(words) ? Says.Grid : Says.Nothing)
            | (DirectionWords.NamesUnknownParty(words) ? Says.UnknownParty : Says.Nothing)
            | (words.Has(SelfUse) && words.Has(DirectionWords.Use) ? Says.SelfUse : Says.Nothing)
            | (words.All.All(IsKnown) ? Says.Nothing : Says.OtherWords),
    };

    /// <summary>Whether short text has only words for energy, and so cannot be a name or an address.</summary>
    public static bool IsAllAboutEnergy(Words words) => words.All.Length is > 0 and <= MostWordsInName && words.All.All(IsKnown);

    public static bool IsKnown(string word) => char.IsAsciiDigit(word[0]) || Known.Contains(word);

    /// <summary>The words that name one thing among others of its kind, such as "house", "barn" or a number.</summary>
    public static string OwnNameIn(Words words) => string.Join(' ', words.All.Where(
        word => word is "house" or "home" or "battery" || !(Known.Contains(word) || ReadStatus.Contains(word))));

    /// <summary>Whether a row's type is known not to be a direction. A and E stand for actual and estimated.</summary>
    public static bool IsStatusOrPart(Words type) =>
        type.All is [] or ["a" or "e"] || type.Has(ReadStatus) || PartWords.PartOf(type) is not null;

    private static Accumulation AccumulationOf(Words words)
    {
        if (!words.Has(Dial) && !words.Has(Read))
        {
            return words.Has(DirectionWords.Use) || words.Has("interval") ? Accumulation.Usage : Accumulation.Unstated;
        }

        return words.Has("previous", "prev", "prior", "start", "starting", "begin", "beginning", "opening")
            ? Accumulation.OpeningDial
            : words.Has("present", "current", "end", "ending", "closing") ? Accumulation.ClosingDial
            : words.Has(Dial) || words.Has("register read", "register reading") ? Accumulation.Dial
            : Accumulation.Reading;
    }
}
