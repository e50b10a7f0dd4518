using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Tabular;

/// <summary>What a heading or a row's label says about readings. All the vocabulary for energy is here.</summary>
/// <param name="Flow">The direction, if one is named.</param>
/// <param name="Unit">The unit, if one is named.</param>
/// <param name="Other">What the readings are, if they are not electric energy or power.</param>
internal readonly record struct Meaning(Flow? Flow, ReadingUnit? Unit, string? Other)
{
    private static readonly string[] Utility = ["grid", "utility", "co", "coop", "cooperative", "company", "us"];
    private static readonly string[] Member = ["customer", "member", "consumer", "you", "home"];

    public static Meaning Of(Words words) => new(FlowOf(words), words.Unit, OtherOf(words));

    /// <summary>What a row's label says. Under a heading for direction it may be a letter, or Green Button's number.</summary>
    public static Meaning OfLabel(Words heading, Words label) =>
        Of(label) is var said && heading.Has("direction", "flow", "channel", "register")
        ? said with
        {
            Flow = (label.All, heading.Has("direction", "flow")) switch
            {
                (["d"], _) or (["f" or "i" or "1"], true) => MeterData.Flow.Import,
                (["r"], _) or (["e" or "19"], true) => MeterData.Flow.Export,
                (["n"], _) or (["4"], true) => MeterData.Flow.Net,
                _ => said.Flow,
            },
        }
        : said;

    /// <summary>Whether text has no other words than those for energy, and so cannot be a name or an address.</summary>
    public static bool IsAllAboutEnergy(Words words) => words.All.Length is > 0 and <= 5 && words.All.All(word =>
        word is "energy" or "data" or "electric" or "electricity" or "hourly" or "daily" or "interval" or "readings" or "grid"
            or "to" or "from" or "in" or [>= '0' and <= '9', ..] || Of(new Words(word)) != default);

    /// <summary>Fills in what this leaves unsaid. "Usage" is weaker than any direction.</summary>
    public Meaning Or(Meaning wider) =>
        new(Flow is null or MeterData.Flow.Usage ? wider.Flow ?? Flow : Flow, Unit ?? wider.Unit, Other ?? wider.Other);

    /// <summary>Whether a heading is of money, weather, a statistic or a note, whatever else it mentions.</summary>
    public static bool IsAside(Words words) =>
        words.Has("cost", "costs", "charge", "charges", "price", "dollars", "usd", "cents", "$", "¢", "%", "percent", "tax")
        || words.Has("temp", "temperature", "weather", "humidity", "factor", "multiplier", "co 2", "carbon", "emissions")
        || words.Has("previous", "prior", "last year", "to date", "ytd", "neighbors", "baseline", "forecast", "battery")
        || words.Has("quality", "status", "flag", "code", "notes", "source", "id", "number", "name", "address")
        || words.Has("per day", "per hour", "per kwh", "kwh day", "max", "maximum", "minimum") || words.All is ["min", ..]
        || (words.Has("avg", "average") && words.Unit?.IsPower() != true)
        || (words.Unit is null && words.Has("credit", "rate", "amount", "bill", "estimated", "estimate"));

    /// <summary>Whether a heading names one time-of-use period or tier, and so only a part of the energy.</summary>
    public static bool IsPart(Words words) =>
        words.Has("peak", "offpeak", "onpeak", "midpeak", "shoulder", "tier", "overnight", "night", "nighttime", "daytime");

    /// <summary>Whether a heading names a part when it stands beside one. Alone, "Day (kWh)" is all of a day's energy.</summary>
    public static bool MayBePart(Words words) => IsPart(words)
        || (words.Has("day", "morning", "afternoon", "evening", "weekday", "weekend", "holiday", "critical", "super")
            && !words.Has("total", "all"));

    public static bool SaysNet(Words words) => words.Has("net") && !words.Has("net metering", "net meter");

    public static bool IsDial(Words words) => words.Has("reading", "read", "reads", "register", "cumulative", "index");

    /// <summary>
    /// How surely a heading is the energy to bill. Of several for one flow, the surest is read. Zero: not at all.
    /// </summary>
    public int Rank(Words words) =>
        Unit?.IsPower() ?? words.Has("demand") ? 1
        : Unit is null && Flow is null && !IsPart(words)
            && !words.Has("value", "quantity", "qty", "total", "reading", "energy", "electricity") ? 0
        : words.Has("daily total", "monthly total") ? 2
        : IsDial(words) ? 3
        : Unit is not null ? 6
        : Flow is not null ? 5
        : 4;

    private static Flow? FlowOf(Words words)
    {
        // Who gives and who takes comes first: "received from grid" is an import, though "received" alone is not.
        bool from = Names(words, "from", Utility) || Names(words, "to", Member);
        bool to = Names(words, "to", Utility) || Names(words, "from", Member);
        bool takes = words.Has("received", "purchased", "bought", "used", "consumed", "imported");
        from |= Names(words, "by", takes ? Member : Utility);
        to |= Names(words, "by", takes ? Utility : Member);
        if (!from && !to)
        {
            from = words.Has("import", "imports", "imported", "delivered", "delivery", "del", "dlvd", "forward", "fwd")
                || words.Has("inflow", "purchased", "bought", "supplied", "kwh in", "inbound", "incoming")
                || words.Has("imp", "deliveries", "drawn", "withdrawal", "withdrawn", "offtake")
                || (words.Has("buy") && !words.Has("back")) || words.All is ["in"];
            to = words.Has(
                "export", "exports", "exported", "received", "rec", "rcvd", "recv", "reverse", "rev", "outflow", "sold")
                || words.Has("surplus", "excess", "returned", "return", "feed in", "feedin", "backfeed", "kwh out", "sent")
                || words.Has("exp", "receipts", "sell", "buyback", "buy back", "fed", "injection", "injected", "contributed")
                || words.Has("energy out", "outbound", "outgoing", "overproduction", "overgeneration")
                || words.All is ["out"] or ["out", "kwh" or "wh"];
        }

        bool uses = words.Has("usage", "consumption", "consumed", "used", "load");
        bool makes = words.Has("generation", "generated", "gen", "production", "produced", "solar", "pv");
        return (from, to) switch
        {
            (true, false) => MeterData.Flow.Import,
            (false, true) => MeterData.Flow.Export,
            _ when SaysNet(words) && (uses || !words.Has("generation", "production")) => MeterData.Flow.Net,
            _ when makes => MeterData.Flow.Generation,
            _ when !from && words.Has("grid") && (uses || words.Unit is not null) => MeterData.Flow.Import,
            _ when from || uses => MeterData.Flow.Usage,
            _ => null,
        };
    }

    private static bool Names(Words words, string preposition, string[] parties) => words.Has(preposition)
        && parties.Any(party => words.Has($"{preposition} {party}", $"{preposition} the {party}"));

    private static string? OtherOf(Words words) =>
        words.Has("gas", "therm", "therms", "ccf", "mcf", "cubic", "m 3") ? "gas readings"
        : words.Has("water", "gallons", "gal") ? "water readings"
        : words.Has("kvarh", "kvar", "kvah", "kva", "varh", "reactive", "apparent", "voltage", "volts", "amps")
            ? "readings in other units"
        : null;
}
