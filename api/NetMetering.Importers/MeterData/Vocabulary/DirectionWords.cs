using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Vocabulary;

/// <summary>All the vocabulary for the direction of energy.</summary>
internal static class DirectionWords
{
    public static readonly string[] Use = ["usage", "consumption", "consumed", "used", "use", "load"];
    public static readonly string[] Production = ["production", "produced", "solar", "pv", "inverter", "yield", "ac output"];

    private static readonly string[] Generation = ["generation", "generated", "gen"];
    private static readonly string[] DirectionHeadings = ["direction", "flow", "import export"];
    private static readonly string[] Utility = ["grid", "utility", "co", "coop", "cooperative", "company", "us"];
    private static readonly string[] Member = ["customer", "member", "consumer", "you", "home", "premises", "site"];

    private static readonly string[] Import =
    [
        "import", "imports", "imported", "imp", "delivered", "delivery", "deliveries", "del", "dlvd", "forward", "fwd", "inflow",
        "purchased", "bought", "supplied", "kwh in", "inbound", "incoming", "drawn", "withdrawal", "withdrawn", "offtake",
    ];

    private static readonly string[] Export =
    [
        "export", "exports", "exported", "exp", "received", "receipts", "rec", "rcvd", "recv", "reverse", "rev", "outflow",
        "sold", "sell", "buyback", "buy back", "surplus", "excess", "returned", "return", "feed in", "feedin", "fed",
        "backfeed", "sent", "kwh out", "energy out", "outbound", "outgoing", "injection", "injected", "contributed",
        "overproduction", "overgeneration",
    ];

    public static IEnumerable<string> All =>
        [.. Use, .. Production, .. Generation, .. Import, .. Export, "net", "grid", "utility"];

    public static bool SaysNet(Words words) => words.Has("net") && !words.Has("net metering", "net meter");

    public static bool SaysGridAlone(Words words) => words.Has("grid") && !words.Has(Use) && SidesOf(words) is (false, false);

    public static bool NamesUnknownParty(Words words) =>
        words.Has("delivered to", "received from", "received by") && ByParties(words) is null && !words.Has(Production);

    public static Flow FlowOf(Words words)
    {
        (bool isIn, bool isOut) = SidesOf(words);
        bool isUse = words.Has(Use);

        // "Solar to home" and "Battery export" do not cross the meter.
        bool isBehindMeter = words.Has("battery") || (words.Has(Production) && isIn);
        if (isBehindMeter && !words.Has("grid"))
        {
            return Flow.Unstated;
        }

        return (isIn, isOut) switch
        {
            (true, false) => Flow.Import,
            (false, true) => Flow.Export,
            _ when SaysNet(words) && (isUse || !words.Has("generation", "production")) => Flow.Net,
            _ when words.Has(Generation) || words.Has(Production) => Flow.Generation,
            (false, false) when words.Has("grid") && (isUse || words.Unit is not null) => Flow.Import,
            _ => Flow.Unstated,
        };
    }

    /// <summary>Under a heading for direction, a row may give a letter or Green Button's number.</summary>
    public static Flow FlowOfCode(Words heading, Words code) => (code.All, heading.Has(DirectionHeadings)) switch
    {
        (["d"], _) or (["f" or "i" or "1"], true) => Flow.Import,
        (["r"], _) or (["e" or "19"], true) => Flow.Export,
        (["n"], _) or (["4"], true) => Flow.Net,
        _ => Flow.Unstated,
    };

    private static (bool IsIn, bool IsOut) SidesOf(Words words) => ByParties(words) ?? ByVerb(words);

    /// <summary>Who gives and who takes comes first: "received from grid" is an import, though "received" alone is not.</summary>
    private static (bool IsIn, bool IsOut)? ByParties(Words words)
    {
        bool Names(string preposition, string[] parties) => words.Has(preposition)
            && parties.Any(party => words.Has($"{preposition} {party}", $"{preposition} the {party}"));
        bool isTaking = words.Has("received", "purchased", "bought", "used", "consumed", "imported");
        bool isIn = Names("from", Utility) || Names("to", Member) || Names("by", isTaking ? Member : Utility)
            || words.Has("grid to", "you received");
        bool isOut = Names("to", Utility) || Names("from", Member) || Names("by", isTaking ? Utility : Member)
            || words.Has("you delivered", "you supplied");
        return isIn || isOut ? (isIn, isOut) : null;
    }

    private static (bool IsIn, bool IsOut) ByVerb(Words words) => (
        words.Has(Import) || (words.Has("buy") && !words.Has("back"))
            || words.All is ["in"] or ["in", "kwh" or "wh"] or ["energy", "in"] or ["energy", "in", "kwh" or "wh"],
        words.Has(Export) || words.All is ["out"] or ["out", "kwh" or "wh"]);
}
